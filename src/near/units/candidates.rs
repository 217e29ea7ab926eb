//! The groups that are worth aligning with one.
//!
//! Two groups pass the *gate* if their lengths allow the similarity, and the windows that they share
//! have enough of the lighter one's weight. It saves time, and it keeps chance out: without it, one
//! random pair of short C functions in 160 is 70% alike.

use std::cmp::Reverse;
use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::Search;
use super::groups::Groups;
use super::index::{Index, Window};
use crate::near::tuning::TUNING;
use crate::{Result, memory};

/// In a search for all pairs, a window with more holders is not looked up if it need not be.
const COMMON: usize = if cfg!(any(test, fuzzing)) { 2 } else { 256 };

/// A longer list of holders is first cut down to those of fitting length.
const LONG_LIST: usize = 64;

/// The holders of a window are fetched this many windows ahead.
const AHEAD: usize = 8;

/// Finds the candidates of one group after another, reusing its memory.
pub(super) struct Candidates<'a> {
    search: &'a Search<'a>,
    groups: &'a Groups<'a>,
    index: &'a Index,
    /// By group, the weight seen so far. All zeros between two groups.
    shared: Vec<u64>,
    /// The first `seen_count` are the groups whose weight there is not 0.
    seen: Vec<u32>,
    seen_count: usize,
    /// For the first of `seen`, their weight when all holders of the windows so far had been counted.
    sure: Vec<u64>,
    hopeful: Vec<Hopeful>,
}

