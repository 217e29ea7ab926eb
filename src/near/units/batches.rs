//! The hashes of the windows of each group, dealt into buckets.
//!
//! Windows count as equal if their hashes are, which is wrong for a few in a million and only shifts
//! a weight. The hash has a fixed key and reads [kinds](Kinds), so it errs alike for every seed and
//! every numbering of the symbols.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::Search;
use super::groups::Groups;
use crate::corpus::{Progress, Workers};
use crate::near::shingles::Hasher;
use crate::near::tuning::TUNING;
use crate::string::Kinds;
use crate::{Fragment, Result, SetString, memory};

/// A batch has the groups that start within so many positions, as far as 16 bits count them.
const BATCH_POSITIONS: usize = if cfg!(any(test, fuzzing)) { 64 } else { 1 << 17 };
const BATCH_GROUPS: usize = if cfg!(any(test, fuzzing)) { 3 } else { 1 << 16 };

/// The windows of some consecutive groups. Within a bucket they are in order of group.
pub(super) struct Batch<'a> {
    pub(super) first_group: usize,
    /// For each group, how many windows those before it in the batch have.
    pub(super) window_starts: Vec<usize>,
    items: &'a [AtomicU64],
    /// The group of each item, counted from the first.
    groups: Vec<u16>,
    /// Where each bucket starts in `items`, then their number.
    bucket_starts: Vec<u32>,
}

impl Batch<'_> {
    pub(super) fn len(&self) -> usize {
        self.groups.len()
    }

    /// Each item of some `buckets`, with its group.
    #[inline]
    pub(super) fn buckets(
        &self,
        buckets: Range<usize>,
    ) -> impl ExactSizeIterator<Item = (&AtomicU64, u32)> + Clone {
        let range =
            self.bucket_starts[buckets.start] as usize..self.bucket_starts[buckets.end] as usize;
        let groups = self.groups[range.clone()].iter();
        self.items[range].iter().zip(groups.map(|&it| self.first_group as u32 + u32::from(it)))
    }
}

/// The part of `group` whose windows count.
fn indexed(search: &Search<'_>, groups: &Groups<'_>, group: usize) -> Fragment {
    // Only exact copies have a similarity of 1, and unless they are lists they are in one group.
    let is_needless = search.threshold.is_exact() && !search.options.skip_renamed_lists;
    let unit = groups.first(group);
    Fragment { length: if is_needless { 0 } else { unit.length }, ..unit }
}

/// The kind of each position of each group, and where each group starts among them, then their number.
pub(super) fn kinds(
    search: &Search<'_>,
    groups: &Groups<'_>,
    workers: &Workers<'_>,
) -> Result<(Vec<AtomicU64>, Vec<usize>)> {
    let mut starts = memory::with_capacity(groups.len() + 1)?;
    starts.push(0);
    for group in 0..groups.len() {
        starts.push(starts[group] + indexed(search, groups, group).length);
    }
    let mut items: Vec<AtomicU64> = memory::zeroed(starts[groups.len()])?;
    // The corpus is read fastest in its own order.
    let mut order = memory::collect(0..groups.len())?;
    order.sort_unstable_by_key(|&group| groups.first(group));
    let (mut kinds, mut numbers, mut progress) = (Kinds::default(), Vec::new(), workers.progress());
    for group in order {
        let unit = groups.first(group);
        let parts = items[starts[group]..starts[group + 1]].chunks_mut(Hasher::BATCH);
        for (start, part) in (unit.start..).step_by(Hasher::BATCH).zip(parts) {
            let string = search.corpus.documents[unit.document];
            kinds.number(string, start..start + part.len(), &mut numbers)?;
            part.iter_mut().zip(&numbers).for_each(|(item, &kind)| *item.get_mut() = kind.into());
            progress.keep_alive(part.len())?;
        }
    }
    Ok((items, starts))
}

