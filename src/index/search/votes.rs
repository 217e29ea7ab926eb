//! The stored places that have many of the minimizers of one part of the query.

use std::cmp::Reverse;
use std::ops::Range;

use super::source::{Lookup, Source};
use crate::corpus::Progress;
use crate::index::format::CELL;
use crate::index::format::minimizers::{Minimizer, Scheme, Winnower};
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
    /// The logarithm of its rarity.
    weight: u64,
    /// How many of the places that it has voted for have been chosen.
    chosen: usize,
    /// The number of the last count that it was in.
    counted: u64,
}

/// A cell, above the index of a voter in [`Ballot::order`]. One word sorts faster than two.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Vote(u64);

impl Vote {
    const VOTERS: usize = 1 << 20;

    fn new(cell: usize, voter: usize) -> Self {
        Self(cell as u64 * Self::VOTERS as u64 + voter as u64)
    }

    fn cell(self) -> usize {
        (self.0 / Self::VOTERS as u64) as usize
    }

    fn voter(self) -> usize {
        (self.0 % Self::VOTERS as u64) as usize
    }
}

/// Cells near one another that have votes. They may be of several documents.
pub(super) struct Cluster {
    pub(super) cells: Range<usize>,
    /// Of its different voters.
    pub(super) weight: u64,
}

/// Holds one vote after another, reusing its memory.
#[derive(Default)]
pub(super) struct Ballot {
    voters: Vec<Voter>,
    /// The index of each voter that takes part, the rarest first.
    order: Vec<usize>,
    /// Sorted.
    votes: Vec<Vote>,
    counts: u64,
    /// Of a voter that is in one cell.
    pub(super) unique: u64,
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
        let all = log2::<PLACES>(source.cell_count() as u64 + 1);
        let weight_of = |cells: usize| {
            all.saturating_sub(log2::<PLACES>(cells as u64 + 1))
                + (TUNING.least_weight << PLACES) / 100
        };
        let mut voters = Vec::new();
        for &Minimizer { key, start, .. } in winnower.minimizers(query)? {
            let lookup = source.look_up(key)?;
            let weight = weight_of(lookup.count);
            memory::push(&mut voters, Voter { key, start, lookup, weight, chosen: 0, counted: 0 })?;
            progress.keep_alive(CELL)?;
        }
        Ok(Self { voters, unique: weight_of(1), ..Self::default() })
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
        self.order.truncate(Vote::VOTERS);

        let budget = TUNING.votes[0].saturating_mul(self.order.len()).max(TUNING.votes[1]);
        (self.weight, self.unread) = (0, 0);
        self.votes.clear();
        for (voter, &index) in self.order.iter().enumerate() {
            let Voter { lookup, weight, .. } = &voters[index];
            self.weight += weight;
            if self.votes.len() >= budget {
                self.unread += weight;
                continue;
            }
            let vote = |cell| memory::push(&mut self.votes, Vote::new(cell, voter));
            source.for_each_cell(lookup, TUNING.votes[1], vote)?;
        }
        progress.keep_alive(self.votes.len())?;
        self.votes.sort_unstable();
        self.order.iter().for_each(|&it| self.voters[it].chosen = 0);
        self.clusters()
    }

    /// That of the different voters for `cells`.
    pub(super) fn weight_for(&mut self, cells: &Range<usize>) -> u64 {
        self.sum(self.votes_for(cells), |voter| voter.weight)
    }

    /// The same, without the voters that have had their share of the chosen places.
    pub(super) fn wanting_weight_for(&mut self, cells: &Range<usize>) -> u64 {
        let is_wanting = |voter: &Voter| voter.chosen < TUNING.partners;
        self.sum(self.votes_for(cells), |voter| if is_wanting(voter) { voter.weight } else { 0 })
    }

    pub(super) fn note_chosen(&mut self, cells: &Range<usize>) {
        self.sum(self.votes_for(cells), |voter| {
            voter.chosen += 1;
            0
        });
    }

    fn votes_for(&self, cells: &Range<usize>) -> Range<usize> {
        let first_at = |cell| self.votes.partition_point(|it| it.cell() < cell);
        first_at(cells.start)..first_at(cells.end)
    }

    fn clusters(&mut self) -> Result<Vec<Cluster>> {
        let (mut clusters, mut start) = (Vec::new(), 0);
        while start < self.votes.len() {
            let are_near =
                |pair: &&[Vote]| pair[1].cell() - pair[0].cell() <= TUNING.vote_gap / CELL;
            let end = start + 1 + self.votes[start..].windows(2).take_while(are_near).count();
            // Most places have one vote, by chance.
            if end - start > 1 {
                let cells = self.votes[start].cell()..self.votes[end - 1].cell() + 1;
                let weight = self.sum(start..end, |voter| voter.weight);
                memory::push(&mut clusters, Cluster { cells, weight })?;
            }
            start = end;
        }
        clusters.sort_unstable_by_key(|it| (Reverse(it.weight), it.cells.start));
        Ok(clusters)
    }

    /// Adds up the `value` of each different voter among `votes`.
    fn sum(&mut self, votes: Range<usize>, mut value: impl FnMut(&mut Voter) -> u64) -> u64 {
        self.counts += 1;
        let mut sum = 0;
        for vote in &self.votes[votes] {
            let voter = &mut self.voters[self.order[vote.voter()]];
            if std::mem::replace(&mut voter.counted, self.counts) != self.counts {
                sum += value(voter);
            }
        }
        sum
    }
}
