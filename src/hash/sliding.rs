//! Layer 1 in a window that slides over a *stretch* of text.
//!
//! In step `t`, position `t - window` of the stretch leaves the window and position `t` enters it.
//! These are *events* `2t` and `2t + 1`. A parameter that is alone in the window has `ψ = 1` and
//! needs no attention, so only events that concern the others are listed, as [`Change`]s.

use std::hint::select_unpredictable;
use std::ops::Range;

use fearless_simd::prelude::*;

use super::field::Element;
use crate::cpu::vectorized;
use crate::{Result, SetString, memory};

/// Occurrences of one parameter that follow each other closely enough to share windows.
#[derive(Clone, Copy, Default)]
pub(super) struct Run<const BITS: u32> {
    /// `Σ r^position` over those in the window: the paper's position fingerprint, and `ψ r^first`.
    sum: Element<BITS>,
    /// What the run now adds to the window's hash. Layer 3 keeps it.
    pub(super) term: Element<BITS>,
    /// The position of the first in the window.
    first: u32,
}

/// A run gains an occurrence, or loses its first.
#[derive(Clone, Copy, Default)]
pub(super) struct Change {
    pub(super) run: u32,
    pub(super) event: u32,
    /// The position of the run's new first occurrence, or 0 if that stays.
    first: u32,
}

#[derive(Clone, Copy, Default)]
struct Member {
    run: u32,
    /// The position of the run's next occurrence; 0 while there is none.
    successor: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Stretch<'a> {
    pub(super) text: &'a SetString,
    pub(super) start: usize,
    pub(super) window: usize,
}

/// Positions and occurrences count from the start of the stretch.
#[derive(Default)]
pub(super) struct Sliding<const BITS: u32> {
    /// What each event adds to a run's sum: `-r^(t - window)`, then `r^t`.
    differences: Vec<Element<BITS>>,
    members: Vec<Member>,
    /// For singletons, a bit for each event that is a change.
    marks: Vec<u64>,
    /// Indexed by the run's first occurrence.
    pub(super) runs: Vec<Run<BITS>>,
    pub(super) changes: Vec<Change>,
}

impl<const BITS: u32> Sliding<BITS> {
    /// Starts a stretch with a position for each of `powers`. The window never changes.
    pub(super) fn begin(&mut self, stretch: Stretch<'_>, powers: &[Element<BITS>]) -> Result<()> {
        let known = self.differences.len() / 2;
        memory::grow(&mut self.differences, 2 * powers.len())?;
        for step in known..powers.len() {
            let leaving =
                step.checked_sub(stretch.window).map_or(Element::ZERO, |position| powers[position]);
            (self.differences[2 * step], self.differences[2 * step + 1]) =
                (Element::ZERO - leaving, powers[step]);
        }
        self.marks.clear();
        memory::grow(&mut self.marks, (powers.len() + stretch.window).div_ceil(32))?;
        let size = stretch.text.span(stretch.start..stretch.start + powers.len()).len();
        memory::grow(&mut self.members, size)?;
        memory::grow(&mut self.runs, size)
    }

    /// Lists the changes of `steps`, in order, and returns their number.
    pub(super) fn slide(&mut self, stretch: Stretch<'_>, steps: Range<usize>) -> Result<usize> {
        let Stretch { text, start, window } = stretch;
        let size = |back| {
            text.span(
                start + steps.start.saturating_sub(back)..start + steps.end.saturating_sub(back),
            )
            .len()
        };
        memory::grow(&mut self.changes, size(0) + size(window))?;
        if !text.is_singletons() {
            return Ok(self.list_in_sets(stretch, steps));
        }
        vectorized!(simd => self.mark_singletons(simd, stretch, steps.clone()));
        Ok(self.list_marked(window, steps))
    }

    /// Applies the first changes, one for each of `sums`. After each, notes the run's sum there and
    /// `r^-first` in `divisors`: their product is `ψ`.
    #[inline(never)]
    pub(super) fn apply(
        &mut self,
        inverse_powers: &[Element<BITS>],
        sums: &mut [Element<BITS>],
        divisors: &mut [Element<BITS>],
    ) {
        let (runs, differences) = (&mut self.runs[..], &self.differences[..]);
        for (change, (sum, divisor)) in self.changes.iter().zip(sums.iter_mut().zip(divisors)) {
            let run = &mut runs[change.run as usize];
            (run.sum, run.first) =
                (run.sum + differences[change.event as usize], run.first.max(change.first));
            (*sum, *divisor) = (run.sum, inverse_powers[run.first as usize]);
        }
    }

