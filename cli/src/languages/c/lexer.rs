//! Splits C and C++ into lexemes. It accepts any text, skips comments, and expands no macros.
//!
//! A lexer that goes byte by byte spends its time on branches that no processor can predict. This
//! one finds the words and spaces of 64 bytes at once, as bits. Five tokens in six are then a word
//! or a single byte, and only the others need the grammar.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

use super::lexemes::*;
use super::splices::PADDING;
use crate::languages::{Span, Tokens};

const BLOCK: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// A name, a keyword, a number or an operator: its first byte tells.
    Plain,
    /// A string or a character.
    Quoted,
    /// From the `#` to the end of the name.
    Directive,
    Header,
}

#[derive(Clone, Copy)]
pub struct Lexeme {
    pub span: Span,
    pub form: Form,
    pub starts_line: bool,
}

/// Replaces `lexemes` with those of the padded `text`, and tells `tokens` of the comments.
pub fn lex(text: &[u8], lexemes: &mut Vec<Lexeme>, tokens: &mut Tokens) {
    lexemes.clear();
    let mut lexer = Lexer { text, lexemes, tokens, at_line_start: true };
    dispatch!(Level::new(), simd => lexer.take_all(simd));
}

/// Bit `i` is about byte `i`. Control characters count as spaces.
struct Block {
    words: u64,
    spaces: u64,
    newlines: u64,
    /// The first byte of each `->`.
    arrows: u64,
}

impl Block {
    #[inline(always)]
    fn classify<S: Simd>(simd: S, bytes: &[u8; BLOCK + 1]) -> Self {
        let block = u8x64::from_slice(simd, &bytes[..BLOCK]);
        let next = u8x64::from_slice(simd, &bytes[1..]);
        let letters = ((block | 0x20) - b'a').simd_le(25) | block.simd_ge(0x80);
        let others = (block - b'0').simd_le(9) | block.simd_eq(b'_') | block.simd_eq(b'$');
        Self {
            words: (letters | others).to_bitmask(),
            spaces: block.simd_le(b' ').to_bitmask(),
            newlines: block.simd_eq(b'\n').to_bitmask(),
            arrows: (block.simd_eq(b'-') & next.simd_eq(b'>')).to_bitmask(),
        }
    }
}

/// A word or byte needs the grammar if its first byte and the byte after it have a bit in common.
struct Doubts {
    as_first: [u8; 256],
    as_next: [u8; 256],
}

static DOUBTS: Doubts = {
    const ANY: u8 = 1;
    const IN_WORD: u8 = 2;
    const IN_NUMBER: u8 = 4;
    const IN_OPERATOR: u8 = 8;
    const AFTER_DOT: u8 = 16;
    const fn add(table: &mut [u8; 256], mut bytes: &[u8], doubt: u8) {
        while let [byte, rest @ ..] = bytes {
            table[*byte as usize] |= doubt;
            bytes = rest;
        }
    }
    let (mut as_first, mut as_next) = ([0; 256], [ANY; 256]);
    let mut byte = 0;
    while byte < 256 {
        if is_in_word(byte as u8) {
            as_first[byte] |= IN_WORD;
            as_next[byte] |= IN_WORD;
        }
        byte += 1;
    }
    add(&mut as_first, b"\"'#<\\", ANY);
    add(&mut as_next, b"\"'\\", IN_WORD);
    add(&mut as_first, b"0123456789", IN_NUMBER);
    add(&mut as_next, b".+-", IN_NUMBER);
    add(&mut as_first, b"!%&*+-/:=>^|", IN_OPERATOR);
    add(&mut as_next, b"&*+-/:=>|", IN_OPERATOR);
    add(&mut as_first, b".", AFTER_DOT);
    add(&mut as_next, b"0123456789.*", AFTER_DOT);
    Doubts { as_first, as_next }
};

struct Lexer<'a> {
    text: &'a [u8],
    lexemes: &'a mut Vec<Lexeme>,
    tokens: &'a mut Tokens,
    /// No lexeme has come since the last line break.
    at_line_start: bool,
}

