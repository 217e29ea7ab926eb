//! Layer 1 in a window that slides over a *stretch* of text.
//!
//! In step `t`, position `t - window` of the stretch leaves the window and position `t` enters it.
//! These are *events* `2t` and `2t + 1`. A parameter that is alone in the window has `ψ = 1` and
//! needs no attention, so only events that concern the others are listed, as [`Change`]s.

use std::hint::select_unpredictable;
use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i32x16, u32x16};

use super::batch::Loose;
use super::field::Element;
use crate::bits::ones;
use crate::cpu::vectorized;
use crate::{Result, SetString, memory};

/// An occurrence. Those of one parameter that follow each other closely enough to share windows are
/// a *run*, which its earliest occurrence names and keeps the state of.
#[derive(Clone, Copy, Default)]
struct Occurrence<const BITS: u32> {
    run: u32,
    /// `r^-position` of the run's next occurrence; 0 while there is none.
    successor: Element<BITS>,
    /// `Σ r^position` over the run's occurrences in the window: the paper's position fingerprint.
    sum: Element<BITS>,
    /// `r^-position` of the first of those. Times `sum`, that is `ψ`.
    divisor: Element<BITS>,
}

/// A run gains an occurrence, or loses its first.
#[derive(Clone, Copy, Default)]
pub(super) struct Change {
    pub(super) run: u32,
    pub(super) step: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Stretch<'a> {
    pub(super) text: &'a SetString,
    pub(super) start: usize,
    pub(super) window: usize,
}

/// The powers of `r` and of its inverse, one for each position of a stretch.
#[derive(Clone, Copy)]
pub(super) struct Powers<'a, const BITS: u32> {
    pub(super) rising: &'a [Element<BITS>],
    pub(super) falling: &'a [Element<BITS>],
}

/// Positions and occurrences count from the start of the stretch.
#[derive(Default)]
pub(super) struct Sliding<const BITS: u32> {
    occurrences: Vec<Occurrence<BITS>>,
    /// For singletons, a bit for each event that is a change.
    marks: Vec<u64>,
    /// The changes of the last [slide](Self::slide), and the run's sum and divisor after each.
    pub(super) changes: Vec<Change>,
    pub(super) sums: Vec<Element<BITS>>,
    pub(super) divisors: Vec<Loose<BITS>>,
}

impl<const BITS: u32> Sliding<BITS> {
    /// Starts a stretch of `length` positions, and returns its number of occurrences.
    pub(super) fn begin(&mut self, stretch: Stretch<'_>, length: usize) -> Result<usize> {
        self.marks.clear();
        memory::grow(&mut self.marks, (length + stretch.window).div_ceil(32))?;
        let size = stretch.text.span(stretch.start..stretch.start + length).len();
        memory::grow(&mut self.occurrences, size)?;
        Ok(size)
    }

    /// Lists the changes of `steps`, in order, and returns their number.
    pub(super) fn slide(
        &mut self,
        stretch: Stretch<'_>,
        powers: Powers<'_, BITS>,
        steps: Range<usize>,
    ) -> Result<usize> {
        let Stretch { text, start, window } = stretch;
        let size = |back| {
            text.span(
                start + steps.start.saturating_sub(back)..start + steps.end.saturating_sub(back),
            )
            .len()
        };
        let most = size(0) + size(window);
        memory::grow(&mut self.changes, most)?;
        memory::grow(&mut self.sums, most)?;
        memory::grow(&mut self.divisors, most)?;
        if text.is_singletons() {
            vectorized!(simd => mark_singletons(simd, stretch, powers, steps.clone(), &mut self.occurrences, &mut self.marks));
        }
        let log = Log {
            changes: &mut self.changes[..most],
            sums: &mut self.sums[..most],
            divisors: &mut self.divisors[..most],
            count: 0,
        };
        Ok(if text.is_singletons() {
            list_marked(&self.marks, window, powers, steps, &mut self.occurrences, log)
        } else {
            list_in_sets(stretch, powers, steps, &mut self.occurrences, log)
        })
    }
}

struct Log<'a, const BITS: u32> {
    changes: &'a mut [Change],
    sums: &'a mut [Element<BITS>],
    divisors: &'a mut [Loose<BITS>],
    count: usize,
}

impl<const BITS: u32> Log<'_, BITS> {
    /// In sets most symbols recur, but not predictably. So each event is written in any case, and
    /// kept by counting it.
    #[inline(always)]
    fn note(&mut self, is_change: bool, change: Change, state: Occurrence<BITS>) {
        self.changes[self.count] = change;
        (self.sums[self.count], self.divisors[self.count]) = (state.sum, state.divisor.into());
        self.count += usize::from(is_change);
    }
}

