//! Which functions are units, as units do not nest.

use std::ops::Range;

use super::draft::{CONSTANT, DROPPED, Draft, LOGIC};
use crate::languages::Options;
use crate::languages::mark::{FILLER, LIST, STATEMENT_END, STATEMENT_START, UNIT_END, UNIT_START};

/// A shorter callback is only a part of its statement.
const LEAST_CALLBACK: usize = 25;

/// A longer function that is mostly other functions is only their scope.
const LONGEST_WITH_HELPERS: usize = 1000;

/// The longest body of an accessor that computes: `{ return this.flags & MASK != 0; }`.
const LONGEST_ACCESSOR: usize = 12;

/// No more of a signature counts towards a copy's length, as overrides must repeat theirs.
const COUNTED_SIGNATURE: usize = 25;

pub struct Function {
    pub tokens: Range<usize>,
    /// The first token after the signature.
    pub body: usize,
    pub is_callback: bool,
}

/// The units so far, in order.
#[derive(Default)]
pub struct Units(Vec<Function>);

impl Units {
    /// Takes each function after those in it.
    pub fn add(&mut self, function: Function, draft: &mut Draft) {
        let length = function.tokens.len();
        if function.is_callback && length < LEAST_CALLBACK {
            return;
        }
        draft.mark_all(function.tokens.clone(), LOGIC);
        let first_inner = self.0.partition_point(|unit| unit.tokens.start < function.tokens.start);
        let inner: usize = self.0[first_inner..].iter().map(|unit| unit.tokens.len()).sum();
        let may_give_way = function.is_callback || length > LONGEST_WITH_HELPERS;
        if !(may_give_way && self.0.len() - first_inner > 1 && 2 * inner > length) {
            self.0.truncate(first_inner);
            self.0.push(function);
        }
    }

    pub fn mark(self, draft: &mut Draft, options: Options) {
        for Function { tokens, body, .. } in self.0 {
            // A syntax error can leave a function nothing that the marks could stay on.
            if draft.marks[tokens.clone()].iter().all(|marks| marks & DROPPED != 0) {
                continue;
            }
            draft.mark_ends(&tokens, UNIT_START | STATEMENT_START, UNIT_END | STATEMENT_END);
            let data_end = if is_accessor(draft, body..tokens.end) { tokens.end } else { body };
            draft.mark_all(tokens.start..data_end, LIST);
            // `similar` would drop them, and has no least length.
            if !options.drop_optional {
                draft.mark_all(body.min(tokens.start + COUNTED_SIGNATURE)..body, FILLER);
            }
        }
    }
}

/// An accessor moves values, and neither calls nor decides. So do many constructors.
fn is_accessor(draft: &Draft, body: Range<usize>) -> bool {
    let is_short = body.len() <= LONGEST_ACCESSOR;
    let constants = body.filter(|&position| draft.marks[position] & CONSTANT != 0);
    constants.map(|position| draft.text(position)).all(|token| match token {
        "{" | "}" | ";" | "," | "." | ":" | "=" | "return" | "this" | "self" => true,
        "true" | "false" | "null" | "nil" | "True" | "False" | "None" => true,
        _ => is_short && token != "(",
    })
}
