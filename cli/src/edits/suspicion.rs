//! How like the classic mistake a forgotten rename is.
//!
//! That is in code that is copied a few lines down, where `rx` becomes `tx` in name after name and
//! nothing else changes. Each way in which a suspect differs from it lowers its score.

use std::ops::Range;

use setpm::{ForgottenRename, Fragment};

use super::Diff;
use crate::input::Listing;
use crate::languages::{Names, is_name, mark};

/// Names count within so many tokens, so that long copies stay cheap.
const REACH: usize = 500;

/// The order of tokens counts within so many.
const CONTEXT: usize = 10;

/// What the score needs to know of a file.
pub struct Source {
    pub symbols: Vec<u32>,
    roles: Vec<Role>,
    pub names: Names,
}

#[derive(Clone, Copy)]
struct Role {
    is_literal: bool,
    is_in_list: bool,
    is_declared: bool,
    is_called: bool,
}

impl Source {
    pub fn new(listing: &Listing) -> Self {
        let tokens = listing.tokens;
        let role = |position: usize| {
            let is_name = is_name(tokens.symbols[position]);
            Role {
                is_literal: tokens.marks[position] & mark::LITERAL != 0,
                is_in_list: tokens.marks[position] & mark::LIST != 0,
                is_declared: is_name && is_declared_at(listing, position),
                is_called: is_name && token_after(listing, position) == "(",
            }
        };
        let roles = (0..tokens.len()).map(role).collect();
        Self { symbols: tokens.symbols.clone(), roles, names: tokens.names().clone() }
    }

    /// Equal for tokens that are the same but for a name or a literal.
    fn shape(&self, position: usize) -> (bool, Option<u32>) {
        let (symbol, is_literal) = (self.symbols[position], self.roles[position].is_literal);
        (is_literal, (!is_literal && !is_name(symbol)).then_some(symbol))
    }
}

fn token_after<'a>(listing: &Listing<'a>, position: usize) -> &'a str {
    if position + 1 < listing.tokens.len() { listing.token(position + 1) } else { "" }
}

/// As in `size_t i`, `int i =`, `let i =` and `char *at =`. Without the `=`, the last could be a
/// product.
fn is_declared_at(listing: &Listing, position: usize) -> bool {
    let starts_statement =
        |at: usize| at == 0 || listing.tokens.marks[at] & mark::STATEMENT_START != 0;
    let is_word =
        |token: &str| token.starts_with(|first: char| first.is_alphabetic() || first == '_');
    if starts_statement(position) {
        return false;
    }
    if is_name(listing.tokens.symbols[position - 1]) {
        return true;
    }
    match (listing.token(position - 1), token_after(listing, position)) {
        ("*" | "&", "=") if !starts_statement(position - 1) => {
            let before = listing.token(position - 2);
            before == "*" || is_word(before)
        }
        ("else" | "do", _) => false,
        (before, "=") => is_word(before),
        _ => false,
    }
}

/// A score for each of the `found` places of one pair, from 0 to 1. It is 0 where the name is that
/// of another variable.
pub fn suspicions(diff: Diff, found: &[ForgottenRename], sources: [&Source; 2]) -> Vec<f64> {
    let score = |own: &ForgottenRename| {
        let is_of_name =
            |other: &&ForgottenRename| (other.copy, other.name) == (own.copy, own.name);
        let places: Vec<_> = found.iter().filter(is_of_name).map(|it| [it.a, it.b]).collect();
        Suspect { diff, sources, found: own, places }.score()
    };
    let scores: Vec<_> = found.iter().map(score).collect();
    // The more else was changed or left, the more likely it all was on purpose.
    let count = scores.iter().filter(|&&score| score > 0.0).count();
    let factor = diff.alignment().similarity().powi(2) * 2.0 / (count + 1) as f64;
    scores.into_iter().map(|score| score * factor).collect()
}

/// One name that a copy has left.
struct Suspect<'a> {
    diff: Diff<'a>,
    sources: [&'a Source; 2],
    found: &'a ForgottenRename,
    /// Each place where it is left, on both sides.
    places: Vec<[usize; 2]>,
}

/// The other kept names near a suspect.
#[derive(Default)]
struct Company {
    unchanged: usize,
    /// Changed as the suspect is.
    siblings: usize,
    others: usize,
}

