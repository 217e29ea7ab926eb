//! The symbols of one range, named so that the host's numbers do not show.

use std::ops::Range;

use crate::seed::{GOLDEN, mix};
use crate::{Result, SetString, memory};

/// A *name* is a small number for a parameter. Names rise in order of first use, and each occurrence
/// of a constant has one of its own.
#[derive(Default)]
pub(super) struct Names {
    /// The range's first occurrence in its string.
    pub(super) origin: usize,
    /// Within a set, the constants come first and then the names ascend.
    pub(super) of_occurrence: Vec<u32>,
    /// For each name, its first occurrence in the range. Empty for tokens, where that is the name.
    firsts: Vec<u32>,
    /// By name, a hash of its positions.
    signatures: Vec<u64>,
}

impl Names {
    pub(super) fn begin(&mut self, string: &SetString, positions: Range<usize>) -> Result<()> {
        let span = string.span(positions.clone());
        self.origin = span.start;
        self.firsts.clear();
        memory::grow(&mut self.of_occurrence, span.len())?;
        let names = &mut self.of_occurrence[..span.len()];
        for (occurrence, &link) in string.links()[span.clone()].iter().enumerate() {
            // A link that leaves the range wraps around, and so names the occurrence itself.
            let previous = (link as usize).wrapping_sub(span.start + 1).min(occurrence);
            names[occurrence] = occurrence as u32;
            names[occurrence] = names[previous];
        }
        if string.is_singletons() { Ok(()) } else { self.order_by_use(string, positions) }
    }

    /// Parameters that are new in one set are stored in the order of the host's numbers. This puts
    /// them in an order that follows from where they are used.
    fn order_by_use(&mut self, string: &SetString, positions: Range<usize>) -> Result<()> {
        let (origin, size) = (self.origin, string.span(positions.clone()).len());
        let parameters = |position: usize| {
            let set = string.set(position);
            set.start + constants(string, set.clone()).len() - origin..set.end - origin
        };
        let names = &mut self.of_occurrence[..size];
        memory::refill(&mut self.firsts, 0..size as u32)?;
        memory::refill(&mut self.signatures, std::iter::repeat_n(0, size))?;
        for (count, position) in (GOLDEN..).zip(positions.clone()) {
            for &name in &names[parameters(position)] {
                self.signatures[name as usize] ^= mix(mix(count, GOLDEN), GOLDEN);
            }
        }
        for set in positions.clone().map(parameters) {
            let new = set.clone().take_while(|&at| names[at] as usize == at).count();
            let firsts = &mut self.firsts[set.start..][..new];
            firsts.sort_unstable_by_key(|&first| self.signatures[first as usize]);
        }
        // The signatures have served, and their room takes the new name of each old one.
        (0..).zip(&self.firsts).for_each(|(name, &first)| self.signatures[first as usize] = name);
        names.iter_mut().for_each(|name| *name = self.signatures[*name as usize] as u32);
        positions.for_each(|position| names[parameters(position)].sort_unstable());
        Ok(())
    }

    #[inline(always)]
    pub(super) fn of(&self, occurrences: Range<usize>) -> &[u32] {
        &self.of_occurrence[occurrences.start - self.origin..occurrences.end - self.origin]
    }

    /// Lists the first occurrence in `string` and the name of each parameter. Names are below `limit`.
    pub(super) fn first_uses(
        &self,
        string: &SetString,
        limit: usize,
        uses: &mut Vec<(u32, u32)>,
    ) -> Result<()> {
        memory::grow(uses, limit)?;
        let mut count = 0;
        // Code alternates old and new names unpredictably, so each is written, and kept by counting it.
        for name in 0..limit {
            let first = self.origin + self.firsts.get(name).map_or(name, |&first| first as usize);
            uses[count] = (first as u32, name as u32);
            let is_first = string.links()[first] as usize <= self.origin;
            count += usize::from(is_first & string.is_parameter(first));
        }
        uses.truncate(count);
        Ok(())
    }
}

/// Constants lead each set, in ascending order.
#[inline(always)]
pub(super) fn constants(string: &SetString, set: Range<usize>) -> &[u32] {
    let symbols = &string.symbols()[set];
    &symbols[..symbols.partition_point(|&symbol| symbol < string.first_parameter())]
}
