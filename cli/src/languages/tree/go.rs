use tree_sitter::Node;

use super::role::*;
use super::selectors::Rule;
use super::{Grammar, TreeTokenizer};
use crate::languages::Language;

pub static GO: Language = Language {
    name: "Go",
    extensions: &["go"],
    new_tokenizer: || Box::new(TreeTokenizer::new(&GRAMMAR)),
};

static GRAMMAR: Grammar =
    Grammar { decide, ..Grammar::new(|| tree_sitter_go::LANGUAGE.into(), &[RULES]) };

#[rustfmt::skip]
const RULES: &[Rule] = &[
    (COMMENT, "comment"),
    (DROPPED, "empty_statement ';' !for_clause>';' !if_statement>';'
               !expression_switch_statement>';' !type_switch_statement>';'"),
    (WRAPPER, "if_statement>parenthesized_expression for_statement>parenthesized_expression"),
    (NAME, "identifier type_identifier field_identifier package_identifier label_name"),
    (MEMBER, "field_identifier"),
    (BEFORE_MEMBER, "'.'"),
    (NUMBER, "int_literal float_literal imaginary_literal"),
    (VERBATIM, "rune_literal"),
    (STRING, "interpreted_string_literal raw_string_literal"),
    (RAW, "raw_string_literal"),
    (STATEMENT, "source_file>* statement_list>* expression_case type_case communication_case
                 default_case const_spec var_spec_list>* field_declaration interface_type>*"),
    (BLOCK, "block"),
    (FUNCTION, "function_declaration method_declaration"),
    (CALLBACK, "func_literal"),
    (BODY, "block"),
    (IMPORT, "package_clause import_declaration"),
    (LIST, "type_declaration const_declaration struct_type source_file>var_declaration"),
    (TABLE, "literal_value"),
    (UNDECIDED, "keyed_element>literal_element>identifier"),
];

/// The parser cannot tell a struct's field from a map's key. Fields are more common.
fn decide(name: Node, source: &str) -> Roles {
    if source[name.end_byte()..].trim_ascii_start().starts_with(':') { MEMBER } else { 0 }
}
