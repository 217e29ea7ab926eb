//! Marks what changes nothing about a program, and so is the cheapest disguise for a copy.

use super::kinds::Kind;
use crate::languages::tokens::OPTIONAL;
use crate::languages::{Tokens, mark};

/// Marks braces, empty statements and `std::`.
pub fn mark(kinds: &[Kind], tokens: &mut Tokens) {
    for (i, &kind) in kinds.iter().enumerate() {
        let before = i.checked_sub(1).map_or(Kind::NONE, |before| kinds[before]);
        match kind {
            Kind::OPEN_BRACE | Kind::CLOSE_BRACE => tokens.marks[i] |= OPTIONAL,
            Kind::SEMICOLON => {
                // The `;` of `for (;;)` starts no statement.
                let is_empty = tokens.marks[i] & mark::STATEMENT_START != 0;
                if is_empty || before == Kind::CLOSE_BRACE {
                    tokens.marks[i] |= OPTIONAL;
                }
            }
            Kind::SCOPE if before.is_name() && is_std(tokens, i - 1) => {
                tokens.marks[i - 1] |= OPTIONAL;
                tokens.marks[i] |= OPTIONAL;
            }
            _ => {}
        }
    }
}

fn is_std(tokens: &Tokens, position: usize) -> bool {
    tokens.names().text(tokens.symbols[position]) == "std"
}
