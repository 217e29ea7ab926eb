//! The tokens of a file while some may yet be dropped, and the ends of indented blocks have none.

use std::ops::Range;

use crate::languages::mark::{
    BLOCK_END, BLOCK_START, FILLER, LIST, LITERAL, STATEMENT_END, STATEMENT_START, UNIT_END,
    UNIT_START,
};
use crate::languages::{Span, Tokens};

/// A mark for a token that is left out. Its neighbours take over what it starts and ends.
pub const DROPPED: u16 = 1 << 14;
/// A mark for a token in a function, which a list around the function does not make data.
pub const LOGIC: u16 = 1 << 13;
/// A mark for a keyword or an operator.
pub const CONSTANT: u16 = 1 << 12;

const STARTS: u16 = STATEMENT_START | UNIT_START | BLOCK_START;
const ENDS: u16 = STATEMENT_END | UNIT_END | BLOCK_END;

pub struct Draft<'a> {
    pub source: &'a str,
    symbols: Vec<u32>,
    pub marks: Vec<u16>,
    spans: Vec<Span>,
    /// Each with the position of the token after it.
    comments: Vec<(usize, Span)>,
    /// For each indented block, the position of the token after it.
    dedents: Vec<usize>,
    /// The colon of the last indented block that was marked.
    last_colon: usize,
    next_marks: u16,
}

impl<'a> Draft<'a> {
    pub fn new(source: &'a str) -> Self {
        let (symbols, marks, spans, comments, dedents) = Default::default();
        Self { source, symbols, marks, spans, comments, dedents, last_colon: 0, next_marks: 0 }
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn push(&mut self, symbol: u32, marks: u16, bytes: Range<usize>) {
        self.symbols.push(symbol);
        self.marks.push(marks | std::mem::take(&mut self.next_marks));
        self.spans.push(bytes.into());
    }

    /// Takes the last token back, and returns its first byte.
    pub fn pop(&mut self) -> Option<usize> {
        self.symbols.pop();
        self.marks.pop();
        self.spans.pop().map(|span| span.start as usize)
    }

    pub fn push_comment(&mut self, bytes: Range<usize>) {
        self.comments.push((self.len(), bytes.into()));
    }

    pub fn push_dedent(&mut self) {
        self.dedents.push(self.len());
    }

    pub fn start_statement_with_next(&mut self) {
        self.next_marks = STATEMENT_START;
    }

    pub fn text(&self, position: usize) -> &'a str {
        &self.source[self.spans[position].range()]
    }

    /// Where the line ends between the token at `position` and the one before it, if it does.
    pub fn line_break_before(&self, position: usize) -> Option<usize> {
        let start = self.spans[position.checked_sub(1)?].end as usize;
        let gap = &self.source.as_bytes()[start..self.spans[position].start as usize];
        gap.iter().position(|&byte| byte == b'\n').map(|offset| start + offset)
    }

    pub fn number_literals_by_text(&mut self, range: Range<usize>, tokens: &Tokens) {
        for position in range.filter(|&position| self.marks[position] & LITERAL != 0) {
            self.symbols[position] = tokens.constant(self.text(position).as_bytes());
        }
    }

    pub fn mark_ends(&mut self, range: &Range<usize>, first: u16, last: u16) {
        self.marks[range.start] |= first;
        self.marks[range.end - 1] |= last;
    }

    pub fn mark_all(&mut self, range: Range<usize>, added: u16) {
        self.marks[range].iter_mut().for_each(|marks| *marks |= added);
    }

    pub fn mark_list(&mut self, range: Range<usize>) {
        for marks in &mut self.marks[range] {
            *marks |= if *marks & LOGIC == 0 { LIST } else { 0 };
        }
    }

    /// A token can end only one block, so of those that end together the outermost is marked.
    pub fn mark_indented(&mut self, block: &Range<usize>) {
        if self.marks[block.end - 1] & BLOCK_END != 0 {
            self.marks[self.last_colon] &= !BLOCK_START;
        }
        self.last_colon = block.start.saturating_sub(1);
        self.mark_ends(&(self.last_colon..block.end), BLOCK_START, BLOCK_END);
    }

    pub fn copy_to(&self, tokens: &mut Tokens) {
        let (mut comments, mut dedents) = (&self.comments[..], &self.dedents[..]);
        let mut starts = 0;
        for (position, &marks) in self.marks.iter().enumerate() {
            let ended = dedents.iter().take_while(|&&after| after == position).count();
            if ended > 0 {
                self.copy_dedent(position, ended, tokens);
                dedents = &dedents[ended..];
            }
            while let Some((_, span)) = comments.first().filter(|(after, _)| *after == position) {
                tokens.comment(self.source[span.range()].as_bytes(), tokens.len());
                comments = &comments[1..];
            }
            if marks & DROPPED == 0 {
                let marks = marks & !(LOGIC | CONSTANT) | std::mem::take(&mut starts);
                tokens.push(self.symbols[position], marks, self.spans[position]);
            } else {
                starts |= marks & STARTS;
                if let Some(last) = tokens.marks.last_mut() {
                    *last |= marks & ENDS;
                }
            }
        }
    }

    /// The line break is one token for all the blocks that it ends. It starts and ends no copy, so
    /// how deep a copy lies does not matter.
    fn copy_dedent(&self, position: usize, blocks: usize, tokens: &mut Tokens) {
        if let Some(line_break) = self.line_break_before(position) {
            let symbol = tokens.constant(&[&b"\n"[..], &(blocks as u32).to_le_bytes()].concat());
            let marks = self.marks[position - 1] & self.marks[position] & (LIST | FILLER);
            tokens.push(symbol, marks, (line_break..line_break + 1).into());
        }
    }
}
