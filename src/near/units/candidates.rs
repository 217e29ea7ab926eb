//! The groups that are worth aligning with one.
//!
//! Two groups pass the *gate* if their lengths allow the similarity, and the windows that they share
//! have enough of the lighter one's weight. It saves time, and it keeps chance out: without it, one
//! random pair of short C functions in 160 is 70% alike.

use std::cmp::Reverse;
use std::ops::Range;

use super::Search;
use super::groups::Groups;
use super::index::{Index, Window};
use crate::near::tuning::TUNING;
use crate::{Result, memory};

/// In a search for all pairs, a window with more holders is not looked up if it need not be.
const COMMON: u32 = if cfg!(any(test, fuzzing)) { 2 } else { 256 };

/// The holders of a window are fetched this many windows ahead.
const AHEAD: usize = 8;

/// Finds the candidates of one group after another, reusing its memory.
pub(super) struct Candidates<'a> {
    search: &'a Search<'a>,
    groups: &'a Groups<'a>,
    index: &'a Index,
    /// By group, the weight seen so far. All zeros between two groups.
    shared: Vec<u64>,
    seen: Vec<Seen>,
}

/// A group that shares a window. Only a search for the closest fills in the rest.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Seen {
    score: Reverse<u64>,
    group: u32,
    shared: u64,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(search: &'a Search<'a>, groups: &'a Groups<'a>, index: &'a Index) -> Self {
        Self { search, groups, index, shared: Vec::new(), seen: Vec::new() }
    }

    /// Every heavier group that passes the gate with `group`.
    pub(super) fn all(&mut self, group: usize) -> Result<impl Iterator<Item = usize>> {
        let (index, windows) = (self.index, self.index.windows(group));
        // Prefix filtering: a group that has only these common windows does not pass.
        let (mut looked_up, mut rest) = (windows.len(), 0);
        while let Some(&window) = windows[..looked_up].last()
            && window.holders > COMMON
            && !passes(rest + index.weight_of(window), index.weight(group))
        {
            (looked_up, rest) = (looked_up - 1, rest + index.weight_of(window));
        }
        let range = self.of_fitting_length(group);
        for &window in &windows[..looked_up] {
            self.count(window, index.holders(window), &range)?;
        }
        let order = |group: usize| (index.weight(group), group);
        self.seen.retain(|it| {
            let (other, weight) = (it.group as usize, index.weight(group));
            let shared = std::mem::take(&mut self.shared[other]);
            passes(shared + rest, weight)
                && order(other) > order(group)
                && (passes(shared, weight)
                    || passes(shared + index.shared_weight(&windows[looked_up..], other), weight))
                && self.groups.any_pair(group, other).is_some()
        });
        Ok(self.seen.iter().map(|it| it.group as usize))
    }

    /// The groups that pass the gate with `group` and seem closest, a few more than `neighbours`.
    pub(super) fn closest(
        &mut self,
        group: usize,
        neighbours: usize,
    ) -> Result<impl Iterator<Item = usize>> {
        let (index, windows) = (self.index, self.index.windows(group));
        let wanted =
            neighbours.saturating_add(neighbours / 2 + TUNING.spare[1] / self.groups.len());
        let spare = (TUNING.spare[0] / self.groups.len() / windows.len().max(1)).max(neighbours);
        let mut budget = windows.len().saturating_mul(spare.saturating_add(TUNING.holders[0]));
        let range = self.of_fitting_length(group);
        // The weight of the windows of which no holder was looked at, and of which not all were.
        let (mut unseen, mut unsure) = (0, 0);
        for (at, &window) in windows.iter().enumerate() {
            let (mut holders, most) =
                (index.holders(window), budget.min(spare.saturating_add(TUNING.holders[1])));
            if holders.len() > most {
                unsure += index.weight_of(window);
                if most < 2 {
                    unseen += index.weight_of(window);
                    continue;
                }
                // Groups are in order of length, so these are the likeliest.
                let own = holders.partition_point(|&it| (it as usize) < group);
                holders =
                    &holders[own.saturating_sub(most / 2).min(holders.len() - most)..][..most];
            }
            windows.get(at + AHEAD).inspect(|&&it| memory::prefetch(&index.holders(it)[0]));
            self.count(window, holders, &range)?;
            budget -= holders.len();
        }
        let own = index.weight(group);
        // In percent. What was not looked at is taken to be shared as much as the rest.
        let hope = (100 * TUNING.hope * own / (own - unseen).max(1)).min(1 << 16);
        self.seen.retain_mut(|candidate| {
            let other = candidate.group as usize;
            let (shared, weight) = (std::mem::take(&mut self.shared[other]), index.weight(other));
            // Most were seen once or twice, by chance.
            let hoped = (shared + unsure).min(shared * hope / 100);
            let is_hopeful = passes(hoped, own.min(weight)) && other != group;
            if is_hopeful {
                (candidate.score, candidate.shared) =
                    (Reverse((shared << 16) / (own + weight)), shared);
            }
            is_hopeful && self.groups.any_pair(group, other).is_some()
        });
        let most = wanted.saturating_mul(2);
        if self.seen.len() > most {
            self.seen.select_nth_unstable(most);
            self.seen.truncate(most);
        }
        self.seen.sort_unstable();
        let passing = self.seen.iter().filter(move |it| {
            let weight = own.min(index.weight(it.group as usize));
            passes(it.shared, weight)
                || passes(index.shared_weight(windows, it.group as usize), weight)
        });
        Ok(passing.take(wanted).map(|it| it.group as usize))
    }

    /// Starts on `group`, and returns the groups whose lengths allow the similarity.
    fn of_fitting_length(&mut self, group: usize) -> Range<u32> {
        self.seen.clear();
        let own = self.groups.first(group).length;
        let fits = |length: usize| self.search.threshold.is_met(own.min(length), own, length);
        let start = self.groups.count_while(|length| length < own && !fits(length));
        start as u32..self.groups.count_while(|length| length < own || fits(length)) as u32
    }

    /// Adds the weight of `window` to those of its `holders` that are in `range`.
    fn count(&mut self, window: Window, mut holders: &[u32], range: &Range<u32>) -> Result<()> {
        if holders.len() > TUNING.holders[1] {
            holders = &holders[holders.partition_point(|&it| it < range.start)..];
            holders = &holders[..holders.partition_point(|&it| it < range.end)];
        }
        memory::grow(&mut self.shared, self.groups.len())?;
        memory::reserve(&mut self.seen, holders.len())?;
        let weight = self.index.weight_of(window);
        for &holder in holders.iter().filter(|holder| range.contains(holder)) {
            let shared = &mut self.shared[holder as usize];
            if *shared == 0 {
                self.seen.push(Seen { group: holder, ..Seen::default() });
            }
            *shared += weight;
        }
        Ok(())
    }
}

fn passes(shared: u64, weight: u64) -> bool {
    100 * shared >= TUNING.gate * weight
}
