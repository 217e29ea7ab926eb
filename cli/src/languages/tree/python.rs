use std::collections::BTreeSet;

use tree_sitter::Node;

use super::role::*;
use super::selectors::Rule;
use super::{Grammar, TreeTokenizer};
use crate::languages::{Language, Refusal};

pub static PYTHON: Language = Language {
    name: "Python",
    extensions: &["py", "pyi", "pyw"],
    new_tokenizer: || Box::new(TreeTokenizer::new(&GRAMMAR)),
};

static GRAMMAR: Grammar =
    Grammar { decide, check, ..Grammar::new(|| tree_sitter_python::LANGUAGE.into(), &[RULES]) };

#[rustfmt::skip]
const RULES: &[Rule] = &[
    (COMMENT, "comment"),
    (DROPPED, "';' line_continuation expression_statement>string
               expression_statement>concatenated_string"),
    (PLACEHOLDER, "pass_statement"),
    (WRAPPER, "assignment>parenthesized_expression augmented_assignment>parenthesized_expression
               return_statement>parenthesized_expression assert_statement>parenthesized_expression
               if_statement>parenthesized_expression elif_clause>parenthesized_expression
               while_statement>parenthesized_expression for_statement>parenthesized_expression
               expression_statement>parenthesized_expression pair>parenthesized_expression
               keyword_argument>parenthesized_expression argument_list>parenthesized_expression"),
    (TUPLE, "tuple tuple_pattern expression_list pattern_list subscript"),
    (NAME, "identifier"),
    (MEMBER, "keyword_argument>.name"),
    (BEFORE_MEMBER, "'.'"),
    (NUMBER, "integer float"),
    (STRING, "string format_specifier"),
    (JOINED, "concatenated_string>string"),
    (INTERPOLATION, "interpolation format_expression"),
    (STATEMENT, "module>* block>* elif_clause"),
    (PREFIX, "decorator function_definition>'async'"),
    (INDENTED, "block"),
    (FUNCTION, "function_definition"),
    (BODY, "block"),
    (IMPORT, "import_statement import_from_statement future_import_statement"),
    (LIST, "decorator class_definition>block>expression_statement"),
    (TABLE, "list tuple set dictionary"),
    (UNDECIDED, "module>expression_statement"),
];

/// What a module exports says no more than what it imports.
fn decide(statement: Node, source: &str) -> Roles {
    if source[statement.byte_range()].starts_with("__all__") { IMPORT } else { 0 }
}

/// The grammar's scanner overruns its buffer at some 380 levels. Python itself allows 100.
const MOST_INDENTATIONS: usize = 250;

/// There are no more levels than widths, whichever lines are code.
fn check(text: &str) -> Result<(), Refusal> {
    let mut widths = BTreeSet::new();
    let mut width = 0;
    for line in text.lines() {
        let code = line.trim_start_matches([' ', '\t', '\x0c']);
        for blank in line[..line.len() - code.len()].bytes() {
            width = match blank {
                b' ' => width + 1,
                b'\t' => width + 8,
                _ => 0,
            };
        }
        if code != "\\" {
            widths.insert(std::mem::take(&mut width));
        }
    }
    if widths.len() > MOST_INDENTATIONS {
        let reason = format!("nested too deeply: the limit is {MOST_INDENTATIONS} indentations");
        return Err(Refusal::PastLimit(reason));
    }
    Ok(())
}