impl Lexer<'_> {
    #[inline(always)]
    fn take_all<S: Simd>(&mut self, simd: S) {
        let mut at = 0;
        while at < self.text.len() - PADDING {
            at = self.take_block(simd, at);
        }
    }

    /// Takes all that starts in the block at `base`, and returns where to go on.
    #[inline(always)]
    fn take_block<S: Simd>(&mut self, simd: S, base: usize) -> usize {
        let bytes = self.text[base..].first_chunk().expect("the text is padded");
        let Block { words, spaces, mut newlines, arrows } = Block::classify(simd, bytes);
        // The bytes that belong with the one before.
        let joined = (words & words << 1) | arrows << 1;
        let mut starts = !spaces & !joined;
        let mut lasts = !spaces & !(joined >> 1);
        // A word that reaches the end of the block starts the next, unless it fills this one.
        let last_start = (starts | 1).ilog2() as usize;
        let is_put_off = words >> (BLOCK - 1) & u64::from(last_start > 0);
        let taken = if is_put_off == 1 { last_start } else { BLOCK };
        starts &= !(is_put_off << last_start);
        let mut at_line_start = self.at_line_start;
        while starts != 0 {
            let start = starts.trailing_zeros() as usize;
            let end = lasts.trailing_zeros() as usize % BLOCK + 1;
            let passed = starts ^ (starts - 1);
            at_line_start |= newlines & passed != 0;
            newlines &= !passed;
            let (first, next) = (usize::from(bytes[start]), usize::from(bytes[end]));
            if DOUBTS.as_first[first] & DOUBTS.as_next[next] == 0 {
                let span = (base + start..base + end).into();
                self.lexemes.push(Lexeme { span, form: Form::Plain, starts_line: at_line_start });
                at_line_start = false;
                starts &= starts - 1;
                lasts &= lasts - 1;
                continue;
            }
            self.at_line_start = at_line_start;
            let end = self.take_any(base + start) - base;
            if end >= taken {
                return base + end;
            }
            at_line_start = self.at_line_start;
            // What looked like an arrow in `a-->b` has lost its first byte.
            starts |= arrows << 1 & 1 << end;
            let rest = u64::MAX << end;
            starts &= rest;
            lasts &= rest;
            newlines &= rest;
        }
        self.at_line_start = at_line_start || newlines != 0;
        base + taken
    }

    /// Takes the lexeme or comment at `start` by the grammar, and returns its end.
    #[inline(never)]
    fn take_any(&mut self, start: usize) -> usize {
        if let Some(end) = after_comment(self.text, start) {
            self.tokens.comment(&self.text[start..end], self.lexemes.len());
            return end;
        }
        let (form, end) = self.form_and_end(start);
        let starts_line = std::mem::take(&mut self.at_line_start);
        self.lexemes.push(Lexeme { span: (start..end).into(), form, starts_line });
        end
    }

    fn form_and_end(&self, at: usize) -> (Form, usize) {
        let text = self.text;
        if starts_number(&text[at..]) {
            return (Form::Plain, after_number(text, at));
        }
        if let Some(end) = after_quoted(text, at) {
            return (Form::Quoted, end);
        }
        let end = after_word(text, at);
        if end > at {
            return (Form::Plain, end);
        }
        if self.at_line_start {
            if let Some(end) = after_directive(text, at) {
                return (Form::Directive, end);
            }
        } else if text[at] == b'<'
            && self.header_comes_next()
            && let Some(end) = after_header(text, at)
        {
            return (Form::Header, end);
        }
        (Form::Plain, after_operator(text, at))
    }

    /// Were the parts of `<sys/types.h>` names, any header would match any other.
    fn header_comes_next(&self) -> bool {
        let text_of = |lexeme: &Lexeme| &self.text[lexeme.span.range()];
        let Some((last, earlier)) = self.lexemes.split_last() else { return false };
        let before = earlier.last().map(text_of).unwrap_or_default();
        match text_of(last) {
            directive if last.form == Form::Directive => matches!(
                directive_name(directive),
                b"include" | b"include_next" | b"import" | b"embed"
            ),
            b"import" => last.starts_line || before == b"export",
            b"(" => matches!(before, b"__has_include" | b"__has_include_next" | b"__has_embed"),
            _ => false,
        }
    }
}

/// Only the name counts, however far from the `#` it stands.
pub fn directive_name(directive: &[u8]) -> &[u8] {
    directive.rsplit(|&byte| !is_in_word(byte)).next().unwrap_or_default()
}
