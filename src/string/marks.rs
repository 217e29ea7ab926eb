//! A string's marks and spellings, checked once.

use std::ops::Range;

use super::SetString;
use crate::mark::{self, FILLER, STATEMENT_END, STATEMENT_START, UNIT_END, UNIT_START};
use crate::{Error, Result, memory};

/// Bare stretches are whole blocks of this many positions.
const BLOCK: usize = if cfg!(any(test, fuzzing)) { 2 } else { 64 };
/// The ends of units are looked for in blocks of so many positions.
const UNIT_BLOCK: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Marks {
    /// One for each position, or none if they are all 0.
    bits: Vec<u16>,
    /// Every mark that some position has.
    present: u16,
    units: Vec<Range<u32>>,
    /// The long stretches in which no copy can start or end, in order.
    bare: Vec<Range<u32>>,
    spellings: Spellings,
}

#[derive(Clone, Default)]
enum Spellings {
    /// The host has said nothing about them.
    #[default]
    Unknown,
    BySymbol,
    ByParameter(Vec<u32>),
    /// For a host that gives one table of all its names to every string.
    ByOccurrence(Vec<u32>),
}

/// How a string tells which parameters are spelt alike.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spelt {
    Unknown,
    BySymbol,
    ByTable,
}

impl SetString {
    /// Adds one of the [marks](crate::mark), or several, to each position. Clones and near clones
    /// are then whole statements. Marks change no exact match and no fingerprint.
    ///
    /// `spellings[i]` stands for the text of the parameter `first_parameter + i`, and is equal for
    /// parameters that are spelt alike, in any string. Without it, equal symbols are spelt alike.
    /// To give spellings alone, leave `marks` empty.
    ///
    /// ```
    /// # use setpm::{SetString, mark::*};
    /// let marks = [UNIT_START, STATEMENT_END, STATEMENT_START, UNIT_END];
    /// let string = SetString::from_symbols(&[10, 1, 11, 1], 10)?.with_marks(&marks, None)?;
    /// assert_eq!(string.marks(), Some(&marks[..]));
    /// # Ok::<(), setpm::Error>(())
    /// ```
    pub fn with_marks(mut self, marks: &[u16], spellings: Option<&[u32]>) -> Result<Self> {
        let present = marks.iter().fold(0, |present, mark| present | mark);
        if present & !mark::ALL != 0 || !marks.is_empty() && marks.len() != self.len() {
            return Err(Error::InvalidMarks);
        }
        self.restore_marks(marks, present)?;
        self.marks.spellings = spellings.map_or(Ok(Spellings::BySymbol), |it| self.spelt_by(it))?;
        Ok(self)
    }

    /// Sets one mark for each position. In an excerpt, `present` is that of the whole document.
    pub(crate) fn restore_marks(&mut self, marks: &[u16], present: u16) -> Result<()> {
        let mut bits = Vec::new();
        if present != 0 {
            memory::reserve_lasting(&mut bits, marks.len())?;
            bits.extend_from_slice(marks);
        }
        let (units, bare) = (units(&bits)?, bare(&bits, present)?);
        self.marks = Marks { bits, present, units, bare, spellings: Spellings::Unknown };
        Ok(())
    }

    /// `spellings` has one for each of the `symbols` that this string was built from.
    pub(crate) fn restore_spellings(
        &mut self,
        spelt: Spelt,
        symbols: &[u32],
        spellings: &[u32],
    ) -> Result<()> {
        self.marks.spellings = match spelt {
            Spelt::Unknown => Spellings::Unknown,
            Spelt::BySymbol => Spellings::BySymbol,
            Spelt::ByTable if self.symbols == symbols => {
                Spellings::ByOccurrence(memory::collect(spellings.iter().copied())?)
            }
            // Building has put the sets in another order.
            Spelt::ByTable => {
                let mut table = memory::collect(symbols.iter().zip(spellings))?;
                table.sort_unstable();
                let spelling = |symbol| *table[table.partition_point(|it| it.0 < symbol)].1;
                Spellings::ByOccurrence(memory::collect(self.symbols.iter().map(spelling))?)
            }
        };
        Ok(())
    }

    pub(crate) fn spelt(&self) -> Spelt {
        match self.marks.spellings {
            Spellings::Unknown => Spelt::Unknown,
            Spellings::BySymbol => Spelt::BySymbol,
            Spellings::ByParameter(_) | Spellings::ByOccurrence(_) => Spelt::ByTable,
        }
    }

    /// Every mark that some position has.
    pub(crate) fn present_marks(&self) -> u16 {
        self.marks.present
    }

    /// The marks of each position, unless there are none.
    pub fn marks(&self) -> Option<&[u16]> {
        self.is_marked().then_some(&self.marks.bits)
    }

    pub(crate) fn is_marked(&self) -> bool {
        self.marks.present != 0
    }

    /// Whether any position has any of `marks`.
    pub(crate) fn has_mark(&self, marks: u16) -> bool {
        self.marks.present & marks != 0
    }

    pub(crate) fn has_statements(&self) -> bool {
        self.has_mark(STATEMENT_START | STATEMENT_END)
    }

