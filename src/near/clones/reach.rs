//! Lengthening a chain by runs of equal tags, which is far cheaper than aligning it.
//!
//! Seeds miss the parts of a copy that are short, common, or not sampled.

use crate::near::run::Run;
use crate::near::trim::{Costs, KEPT};
use crate::{Result, memory};

/// How far ahead, in each string, the next run may start.
const SIGHT: usize = 64;

/// A run is worth no more than this many positions when it competes with a nearer one.
const LONG_RUN: usize = 32;

/// The tags of two strings, from some point outwards.
#[derive(Clone, Copy)]
struct Ahead<'a, const BACKWARDS: bool>([&'a [u8]; 2]);

impl<const BACKWARDS: bool> Ahead<'_, BACKWARDS> {
    #[inline(always)]
    fn tag(self, side: usize, index: usize) -> u8 {
        self.0[side][if BACKWARDS { self.0[side].len() - 1 - index } else { index }]
    }

    #[inline(always)]
    fn skip(self, counts: [usize; 2]) -> Self {
        Self([0, 1].map(|side| match BACKWARDS {
            true => &self.0[side][..self.0[side].len() - counts[side]],
            false => &self.0[side][counts[side]..],
        }))
    }

    #[inline(always)]
    fn common_length(self) -> usize {
        let [a, b] = self.0;
        match BACKWARDS {
            true => a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| x == y).count(),
            false => a.iter().zip(b).take_while(|(x, y)| x == y).count(),
        }
    }

    /// Where the best run in sight starts, if it repays its gap. Runs of under four are not seen.
    fn next_run(self, costs: Costs) -> Option<[usize; 2]> {
        let [a, b] = self.0.map(|tags| tags.len().min(SIGHT));
        let mut masks = [0_u64; 256];
        (0..a).for_each(|i| masks[usize::from(self.tag(0, i))] |= 1 << i);
        // Bit `i` of `runs[k]` says that more than `k` equal tags end at `i` and `j`.
        let (mut runs, mut best) = ([0_u64; 5], (0, None));
        for j in 0..b {
            let equal = masks[usize::from(self.tag(1, j))];
            runs = std::array::from_fn(|k| if k == 0 { equal } else { runs[k - 1] << 1 & equal });
            let mut fresh = runs[3] & !runs[4];
            while fresh != 0 {
                let start = [fresh.trailing_zeros() as usize - 3, j - 3];
                fresh &= fresh - 1;
                let cost = costs.of_gap(start[0], start[1]);
                if LONG_RUN as i64 * KEPT - cost > best.0 {
                    let near = Self(self.skip(start).0.map(|tags| match BACKWARDS {
                        true => &tags[tags.len().saturating_sub(LONG_RUN)..],
                        false => &tags[..tags.len().min(LONG_RUN)],
                    }));
                    let gain = near.common_length() as i64 * KEPT - cost;
                    if gain > best.0 {
                        best = (gain, Some(start));
                    }
                }
            }
        }
        best.1
    }
}

/// Lists the runs that lead on from the start of `tags`, or back from their end. Their positions
/// count from there.
pub(super) fn runs<const BACKWARDS: bool>(
    tags: [&[u8]; 2],
    costs: Costs,
    runs: &mut Vec<Run>,
) -> Result<()> {
    let (ahead, mut from) = (Ahead::<BACKWARDS>(tags), [0, 0]);
    runs.clear();
    loop {
        let run = Run::new(from[0], from[1], ahead.skip(from).common_length());
        memory::push(runs, run)?;
        let Some(gap) = ahead.skip(run.end()).next_run(costs) else { return Ok(()) };
        from = [0, 1].map(|side| run.end()[side] + gap[side]);
    }
}
