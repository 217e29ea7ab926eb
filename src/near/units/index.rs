//! Which groups have each window, and what it weighs.
//!
//! One table of all windows would miss the cache at every step. So the windows of each [`Batch`] of
//! groups are dealt into buckets by their hash, each bucket lists its holders, and each batch then
//! gathers its windows again.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

use super::Search;
use super::batches::{self, Batch};
use super::groups::Groups;
use crate::corpus::{Progress, Workers};
use crate::near::shingles::{BIT, bits};
use crate::near::tuning::TUNING;
use crate::string::Interner;
use crate::{Result, memory};

const BUCKET_WINDOWS: usize = if cfg!(any(test, fuzzing)) { 8 } else { 1 << 14 };
/// More buckets than this would leave each with too little of a batch.
const MOST_BUCKETS: usize = 1 << 12;

/// How many groups have a window, above the start of their list. So the rarest sort first. While the
/// index is built, a *repeat* of a window within its group has 0 holders.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Window(u64);

impl Window {
    fn new(holders: u32, start: u32) -> Self {
        Self(u64::from(holders) << 32 | u64::from(start))
    }

    #[inline]
    pub(super) fn load(item: &AtomicU64) -> Self {
        Self(item.load(Relaxed))
    }

    #[inline]
    pub(super) fn holders(self) -> usize {
        (self.0 >> 32) as usize
    }
}

/// The large arrays are atomic only so that threads can fill their own parts of them.
pub(super) struct Index {
    /// One array serves every step. It holds kinds, then hashes, and at last each group's windows.
    items: Vec<AtomicU64>,
    /// By group, where its windows are.
    ranges: Vec<Range<usize>>,
    /// The groups that have each window, ascending.
    holders: Vec<AtomicU32>,
    /// By group. Apart from the windows, so that it stays in the cache.
    weights: Vec<u64>,
    /// What a window weighs, by the number of its holders.
    rarities: Vec<u16>,
}

impl Index {
    pub(super) fn new(
        search: &Search<'_>,
        groups: &Groups<'_>,
        workers: &Workers<'_>,
    ) -> Result<Self> {
        let (items, starts) = batches::kinds(search, groups, workers)?;
        let buckets = (items.len() / BUCKET_WINDOWS).next_power_of_two().min(MOST_BUCKETS);
        let batches = batches::deal(search, groups, &items, &starts, buckets, workers)?;
        let holders = memory::zeroed(batches.iter().map(Batch::len).sum())?;
        workers.map(buckets, Lister::default, |lister, bucket, progress| {
            lister.list(&batches, bucket, &holders, progress)
        })?;

        let rarities = rarities(groups.len())?;
        let profiles = workers.map(batches.len(), Vec::new, |windows, batch, progress| {
            let ranges = gather(&batches[batch], buckets, windows)?;
            let mut profiles = memory::with_capacity(ranges.len())?;
            for (range, &start) in ranges.into_iter().zip(&starts[batches[batch].first_group..]) {
                progress.keep_alive(range.len())?;
                let (shared, weight) = profile(&mut windows[range], &rarities);
                items[start..].iter().zip(shared).for_each(|(item, it)| item.store(it.0, Relaxed));
                profiles.push((start..start + shared.len(), weight));
            }
            Ok(profiles)
        })?;
        drop(batches);
        let ranges = memory::collect(profiles.iter().flatten().map(|it| it.0.clone()))?;
        let weights = memory::collect(profiles.iter().flatten().map(|it| it.1))?;
        Ok(Self { items, ranges, holders, weights, rarities })
    }

    #[inline]
    pub(super) fn weight_of(&self, window: Window) -> u64 {
        self.rarities[window.holders()].into()
    }

    /// Of all the distinct windows of `group`.
    pub(super) fn weight(&self, group: usize) -> u64 {
        self.weights[group]
    }

    /// The windows of `group` that others have too, each once, the rarest first.
    pub(super) fn windows(&self, group: usize) -> &[AtomicU64] {
        &self.items[self.ranges[group].clone()]
    }

    #[inline]
    pub(super) fn holders(&self, window: Window) -> &[AtomicU32] {
        &self.holders[window.0 as u32 as usize..][..window.holders()]
    }

    /// Whether those of `windows` that `group` has weigh as much as is `needed`. They are in order,
    /// and weigh `total` in all.
    pub(super) fn shares(
        &self,
        windows: &[AtomicU64],
        total: u64,
        group: usize,
        needed: u64,
    ) -> bool {
        let Some(first) = windows.first().filter(|_| needed <= total) else { return needed == 0 };
        let others = self.windows(group);
        let (mut own, mut other) =
            (0, others.partition_point(|it| Window::load(it) < Window::load(first)));
        let (mut found, mut lost) = (0, 0);
        while found < needed && lost <= total - needed && other < others.len() {
            let [x, y] = [&windows[own], &others[other]].map(Window::load);
            let weight = self.weight_of(x);
            found += u64::from(x == y) * weight;
            lost += u64::from(x < y) * weight;
            own += usize::from(x <= y);
            other += usize::from(y <= x);
        }
        found >= needed
    }
}

