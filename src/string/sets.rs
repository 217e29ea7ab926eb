//! The caller's flat arrays, checked once.

use std::ops::Range;

use super::MAX_SIZE;
use crate::cpu::vectorized;
use crate::{Error, Result};

/// A sequence of sets borrowed from flat arrays: the input of [`SetString::new`] and
/// [`Stream::feed`].
///
/// [`SetString::new`]: crate::SetString::new
/// [`Stream::feed`]: crate::Stream::feed
#[derive(Clone, Copy, Debug)]
pub struct Sets<'a> {
    symbols: &'a [u32],
    /// Never empty. `None` when every set has one symbol.
    offsets: Option<&'a [usize]>,
}

impl<'a> Sets<'a> {
    /// Position `i` is `symbols[offsets[i]..offsets[i + 1]]`. Offsets never fall, and need not
    /// cover all of `symbols`. With fewer than two offsets there are no positions.
    pub fn new(symbols: &'a [u32], offsets: &'a [usize]) -> Result<Self> {
        if symbols.len() > MAX_SIZE || offsets.len() > MAX_SIZE + 1 {
            return Err(Error::TooLarge);
        }
        let (Some(&first), Some(&last)) = (offsets.first(), offsets.last()) else {
            return Self::singletons(&[]);
        };
        let (falls, singletons) = vectorized!(_ => survey(offsets));
        if falls {
            return Err(Error::FallingOffsets);
        }
        if last > symbols.len() {
            return Err(Error::OffsetOutOfRange);
        }
        if singletons {
            return Self::singletons(&symbols[first..last]);
        }
        Ok(Self { symbols, offsets: Some(offsets) })
    }

    /// One symbol at each position.
    pub fn singletons(symbols: &'a [u32]) -> Result<Self> {
        if symbols.len() > MAX_SIZE {
            return Err(Error::TooLarge);
        }
        Ok(Self { symbols, offsets: None })
    }

    /// The number of positions.
    pub fn len(&self) -> usize {
        self.offsets.map_or(self.symbols.len(), |offsets| offsets.len() - 1)
    }

    /// Whether there are no positions.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn is_singletons(&self) -> bool {
        self.offsets.is_none()
    }

    /// The symbols of all sets, end to end.
    pub(crate) fn symbols(&self) -> &'a [u32] {
        &self.symbols[self.offset(0)..self.offset(self.len())]
    }

    /// Writes the size of each set, counting repeats.
    pub(crate) fn write_sizes(&self, sizes: &mut [u32]) {
        let Some(offsets) = self.offsets else { return sizes.fill(1) };
        for (size, (start, end)) in sizes.iter_mut().zip(offsets.iter().zip(&offsets[1..])) {
            *size = (end - start) as u32;
        }
    }

    pub(crate) fn slice(&self, positions: Range<usize>) -> Self {
        match self.offsets {
            Some(offsets) => {
                Self { offsets: Some(&offsets[positions.start..=positions.end]), ..*self }
            }
            None => Self { symbols: &self.symbols[positions], offsets: None },
        }
    }

    /// The first position, and those after it that keep the positions and symbols within `most`.
    pub(crate) fn head(&self, most: usize) -> Self {
        let head = self.slice(0..self.len().min(most));
        let Some([start, ends @ ..]) = head.offsets else { return head };
        head.slice(0..ends.partition_point(|end| end - start <= most).max(1))
    }

    #[inline(always)]
    fn offset(&self, position: usize) -> usize {
        self.offsets.map_or(position, |offsets| offsets[position])
    }
}

/// Whether any offset falls, and whether every set has one symbol.
#[inline(always)]
fn survey(offsets: &[usize]) -> (bool, bool) {
    let (mut falls, mut singletons) = (false, true);
    for (&start, &end) in offsets.iter().zip(&offsets[1..]) {
        falls |= end < start;
        singletons &= end.wrapping_sub(start) == 1;
    }
    (falls, singletons)
}
