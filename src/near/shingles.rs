//! Shingles: fingerprints of short windows, and how short those should be.

use std::ops::Range;

use super::tuning::TUNING;
use crate::hash::{FIELD_BITS, Roller};
use crate::logarithm::log2;
use crate::{Result, SetString, memory};

/// Which shingles are sampled and proposed shapes the result, so no caller's seed may key them.
const KEY: u64 = 0x5E7_9A11;

/// A bit of information, in the fixed point that keeps the choices the same on every platform.
pub(super) const BIT: u64 = 256;

/// About how many positions an [`Entropy`] is estimated from.
const SAMPLE: usize = 1 << 16;

/// Hashes the windows of one length.
pub(super) struct Hasher {
    roller: Roller<FIELD_BITS>,
    prints: Vec<u64>,
}

impl Hasher {
    /// Hashing this many windows at a time keeps them in the cache.
    pub(super) const BATCH: usize = if cfg!(any(test, fuzzing)) { 32 } else { 1 << 12 };

    pub(super) fn new(window: usize) -> Self {
        Self { roller: Roller::new(KEY, window), prints: Vec::new() }
    }

    /// Calls `each` with the start and the hash of every one of `windows`, in order.
    #[inline(always)]
    pub(super) fn for_each(
        &mut self,
        string: &SetString,
        windows: Range<usize>,
        mut each: impl FnMut(usize, u32) -> Result<()>,
    ) -> Result<()> {
        for start in windows.clone().step_by(Self::BATCH) {
            let prints = self.prints(string, start..windows.end.min(start + Self::BATCH))?;
            (start..).zip(prints).try_for_each(|(start, &print)| each(start, print as u32))?;
        }
        Ok(())
    }

    pub(super) fn prints(&mut self, string: &SetString, windows: Range<usize>) -> Result<&[u64]> {
        memory::grow(&mut self.prints, windows.len())?;
        let prints = &mut self.prints[..windows.len()];
        self.roller.hash_windows(string, windows.start, prints)?;
        Ok(prints)
    }

    /// The hash and the start of every window of `string`, sorted.
    pub(super) fn table(&mut self, string: &SetString, window: usize) -> Result<Vec<(u32, u32)>> {
        let mut table = memory::with_capacity(string.window_count(window))?;
        self.for_each(string, 0..string.window_count(window), |start, hash| {
            memory::push(&mut table, (hash, start as u32))
        })?;
        table.sort_unstable();
        Ok(table)
    }
}

/// How much a position tells that no renaming changes.
#[derive(Clone, Copy)]
pub(super) struct Entropy {
    of_shape: u64,
    with_recency: u64,
    /// Whether a fair share of the positions have a parameter that was seen before.
    pub(super) names_recur: bool,
}

impl Entropy {
    pub(super) fn of(strings: &[&SetString]) -> Self {
        Self::of_tags(strings, |index| [strings[index].shapes(), strings[index].recencies()])
    }

    /// `tags` gives the shapes and the recencies of a string.
    pub(super) fn of_tags<'a>(
        strings: &[&SetString],
        tags: impl Fn(usize) -> [&'a [u8]; 2],
    ) -> Self {
        let total: u64 = strings.iter().map(|string| string.len() as u64).sum();
        // Odd, so as not to fall in step with the commonest periods.
        let step = (total / SAMPLE as u64) as usize | 1;
        let (mut shapes, mut both, mut position) = ([0; 256], [0; 256], 0);
        let (mut sampled, mut recurring) = (0, 0);
        for (index, string) in strings.iter().enumerate() {
            while position < string.len() {
                let [shape, recency] = tags(index).map(|tags| tags[position]);
                // A shingle does not see far back.
                let is_token = string.set(position).len() == 1;
                let recency = if is_token { recency.min(8) } else { recency };
                shapes[usize::from(shape)] += 1;
                both[usize::from(shape.wrapping_mul(37).wrapping_add(recency))] += 1;
                let links = &string.links()[string.set(position)];
                recurring += u32::from(links.last().is_some_and(|&link| link != 0));
                sampled += 1;
                position += step;
            }
            position -= string.len();
        }
        Self {
            of_shape: entropy(&shapes),
            with_recency: entropy(&both),
            names_recur: 8 * recurring > sampled,
        }
    }

    /// The shortest window that is seldom alike by chance in any of so many `pairs` of places.
    pub(super) fn window(self, pairs: u64) -> usize {
        let window = (bits(pairs.max(2)) + self.with_recency / 2) / self.with_recency.max(1);
        (window as usize).clamp(1, TUNING.longest_shingle)
    }

    /// Whether equal shapes are any evidence of a copy.
    pub(super) fn shapes_tell(self) -> bool {
        self.of_shape >= BIT
    }
}

fn entropy(counts: &[u32; 256]) -> u64 {
    let counts = counts.iter().filter(|&&count| count > 0).map(|&count| u64::from(count));
    let total = counts.clone().sum::<u64>().max(1);
    counts.map(|count| count * (bits(total) - bits(count))).sum::<u64>() / total
}

/// The information in a choice of one among `count`.
pub(super) fn bits(count: u64) -> u64 {
    log2::<{ BIT.ilog2() }>(count)
}
