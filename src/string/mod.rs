//! Set-strings, stored in the form that every engine reads.
//!
//! An *occurrence* is a symbol at a position, named by its index in the string's flat arrays. Each
//! occurrence of a parameter has a *link* to the previous occurrence of the same symbol, so no
//! engine needs a symbol table. Every set is sorted by link, then by symbol: constants come first,
//! then parameters in the order of their histories read backwards. Parameters that some window
//! cannot tell apart are therefore neighbours, whichever window that is.

mod builder;
mod interner;
mod kinds;
mod last_seen;
mod link_sets;
mod link_singletons;
mod marks;
mod sets;
pub(crate) mod tags;

use std::fmt;
use std::ops::Range;

pub(crate) use builder::Builder;
pub(crate) use interner::Interner;
pub(crate) use kinds::Kinds;
use marks::Marks;
pub(crate) use marks::Spelt;
pub use sets::Sets;

use crate::{Error, Result, memory};

/// The most symbols, and the most positions, that one string or one piece of a stream may have.
pub const MAX_SIZE: usize = i32::MAX as usize;

/// The most positions in all documents of a clone search, and the most positions plus symbols in
/// all patterns of a pattern set.
pub const MAX_TOTAL_SIZE: usize = u32::MAX as usize - 1;

/// An immutable sequence of sets of symbols.
///
/// Symbols below `first_parameter` are *constants*, which match only themselves. The others are
/// *parameters*, which a match may rename.
///
/// ```
/// # use setpm::SetString;
/// let string = SetString::from_sets([&[7, 3, 7][..], &[], &[3]], 0)?;
/// assert_eq!((string.len(), string.size()), (3, 3));
/// # Ok::<(), setpm::Error>(())
/// ```
#[derive(Clone)]
pub struct SetString {
    first_parameter: u32,
    symbols: Vec<u32>,
    /// The previous occurrence plus one; 0 for a constant or a first occurrence.
    links: Vec<u32>,
    /// Empty when every position holds exactly one symbol.
    offsets: Vec<u32>,
    shapes: Vec<u8>,
    recencies: Vec<u8>,
    marks: Marks,
}

impl SetString {
    /// Builds a string from flat arrays, which it does not keep.
    pub fn new(sets: Sets<'_>, first_parameter: u32) -> Result<Self> {
        builder::build(sets, first_parameter)
    }

    /// Builds a string with one symbol at each position.
    pub fn from_symbols(symbols: &[u32], first_parameter: u32) -> Result<Self> {
        Self::new(Sets::singletons(symbols)?, first_parameter)
    }

    /// Builds a string from one slice per position. Order and repeats inside a set mean nothing.
    pub fn from_sets(
        sets: impl IntoIterator<Item = impl AsRef<[u32]>>,
        first_parameter: u32,
    ) -> Result<Self> {
        let mut symbols = Vec::new();
        let mut offsets = memory::collect([0])?;
        for set in sets {
            let set = set.as_ref();
            if set.len() > MAX_SIZE - symbols.len() || offsets.len() > MAX_SIZE {
                return Err(Error::TooLarge);
            }
            memory::extend(&mut symbols, set)?;
            memory::push(&mut offsets, symbols.len())?;
        }
        Self::new(Sets::new(&symbols, &offsets)?, first_parameter)
    }

    /// The number of positions.
    pub fn len(&self) -> usize {
        self.shapes.len()
    }

    /// Whether the string has no positions.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of symbols in all sets together, a repeat inside one set counting once.
    pub fn size(&self) -> usize {
        self.symbols.len()
    }

    /// The lowest symbol that is a parameter.
    pub fn first_parameter(&self) -> u32 {
        self.first_parameter
    }

    /// The number of windows of `window` positions, which is 0 if the string is shorter.
    pub fn window_count(&self, window: usize) -> usize {
        (self.len() + 1).saturating_sub(window)
    }

    pub(crate) fn empty(first_parameter: u32) -> Self {
        Self {
            first_parameter,
            symbols: Vec::new(),
            links: Vec::new(),
            offsets: Vec::new(),
            shapes: Vec::new(),
            recencies: Vec::new(),
            marks: Marks::default(),
        }
    }

    pub(crate) fn check_alphabet(&self, first_parameter: u32) -> Result<()> {
        if self.first_parameter != first_parameter {
            return Err(Error::MixedAlphabets);
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn is_singletons(&self) -> bool {
        self.offsets.is_empty()
    }

    /// The first occurrence at `position`, which may be the string's length.
    #[inline(always)]
    pub(crate) fn offset(&self, position: usize) -> usize {
        if self.is_singletons() { position } else { self.offsets[position] as usize }
    }

    /// The occurrences at `position`.
    #[inline(always)]
    pub(crate) fn set(&self, position: usize) -> Range<usize> {
        self.span(position..position + 1)
    }

    /// The occurrences at all of `positions`.
    #[inline(always)]
    pub(crate) fn span(&self, positions: Range<usize>) -> Range<usize> {
        self.offset(positions.start)..self.offset(positions.end)
    }

    /// The sizes of the sets from `position` on, in a string that is not singletons.
    #[inline(always)]
    pub(crate) fn sizes_from(&self, position: usize) -> impl Iterator<Item = u32> {
        self.offsets[position..]
            .iter()
            .zip(&self.offsets[position + 1..])
            .map(|(start, end)| end - start)
    }

    /// The first occurrence at each position, and then their number. Empty for singletons.
    #[inline(always)]
    pub(crate) fn offsets(&self) -> &[u32] {
        &self.offsets
    }

    pub(crate) fn position_of(&self, occurrence: usize) -> usize {
        if self.is_singletons() {
            return occurrence;
        }
        self.offsets.partition_point(|&offset| offset as usize <= occurrence) - 1
    }

    /// The symbols of all sets, end to end.
    #[inline(always)]
    pub fn symbols(&self) -> &[u32] {
        &self.symbols
    }

    #[inline(always)]
    pub(crate) fn is_parameter(&self, occurrence: usize) -> bool {
        self.symbols[occurrence] >= self.first_parameter
    }

    #[inline(always)]
    pub(crate) fn links(&self) -> &[u32] {
        &self.links
    }

    /// The shape [tag](tags) of each position.
    #[inline(always)]
    pub(crate) fn shapes(&self) -> &[u8] {
        &self.shapes
    }

    /// The recency [tag](tags) of each position.
    #[inline(always)]
    pub(crate) fn recencies(&self) -> &[u8] {
        &self.recencies
    }
}

impl fmt::Debug for SetString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sets = (0..self.len()).map(|position| &self.symbols[self.set(position)]);
        f.debug_list().entries(sets).finish()
    }
}
