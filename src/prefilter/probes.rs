//! Choosing which of a pattern's tags to look for.

use std::ops::RangeInclusive;

use crate::SetString;
use crate::string::tags;

/// The probes that every block meets. The others are for the blocks that these pass.
pub(super) const LEADING: usize = 4;
const MOST: usize = 32;

/// From this length on, a text repays measuring which tags are rare in it.
const LONG_TEXT: usize = if cfg!(test) { 100 } else { 1 << 15 };
const SAMPLES: usize = 512;
/// How many positions of a pattern compete to be probes for a long text.
const CONTENDERS: usize = 64;

/// A test of one tag of each window: `tags[start] - lowest <= spread`, in wrapping arithmetic.
#[derive(Clone, Copy, Default)]
pub(super) struct Probe<'a> {
    /// The text's tags, from the probe's position in the first window on.
    pub(super) tags: &'a [u8],
    pub(super) lowest: u8,
    pub(super) spread: u8,
}

impl<'a> Probe<'a> {
    fn new(tags: &'a [u8], accepted: RangeInclusive<u8>) -> Self {
        Self { tags, lowest: *accepted.start(), spread: accepted.end() - accepted.start() }
    }

    fn shape(pattern: &SetString, text: &'a SetString, position: usize) -> Self {
        let shape = pattern.shapes()[position];
        Self::new(&text.shapes()[position..], shape..=shape)
    }

    fn recency(pattern: &SetString, text: &'a SetString, position: usize) -> Self {
        Self::new(&text.recencies()[position..], tags::matching_recencies(pattern, position))
    }

    #[inline(always)]
    pub(super) fn passes(&self, start: usize) -> bool {
        self.tags[start].wrapping_sub(self.lowest) <= self.spread
    }
}

/// At least [`LEADING`] probes, the most telling first.
pub(super) struct Probes<'a> {
    probes: [Probe<'a>; MOST],
    count: usize,
}

impl<'a> Probes<'a> {
    pub(super) fn choose(pattern: &SetString, text: &'a SetString) -> Self {
        let mut probes = Self { probes: [Probe::shape(pattern, text, 0); MOST], count: 0 };
        if text.len() < LONG_TEXT {
            spaced(pattern, 8).for_each(|at| probes.push(Probe::shape(pattern, text, at)));
            spaced(pattern, 8).for_each(|at| probes.push(Probe::recency(pattern, text, at)));
        } else {
            probes.push_rarest(pattern, text);
        }
        probes
    }

    pub(super) fn as_slice(&self) -> &[Probe<'a>] {
        &self.probes[..self.count.max(LEADING)]
    }

    fn push(&mut self, probe: Probe<'a>) {
        if probe.spread < u8::MAX && self.count < MOST {
            self.probes[self.count] = probe;
            self.count += 1;
        }
    }

    fn push_rarest(&mut self, pattern: &SetString, text: &'a SetString) {
        let (shapes, recencies) = (Census::of(text.shapes()), Census::of(text.recencies()));
        let mut contenders = [(0, Probe::default()); 2 * CONTENDERS];
        let mut count = 0;
        for position in spaced(pattern, CONTENDERS) {
            let shape = Probe::shape(pattern, text, position);
            let recency = Probe::recency(pattern, text, position);
            contenders[count] = (shapes.passing(shape), shape);
            contenders[count + 1] = (recencies.passing(recency), recency);
            count += 2;
        }
        contenders[..count].sort_unstable_by_key(|&(passing, _)| passing);
        contenders[..count].iter().for_each(|&(_, probe)| self.push(probe));
    }
}

/// Up to `most` positions spread evenly over the pattern, from its end.
fn spaced(pattern: &SetString, most: usize) -> impl Iterator<Item = usize> {
    (0..pattern.len()).rev().step_by(pattern.len().div_ceil(most))
}

/// For each value, how many of a sample of tags are below it.
struct Census([u16; 257]);

impl Census {
    fn of(tags: &[u8]) -> Self {
        let mut below = [0; 257];
        for &tag in tags.iter().step_by((tags.len() / SAMPLES) | 1) {
            below[usize::from(tag) + 1] += 1;
        }
        for value in 1..below.len() {
            below[value] += below[value - 1];
        }
        Self(below)
    }

    fn passing(&self, probe: Probe<'_>) -> u16 {
        let lowest = usize::from(probe.lowest);
        self.0[lowest + usize::from(probe.spread) + 1] - self.0[lowest]
    }
}
