//! Which partner most uses of a name have.
//!
//! The first use of a name is as likely as any to be the one that was edited, or that a renaming
//! missed. Binding it first would cost all the others.

use std::cmp::Reverse;

use super::Frame;
use super::partition::Partition;
use crate::near::run::Run;
use crate::{Result, memory};

/// Two sets cast a vote for every pair of their parameters, so wider ones abstain.
const WIDEST_SET: usize = 8;

#[derive(Clone, Copy, Default)]
struct Name {
    uses: u32,
    /// The partner's name plus one, or 0.
    partner: u32,
}

#[derive(Default)]
pub(super) struct Votes {
    names: [Vec<Name>; 2],
    ballots: Vec<u64>,
    /// The votes for two names, their uses, and the names.
    tallies: Vec<(Reverse<u32>, u32, [u32; 2])>,
}

impl Votes {
    /// Gives partners to the names that `runs` pair, the best supported first.
    pub(super) fn count(
        &mut self,
        frame: &Frame<'_>,
        partition: &Partition,
        runs: &[Run],
    ) -> Result<()> {
        self.cast(frame, partition, runs)?;
        self.ballots.sort_unstable();
        self.tallies.clear();
        let [left, right] = &mut self.names;
        for same in self.ballots.chunk_by(|a, b| a == b) {
            let [x, y] = [(same[0] >> 32) as u32, same[0] as u32];
            let uses = left[x as usize].uses + right[y as usize].uses;
            memory::push(&mut self.tallies, (Reverse(same.len() as u32), uses, [x, y]))?;
        }
        self.tallies.sort_unstable();
        for &(_, _, [x, y]) in &self.tallies {
            if left[x as usize].partner == 0 && right[y as usize].partner == 0 {
                (left[x as usize].partner, right[y as usize].partner) = (y + 1, x + 1);
            }
        }
        Ok(())
    }

    fn cast(&mut self, frame: &Frame<'_>, partition: &Partition, runs: &[Run]) -> Result<()> {
        for (side, names) in self.names.iter_mut().enumerate() {
            names.clear();
            memory::grow(names, partition.name_limit(side))?;
        }
        self.ballots.clear();
        for run in runs {
            for offset in 0..run.len() {
                let Some([xs, ys]) = voters(frame, partition, *run, offset) else { continue };
                memory::reserve(&mut self.ballots, xs.len() * ys.len())?;
                for (&x, &y) in xs.iter().zip(ys) {
                    self.names[0][x as usize].uses += 1;
                    self.names[1][y as usize].uses += 1;
                    self.ballots.extend(ys.iter().map(|&y| u64::from(x) << 32 | u64::from(y)));
                }
            }
        }
        Ok(())
    }

    /// Cuts `runs` into the parts that pair only partners, and the rest. Both keep the runs' order.
    pub(super) fn sort(
        &self,
        frame: &Frame<'_>,
        partition: &Partition,
        runs: &[Run],
        agreed: &mut Vec<Run>,
        doubtful: &mut Vec<Run>,
    ) -> Result<()> {
        agreed.clear();
        doubtful.clear();
        for &run in runs {
            let mut start = 0;
            for offset in 0..run.len() {
                let agrees = voters(frame, partition, run, offset).is_some_and(|[xs, ys]| {
                    let partner = |&x: &u32| self.names[0][x as usize].partner.wrapping_sub(1);
                    xs.iter().all(|x| ys.contains(&partner(x)))
                });
                if !agrees {
                    memory::push(agreed, run.part(start..offset))?;
                    memory::push(doubtful, run.part(offset..offset + 1))?;
                    start = offset + 1;
                }
            }
            memory::push(agreed, run.part(start..run.len()))?;
        }
        Ok(())
    }
}

#[inline(always)]
fn voters<'a>(
    frame: &Frame<'_>,
    partition: &'a Partition,
    run: Run,
    offset: usize,
) -> Option<[&'a [u32]; 2]> {
    let [a, b] = run.start();
    let [xs, ys] =
        [partition.parameters(frame, 0, a + offset), partition.parameters(frame, 1, b + offset)];
    (xs.len() == ys.len() && xs.len() <= WIDEST_SET).then_some([xs, ys])
}
