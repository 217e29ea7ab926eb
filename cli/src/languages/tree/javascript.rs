use tree_sitter::Node;

use super::role::*;
use super::selectors::Rule;
use super::{Grammar, TreeTokenizer, unwritten};
use crate::languages::Language;

pub static JAVASCRIPT: Language = Language {
    name: "JavaScript",
    extensions: &["js", "jsx", "mjs", "cjs"],
    new_tokenizer: || Box::new(TreeTokenizer::new(&GRAMMAR)),
};

pub(super) static GRAMMAR: Grammar = Grammar {
    parser: || tree_sitter_javascript::LANGUAGE.into(),
    rules: &[SHARED, JSX, FIELDS],
    decide,
    check: unwritten::refuse_minified,
};

/// These hold for TypeScript too.
#[rustfmt::skip]
pub(super) const SHARED: &[Rule] = &[
    (COMMENT, "comment html_comment hash_bang_line"),
    (DROPPED, "';' !for_statement>';' !empty_statement>';' program>empty_statement
               statement_block>empty_statement switch_case>empty_statement
               switch_default>empty_statement expression_statement>string
               !for_statement>lexical_declaration>';' !for_statement>variable_declaration>';'"),
    (WRAPPER, "arrow_function>formal_parameters arrow_function>parenthesized_expression
               return_statement>parenthesized_expression variable_declarator>parenthesized_expression
               assignment_expression>parenthesized_expression
               expression_statement>parenthesized_expression"),
    (NAME, "identifier property_identifier private_property_identifier statement_identifier
            shorthand_property_identifier shorthand_property_identifier_pattern"),
    (MEMBER, "property_identifier private_property_identifier"),
    (NUMBER, "number"),
    (VERBATIM, "regex"),
    (STRING, "string template_string"),
    (INTERPOLATION, "template_substitution"),
    (STATEMENT, "program>* statement_block>* class_body>* switch_body>* switch_case>.body
                 switch_default>.body export_statement>.declaration"),
    (PREFIX, "decorator function_declaration>'async' method_definition>'async'
              method_definition>'static'"),
    (BLOCK, "statement_block class_body switch_body"),
    (OPTIONAL_BRACES, "statement_block"),
    (FUNCTION, "function_declaration generator_function_declaration method_definition
                class_static_block variable_declarator>arrow_function pair>arrow_function
                variable_declarator>function_expression pair>function_expression
                assignment_expression>arrow_function assignment_expression>function_expression"),
    (CALLBACK, "arrow_function function_expression generator_function"),
    (BODY, "statement_block arrow_function>.body"),
    (IMPORT, "import_statement"),
    (LIST, "decorator"),
    (TABLE, "array object object_pattern"),
    (UNDECIDED, "export_statement lexical_declaration variable_declaration
                 program>expression_statement"),
];

#[rustfmt::skip]
pub(super) const JSX: &[Rule] = &[
    (WRAPPER, "jsx_expression>parenthesized_expression"),
    (VERBATIM, "jsx_text html_character_reference"),
    (STATEMENT, "jsx_element>jsx_element jsx_element>jsx_self_closing_element
                 jsx_element>jsx_expression"),
    (UNDECIDED, "jsx_expression parenthesized_expression"),
];

const FIELDS: &[Rule] =
    &[(LIST, "field_definition"), (FUNCTION, "field_definition>arrow_function")];

fn decide(node: Node, source: &str) -> Roles {
    let mut cursor = node.walk();
    let mut children = node.named_children(&mut cursor).filter(|child| !child.is_extra());
    let is_required = |value: Option<Node>| value.is_some_and(|it| is_required(it, source));
    let (applies, role) = match node.kind() {
        // `{/* A comment. */}`
        "jsx_expression" => (children.next().is_none(), COMMENT),
        "parenthesized_expression" => (children.all(|it| it.kind().starts_with("jsx_")), WRAPPER),
        "export_statement" => {
            let has_source = node.child_by_field_name("source").is_some();
            (has_source || children.any(|it| it.kind() == "export_clause"), IMPORT)
        }
        "expression_statement" => {
            let expression = children.next();
            // React's are lists in alphabetical order, and any two share a stretch.
            let left = expression.and_then(|it| it.child_by_field_name("left"));
            let is_prop_types =
                left.is_some_and(|it| source[it.byte_range()].ends_with(".propTypes"));
            (is_prop_types || is_required(expression), IMPORT)
        }
        _ => (children.all(|it| is_required(it.child_by_field_name("value"))), IMPORT),
    };
    if applies { role } else { 0 }
}

/// `require("a")`, `require("a").b` or `exports.a = require("a")`.
fn is_required(mut value: Node, source: &str) -> bool {
    loop {
        let field = match value.kind() {
            "member_expression" => "object",
            "assignment_expression" => "right",
            "call_expression" => {
                let function = value.child_by_field_name("function");
                return function.is_some_and(|it| &source[it.byte_range()] == "require");
            }
            _ => return false,
        };
        let Some(inner) = value.child_by_field_name(field) else { return false };
        value = inner;
    }
}
