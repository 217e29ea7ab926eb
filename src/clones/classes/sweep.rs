//! Compares places with one pivot, in the order of the text.
//!
//! Inside a periodic run every place matches for long, and comparing each in full would take
//! quadratic time. As in the Z algorithm, a place inside an earlier one's match is instead a shift
//! of the pivot, and what is known of that shift is kept.

use crate::corpus::{Spot, Stretches};
use crate::exact::label::Labelling;
use crate::exact::{Anchor, Place};
use crate::{Result, memory};

/// Comparing so many positions costs about as much as looking up a shift.
const GLANCE: usize = if cfg!(any(test, fuzzing)) { 2 } else { 16 };
const KEPT_SHIFTS: usize = 61;

#[derive(Default)]
pub(super) struct Scratch {
    labelling: Labelling,
    earlier: Vec<(Spot, usize)>,
    shifts: Vec<(usize, usize)>,
}

pub(super) struct Sweep<'a> {
    stretches: &'a Stretches<'a>,
    pub(super) anchor: Anchor<'a>,
    room: usize,
    /// Long matches so far, each with its length.
    earlier: &'a mut Vec<(Spot, usize)>,
    /// Shifts, each with a length for which the pivot matches itself under it.
    shifts: &'a mut Vec<(usize, usize)>,
    /// The positions compared since [`Sweep::take_work`].
    compared: usize,
}

impl<'a> Sweep<'a> {
    pub(super) fn new(stretches: &'a Stretches<'a>, pivot: Spot, scratch: &'a mut Scratch) -> Self {
        let Scratch { labelling, earlier, shifts } = scratch;
        earlier.clear();
        shifts.clear();
        let anchor = Anchor::new(stretches.place(pivot), labelling);
        Self { stretches, anchor, room: pivot.room as usize, earlier, shifts, compared: 0 }
    }

    /// The work since the last call, in glances, and one for the call.
    pub(super) fn take_work(&mut self) -> usize {
        1 + std::mem::take(&mut self.compared) / GLANCE
    }

    /// How far `spot` matches the pivot, from the `known` length up to `limit`.
    pub(super) fn reach(&mut self, spot: Spot, mut known: usize, limit: usize) -> Result<usize> {
        let (place, limit) =
            (self.stretches.place(spot), limit.min(self.room).min(spot.room as usize));
        let first_known = known;
        while known < limit {
            let Some((shift, covered)) = self.cover(spot, known) else {
                known = self.compare(place, known, limit)?;
                break;
            };
            known = self.reach_of_shift(shift, known, covered.min(limit))?;
            // An older match has a shift of its own, which is seldom known. A glance may save it.
            let glance = limit.min(known + GLANCE);
            known = self.compare(place, known, glance)?;
            if known < glance {
                break;
            }
        }
        if known > first_known + GLANCE {
            memory::push(self.earlier, (spot, known))?;
        }
        Ok(known)
    }

    /// The latest match that covers more than `known` positions of `spot`: how far back it starts,
    /// and how many it covers.
    fn cover(&mut self, spot: Spot, known: usize) -> Option<(usize, usize)> {
        loop {
            let &(earlier, length) = self.earlier.last()?;
            let shift = spot.start.wrapping_sub(earlier.start) as usize;
            if earlier.document == spot.document && known < length.saturating_sub(shift) {
                return Some((shift, length - shift));
            }
            self.earlier.pop();
        }
    }

    fn reach_of_shift(&mut self, shift: usize, known: usize, limit: usize) -> Result<usize> {
        memory::grow(self.shifts, KEPT_SHIFTS)?;
        let kept = self.shifts[shift % KEPT_SHIFTS];
        let mut length = if kept.0 == shift { kept.1.max(known) } else { known };
        if length < limit {
            let shifted = Place { start: self.anchor.place.start + shift, ..self.anchor.place };
            length = self.compare(shifted, length, limit)?;
        }
        self.shifts[shift % KEPT_SHIFTS] = (shift, length);
        Ok(length.min(limit))
    }

    fn compare(&mut self, place: Place<'_>, known: usize, limit: usize) -> Result<usize> {
        let length = self.anchor.common_length(place, known, limit)?;
        self.compared += length - known;
        Ok(length)
    }
}