    /// In sets most symbols recur, but not predictably. So each change is written in any case, and
    /// kept by counting it.
    #[inline(never)]
    fn list_in_sets(
        &mut self,
        Stretch { text, start, window }: Stretch<'_>,
        steps: Range<usize>,
    ) -> usize {
        let origin = text.offset(start);
        let (members, runs, changes) =
            (&mut self.members[..], &mut self.runs[..], &mut self.changes[..]);
        let mut entering = text.offset(start + steps.start) - origin;
        let mut leaving = text.offset(start + steps.start.saturating_sub(window)) - origin;
        let mut leaving_sizes = text.sizes_from(start + steps.start.saturating_sub(window));
        let (links, mut count) = (&text.links()[origin..], 0);
        for (step, size) in steps.clone().zip(text.sizes_from(start + steps.start)) {
            let (position, event, power) =
                (step as u32, 2 * step as u32, self.differences[2 * step + 1]);
            if step >= window {
                let end = leaving + leaving_sizes.next().unwrap_or(0) as usize;
                for &Member { run, successor } in &members[leaving..end] {
                    changes[count] = Change { run, event, first: successor };
                    count += usize::from(successor != 0);
                }
                leaving = end;
            }
            let end = entering + size as usize;
            for ((occurrence, &link), own_run) in
                (entering..end).zip(&links[entering..end]).zip(&mut runs[entering..end])
            {
                let recurs = link as usize > origin + leaving;
                let previous = &mut members[select_unpredictable(
                    recurs,
                    (link as usize).wrapping_sub(origin + 1),
                    occurrence,
                )];
                let run = select_unpredictable(recurs, previous.run, occurrence as u32);
                previous.successor = position;
                members[occurrence] = Member { run, successor: 0 };
                *own_run = Run { sum: power, term: Element::ZERO, first: position };
                changes[count] = Change { run, event: event + 1, first: 0 };
                count += usize::from(recurs);
            }
            entering = end;
        }
        count
    }

    /// In source code few tokens recur within a window. This finds them in vector lanes, and marks
    /// for each that it enters and that the one before it leaves.
    #[inline(always)]
    fn mark_singletons<S: Simd>(
        &mut self,
        simd: S,
        Stretch { text, start, window }: Stretch<'_>,
        steps: Range<usize>,
    ) {
        let (members, runs, marks) =
            (&mut self.members[..], &mut self.runs[..], &mut self.marks[..]);
        for (first_step, links) in
            steps.clone().step_by(64).zip(text.links()[start..][steps].chunks(64))
        {
            let mut recurs = [0; 64];
            for (index, (recurs, &link)) in recurs.iter_mut().zip(links).enumerate() {
                let window_start = ((first_step + index + 1) as u32).saturating_sub(window as u32);
                *recurs = u8::from(link > start as u32 + window_start);
            }
            for index in
                bits(fearless_simd::u8x64::load_array(simd, recurs).simd_eq(1).to_bitmask())
            {
                let (position, previous) = (first_step + index, links[index] as usize - 1 - start);
                let continues = marks[previous / 32] >> (2 * previous % 64 + 1) & 1 == 1;
                let run = select_unpredictable(continues, members[previous].run, previous as u32);
                // Harmless if the run continues, as no run is then named after `previous`.
                runs[previous] = Run {
                    sum: self.differences[2 * previous + 1],
                    term: Element::ZERO,
                    first: previous as u32,
                };
                members[previous] = Member { run, successor: position as u32 };
                members[position] = Member { run, successor: 0 };
                for event in [2 * position + 1, 2 * (previous + window)] {
                    marks[event / 64] |= 1 << (event % 64);
                }
            }
        }
    }

    /// `steps` start at a multiple of 32, and only those that end a stretch end elsewhere.
    #[inline(never)]
    fn list_marked(&mut self, window: usize, steps: Range<usize>) -> usize {
        let (members, changes, mut count) = (&self.members[..], &mut self.changes[..], 0);
        for first_step in steps.clone().step_by(32) {
            let in_steps = u64::MAX >> (64 - 2 * (steps.end - first_step).min(32));
            for event in
                bits(self.marks[first_step / 32] & in_steps).map(|bit| 2 * first_step + bit)
            {
                let gains = event % 2 == 1;
                let Member { run, successor } =
                    members[event / 2 - select_unpredictable(gains, 0, window)];
                changes[count] = Change {
                    run,
                    event: event as u32,
                    first: select_unpredictable(gains, 0, successor),
                };
                count += 1;
            }
        }
        count
    }
}

/// The indices of the ones in `word`, ascending.
#[inline(always)]
fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(index)
    })
}