impl Suspect<'_> {
    fn score(&self) -> f64 {
        let ForgottenRename { copy, renamed, name, expected, .. } = *self.found;
        let source = self.sources[copy];
        let role = source.roles[self.places[0][copy]];
        if self.places.len() > 1 && role.is_declared {
            return 0.0;
        }
        let change = Change::between(source.names.text(name), source.names.text(expected));
        let company = self.company(&change);
        let in_step = (company.unchanged + company.siblings + 1) as f64;
        let in_step = in_step / (in_step + company.others as f64);
        let (renamed, left) = (renamed as f64, self.places.len() as f64);
        let [a, b] = self.diff.fragments();
        let doubts = [
            (change.common == 0, 0.5),
            // Code that needs both names, such as a read and a write.
            (self.original_has(expected), 0.2),
            // The rows of a table differ by design.
            (role.is_in_list, 0.3),
            (role.is_declared, 0.3),
            (role.is_called, 0.5),
            (a.document != b.document, 0.5),
        ];
        renamed / (renamed + left) / left
            * (in_step * self.order()).powi(2)
            * ((company.siblings + 1) as f64 / (company.siblings + 3) as f64)
            * doubts.iter().filter(|doubt| doubt.0).map(|doubt| doubt.1).product::<f64>()
    }

    fn around(&self, side: usize, reach: usize) -> Range<usize> {
        let Fragment { start, length, .. } = self.diff.fragments()[side];
        let (first, last) = (self.places[0][side], self.places[self.places.len() - 1][side]);
        let last = if last.abs_diff(first) > reach { first } else { last.max(first) };
        first.saturating_sub(reach).max(start)..(last + reach + 1).min(start + length)
    }

    /// Whether a name of the copy is near the suspect in the original.
    fn original_has(&self, name: u32) -> bool {
        let original = 1 - self.found.copy;
        let spelling = self.sources[self.found.copy].names.spelling(name);
        let Source { symbols, names, .. } = self.sources[original];
        let is_it = |&symbol: &u32| is_name(symbol) && names.spelling(symbol) == spelling;
        symbols[self.around(original, REACH)].iter().any(is_it)
    }

    fn company(&self, change: &Change) -> Company {
        let ForgottenRename { copy, name, expected, .. } = *self.found;
        let (original, range) = (1 - copy, self.around(copy, REACH));
        let pieces = self.diff.pieces();
        let first = pieces.partition_point(|it| [it.a, it.b][copy] + it.length <= range.start);
        let kept = pieces[first..].iter().flat_map(|piece| {
            let skipped = range.start.saturating_sub([piece.a, piece.b][copy]);
            (skipped..piece.length).map(|step| [piece.a + step, piece.b + step])
        });
        let mut company = Company::default();
        for positions in kept.take_while(|positions| positions[copy] < range.end) {
            let symbol = |side: usize| self.sources[side].symbols[positions[side]];
            if !is_name(symbol(copy)) || [name, expected].contains(&symbol(copy)) {
                continue;
            }
            let [from, to] =
                [original, copy].map(|side| self.sources[side].names.text(symbol(side)));
            if from == to {
                company.unchanged += 1;
            } else if Change::between(from, to).is_like(change) {
                company.siblings += 1;
            } else {
                company.others += 1;
            }
        }
        company
    }

    /// The share of the tokens on both sides of the suspect whose shapes are as in the original.
    fn order(&self) -> f64 {
        let [a, b] = self.places[0];
        let [in_a, in_b] = [0, 1].map(|side| self.around(side, CONTEXT));
        let agree = |&(a, b): &(usize, usize)| self.sources[0].shape(a) == self.sources[1].shape(b);
        let before = (in_a.start..a).rev().zip((in_b.start..b).rev()).take_while(agree).count();
        let after = (a + 1..in_a.end).zip(b + 1..in_b.end).take(CONTEXT).take_while(agree).count();
        (before + after + 1) as f64 / (2 * CONTEXT + 1) as f64
    }
}

/// Two names without their common start and end: `r` and `t` of `rx_tail` and `tx_tail`.
struct Change<'a> {
    from: &'a [u8],
    to: &'a [u8],
    common: usize,
}

impl<'a> Change<'a> {
    fn between(from: &'a str, to: &'a str) -> Self {
        let (from, to) = (from.as_bytes(), to.as_bytes());
        let start = from.iter().zip(to).take_while(|(a, b)| a == b).count();
        let (from, to) = (&from[start..], &to[start..]);
        let end = from.iter().rev().zip(to.iter().rev()).take_while(|(a, b)| a == b).count();
        Self { from: &from[..from.len() - end], to: &to[..to.len() - end], common: start + end }
    }

    fn is_like(&self, other: &Self) -> bool {
        self.from.eq_ignore_ascii_case(other.from) && self.to.eq_ignore_ascii_case(other.to)
    }
}
