use super::role::*;
use super::selectors::Rule;
use super::{Grammar, TreeTokenizer};
use crate::languages::Language;

pub static JAVA: Language = Language {
    name: "Java",
    extensions: &["java"],
    new_tokenizer: || Box::new(TreeTokenizer::new(&GRAMMAR)),
};

static GRAMMAR: Grammar = Grammar::new(|| tree_sitter_java::LANGUAGE.into(), &[RULES]);

#[rustfmt::skip]
const RULES: &[Rule] = &[
    (COMMENT, "line_comment block_comment"),
    (DROPPED, "program>';' class_body>';' interface_body>';' enum_body_declarations>';' block>';'
               constructor_body>';' switch_block_statement_group>';'"),
    (WRAPPER, "inferred_parameters return_statement>parenthesized_expression
               variable_declarator>parenthesized_expression"),
    (NAME, "identifier type_identifier"),
    (MEMBER, "method_invocation>.name method_declaration>identifier element_value_pair>.key"),
    (BEFORE_MEMBER, "'.' '::'"),
    (NUMBER, "decimal_integer_literal hex_integer_literal octal_integer_literal
              binary_integer_literal decimal_floating_point_literal hex_floating_point_literal"),
    (VERBATIM, "character_literal"),
    (STRING, "string_literal"),
    (STATEMENT, "program>* class_body>* interface_body>* annotation_type_body>* enum_body>*
                 enum_body_declarations>* module_body>* block>* constructor_body>* switch_block>*
                 switch_block_statement_group>* !switch_block_statement_group>switch_label"),
    (PREFIX, "class_declaration>modifiers method_declaration>modifiers
              constructor_declaration>modifiers method_declaration>modifiers>*"),
    (BLOCK, "class_body interface_body enum_body switch_block constructor_body block"),
    (OPTIONAL_BRACES, "block"),
    (FUNCTION, "method_declaration constructor_declaration compact_constructor_declaration
                static_initializer"),
    (CALLBACK, "lambda_expression"),
    (BODY, "block constructor_body lambda_expression>.body"),
    (IMPORT, "package_declaration import_declaration module_declaration"),
    (LIST, "field_declaration constant_declaration enum_constant annotation marker_annotation
            annotation_type_declaration record_declaration>formal_parameters"),
    (TABLE, "array_initializer element_value_array_initializer"),
];