#[inline(never)]
fn list_in_sets<const BITS: u32>(
    Stretch { text, start, window }: Stretch<'_>,
    powers: Powers<'_, BITS>,
    steps: Range<usize>,
    occurrences: &mut [Occurrence<BITS>],
    mut log: Log<'_, BITS>,
) -> usize {
    let origin = text.offset(start);
    let ends = &text.offsets()[start + 1..][..steps.end];
    let (rising, falling) = (&powers.rising[..steps.end], &powers.falling[..steps.end]);
    let size = text.offset(start + steps.end) - origin;
    let (links, occurrences) = (&text.links()[origin..][..size], &mut occurrences[..size]);
    let mut entering = text.offset(start + steps.start) - origin;
    let mut leaving = text.offset(start + steps.start.saturating_sub(window)) - origin;
    for step in steps {
        let change = |run| Change { run, step: step as u32 };
        if let Some(position) = step.checked_sub(window) {
            let (end, power) = (ends[position] as usize - origin, rising[position]);
            while leaving < end {
                let Occurrence { run, successor, .. } = occurrences[leaving];
                let state = &mut occurrences[run as usize];
                (state.sum, state.divisor) = (state.sum - power, successor);
                log.note(successor != Element::ZERO, change(run), *state);
                leaving += 1;
            }
        }
        let (end, power, divisor) = (ends[step] as usize - origin, rising[step], falling[step]);
        while entering < end {
            let link = links[entering] as usize;
            let recurs = link > origin + leaving;
            let previous = select_unpredictable(recurs, link.wrapping_sub(origin + 1), entering);
            let run = select_unpredictable(recurs, occurrences[previous].run, entering as u32);
            occurrences[previous].successor = divisor;
            occurrences[entering] = Occurrence { run, divisor, ..Occurrence::default() };
            let state = &mut occurrences[run as usize];
            state.sum = state.sum + power;
            log.note(recurs, change(run), *state);
            entering += 1;
        }
    }
    log.count
}

/// In source code few tokens recur within a window. This finds them in vector lanes, and marks
/// for each that it enters and that the one before it leaves.
#[inline(always)]
fn mark_singletons<S: Simd, const BITS: u32>(
    simd: S,
    Stretch { text, start, window }: Stretch<'_>,
    powers: Powers<'_, BITS>,
    steps: Range<usize>,
    occurrences: &mut [Occurrence<BITS>],
    marks: &mut [u64],
) {
    let (rising, falling) = (&powers.rising[..steps.end], &powers.falling[..steps.end]);
    let occurrences = &mut occurrences[..steps.end];
    for (first_step, links) in
        steps.clone().step_by(64).zip(text.links()[start..][steps].chunks(64))
    {
        for index in ones(recurring(simd, links, start + first_step, start, window)) {
            let (position, previous) = (first_step + index, links[index] as usize - 1 - start);
            let continues = marks[previous / 32] >> (2 * previous % 64 + 1) & 1 == 1;
            let run = select_unpredictable(continues, occurrences[previous].run, previous as u32);
            // The state is harmless if the run continues, as no run is then named after `previous`.
            occurrences[previous] = Occurrence {
                run,
                successor: falling[position],
                sum: rising[previous],
                divisor: falling[previous],
            };
            occurrences[position].run = run;
            for event in [2 * position + 1, 2 * (previous + window)] {
                marks[event / 64] |= 1 << (event % 64);
            }
        }
    }
}

/// A bit for each of up to 64 `links`, from `position` on, that stays within the window and the
/// stretch that begins at `start`.
#[inline(always)]
fn recurring<S: Simd>(simd: S, links: &[u32], position: usize, start: usize, window: usize) -> u64 {
    let mut padded = [0; 64];
    let links = links.first_chunk::<64>().unwrap_or_else(|| {
        padded[..links.len()].copy_from_slice(links);
        &padded
    });
    // Positions are below 2^31, so they compare as signed numbers. Padding is a link of 0.
    let first_start = position as i32 - window as i32 + 1;
    let mut starts = i32x16::from_fn(simd, |lane| lane as i32) + first_start;
    let mut word = 0;
    for (index, links) in links.as_chunks().0.iter().enumerate() {
        let links: i32x16<S> = u32x16::load_array_ref(simd, links).bitcast();
        word |= links.simd_gt(starts.max(start as i32)).to_bitmask() << (16 * index);
        starts += 16;
    }
    word
}

/// `steps` start at a multiple of 32, and only those that end a stretch end elsewhere.
#[inline(never)]
fn list_marked<const BITS: u32>(
    marks: &[u64],
    window: usize,
    powers: Powers<'_, BITS>,
    steps: Range<usize>,
    occurrences: &mut [Occurrence<BITS>],
    mut log: Log<'_, BITS>,
) -> usize {
    let (rising, occurrences) = (&powers.rising[..steps.end], &mut occurrences[..steps.end]);
    for first_step in steps.clone().step_by(32) {
        let in_steps = u64::MAX >> (64 - 2 * (steps.end - first_step).min(32));
        for event in ones(marks[first_step / 32] & in_steps) {
            let (step, gains) = (first_step + event / 2, event % 2 == 1);
            let position = step - select_unpredictable(gains, 0, window);
            let (Occurrence { run, successor, .. }, power) =
                (occurrences[position], rising[position]);
            let state = &mut occurrences[run as usize];
            state.sum = state.sum
                + select_unpredictable(
                    gains,
                    power,
                    Element::new(Element::<BITS>::MODULUS - power.value()),
                );
            state.divisor = select_unpredictable(gains, state.divisor, successor);
            log.note(true, Change { run, step: step as u32 }, *state);
        }
    }
    log.count
}
