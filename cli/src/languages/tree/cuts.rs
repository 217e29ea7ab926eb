//! Where a copy may start and end, other than at the statements that the parser found.

use std::ops::Range;

use super::draft::Draft;
use crate::languages::mark::{LIST, STATEMENT_END, STATEMENT_START};

/// So much of one statement is a copy in its own right.
const LONG_STATEMENT: usize = 50;

/// A copy of a table of bare values may lack one token at either end for so many that it has.
const TOKENS_PER_MISSING: usize = 16;

/// `(byte) 1`
const LONGEST_VALUE: usize = 4;

pub fn allow_lines_of_long_statements(draft: &mut Draft) {
    let mut start = 0;
    for end in 1..=draft.len() {
        if draft.marks.get(end).is_none_or(|marks| marks & STATEMENT_START != 0) {
            if end - start > LONG_STATEMENT {
                allow_lines(draft, start..end);
            }
            start = end;
        }
    }
}

fn allow_lines(draft: &mut Draft, statement: Range<usize>) {
    for position in statement.start + 1..statement.end {
        // A table has its own cuts, and long signatures match by chance.
        let in_list = (draft.marks[position - 1] | draft.marks[position]) & LIST != 0;
        if in_list || draft.line_break_before(position).is_none() {
            continue;
        }
        if position - statement.start >= LONG_STATEMENT && !opens(draft.text(position - 1)) {
            draft.marks[position - 1] |= STATEMENT_END;
        }
        if statement.end - position >= LONG_STATEMENT && !closes(draft.text(position)) {
            draft.marks[position] |= STATEMENT_START;
        }
    }
}

/// Whether `items` are numbers, names and characters. Any two such tables of one sort share
/// stretches, such as zeros or the alphabet.
pub fn are_bare_values(draft: &Draft, items: &[Range<usize>]) -> bool {
    items.iter().all(|item| {
        let last = draft.text(item.end - 1);
        let is_text = last.ends_with(['"', '\'', '`']) && last.len() > "'a'".len();
        item.len() <= LONGEST_VALUE && !is_text && !closes(last)
    })
}

pub fn allow_items(draft: &mut Draft, table: &Range<usize>, items: &[Range<usize>], whole: bool) {
    let spare = table.len() / TOKENS_PER_MISSING + 2;
    let least = match whole {
        true => LONG_STATEMENT.max(table.len().saturating_sub(spare)),
        false => LONG_STATEMENT,
    };
    for item in items {
        if table.end - item.start >= least {
            draft.marks[item.start] |= STATEMENT_START;
        }
        if item.end - table.start >= least {
            draft.marks[item.end - 1] |= STATEMENT_END;
        }
    }
}

/// Guesses whether a statement ends before `position`, among tokens that are not parsed.
pub fn guess_statement(draft: &mut Draft, position: usize) {
    if draft.line_break_before(position).is_none() {
        return;
    }
    let (before, after) = (draft.text(position - 1), draft.text(position));
    let in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let ends = before.ends_with(in_word) || before.ends_with([';', '}', ')', ']', '"', '\'']);
    let starts = after.starts_with(in_word) || after.starts_with(['$', '#', '@', '*']);
    if starts && (ends || matches!(before, "{" | ":")) {
        draft.marks[position] |= STATEMENT_START;
    }
    if ends && (starts || after == "}" || before == ";") {
        draft.marks[position - 1] |= STATEMENT_END;
    }
}

pub fn opens(token: &str) -> bool {
    matches!(token, "(" | "[" | "{")
}

pub fn closes(token: &str) -> bool {
    matches!(token, ")" | "]" | "}")
}
