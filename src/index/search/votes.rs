//! The stored places that have many of the minimizers of one part of the query.

use std::cmp::Reverse;
use std::ops::Range;

use super::source::{Lookup, Source};
use crate::corpus::Progress;
use crate::index::format::CELL;
use crate::index::format::minimizers::{Scheme, Winnower};
use crate::logarithm::log2;
use crate::near::TUNING;
use crate::{Result, SetString, memory};

/// The binary places of a weight.
const PLACES: u32 = 4;

/// A minimizer of the query.
struct Voter {
    key: u64,
    start: usize,
    lookup: Lookup,
    weight: u64,
}

/// Cells near one another that have votes. They may be of several documents.
pub(super) struct Cluster {
    pub(super) cells: Range<usize>,
    pub(super) support: Support,
}

/// What the different voters for a place add up to.
#[derive(Clone, Copy, Default)]
pub(super) struct Support {
    /// Each counts by the logarithm of its rarity.
    pub(super) weight: u64,
    /// In millionths, each counts as one over the number of its cells.
    pub(super) rarity: u64,
    pub(super) voters: usize,
}

/// Holds one vote after another, reusing its memory.
#[derive(Default)]
pub(super) struct Ballot {
    voters: Vec<Voter>,
    /// The index of each voter that takes part, the rarest first.
    order: Vec<usize>,
    /// A cell and a voter, sorted.
    votes: Vec<(usize, u32)>,
    /// By voter, the number of the last count that it was in.
    counted: Vec<u64>,
    counts: u64,
    /// Of all voters of the part, whether or not their cells were read.
    pub(super) weight: u64,
    /// Of those whose cells were not read.
    pub(super) unread: u64,
}

impl Ballot {
    pub(super) fn new(
        source: &mut Source<'_>,
        query: &SetString,
        progress: &mut Progress<'_>,
    ) -> Result<Self> {
        let mut winnower = Winnower::new(Scheme::SHORT);
        let (mut voters, all) = (Vec::new(), log2::<PLACES>(source.cell_count() as u64 + 1));
        for minimizer in winnower.minimizers(query)? {
            let (key, start, lookup) =
                (minimizer.key, minimizer.start, source.look_up(minimizer.key)?);
            let rarity = all.saturating_sub(log2::<PLACES>(lookup.count as u64 + 1));
            let weight = rarity + (TUNING.least_weight << PLACES) / 100;
            memory::push(&mut voters, Voter { key, start, lookup, weight })?;
            progress.keep_alive(CELL)?;
        }
        Ok(Self { counted: memory::zeroed(voters.len())?, voters, ..Self::default() })
    }

    /// Has the minimizers in `part` of the query vote. The best clusters come first.
    pub(super) fn hold(
        &mut self,
        source: &mut Source<'_>,
        part: &Range<usize>,
        progress: &mut Progress<'_>,
    ) -> Result<Vec<Cluster>> {
        let voters = &self.voters;
        let first = voters.partition_point(|it| it.start < part.start);
        let end = voters.partition_point(|it| it.start + Scheme::SHORT.window <= part.end);
        memory::refill(&mut self.order, first..end)?;
        self.order.sort_unstable_by_key(|&it| (voters[it].lookup.count, voters[it].key, it));
        self.order.dedup_by_key(|it| voters[*it].key);

        let mut budget = TUNING.votes[0].saturating_mul(self.order.len()).max(TUNING.votes[1]);
        (self.weight, self.unread) = (0, 0);
        self.votes.clear();
        for &index in &self.order {
            let Voter { lookup, weight, .. } = &voters[index];
            let count = lookup.count.min(TUNING.votes[1]);
            self.weight += weight;
            if count > budget {
                self.unread += weight;
                continue;
            }
            budget -= count;
            let vote = |cell| memory::push(&mut self.votes, (cell, index as u32));
            source.for_each_cell(lookup, count, vote)?;
        }
        progress.keep_alive(self.votes.len())?;
        self.votes.sort_unstable();
        self.clusters()
    }

    /// That of some `cells` in the last vote.
    pub(super) fn support(&mut self, cells: &Range<usize>) -> Support {
        let first_at = |cell| self.votes.partition_point(|it| it.0 < cell);
        self.count(first_at(cells.start)..first_at(cells.end))
    }

    fn clusters(&mut self) -> Result<Vec<Cluster>> {
        let (mut clusters, mut start) = (Vec::new(), 0);
        while start < self.votes.len() {
            let are_near = |pair: &&[(usize, u32)]| pair[1].0 - pair[0].0 <= TUNING.vote_gap / CELL;
            let end = start + 1 + self.votes[start..].windows(2).take_while(are_near).count();
            let cells = self.votes[start].0..self.votes[end - 1].0 + 1;
            let support = self.count(start..end);
            // Most places have one vote, by chance.
            if support.voters > 1 || support.rarity >= 1_000_000 / 4 {
                memory::push(&mut clusters, Cluster { cells, support })?;
            }
            start = end;
        }
        clusters.sort_unstable_by_key(|it| (Reverse(it.support.weight), it.cells.start));
        Ok(clusters)
    }

    fn count(&mut self, votes: Range<usize>) -> Support {
        self.counts += 1;
        let mut support = Support::default();
        for &(_, index) in &self.votes[votes] {
            if std::mem::replace(&mut self.counted[index as usize], self.counts) != self.counts {
                let voter = &self.voters[index as usize];
                support.weight += voter.weight;
                support.rarity += 1_000_000 / voter.lookup.count as u64;
                support.voters += 1;
            }
        }
        support
    }
}
