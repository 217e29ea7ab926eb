//! Choosing which of a pattern's tags to look for.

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

/// A test of one tag of each window: `tag - lowest <= spread`, in wrapping arithmetic.
#[derive(Clone, Copy, Default)]
pub(super) struct Probe {
    position: u32,
    is_recency: bool,
    pub(super) lowest: u8,
    pub(super) spread: u8,
}

impl Probe {
    fn shape(pattern: &SetString, position: usize) -> Self {
        Self {
            position: position as u32,
            is_recency: false,
            lowest: pattern.shapes()[position],
            spread: 0,
        }
    }

    fn recency(pattern: &SetString, position: usize) -> Self {
        let (lowest, highest) = tags::matching_recencies(pattern, position).into_inner();
        Self { position: position as u32, is_recency: true, lowest, spread: highest - lowest }
    }

    /// The tag that the probe tests in each window of `text`.
    #[inline(always)]
    pub(super) fn tags(self, text: &SetString) -> &[u8] {
        &(if self.is_recency { text.recencies() } else { text.shapes() })[self.position as usize..]
    }
}

/// At least [`LEADING`] probes, the most telling first.
pub(super) struct Probes {
    probes: [Probe; MOST],
    count: usize,
}

impl Probes {
    pub(super) fn choose(pattern: &SetString, text: &SetString) -> Self {
        let mut probes = Self { probes: [Probe::shape(pattern, 0); MOST], count: 0 };
        if text.len() < LONG_TEXT {
            spaced(pattern, 8).for_each(|at| probes.push(Probe::shape(pattern, at)));
            spaced(pattern, 8).for_each(|at| probes.push(Probe::recency(pattern, at)));
        } else {
            probes.push_rarest(pattern, text);
        }
        probes
    }

    pub(super) fn as_slice(&self) -> &[Probe] {
        &self.probes[..self.count.max(LEADING)]
    }

    /// Keeps `probe` if there is room and it can rule anything out.
    fn push(&mut self, probe: Probe) {
        if self.count < MOST {
            self.probes[self.count] = probe;
            self.count += usize::from(probe.spread < u8::MAX);
        }
    }

    fn push_rarest(&mut self, pattern: &SetString, text: &SetString) {
        let (shapes, recencies) = (Census::of(text.shapes()), Census::of(text.recencies()));
        let mut contenders = [(0, Probe::default()); 2 * CONTENDERS];
        let mut count = 0;
        for position in spaced(pattern, CONTENDERS) {
            let (shape, recency) =
                (Probe::shape(pattern, position), Probe::recency(pattern, position));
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

    fn passing(&self, probe: Probe) -> u16 {
        let lowest = usize::from(probe.lowest);
        self.0[lowest + usize::from(probe.spread) + 1] - self.0[lowest]
    }
}
