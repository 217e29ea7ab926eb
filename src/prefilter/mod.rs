//! The vector prefilter, which rules out 64 starts at a time by their tags.
//!
//! It only ever passes too much, so both engines run behind it unchanged.

mod probes;
mod scan;

use crate::SetString;
use crate::cpu::vectorized;
use probes::Probes;
use scan::BLOCK;

/// The starts in a text at which a pattern may occur, ascending.
pub(crate) struct Candidates<'a> {
    probes: Probes,
    text: &'a SetString,
    windows: usize,
    /// The start that bit 0 of `pending` stands for.
    block: usize,
    pending: u64,
    unscanned: usize,
}

impl<'a> Candidates<'a> {
    /// The pattern is neither empty nor longer than the text.
    pub(crate) fn new(pattern: &SetString, text: &'a SetString) -> Self {
        let windows = text.window_count(pattern.len());
        Self {
            probes: Probes::choose(pattern, text),
            text,
            windows,
            block: 0,
            pending: 0,
            unscanned: 0,
        }
    }

    /// The next candidate if it is below `limit`. The text past that is left unscanned.
    #[inline]
    pub(crate) fn next_below(&mut self, limit: usize) -> Option<usize> {
        if self.pending == 0 {
            self.refill(limit);
        }
        let start = self.block + self.pending.trailing_zeros() as usize;
        if self.pending == 0 || start >= limit {
            return None;
        }
        self.pending &= self.pending - 1;
        Some(start)
    }

    fn refill(&mut self, limit: usize) {
        let end = limit.next_multiple_of(BLOCK).min(self.windows);
        if self.unscanned < end {
            let probes = self.probes.as_slice();
            (self.block, self.pending) =
                vectorized!(simd => scan::next_block(simd, probes, self.text, self.unscanned, end));
            self.unscanned = end.min(self.block + BLOCK);
        }
    }
}

impl Iterator for Candidates<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        self.next_below(self.windows)
    }
}
