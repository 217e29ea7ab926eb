//! A cheap test that rules out most numbers which are not among a few.

use crate::seed::GOLDEN;

const SLOT_BITS: u32 = 11;

pub(super) struct Filter([bool; 1 << SLOT_BITS]);

impl Filter {
    #[inline]
    pub(super) fn of(numbers: impl Iterator<Item = u32>) -> Self {
        let mut slots = [false; 1 << SLOT_BITS];
        numbers.for_each(|number| slots[slot(number)] = true);
        Self(slots)
    }

    /// True for all of its numbers, and by chance for some others.
    #[inline(always)]
    pub(super) fn may_have(&self, number: u32) -> bool {
        self.0[slot(number)]
    }
}

#[inline(always)]
fn slot(number: u32) -> usize {
    (u64::from(number).wrapping_mul(GOLDEN) >> (64 - SLOT_BITS)) as usize
}
