//! Layer 1: a parameter's offset set, hashed as `ψ = Σ r^offset`.
//!
//! This is the plain form, for a whole string. [`super::sliding`] keeps it up as a window moves.

use std::hint::select_unpredictable;

use super::field::Element;
use crate::SetString;

#[derive(Clone, Copy, Default)]
pub(super) struct Occurrence<const BITS: u32> {
    /// Its symbol's first occurrence, and the position of that.
    first: u32,
    position: u32,
    /// Only a first occurrence has it.
    hash: Element<BITS>,
}

/// The `ψ` of every parameter of a whole string.
pub(super) struct OffsetHashes<'a, const BITS: u32>(&'a [Occurrence<BITS>]);

impl<'a, const BITS: u32> OffsetHashes<'a, BITS> {
    /// Takes a power of `r` for each position, and zeros as `room` for each occurrence.
    pub(super) fn of(
        string: &SetString,
        powers: &[Element<BITS>],
        room: &'a mut [Occurrence<BITS>],
    ) -> Self {
        let mut add = |occurrence: usize, link: u32, position: usize| {
            (room[occurrence].first, room[occurrence].position) =
                (occurrence as u32, position as u32);
            let previous =
                select_unpredictable(link == 0, occurrence, link.wrapping_sub(1) as usize);
            room[occurrence].first = room[previous].first;
            let first = &mut room[room[previous].first as usize];
            first.hash = first.hash + powers[position - first.position as usize];
        };
        if string.is_singletons() {
            string.links().iter().enumerate().for_each(|(at, &link)| add(at, link, at));
        } else {
            for position in 0..string.len() {
                string.set(position).for_each(|at| add(at, string.links()[at], position));
            }
        }
        Self(room)
    }

    #[inline(always)]
    pub(super) fn at(&self, occurrence: usize) -> Element<BITS> {
        self.0[self.0[occurrence].first as usize].hash
    }
}
