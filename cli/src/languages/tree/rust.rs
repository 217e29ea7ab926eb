use tree_sitter::Node;

use super::role::*;
use super::selectors::Rule;
use super::{Grammar, TreeTokenizer};
use crate::languages::Language;

pub static RUST: Language = Language {
    name: "Rust",
    extensions: &["rs"],
    new_tokenizer: || Box::new(TreeTokenizer::new(&GRAMMAR)),
};

static GRAMMAR: Grammar =
    Grammar { decide, ..Grammar::new(|| tree_sitter_rust::LANGUAGE.into(), &[RULES]) };

#[rustfmt::skip]
const RULES: &[Rule] = &[
    (COMMENT, "line_comment block_comment shebang"),
    (DROPPED, "empty_statement"),
    (LEADING, "or_pattern>'|'"),
    (WRAPPER, "match_arm>block closure_expression>block"),
    (TUPLE, "tuple_expression tuple_pattern tuple_type"),
    (NAME, "identifier type_identifier field_identifier shorthand_field_identifier metavariable"),
    (MEMBER, "field_identifier"),
    (BEFORE_MEMBER, "'.'"),
    (NUMBER, "integer_literal float_literal"),
    (VERBATIM, "char_literal"),
    (STRING, "string_literal raw_string_literal"),
    (FORMAT, "token_tree>string_literal token_tree>raw_string_literal"),
    (STATEMENT, "source_file>* declaration_list>* block>* match_arm macro_rule enum_variant
                 field_declaration"),
    (PREFIX, "function_item>visibility_modifier function_item>function_modifiers"),
    (BLOCK, "block declaration_list match_block"),
    (FUNCTION, "function_item macro_definition"),
    (CALLBACK, "closure_expression"),
    (BODY, "block closure_expression>.body macro_definition"),
    (IMPORT, "use_declaration extern_crate_declaration attribute_item inner_attribute_item"),
    (LIST, "struct_item enum_item union_item const_item static_item type_item associated_type
            function_signature_item"),
    (TABLE, "array_expression field_initializer_list"),
    (UNPARSED, "token_tree token_repetition"),
    (UNDECIDED, "mod_item macro_invocation>token_tree token_tree>identifier"),
];

fn decide(node: Node, source: &str) -> Roles {
    match &source[node.byte_range()] {
        // The grammar knows the other keywords in a macro.
        "dyn" | "else" | "extern" | "in" | "move" | "ref" => KEYWORD,
        // `mod name;`
        text if text.ends_with(';') => IMPORT,
        // `vec![1, 2, 3, 4]`
        text if text.starts_with('[') && text.matches(',').nth(2).is_some() => LIST,
        _ => 0,
    }
}