    #[inline]
    pub(crate) fn mark(&self, position: usize) -> u16 {
        self.marks.bits.get(position).copied().unwrap_or(0)
    }

    /// How many of `positions` have any of `marks`.
    pub(crate) fn count_marked(&self, positions: Range<usize>, marks: u16) -> usize {
        if !self.has_mark(marks) {
            return 0;
        }
        self.marks.bits[positions].iter().map(|&it| u32::from(it & marks != 0)).sum::<u32>()
            as usize
    }

    /// The marked units that start at `position` or later, in order.
    pub(crate) fn units_from(&self, position: usize) -> impl Iterator<Item = Range<usize>> {
        let first = self.marks.units.partition_point(|unit| (unit.start as usize) < position);
        self.marks.units[first..].iter().map(|unit| unit.start as usize..unit.end as usize)
    }

    pub(crate) fn unit_at(&self, position: usize) -> Option<Range<usize>> {
        holding(&self.marks.units, position)
    }

    /// Positions around `position` at none of which a copy can start or end, if there are many.
    pub(crate) fn bare_at(&self, position: usize) -> Option<Range<usize>> {
        holding(&self.marks.bare, position)
    }

    /// Whether the host has said which parameters are spelt alike, if only that equal symbols are.
    pub(crate) fn has_spellings(&self) -> bool {
        !matches!(self.marks.spellings, Spellings::Unknown)
    }

    /// The spelling of an occurrence of a parameter.
    #[inline]
    pub(crate) fn spelling(&self, occurrence: usize) -> u32 {
        let symbol = self.symbols[occurrence];
        match &self.marks.spellings {
            Spellings::Unknown | Spellings::BySymbol => symbol,
            Spellings::ByParameter(table) => table[(symbol - self.first_parameter) as usize],
            Spellings::ByOccurrence(table) => table[occurrence],
        }
    }

    /// Keeps `table` in the form that takes less room.
    fn spelt_by(&self, table: &[u32]) -> Result<Spellings> {
        let index = |symbol: u32| symbol.checked_sub(self.first_parameter).map(|it| it as usize);
        let table = match self.symbols.iter().copied().max().and_then(index) {
            Some(last) => table.get(..=last).ok_or(Error::MissingSpelling)?,
            None => &[],
        };
        if table.len() <= self.size() {
            return Ok(Spellings::ByParameter(memory::collect(table.iter().copied())?));
        }
        let spellings = self.symbols.iter().map(|&symbol| index(symbol).map_or(0, |it| table[it]));
        Ok(Spellings::ByOccurrence(memory::collect(spellings)?))
    }
}

fn units(marks: &[u16]) -> Result<Vec<Range<u32>>> {
    let (mut units, mut open) = (Vec::new(), None);
    let has_edge =
        |marks: &[u16]| marks.iter().fold(0, |any, it| any | it) & (UNIT_START | UNIT_END) != 0;
    // Most blocks have none, which takes only a few vector steps to see.
    let blocks = marks.as_chunks::<UNIT_BLOCK>();
    let whole =
        blocks.0.iter().enumerate().filter(|it| has_edge(it.1)).map(|(index, it)| (index, &it[..]));
    let blocks = whole.chain([(blocks.0.len(), blocks.1)]);
    for (position, &mark) in blocks.flat_map(|(index, it)| ((index * UNIT_BLOCK) as u32..).zip(it))
    {
        if mark & UNIT_START != 0 && open.replace(position).is_some() {
            return Err(Error::InvalidMarks);
        }
        if mark & UNIT_END != 0 {
            memory::push(&mut units, open.take().ok_or(Error::InvalidMarks)?..position + 1)?;
        }
    }
    if open.is_some() { Err(Error::InvalidMarks) } else { Ok(units) }
}

fn bare(marks: &[u16], present: u16) -> Result<Vec<Range<u32>>> {
    let has_statements = present & (STATEMENT_START | STATEMENT_END) != 0;
    let is_edge = |&mark: &u16| {
        let is_marked = mark & (STATEMENT_START | STATEMENT_END | UNIT_START | UNIT_END) != 0;
        mark & FILLER == 0 && (is_marked || !has_statements)
    };
    let mut bare: Vec<Range<u32>> = Vec::new();
    for (index, block) in marks.chunks_exact(BLOCK).enumerate() {
        let block = (!block.iter().any(is_edge))
            .then_some((index * BLOCK) as u32..((index + 1) * BLOCK) as u32);
        match (bare.last_mut(), block) {
            (Some(last), Some(block)) if last.end == block.start => last.end = block.end,
            (_, Some(block)) => memory::push(&mut bare, block)?,
            (_, None) => {}
        }
    }
    Ok(bare)
}

/// The one of `ranges`, which are in order, that holds `position`.
fn holding(ranges: &[Range<u32>], position: usize) -> Option<Range<usize>> {
    let range = ranges.get(ranges.partition_point(|range| range.end as usize <= position))?;
    (range.start as usize <= position).then_some(range.start as usize..range.end as usize)
}
