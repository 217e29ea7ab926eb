//! The tokens of one file, as a language writes them and all else reads them.

use std::ops::Range;

use setpm::SetString;

use super::names::{Interner, Names, Space};
use super::symbols::{Constants, FIRST_PARAMETER};
use super::{Language, Options, mark};

/// A mark beside the library's, for what can be added or dropped to disguise a copy without a
/// thought: a brace, an empty statement, `std::`. It matters only under `Options::drop_optional`.
pub const OPTIONAL: u16 = 1 << 15;

/// The bytes of a token in the text. It is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl From<Range<usize>> for Span {
    fn from(bytes: Range<usize>) -> Self {
        Self { start: bytes.start as u32, end: bytes.end as u32 }
    }
}

/// How much is wanted of each token. Each takes in those before it, and a language may save itself
/// the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Needs {
    Spans,
    Symbols,
    Marks,
}

/// The three lists have an entry for each token. Spans ascend and do not overlap.
///
/// A language calls `push`, and adds [marks](mark) to `marks` at any time after.
pub struct Tokens {
    pub symbols: Vec<u32>,
    pub marks: Vec<u16>,
    pub spans: Vec<Span>,
    /// Set by a language that looks into a file to choose a dialect, as C does with `.h`: the
    /// extension that would have settled it. `find` reads its snippet by this.
    pub dialect: Option<&'static str>,
    pub needs: Needs,
    options: Options,
    constants: Constants,
    interner: Interner,
    /// The positions at which the search is turned off, and on again, in turn.
    switches: Vec<usize>,
}

impl Tokens {
    pub(super) fn new(options: Options) -> Self {
        Self {
            symbols: Vec::new(),
            marks: Vec::new(),
            spans: Vec::new(),
            dialect: None,
            needs: Needs::Marks,
            options,
            constants: Constants::default(),
            interner: Interner::default(),
            switches: Vec::new(),
        }
    }

    /// Tokens that were saved, still without their spans and names.
    pub fn restored(symbols: Vec<u32>, marks: Vec<u16>) -> Self {
        let is_off = |at: usize| marks.get(at).is_some_and(|it| it & mark::IGNORED != 0);
        let is_switch = |&at: &usize| is_off(at) != at.checked_sub(1).is_some_and(is_off);
        let switches = (0..marks.len()).filter(is_switch).collect();
        Self { symbols, marks, switches, ..Self::new(Options::default()) }
    }

    pub fn options(&self) -> Options {
        self.options
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn names(&self) -> &Names {
        &self.interner.names
    }

    /// Whether any token may be marked as ignored.
    pub fn has_switches(&self) -> bool {
        !self.switches.is_empty()
    }

    pub fn plain_string(&self) -> setpm::Result<SetString> {
        SetString::from_symbols(&self.symbols, FIRST_PARAMETER)
    }

    pub fn marked_string(&self) -> setpm::Result<SetString> {
        self.plain_string()?.with_marks(&self.marks, Some(self.names().spellings()))
    }

    /// A copy to be read later, with no room for more tokens.
    pub fn frozen(&self) -> Self {
        Self {
            symbols: self.symbols.clone(),
            marks: self.marks.clone(),
            spans: self.spans.clone(),
            interner: self.interner.frozen(),
            switches: self.switches.clone(),
            ..*self
        }
    }

    /// Pushes a symbol from [`Self::constant`], [`Self::literal`] or [`Self::parameter`].
    pub fn push(&mut self, symbol: u32, marks: u16, span: Span) {
        self.symbols.push(symbol);
        self.marks.push(marks);
        self.spans.push(span);
    }

    /// The same in every file of the language, so it may be kept.
    pub fn constant(&self, text: &[u8]) -> u32 {
        self.constants.number(text)
    }

    pub fn literal(&self, text: &[u8]) -> u32 {
        self.constant(if self.options.ignore_literals { b"" } else { text })
    }

    pub fn parameter(&mut self, text: &str, space: Space) -> u32 {
        self.interner.parameter(text, space)
    }

    /// Tells of a comment, with or without its delimiters, that stands before token `position`.
    pub fn comment(&mut self, text: &[u8], position: usize) {
        let is_on = self.switches.len().is_multiple_of(2);
        let awaited = if is_on { "setpm:off" } else { "setpm:on" };
        if self.options.heed_switches && is_switch(text, awaited.as_bytes()) {
            self.switches.push(position);
        }
    }

    /// Forgets the tokens and names, but not the comments, so that they can be pushed anew.
    pub fn clear(&mut self) {
        self.symbols.clear();
        self.marks.clear();
        self.spans.clear();
        self.interner.clear();
    }

    pub(super) fn start(&mut self, language: &Language) {
        self.clear();
        self.switches.clear();
        self.dialect = None;
        self.constants = Constants::of_language(language.name);
    }

    pub(super) fn finish(&mut self) {
        for region in self.switches.chunks(2) {
            let end = region.get(1).copied().unwrap_or(self.marks.len());
            self.marks[region[0]..end].iter_mut().for_each(|marks| *marks |= mark::IGNORED);
        }
        if self.options.drop_optional {
            self.drop_marked(OPTIONAL | mark::FILLER);
        }
        self.marks.iter_mut().for_each(|marks| *marks &= !OPTIONAL);
    }

    fn drop_marked(&mut self, unwanted: u16) {
        let mut kept = 0;
        for position in 0..self.len() {
            let marks = self.marks[position];
            self.symbols[kept] = self.symbols[position];
            self.spans[kept] = self.spans[position];
            self.marks[kept] = marks;
            kept += usize::from(marks & unwanted == 0);
        }
        self.symbols.truncate(kept);
        self.spans.truncate(kept);
        self.marks.truncate(kept);
    }
}

/// A switch begins or ends its comment, so that prose can mention one.
fn is_switch(comment: &[u8], switch: &[u8]) -> bool {
    let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..);
    let start = comment.iter().position(in_word).unwrap_or(0);
    let end = comment.iter().rposition(in_word).map_or(0, |last| last + 1);
    let words = &comment[start..end];
    words.strip_prefix(switch).is_some_and(|rest| !rest.first().is_some_and(in_word))
        || words.strip_suffix(switch).is_some_and(|rest| !rest.last().is_some_and(in_word))
}
