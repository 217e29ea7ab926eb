//! How far two places match.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::label::{Labelling, singleton_label};
use crate::cpu::vectorized;
use crate::{Result, SetString, memory};

/// A position in a string, where a window starts.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) string: &'a SetString,
    pub(crate) start: usize,
}

impl Place<'_> {
    /// The number of positions from here to the end of the string.
    pub(crate) fn room(self) -> usize {
        self.string.len().saturating_sub(self.start)
    }

    /// Starts to fetch what a comparison of singletons reads at `offsets`. Past the first few lines,
    /// the processor does that by itself.
    #[inline]
    pub(crate) fn prefetch(self, offsets: Range<usize>) {
        const MOST_LINES: usize = 8;
        let (symbols, links) = (self.string.symbols(), self.string.links());
        let end = symbols.len().min(self.start + offsets.end);
        let positions = self.start + offsets.start..end;
        for position in positions.clone().step_by(LANES).take(MOST_LINES).chain(positions.last()) {
            memory::prefetch(&symbols[position]);
            memory::prefetch(&links[position]);
        }
    }
}

/// Compares windows, reusing its memory from one pair to the next.
#[derive(Default)]
pub(crate) struct Extender(Labelling);

impl Extender {
    /// The length of the longest matching windows that start at `a` and `b`, up to `limit`.
    pub(crate) fn common_length(
        &mut self,
        a: Place<'_>,
        b: Place<'_>,
        limit: usize,
    ) -> Result<usize> {
        let limit = limit.min(a.room()).min(b.room());
        if limit == 0 {
            return Ok(0);
        }
        if a.string.is_singletons() && b.string.is_singletons() {
            return Ok(vectorized!(simd => common_singletons(simd, a, b, 0, limit)));
        }
        self.0.relabel(a.string, 0..0)?;
        let origin = a.string.offset(a.start);
        for length in 0..limit {
            let set = a.string.set(a.start + length);
            let own = set.start - origin..set.end - origin;
            self.0.push(a.string, set, origin)?;
            if !self.0.agrees(own, b.string, b.string.set(b.start + length)) {
                return Ok(length);
            }
        }
        Ok(limit)
    }

    /// By how many positions, up to `limit`, the matching windows of `length` at `places` can grow to
    /// the left. Labels depend on where a window starts, so each try compares afresh; doubling and
    /// then halving keeps the tries few.
    pub(crate) fn common_before(
        &mut self,
        places: [Place<'_>; 2],
        length: usize,
        limit: usize,
    ) -> Result<usize> {
        let (mut good, mut bad) = (0, limit + 1);
        while good + 1 < bad {
            let back = (2 * good + 1).min(good.midpoint(bad));
            let [a, b] = places.map(|place| Place { start: place.start - back, ..place });
            if self.matches(a, b, length + back)? { good = back } else { bad = back }
        }
        Ok(good)
    }

    /// Whether the windows of `length` positions at `a` and `b` exist and match.
    pub(crate) fn matches(&mut self, a: Place<'_>, b: Place<'_>, length: usize) -> Result<bool> {
        Ok(self.common_length(a, b, length)? == length)
    }
}

const LANES: usize = 16;

/// The first `known` positions match.
#[inline(always)]
pub(super) fn common_singletons<S: Simd>(
    simd: S,
    a: Place<'_>,
    b: Place<'_>,
    known: usize,
    limit: usize,
) -> usize {
    if limit < LANES && a.room().min(b.room()) < LANES {
        let label =
            |place: Place<'_>, at| singleton_label(place.string, place.start + at, place.start);
        return (known..limit).find(|&at| label(a, at) != label(b, at)).unwrap_or(limit);
    }
    let mut length = known;
    while length < limit {
        // The last step goes back over what is known, so as to stay within the limit.
        length = length.min(limit.saturating_sub(LANES));
        let ([a_symbols, a_links], [b_symbols, b_links]) =
            (lanes(simd, a, length), lanes(simd, b, length));
        let equal = (a_symbols.simd_eq(b_symbols) & a_links.simd_eq(b_links)).to_bitmask();
        length += equal.trailing_ones() as usize;
        if equal != (1 << LANES) - 1 {
            break;
        }
    }
    length.min(limit)
}

/// The two halves of [`LANES`] singleton labels, apart so that they fill vector registers.
#[inline(always)]
fn lanes<S: Simd>(simd: S, place: Place<'_>, skipped: usize) -> [u32x16<S>; 2] {
    let positions = place.start + skipped..place.start + skipped + LANES;
    let symbols = u32x16::from_slice(simd, &place.string.symbols()[positions.clone()]);
    let links = u32x16::from_slice(simd, &place.string.links()[positions]);
    let origin = u32x16::splat(simd, place.start as u32);
    [symbols.min(u32x16::splat(simd, place.string.first_parameter())), links.max(origin) - origin]
}
