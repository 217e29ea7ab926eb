//! The languages that tree-sitter parses. Each is a [`Grammar`], which says what its nodes are for.

pub mod csharp;
mod cuts;
mod draft;
pub mod go;
pub mod java;
pub mod javascript;
mod limits;
mod literals;
pub mod python;
mod role;
pub mod rust;
mod selectors;
pub mod typescript;
mod units;
mod unwritten;
mod walker;

use tree_sitter::{Node, Parser};

use self::role::Roles;
use self::selectors::{Rule, Selectors};
use super::{Refusal, Tokenizer, Tokens};

struct Grammar {
    parser: fn() -> tree_sitter::Language,
    /// In several lists, so that grammars can share some.
    rules: &'static [&'static [Rule]],
    /// Further roles of a node that has [`role::UNDECIDED`], given the text of the file.
    decide: fn(Node, &str) -> Roles,
    /// Refuses a file before it is parsed.
    check: fn(&str) -> Result<(), Refusal>,
}

impl Grammar {
    const fn new(parser: fn() -> tree_sitter::Language, rules: &'static [&'static [Rule]]) -> Self {
        Self { parser, rules, decide: |_, _| 0, check: |_| Ok(()) }
    }
}

struct TreeTokenizer {
    grammar: &'static Grammar,
    parser: Parser,
    selectors: Selectors,
}

impl TreeTokenizer {
    fn new(grammar: &'static Grammar) -> Self {
        let language = (grammar.parser)();
        let mut parser = Parser::new();
        parser.set_language(&language).expect("Cargo.toml asks for grammars that fit tree-sitter");
        Self { grammar, parser, selectors: Selectors::new(&language, grammar.rules) }
    }
}

impl Tokenizer for TreeTokenizer {
    fn tokenize(&mut self, text: &str, _: &str, tokens: &mut Tokens) -> Result<(), Refusal> {
        // Like `setpm:off`, such a comment must not hide a submission from `similar`.
        if tokens.options().heed_switches {
            unwritten::refuse_generated(text)?;
        }
        (self.grammar.check)(text)?;
        let tree = limits::parse(&mut self.parser, text)?;
        let mut draft = walker::walk(&tree, text, self.grammar, &self.selectors, tokens)?;
        cuts::allow_lines_of_long_statements(&mut draft);
        draft.copy_to(tokens);
        Ok(())
    }
}
