//! Some consecutive positions of a document, which can be read without the rest.
//!
//! A chunk lists its different *words*, each a symbol with its mark and spelling, and then has the
//! number of a word for each occurrence. In a string of sets, the marks stand with the sizes instead.

use std::ops::Range;

use super::IS_TEST;
use super::bytes::{Input, ensure, fixed, narrow, put_fixed, put_varint, width_for};
use crate::mark::{UNIT_END, UNIT_START};
use crate::string::Spelt;
use crate::{Result, SetString, memory};

/// Positions. Longer chunks repeat fewer words, but more of them need two bytes for a number.
pub(super) const CHUNK: usize = if IS_TEST { 8 } else { 512 };

/// What all chunks of a document have in common.
#[derive(Clone, Copy)]
pub(super) struct Form {
    pub(super) first_parameter: u32,
    pub(super) has_sets: bool,
    pub(super) spelt: Spelt,
}

impl Form {
    pub(super) fn of(string: &SetString) -> Self {
        let has_sets = (0..string.len()).any(|position| string.set(position).len() != 1);
        Self { first_parameter: string.first_parameter(), has_sets, spelt: string.spelt() }
    }

    fn has_spelling(self, symbol: u32) -> bool {
        self.spelt == Spelt::ByTable && symbol >= self.first_parameter
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Word {
    symbol: u32,
    mark: u16,
    spelling: u32,
}

/// The record lists the units, so that a part of a document can know where its own start and end.
fn stored_mark(string: &SetString, position: usize) -> u16 {
    string.mark(position) & !(UNIT_START | UNIT_END)
}

/// Writes one chunk after another, reusing its memory.
#[derive(Default)]
pub(super) struct Encoder {
    /// Each occurrence's symbol, mark and index, packed for sorting.
    order: Vec<u128>,
    numbers: Vec<u32>,
    words: Vec<Word>,
}

impl Encoder {
    pub(super) fn encode(
        &mut self,
        string: &SetString,
        form: Form,
        positions: Range<usize>,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        for position in positions.clone().filter(|_| form.has_sets) {
            put_varint(out, string.set(position).len() as u64)?;
            put_varint(out, stored_mark(string, position).into())?;
        }
        let span = string.span(positions.clone());
        self.number_words(string, form, span.clone())?;
        // The order that a string keeps in its sets is not promised.
        for set in positions.filter(|_| form.has_sets).map(|position| string.set(position)) {
            self.numbers[set.start - span.start..set.end - span.start].sort_unstable();
        }
        put_varint(out, self.words.len() as u64)?;
        let mut before = None;
        for word in &self.words {
            put_varint(out, (word.symbol - before.unwrap_or(0)).into())?;
            put_varint(out, word.mark.into())?;
            if before != Some(word.symbol) && form.has_spelling(word.symbol) {
                put_fixed(out, word.spelling.into(), 4)?;
            }
            before = Some(word.symbol);
        }
        match width_for(self.words.len()) {
            1 => {
                memory::reserve(out, self.numbers.len())?;
                out.extend(self.numbers.iter().map(|&number| number as u8));
                Ok(())
            }
            width => self.numbers.iter().try_for_each(|&it| put_fixed(out, it.into(), width)),
        }
    }

    fn number_words(&mut self, string: &SetString, form: Form, span: Range<usize>) -> Result<()> {
        let packed = |occurrence: usize| {
            let mark = if form.has_sets { 0 } else { stored_mark(string, occurrence) };
            u128::from(string.symbols()[occurrence]) << 48
                | u128::from(mark) << 32
                | occurrence as u128
        };
        memory::refill(&mut self.order, span.clone().map(packed))?;
        self.order.sort_unstable_by_key(|&it| (it >> 32) as u64);
        memory::refill(&mut self.numbers, span.clone().map(|_| 0))?;
        self.words.clear();
        for same in self.order.chunk_by(|a, b| a >> 32 == b >> 32) {
            for &it in same {
                self.numbers[it as u32 as usize - span.start] = self.words.len() as u32;
            }
            let (symbol, mark) = ((same[0] >> 48) as u32, (same[0] >> 32) as u16);
            let spelling = if form.has_spelling(symbol) {
                string.spelling(same[0] as u32 as usize)
            } else {
                0
            };
            memory::push(&mut self.words, Word { symbol, mark, spelling })?;
        }
        Ok(())
    }
}

/// Positions that have been read, as flat arrays.
#[derive(Default)]
pub(super) struct Decoded {
    pub(super) symbols: Vec<u32>,
    /// One for each symbol.
    pub(super) spellings: Vec<u32>,
    pub(super) marks: Vec<u16>,
    /// Only 0, unless the document has sets.
    pub(super) offsets: Vec<usize>,
    words: Vec<Word>,
}

impl Decoded {
    pub(super) fn clear(&mut self) -> Result<()> {
        self.symbols.clear();
        self.spellings.clear();
        self.marks.clear();
        memory::refill(&mut self.offsets, [0].into_iter())
    }

    /// Appends the `wanted` positions of a chunk of `length`.
    pub(super) fn append(
        &mut self,
        mut input: Input<'_>,
        form: Form,
        length: usize,
        wanted: Range<usize>,
    ) -> Result<()> {
        let (size, span) = match form.has_sets {
            true => self.read_sets(&mut input, length, wanted)?,
            false => (length, wanted),
        };
        self.read_words(&mut input, form)?;
        let width = width_for(self.words.len());
        ensure(size.checked_mul(width) == Some(input.0.len()))?;
        let numbers = &input.0[span.start * width..span.end * width];
        match width {
            1 => self.append_words(form, numbers.iter().map(|&number| number.into())),
            _ => self.append_words(form, numbers.chunks(width).map(|it| fixed(it) as usize)),
        }
    }

    /// Returns the number of occurrences, and which of them the `wanted` positions have.
    fn read_sets(
        &mut self,
        input: &mut Input<'_>,
        length: usize,
        wanted: Range<usize>,
    ) -> Result<(usize, Range<usize>)> {
        let (mut size, mut span) = (0, 0..0);
        for position in 0..length {
            let (count, mark): (usize, u16) = (input.varint()?, input.varint()?);
            ensure(count <= input.0.len().saturating_sub(size))?;
            size += count;
            if position < wanted.start {
                span = size..size;
            } else if position < wanted.end {
                span.end = size;
                memory::push(&mut self.offsets, self.symbols.len() + span.len())?;
                memory::push(&mut self.marks, mark)?;
            }
        }
        Ok((size, span))
    }

    fn read_words(&mut self, input: &mut Input<'_>, form: Form) -> Result<()> {
        let count: usize = input.varint()?;
        ensure(count <= input.0.len() / 2)?;
        self.words.clear();
        memory::reserve(&mut self.words, count)?;
        let mut word = Word::default();
        for index in 0..count {
            let step: u32 = input.varint()?;
            word.symbol = narrow(u64::from(word.symbol) + u64::from(step))?;
            word.mark = input.varint()?;
            if (index == 0 || step > 0) && form.has_spelling(word.symbol) {
                word.spelling = input.fixed(4)?;
            }
            self.words.push(word);
        }
        Ok(())
    }

    #[inline]
    fn append_words(
        &mut self,
        form: Form,
        numbers: impl ExactSizeIterator<Item = usize> + Clone,
    ) -> Result<()> {
        ensure(numbers.clone().max().is_none_or(|highest| highest < self.words.len()))?;
        let words = numbers.map(|number| &self.words[number]);
        memory::reserve(&mut self.symbols, words.len())?;
        self.symbols.extend(words.clone().map(|word| word.symbol));
        memory::reserve(&mut self.spellings, words.len())?;
        self.spellings.extend(words.clone().map(|word| word.spelling));
        if !form.has_sets {
            memory::reserve(&mut self.marks, words.len())?;
            self.marks.extend(words.map(|word| word.mark));
        }
        Ok(())
    }
}
