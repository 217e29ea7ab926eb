//! Keeps the parser's time and memory within bounds.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

use crate::languages::Refusal;

/// A tree takes up to 100 times the memory of its text.
const MOST_MEBIBYTES: usize = 8;

/// Of blocks, functions and lists.
pub const DEEPEST_NESTING: usize = 1000;

/// The parser is handed the text in chunks, to count how often it reads it.
const CHUNK: usize = 1024;

/// Work is counted in the time that it takes to read a byte.
const WORK_PER_REPORT: usize = 2000;
const WORK_PER_BYTE: usize = 200;
const LEAST_WORK: usize = 1 << 24;

/// For the work that the parser does not report. Sound code of the largest size takes 2 seconds.
const LONGEST_PARSE: Duration = Duration::from_secs(20);

pub fn too_deep() -> Refusal {
    Refusal::PastLimit(format!("nested too deeply: the limit is {DEEPEST_NESTING} levels"))
}

/// Recovery from errors can take quadratic time, so the work is counted and limited.
pub fn parse(parser: &mut Parser, text: &str) -> Result<Tree, Refusal> {
    if text.len() > MOST_MEBIBYTES << 20 {
        let reason = format!("too large to parse: the limit is {MOST_MEBIBYTES} MiB");
        return Err(Refusal::PastLimit(reason));
    }
    if longest_ambiguous_chain(text) > DEEPEST_NESTING {
        return Err(too_deep());
    }
    let work = Cell::new(0);
    let may_spend = |more: usize| {
        work.set(work.get() + more);
        work.get() <= LEAST_WORK + WORK_PER_BYTE * text.len()
    };
    let mut read = |start: usize, _| {
        let rest = text.as_bytes().get(start..).filter(|_| may_spend(CHUNK)).unwrap_or_default();
        &rest[..rest.len().min(CHUNK)]
    };
    let started = Instant::now();
    let mut report = |_: &ParseState| {
        let goes_on = may_spend(WORK_PER_REPORT) && started.elapsed() < LONGEST_PARSE;
        if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let options = ParseOptions::new().progress_callback(&mut report);
    let tree = parser.parse_with_options(&mut read, None, Some(options));
    tree.filter(|_| may_spend(0)).ok_or_else(|| {
        // Otherwise it would resume with the next file.
        parser.reset();
        Refusal::PastLimit("too slow to parse: it has too many errors or ambiguities".into())
    })
}

/// Each `<` or `*` can be read in two ways. If a file ends with thousands of them undecided, the
/// parser takes gigabytes in one step, which cannot be interrupted.
fn longest_ambiguous_chain(text: &str) -> usize {
    let (mut longest, mut length, mut before) = (0, 0, 0);
    for byte in text.bytes() {
        match byte {
            b'<' | b'*' if byte != before => length += 1,
            b';' | b',' | b'.' | b'=' | b'>' | b')' | b'}' | b'"' => {
                longest = longest.max(std::mem::take(&mut length));
            }
            _ => {}
        }
        before = byte;
    }
    longest.max(length)
}
