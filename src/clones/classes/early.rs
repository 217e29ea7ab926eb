//! Compares places with one pivot from a position earlier.
//!
//! Where they match already, the new position can part them only by itself, or at the next use of
//! its name. So in singletons one label often tells, and the text in between is not read again.

use super::sweep::{Scratch, Sweep};
use crate::Result;
use crate::corpus::{Spot, Stretches};
use crate::exact::Place;
use crate::exact::label::singleton_label;

/// How far the next use of a name is looked for. Each bucket pays for it, however small.
const FARTHEST_USE: usize = if cfg!(any(test, fuzzing)) { 5 } else { 64 };

pub(super) struct EarlySweep<'a> {
    stretches: &'a Stretches<'a>,
    /// From the position before the pivot, if its stretch has one.
    sweep: Option<Sweep<'a>>,
    /// The offset from there of the one label that tells, if it is known.
    telling: Option<usize>,
}

impl<'a> EarlySweep<'a> {
    /// For places that match `pivot` for `length` positions or more.
    pub(super) fn new(
        stretches: &'a Stretches<'a>,
        pivot: Spot,
        length: usize,
        scratch: &'a mut Scratch,
    ) -> Self {
        let early = pivot.moved_back(1);
        let telling = early.and_then(|it| telling_offset(stretches.place(it), length));
        Self { stretches, sweep: early.map(|it| Sweep::new(stretches, it, scratch)), telling }
    }

    /// How far `spot`, which matches the pivot for `length`, does so from a position earlier: from
    /// the `known` length up to `length + 1`.
    pub(super) fn reach(&mut self, spot: Spot, known: usize, length: usize) -> Result<usize> {
        let (Some(sweep), Some(early)) = (&mut self.sweep, spot.moved_back(1)) else {
            return Ok(0);
        };
        let (pivot, place) = (sweep.anchor.place, self.stretches.place(early));
        let label = |it: Place<'_>, offset| singleton_label(it.string, it.start + offset, it.start);
        if let Some(offset) = self.telling
            && place.string.is_singletons()
            && (offset < known || label(place, offset) == label(pivot, offset))
        {
            return Ok(known.max(length + 1));
        }
        sweep.reach(early, known, length + 1)
    }

    /// Starts to fetch what [`Self::reach`] is likely to read.
    #[inline]
    pub(super) fn prefetch(&self, place: Place<'_>, known: usize, length: usize) {
        let early = Place { start: place.start.saturating_sub(1), ..place };
        match self.telling {
            Some(offset) if offset < known => {}
            Some(offset) => early.prefetch(offset..offset + 1),
            None => early.prefetch(known..length + 1),
        }
    }

    pub(super) fn take_work(&mut self) -> usize {
        self.sweep.as_mut().map_or(1, Sweep::take_work)
    }
}

/// 0 if a constant stands at `place`, or else how soon its name is used again, within `length`.
fn telling_offset(Place { string, start }: Place<'_>, length: usize) -> Option<usize> {
    if !string.is_singletons() {
        return None;
    }
    if !string.is_parameter(start) {
        return Some(0);
    }
    (1..=length.min(FARTHEST_USE))
        .find(|offset| string.links()[start + offset] as usize == start + 1)
}