/// Replaces what [`kinds`] gave by the hashes of the windows. `buckets` is a power of two.
pub(super) fn deal<'a>(
    search: &Search<'_>,
    groups: &Groups<'_>,
    items: &'a [AtomicU64],
    starts: &[usize],
    buckets: usize,
    workers: &Workers<'_>,
) -> Result<Vec<Batch<'a>>> {
    let (mut batches, mut first) = (Vec::new(), 0);
    while first < groups.len() {
        let is_near = |&start: &usize| start - starts[first] < BATCH_POSITIONS;
        let end = first + starts[first..groups.len()].partition_point(is_near).min(BATCH_GROUPS);
        memory::push(&mut batches, first..end)?;
        first = end;
    }
    let min_length = search.corpus.window;
    let window = (min_length / 4).clamp(min_length.min(3), TUNING.unit_window);
    let dealer = || Dealer {
        window,
        hasher: Hasher::new(window),
        kinds: Vec::new(),
        excerpt: SetString::empty(0),
        prints: Vec::new(),
    };
    workers.map(batches.len(), dealer, |dealer, batch, progress| {
        let Range { start: first, end } = batches[batch];
        let mut window_starts = memory::with_capacity(end - first)?;
        dealer.prints.clear();
        for group in first..end {
            let unit = indexed(search, groups, group);
            let string = search.corpus.documents[unit.document];
            window_starts.push(dealer.prints.len());
            dealer.hash(string, unit.range(), &items[starts[group]..], progress)?;
        }
        dealer.deal(first, window_starts, &items[starts[first]..starts[end]], buckets)
    })
}

/// Deals one batch after another, reusing its memory.
struct Dealer {
    window: usize,
    hasher: Hasher,
    kinds: Vec<u32>,
    excerpt: SetString,
    prints: Vec<u64>,
}

impl Dealer {
    /// Adds the hashes of the windows of `unit`, whose positions have these `kinds`.
    fn hash(
        &mut self,
        string: &SetString,
        unit: Range<usize>,
        kinds: &[AtomicU64],
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        let windows = (unit.len() + 1).saturating_sub(self.window);
        memory::reserve(&mut self.prints, windows)?;
        for done in (0..windows).step_by(Hasher::BATCH) {
            let (start, count) = (unit.start + done, Hasher::BATCH.min(windows - done));
            let length = count + self.window - 1;
            let kinds = kinds[done..][..length].iter().map(|kind| kind.load(Relaxed) as u32);
            memory::refill(&mut self.kinds, kinds)?;
            self.excerpt.become_excerpt(string, start..start + length, &self.kinds)?;
            self.prints.extend_from_slice(self.hasher.prints(&self.excerpt, 0..count)?);
            progress.keep_alive(count)?;
        }
        Ok(())
    }

    /// A counting sort. The high half of a hash chooses its bucket, and the low half is its item.
    fn deal<'a>(
        &self,
        first_group: usize,
        window_starts: Vec<usize>,
        items: &'a [AtomicU64],
        buckets: usize,
    ) -> Result<Batch<'a>> {
        let bucket = |print: u64| (print >> 32) as usize & (buckets - 1);
        let mut bucket_starts: Vec<u32> = memory::zeroed(buckets + 1)?;
        self.prints.iter().for_each(|&print| bucket_starts[bucket(print)] += 1);
        (1..=buckets).for_each(|index| bucket_starts[index] += bucket_starts[index - 1]);
        let (mut groups, mut end) = (memory::zeroed(self.prints.len())?, self.prints.len());
        for (group, &start) in window_starts.iter().enumerate().rev() {
            for &print in &self.prints[start..end] {
                let slot = &mut bucket_starts[bucket(print)];
                *slot -= 1;
                items[*slot as usize].store(print, Relaxed);
                groups[*slot as usize] = group as u16;
            }
            end = start;
        }
        Ok(Batch { first_group, window_starts, items, groups, bucket_starts })
    }
}