/// A window that no other group has weighs no more than one that two have, so that an edit does not
/// count for more than what it replaces. A repeat weighs nothing.
fn rarities(groups: usize) -> Result<Vec<u16>> {
    let rarest = bits(groups as u64 + 2) + TUNING.least_weight * BIT / 100;
    let rarity = |holders: u64| (rarest - bits(holders.max(2))) as u16;
    memory::collect([0].into_iter().chain((1..=groups as u64).map(rarity)))
}

/// Puts the windows of `batch` in `windows` group by group, and returns where each group's are.
fn gather(
    batch: &Batch<'_>,
    buckets: usize,
    windows: &mut Vec<Window>,
) -> Result<Vec<Range<usize>>> {
    let mut ranges = memory::collect(batch.window_starts.iter().map(|&start| start..start))?;
    memory::grow(windows, batch.len())?;
    batch.buckets(0..buckets).for_each(|(item, group)| {
        let range = &mut ranges[group as usize - batch.first_group];
        windows[range.end] = Window::load(item);
        range.end += 1;
    });
    Ok(ranges)
}

/// Those of a group's `windows` that others have too, in order, and the weight of all.
fn profile<'a>(windows: &'a mut [Window], rarities: &[u16]) -> (&'a [Window], u64) {
    let (mut count, mut weight) = (0, 0);
    for index in 0..windows.len() {
        let window = windows[index];
        weight += u64::from(rarities[window.holders()]);
        windows[count] = window;
        count += usize::from(window.holders() > 1);
    }
    windows[..count].sort_unstable();
    (&windows[..count], weight)
}

/// One of the distinct windows of a bucket.
#[derive(Clone, Copy, Default)]
struct Tally {
    holders: u32,
    /// The latest holder, plus one.
    latest: u32,
    start: u32,
    next: u32,
}

/// Lists the holders of one bucket after another, reusing its memory.
#[derive(Default)]
struct Lister {
    hashes: Vec<u32>,
    groups: Vec<u32>,
    /// For each item, its index in `tallies`. That of a repeat becomes 0, which no window has.
    numbers: Vec<u32>,
    tallies: Vec<Tally>,
}

impl Lister {
    /// Fills the bucket's part of `holders`, and turns each of its items into a [`Window`].
    fn list(
        &mut self,
        batches: &[Batch<'_>],
        bucket: usize,
        holders: &[AtomicU32],
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        self.count(batches, bucket)?;
        let mut end: u32 = batches.iter().map(|batch| batch.buckets(0..bucket).len() as u32).sum();
        for tally in &mut self.tallies[1..] {
            (tally.start, tally.next) = (end, end);
            end += tally.holders;
        }
        let mut numbers = self.numbers.iter();
        for batch in batches {
            for ((item, group), &number) in batch.buckets(bucket..bucket + 1).zip(&mut numbers) {
                let tally = &mut self.tallies[number as usize];
                if number != 0 {
                    holders[tally.next as usize].store(group, Relaxed);
                    tally.next += 1;
                }
                item.store(Window::new(tally.holders, tally.start).0, Relaxed);
            }
        }
        progress.keep_alive(self.numbers.len())
    }

    fn count(&mut self, batches: &[Batch<'_>], bucket: usize) -> Result<()> {
        self.hashes.clear();
        self.groups.clear();
        for items in batches.iter().map(|batch| batch.buckets(bucket..bucket + 1)) {
            memory::reserve(&mut self.hashes, items.len())?;
            memory::reserve(&mut self.groups, items.len())?;
            self.hashes.extend(items.clone().map(|(item, _)| item.load(Relaxed) as u32));
            self.groups.extend(items.map(|(_, group)| group));
        }
        // Far more items than usual are mostly one window.
        let mut interner = Interner::with_room(self.hashes.len().min(4 * BUCKET_WINDOWS))?;
        self.numbers.clear();
        memory::grow(&mut self.numbers, self.hashes.len())?;
        interner.number(&self.hashes, &mut self.numbers)?;
        self.tallies.clear();
        memory::grow(&mut self.tallies, interner.len() + 1)?;
        for (number, &group) in self.numbers.iter_mut().zip(&self.groups) {
            let tally = &mut self.tallies[*number as usize];
            let is_new = u32::from(std::mem::replace(&mut tally.latest, group + 1) != group + 1);
            tally.holders += is_new;
            *number *= is_new;
        }
        Ok(())
    }
}