/// A group that may pass the gate.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Hopeful {
    score: Reverse<u64>,
    group: u32,
    shared: u64,
    sure: u64,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(search: &'a Search<'a>, groups: &'a Groups<'a>, index: &'a Index) -> Self {
        let (shared, seen, sure, hopeful) = Default::default();
        Self { search, groups, index, shared, seen, seen_count: 0, sure, hopeful }
    }

    /// Every heavier group that passes the gate with `group`.
    pub(super) fn all(&mut self, group: usize) -> Result<impl Iterator<Item = usize>> {
        let (index, windows) = (self.index, self.index.windows(group));
        // Prefix filtering: a group that has only these common windows does not pass.
        let (mut looked_up, mut rest) = (windows.len(), 0);
        let needed = gate(index.weight(group));
        while let Some(window) = windows[..looked_up].last().map(Window::load)
            && window.holders() > COMMON
            && rest + index.weight_of(window) < needed
        {
            (looked_up, rest) = (looked_up - 1, rest + index.weight_of(window));
        }
        let range = self.begin(group)?;
        for (at, window) in windows[..looked_up].iter().map(Window::load).enumerate() {
            windows
                .get(at + AHEAD)
                .inspect(|it| memory::prefetch(&index.holders(Window::load(it))[0]));
            self.count(window, index.holders(window), &range)?;
        }
        let order = |group: usize| (index.weight(group), group);
        self.seen.truncate(self.seen_count);
        self.seen.retain(|&other| {
            let other = other as usize;
            let missing = needed.saturating_sub(std::mem::take(&mut self.shared[other]));
            missing <= rest
                && order(other) > order(group)
                && index.shares(&windows[looked_up..], rest, other, missing)
                && self.groups.any_pair(group, other).is_some()
        });
        Ok(self.seen.iter().map(|&it| it as usize))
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
        let spare = TUNING.spare[0] / self.groups.len();
        let per_window =
            (spare / windows.len().max(1)).max(neighbours).saturating_add(TUNING.holders[1]);
        let for_neighbours = neighbours.saturating_mul(windows.len().min(TUNING.telling_windows));
        let mut budget =
            spare.max(for_neighbours).saturating_add(windows.len() * TUNING.holders[0]);
        let range = self.begin(group)?;
        // The weight of the windows of which no holder was looked at, and of which not all were. The
        // latter are the commonest, and so the last.
        let (mut unseen, mut unsure, mut first_unsure) = (0, 0, windows.len());
        self.sure.clear();
        for (at, window) in windows.iter().map(Window::load).enumerate() {
            let (mut holders, most) = (index.holders(window), budget.min(per_window));
            if holders.len() > most {
                if unsure == 0 {
                    let seen = self.seen[..self.seen_count].iter();
                    memory::refill(&mut self.sure, seen.map(|&it| self.shared[it as usize]))?;
                    first_unsure = at;
                }
                unsure += index.weight_of(window);
                if most < 2 {
                    unseen += index.weight_of(window);
                    continue;
                }
                // Groups are in order of length, so these are the likeliest.
                let own = holders.partition_point(|it| (it.load(Relaxed) as usize) < group);
                holders =
                    &holders[own.saturating_sub(most / 2).min(holders.len() - most)..][..most];
            }
            windows
                .get(at + AHEAD)
                .inspect(|it| memory::prefetch(&index.holders(Window::load(it))[0]));
            self.count(window, holders, &range)?;
            budget -= holders.len();
        }
        self.list_hopeful(group, unseen, unsure)?;
        let most = wanted.saturating_mul(2);
        if self.hopeful.len() > most {
            self.hopeful.select_nth_unstable(most);
            self.hopeful.truncate(most);
        }
        self.hopeful.sort_unstable();
        let passing = self.hopeful.iter().filter(move |it| {
            let other = it.group as usize;
            let needed = gate(index.weight(group).min(index.weight(other)));
            it.shared >= needed
                || index.shares(&windows[first_unsure..], unsure, other, needed - it.sure)
        });
        Ok(passing.take(wanted).map(|it| it.group as usize))
    }

    /// Most groups were seen once or twice, by chance.
    fn list_hopeful(&mut self, group: usize, unseen: u64, unsure: u64) -> Result<()> {
        let own = self.index.weight(group);
        // In percent. What was not looked at is taken to be shared as much as the rest.
        let hope = (100 * TUNING.hope * own / (own - unseen).max(1)).min(1 << 16);
        self.hopeful.clear();
        for (at, &seen) in self.seen[..self.seen_count].iter().enumerate() {
            let other = seen as usize;
            let (shared, weight) =
                (std::mem::take(&mut self.shared[other]), self.index.weight(other));
            if (shared + unsure).min(shared * hope / 100) >= gate(own.min(weight))
                && other != group
                && self.groups.any_pair(group, other).is_some()
            {
                let score = Reverse((shared << 16) / (own + weight));
                let sure = self.sure.get(at).copied().unwrap_or(0);
                memory::push(&mut self.hopeful, Hopeful { score, group: seen, shared, sure })?;
            }
        }
        Ok(())
    }

    /// Starts on `group`, and returns the groups whose lengths allow the similarity.
    fn begin(&mut self, group: usize) -> Result<Range<u32>> {
        memory::grow(&mut self.shared, self.groups.len())?;
        self.seen_count = 0;
        let own = self.groups.first(group).length;
        let fits = |length: usize| self.search.threshold.is_met(own.min(length), own, length);
        let start = self.groups.count_while(|length| length < own && !fits(length));
        Ok(start as u32..self.groups.count_while(|length| length < own || fits(length)) as u32)
    }

    /// Adds the weight of `window` to those of its `holders` that are in `range`.
    #[inline(always)]
    fn count(
        &mut self,
        window: Window,
        mut holders: &[AtomicU32],
        range: &Range<u32>,
    ) -> Result<()> {
        if holders.len() > LONG_LIST {
            holders = &holders[holders.partition_point(|it| it.load(Relaxed) < range.start)..];
            holders = &holders[..holders.partition_point(|it| it.load(Relaxed) < range.end)];
        }
        memory::grow(&mut self.seen, self.seen_count + holders.len())?;
        let (seen, sums, mut count) = (&mut self.seen[..], &mut self.shared[..], self.seen_count);
        let weight = self.index.weight_of(window);
        // Whether a holder fits, and whether it is new, are unpredictable, so this takes no branch.
        for holder in holders.iter().map(|it| it.load(Relaxed)) {
            let fits = holder.wrapping_sub(range.start) < range.end - range.start;
            let shared = &mut sums[holder as usize];
            seen[count] = holder;
            count += usize::from(fits & (*shared == 0));
            *shared += select_unpredictable(fits, weight, 0);
        }
        self.seen_count = count;
        Ok(())
    }
}

/// The least weight that two groups must share, if the lighter has this `weight`.
fn gate(weight: u64) -> u64 {
    (TUNING.gate * weight).div_ceil(100)
}
