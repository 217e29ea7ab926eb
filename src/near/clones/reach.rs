//! Lengthening a chain by runs of equal tags, which is far cheaper than aligning it.
//!
//! Shingles miss the parts of a copy that are short, common, or not sampled. Without this, a
//! third of the heavily edited copies that are found would be lost.

use crate::bits::ones;
use crate::near::run::Run;
use crate::near::trim::Costs;
use crate::{Result, memory};

/// How far ahead, in each string, the next run may lie.
const SIGHT: usize = 64;

/// Runs of four are seen this far ahead, and only runs of eight beyond. That gains 1 point of recall.
const NEAR: usize = 12;

/// The most positions of a run that count when it competes with a nearer one.
const LONG_RUN: usize = 32;

/// The tags of two strings, from some point outwards.
#[derive(Clone, Copy)]
struct Ahead<'a, const BACKWARDS: bool>([&'a [u8]; 2]);

impl<const BACKWARDS: bool> Ahead<'_, BACKWARDS> {
    #[inline(always)]
    fn skip(self, counts: [usize; 2]) -> Self {
        Self([0, 1].map(|side| match BACKWARDS {
            true => &self.0[side][..self.0[side].len() - counts[side]],
            false => &self.0[side][counts[side]..],
        }))
    }

    #[inline(always)]
    fn take(self, most: usize) -> Self {
        Self(self.0.map(|tags| match BACKWARDS {
            true => &tags[tags.len().saturating_sub(most)..],
            false => &tags[..tags.len().min(most)],
        }))
    }

    #[inline(always)]
    fn for_each(self, side: usize, each: impl FnMut((usize, &u8))) {
        match BACKWARDS {
            true => self.0[side].iter().rev().enumerate().for_each(each),
            false => self.0[side].iter().enumerate().for_each(each),
        }
    }

    /// The next eight tags, the nearest lowest.
    #[inline(always)]
    fn word(self, side: usize) -> Option<u64> {
        match BACKWARDS {
            true => self.0[side].last_chunk().copied().map(u64::from_be_bytes),
            false => self.0[side].first_chunk().copied().map(u64::from_le_bytes),
        }
    }

    #[inline(always)]
    fn common_length(mut self) -> usize {
        let mut length = 0;
        while let (Some(x), Some(y)) = (self.word(0), self.word(1)) {
            if x != y {
                return length + (x ^ y).trailing_zeros() as usize / 8;
            }
            (self, length) = (self.skip([8, 8]), length + 8);
        }
        let [a, b] = self.0;
        length
            + match BACKWARDS {
                true => a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| x == y).count(),
                false => a.iter().zip(b).take_while(|(x, y)| x == y).count(),
            }
    }

    /// Bit `i` of word `j` says that a run long enough to be seen starts at `i` and `j`.
    #[inline(always)]
    fn starts_in_sight(self) -> [u64; SIGHT] {
        let (sight, mut masks, mut equal) = (self.take(SIGHT), [0_u64; 256], [0_u64; SIGHT + 8]);
        sight.for_each(0, |(i, &tag)| masks[usize::from(tag)] |= 1 << i);
        sight.for_each(1, |(j, &tag)| equal[j + 1] = masks[usize::from(tag)]);
        let fours: [u64; SIGHT + 4] = std::array::from_fn(|j| {
            equal[j + 1] & equal[j + 2] >> 1 & equal[j + 3] >> 2 & equal[j + 4] >> 3
        });
        std::array::from_fn(|j| {
            let near = if j < NEAR { (1 << NEAR) - 1 } else { 0 };
            fours[j] & (fours[j + 4] >> 4 | near) & !(equal[j] << 1)
        })
    }

    /// Where the best run in sight starts, if it repays its gap. `worth` takes a start in the second
    /// string and a length.
    fn next_run(self, costs: Costs, worth: impl Fn(usize, usize) -> i64) -> Option<[usize; 2]> {
        let (mut best, starts) = ((0, None), self.starts_in_sight());
        let any = starts.iter().rev().fold(0, |any, &word| any << 1 | u64::from(word != 0));
        for j in ones(any) {
            for i in ones(starts[j]) {
                let length = self.skip([i, j]).take(LONG_RUN).common_length();
                let gain = worth(j, length) - costs.of_gap(i, j);
                if gain > best.0 {
                    best = (gain, Some([i, j]));
                }
            }
        }
        best.1
    }
}

/// Lists the runs that lead on from the start of `tags`, or back from their end. Positions count from
/// there, both in the runs and in the start and length that `worth` takes for the second string.
pub(super) fn runs<const BACKWARDS: bool>(
    tags: [&[u8]; 2],
    costs: Costs,
    worth: impl Fn(usize, usize) -> i64,
    runs: &mut Vec<Run>,
) -> Result<()> {
    let (ahead, mut from) = (Ahead::<BACKWARDS>(tags), [0, 0]);
    runs.clear();
    loop {
        let run = Run::new(from[0], from[1], ahead.skip(from).common_length());
        memory::push(runs, run)?;
        let end = run.end();
        let next = ahead.skip(end).next_run(costs, |start, length| worth(end[1] + start, length));
        let Some(gap) = next else { return Ok(()) };
        from = [end[0] + gap[0], end[1] + gap[1]];
    }
}
