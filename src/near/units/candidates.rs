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
use crate::{Result, memory};

/// In percent. On BigCloneBench, 20 loses a tenth of the moderately similar pairs.
const GATE: u64 = 16;

/// In a search for all pairs, a window with more holders is not looked up if it need not be.
const COMMON: u32 = if cfg!(any(test, fuzzing)) { 2 } else { 256 };

/// In a search for the closest, so many holders are looked at for each window of a group, on average,
/// and at most `MOST_HOLDERS` for any one.
const HOLDERS: usize = 8;
const MOST_HOLDERS: usize = 64;

/// A small corpus is searched quickly anyway. It may take so many more holders in all, and so many
/// more candidates.
const SPARE_HOLDERS: usize = if cfg!(any(test, fuzzing)) { 1 << 12 } else { 1 << 22 };
const SPARE_CANDIDATES: usize = if cfg!(any(test, fuzzing)) { 1 << 7 } else { 1 << 14 };

/// Finds the candidates of one group after another, reusing its memory.
pub(super) struct Candidates<'a> {
    search: &'a Search<'a>,
    groups: &'a Groups<'a>,
    index: &'a Index,
    /// By group, the weight seen so far. All zeros between two groups.
    shared: Vec<u64>,
    /// The groups that were seen, each with a score.
    seen: Vec<(Reverse<u64>, u32)>,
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
        self.seen.retain(|&(_, other)| {
            let (other, weight) = (other as usize, index.weight(group));
            let shared = std::mem::take(&mut self.shared[other]);
            passes(shared + rest, weight)
                && order(other) > order(group)
                && (passes(shared, weight)
                    || passes(shared + index.shared_weight(&windows[looked_up..], other), weight))
                && self.groups.any_pair(group, other).is_some()
        });
        Ok(self.seen.iter().map(|&(_, other)| other as usize))
    }

    /// The groups that pass the gate with `group` and seem closest, a few more than `neighbours`.
    pub(super) fn closest(
        &mut self,
        group: usize,
        neighbours: usize,
    ) -> Result<impl Iterator<Item = usize>> {
        let (index, windows) = (self.index, self.index.windows(group));
        let wanted =
            neighbours.saturating_add(neighbours / 2 + SPARE_CANDIDATES / self.groups.len());
        let spare = (SPARE_HOLDERS / self.groups.len() / windows.len().max(1)).max(neighbours);
        let mut budget = windows.len().saturating_mul(spare.saturating_add(HOLDERS));
        let range = self.of_fitting_length(group);
        for &window in windows {
            let mut holders = index.holders(window);
            let most = budget.min(spare.saturating_add(MOST_HOLDERS));
            if holders.len() > most {
                // Groups are in order of length, so these are the likeliest.
                let own = holders.partition_point(|&it| (it as usize) < group);
                holders =
                    &holders[own.saturating_sub(most / 2).min(holders.len() - most)..][..most];
            }
            self.count(window, holders, &range)?;
            budget -= holders.len();
            if budget == 0 {
                break;
            }
        }
        let score = |shared: u64, other: usize| {
            Reverse((shared << 16) / (index.weight(group) + index.weight(other)))
        };
        self.seen.retain_mut(|(saved, other)| {
            let other = *other as usize;
            *saved = score(std::mem::take(&mut self.shared[other]), other);
            other != group && self.groups.any_pair(group, other).is_some()
        });
        self.keep_best(wanted.saturating_mul(2));
        self.seen.retain_mut(|(saved, other)| {
            let other = *other as usize;
            let shared = index.shared_weight(windows, other);
            *saved = score(shared, other);
            passes(shared, index.weight(group).min(index.weight(other)))
        });
        self.keep_best(wanted);
        Ok(self.seen.iter().map(|&(_, other)| other as usize))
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
        if holders.len() > MOST_HOLDERS {
            holders = &holders[holders.partition_point(|&it| it < range.start)..];
            holders = &holders[..holders.partition_point(|&it| it < range.end)];
        }
        memory::grow(&mut self.shared, self.groups.len())?;
        memory::reserve(&mut self.seen, holders.len())?;
        let weight = self.index.weight_of(window);
        for &holder in holders.iter().filter(|holder| range.contains(holder)) {
            let shared = &mut self.shared[holder as usize];
            if *shared == 0 {
                self.seen.push((Reverse(0), holder));
            }
            *shared += weight;
        }
        Ok(())
    }

    fn keep_best(&mut self, count: usize) {
        if self.seen.len() > count {
            self.seen.select_nth_unstable(count);
            self.seen.truncate(count);
        }
    }
}

fn passes(shared: u64, weight: u64) -> bool {
    100 * shared >= GATE * weight
}
