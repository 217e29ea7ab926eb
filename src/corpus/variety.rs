//! How many kinds of position a stretch has. A kind is a set's constants and its size.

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
        // Constants lead each set, so equal kinds give equal sequences.
        let kind = |position: usize| {
            let symbols = &string.symbols()[string.set(position)];
            symbols.iter().map(|&symbol| symbol.min(string.first_parameter()))
        };
        self.kinds.clear();
        for position in positions.clone() {
            if self.kinds.len() >= self.least {
                return Ok(Some(position - positions.start));
            }
            let found =
                self.kinds.binary_search_by(|&seen| kind(seen as usize).cmp(kind(position)));
            if let Err(index) = found {
                memory::reserve(&mut self.kinds, 1)?;
                self.kinds.insert(index, position as u32);
            }
        }
        Ok((self.kinds.len() >= self.least).then_some(positions.len()))
    }
}
