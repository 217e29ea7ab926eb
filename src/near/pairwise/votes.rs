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
    /// The first name that it was paired with, plus one, and how often. Most have no other.
    first: u32,
    loyal: u32,
    /// The partner's name plus one, or 0.
    partner: u32,
}

#[derive(Default)]
pub(super) struct Votes {
    names: [Vec<Name>; 2],
    /// The votes that are not for the first name that a name of `a` was paired with.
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
        for (x, name) in (0..).zip(left.iter_mut()).filter(|(_, name)| name.first != 0) {
            let (y, other) = (name.first - 1, &mut right[name.first as usize - 1]);
            let uses = name.uses + other.uses;
            if 2 * name.loyal == uses && other.partner == 0 {
                (name.partner, other.partner) = (y + 1, x + 1);
            } else {
                memory::push(&mut self.tallies, (Reverse(name.loyal), uses, [x, y]))?;
            }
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
        for &run in runs {
            if let Some([xs, ys]) = tokens(frame, partition, run) {
                xs.iter().zip(ys).try_for_each(|(&x, &y)| self.vote(x, y, &[y]))?;
                continue;
            }
            for [xs, ys] in
                (0..run.len()).filter_map(|offset| voters(frame, partition, run, offset))
            {
                xs.iter().zip(ys).try_for_each(|(&x, &y)| self.vote(x, y, ys))?;
            }
        }
        Ok(())
    }

    /// Counts a use of `x` and of `y`, and a vote of `x` for each of `candidates`.
    #[inline(always)]
    fn vote(&mut self, x: u32, y: u32, candidates: &[u32]) -> Result<()> {
        self.names[1][y as usize].uses += 1;
        let name = &mut self.names[0][x as usize];
        name.uses += 1;
        name.first += u32::from(name.first == 0) * (y + 1);
        for &candidate in candidates {
            if name.first == candidate + 1 {
                name.loyal += 1;
            } else {
                memory::push(&mut self.ballots, u64::from(x) << 32 | u64::from(candidate))?;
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
        let partner = |x: u32| self.names[0][x as usize].partner.wrapping_sub(1);
        for &run in runs {
            let (tokens, mut start) = (tokens(frame, partition, run), 0);
            for offset in 0..run.len() {
                let agrees = match tokens {
                    Some([xs, ys]) => partner(xs[offset]) == ys[offset],
                    None => voters(frame, partition, run, offset)
                        .is_some_and(|[xs, ys]| xs.iter().all(|&x| ys.contains(&partner(x)))),
                };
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

/// The names along `run`, in strings of tokens. Constants vote too, which saves a branch and changes
/// nothing, as each has a name of its own.
#[inline(always)]
fn tokens<'a>(frame: &Frame<'_>, partition: &'a Partition, run: Run) -> Option<[&'a [u32]; 2]> {
    let names = |side: usize| partition.names(frame, side, run.start()[side]..run.end()[side]);
    frame.are_tokens().then(|| [names(0), names(1)])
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
