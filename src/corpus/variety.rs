//! How many kinds of position a stretch has. A kind is a set's constants and its size.

use std::cmp::Ordering;
use std::ops::Range;

use crate::{Result, SetString, memory};

/// Tests stretches for a least number of kinds, reusing its memory.
pub(crate) struct Variety {
    least: usize,
    /// A position of each kind seen, in order of kind.
    kinds: Vec<u32>,
}

impl Variety {
    pub(crate) fn at_least(least: usize) -> Self {
        Self { least, kinds: Vec::new() }
    }

    pub(crate) fn is_met(&mut self, string: &SetString, positions: Range<usize>) -> Result<bool> {
        Ok(self.met_after(string, positions)?.is_some())
    }

    /// How many of `positions`, from the first, it takes to have enough kinds.
    pub(crate) fn met_after(
        &mut self,
        string: &SetString,
        positions: Range<usize>,
    ) -> Result<Option<usize>> {
        if positions.len() < self.least {
            return Ok(None);
        }
        let (symbols, first_parameter) = (string.symbols(), string.first_parameter());
        if string.is_singletons() {
            let kind = |position: usize| symbols[position].min(first_parameter);
            return self.count(positions, |a, b| kind(a).cmp(&kind(b)));
        }
        // Constants lead each set, so equal kinds give equal sequences.
        let kind = |position: usize| {
            symbols[string.set(position)].iter().map(|&symbol| symbol.min(first_parameter))
        };
        self.count(positions, |a, b| kind(a).cmp(kind(b)))
    }

    fn count(
        &mut self,
        positions: Range<usize>,
        order: impl Fn(usize, usize) -> Ordering,
    ) -> Result<Option<usize>> {
        self.kinds.clear();
        for position in positions.clone() {
            if self.kinds.len() >= self.least {
                return Ok(Some(position - positions.start));
            }
            // Only a list takes long, and there each item and each comma is like the one before.
            if position >= positions.start + 2 && order(position - 2, position).is_eq() {
                continue;
            }
            if let Err(index) = self.kinds.binary_search_by(|&seen| order(seen as usize, position))
            {
                memory::reserve(&mut self.kinds, 1)?;
                self.kinds.insert(index, position as u32);
            }
        }
        Ok((self.kinds.len() >= self.least).then_some(positions.len()))
    }
}
