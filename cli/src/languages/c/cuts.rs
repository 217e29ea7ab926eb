//! Where statements are the wrong size for the ends of a copy, moves the places where one may be cut.

use std::ops::Range;

use super::kinds::Kind;
use super::{LINE_START, OUTER};
use crate::languages::mark::{LIST, STATEMENT_END, STATEMENT_START};

/// So much of one statement is a copy in its own right.
const LONG_STATEMENT: usize = 50;

/// Fewer values in a row are arguments, and not a table.
const LEAST_VALUES: usize = 8;

/// A copy of a table may lack one token at either end for so many that the table has.
const TOKENS_PER_MISSING: usize = 16;

pub fn allow_lines_of_long_statements(kinds: &[Kind], marks: &mut [u16]) {
    let has_start = |marks: &u16| marks & STATEMENT_START != 0;
    let mut start = 0;
    while start + LONG_STATEMENT < marks.len() {
        if let Some(last) = marks[start + 1..=start + LONG_STATEMENT].iter().rposition(has_start) {
            start += last + 1;
            continue;
        }
        let length = marks[start + 1..].iter().position(has_start).map(|rest| rest + 1);
        let end = length.map_or(marks.len(), |length| start + length);
        allow_lines(&kinds[start..end], &mut marks[start..end]);
        start = end;
    }
}

fn allow_lines(kinds: &[Kind], marks: &mut [u16]) {
    // Long signatures match by chance.
    let mut in_signature = marks[0] & OUTER != 0 && !kinds[0].is_directive();
    for i in 1..kinds.len() {
        in_signature &= !matches!(kinds[i - 1], Kind::ASSIGN | Kind::STRING);
        if in_signature || marks[i] & LINE_START == 0 {
            continue;
        }
        if i >= LONG_STATEMENT {
            marks[i - 1] |= STATEMENT_END;
        }
        if kinds.len() - i >= LONG_STATEMENT {
            marks[i] |= STATEMENT_START;
        }
    }
}

/// The runs of bare values in initialisers and enums.
pub fn tables(kinds: &[Kind], marks: &[u16]) -> Vec<Range<usize>> {
    let is_data = |&kind: &Kind| {
        kind.is_name()
            || matches!(kind, Kind::COMMA | Kind::NUMBER | Kind::MINUS)
            || matches!(kind, Kind::OPEN_BRACE | Kind::CLOSE_BRACE)
    };
    let in_table = |&i: &usize| marks[i] & LIST != 0 && is_data(&kinds[i]);
    let ends_value = |&i: &usize| kinds[i] == Kind::COMMA && marks[i] & STATEMENT_END != 0;
    let mut tables = Vec::new();
    let mut end = 0;
    // A table is longer than this step, so most tokens need no look.
    while let Some(inside) = (end..kinds.len()).step_by(LEAST_VALUES).find(in_table) {
        let start = (end..inside).rfind(|i| !in_table(i)).map_or(end, |before| before + 1);
        end = (inside..kinds.len()).find(|i| !in_table(i)).unwrap_or(kinds.len());
        if (start..end).filter(ends_value).count() >= LEAST_VALUES {
            tables.push(start..end);
        }
    }
    tables
}

/// Any two tables of one sort share stretches, such as zeros or the alphabet. `marks` are a table's.
pub fn forbid_slices(marks: &mut [u16]) {
    let (spare, last) = (marks.len() / TOKENS_PER_MISSING + 1, marks.len() - 1);
    marks[spare + 1..last].iter_mut().for_each(|marks| *marks &= !STATEMENT_START);
    marks[..last - spare].iter_mut().for_each(|marks| *marks &= !STATEMENT_END);
}
