use super::role::*;
use super::selectors::Rule;
use super::{Grammar, TreeTokenizer};
use crate::languages::Language;

pub static CSHARP: Language = Language {
    name: "C#",
    extensions: &["cs", "csx"],
    new_tokenizer: || Box::new(TreeTokenizer::new(&GRAMMAR)),
};

static GRAMMAR: Grammar = Grammar::new(|| tree_sitter_c_sharp::LANGUAGE.into(), &[RULES]);

#[rustfmt::skip]
const RULES: &[Rule] = &[
    (COMMENT, "comment documentation_comment shebang_directive"),
    (DROPPED, "block>empty_statement switch_section>empty_statement global_statement>empty_statement
               '#' preproc_if preproc_else preproc_endif preproc_region preproc_endregion
               preproc_define preproc_undef preproc_pragma preproc_nullable preproc_line
               preproc_error preproc_warning preproc_invalid ignored_directive"),
    (WRAPPER, "lambda_expression>parameter_list return_statement>parenthesized_expression
               variable_declarator>parenthesized_expression"),
    (NAME, "identifier implicit_parameter"),
    (MEMBER, "argument>.name"),
    (BEFORE_MEMBER, "'.' '->'"),
    (NUMBER, "integer_literal real_literal"),
    (VERBATIM, "character_literal interpolation_format_clause"),
    (STRING, "string_literal verbatim_string_literal raw_string_literal
              interpolated_string_expression"),
    (RAW, "raw_string_literal"),
    (INTERPOLATION, "interpolation"),
    (STATEMENT, "compilation_unit>* file_scoped_namespace_declaration>* declaration_list>* block>*
                 !file_scoped_namespace_declaration>.name switch_section switch_expression_arm
                 accessor_declaration enum_member_declaration switch_section>*
                 !switch_section>constant_pattern !switch_section>declaration_pattern
                 !switch_section>when_clause"),
    (PREFIX, "method_declaration>modifier method_declaration>attribute_list
              constructor_declaration>modifier class_declaration>modifier"),
    (BLOCK, "block declaration_list switch_body accessor_list"),
    (OPTIONAL_BRACES, "block"),
    (FUNCTION, "method_declaration constructor_declaration destructor_declaration
                operator_declaration conversion_operator_declaration local_function_statement
                accessor_declaration property_declaration>arrow_expression_clause
                indexer_declaration>arrow_expression_clause"),
    (CALLBACK, "lambda_expression anonymous_method_expression"),
    (BODY, "block arrow_expression_clause lambda_expression>.body"),
    (IMPORT, "using_directive extern_alias_directive global_attribute"),
    (LIST, "field_declaration event_field_declaration property_declaration event_declaration
            enum_declaration delegate_declaration attribute_list record_declaration>parameter_list"),
    (TABLE, "initializer_expression collection_expression"),
];
