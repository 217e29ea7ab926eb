//! Which earlier windows have the same fingerprint.
//!
//! One table of all windows would miss the cache at every step. Instead each batch of windows is
//! sorted into buckets by some bits of the fingerprint, and each bucket gets a small table.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::corpus::{Corpus, Workers};
use crate::hash::{FIELD_BITS, Roller};
use crate::seed::weakened;
use crate::{Result, memory};

const BATCH_WINDOWS: usize = if cfg!(any(test, fuzzing)) { 16 } else { 1 << 17 };
const BUCKET_WINDOWS: usize = if cfg!(any(test, fuzzing)) { 8 } else { 1 << 14 };
/// More buckets than this would leave each with too little of a batch.
const MOST_BUCKETS: usize = 1 << 12;

/// For each window, the first and the latest earlier one with its fingerprint.
pub(super) struct Repeats(Vec<AtomicU64>);

impl Repeats {
    /// `(first, latest)`, if there is any.
    #[inline(always)]
    pub(super) fn earlier(&self, window: usize) -> Option<(usize, usize)> {
        let packed = self.0[window].load(Relaxed);
        (packed != 0).then(|| ((packed >> 32) as usize, packed as u32 as usize - 1))
    }

    #[inline(always)]
    fn set(&self, window: u32, first: u32, latest: u32) {
        self.0[window as usize].store(u64::from(first) << 32 | u64::from(latest + 1), Relaxed);
    }
}

/// A fingerprint's low bits choose its bucket. An *item* is the rest of it, as far as that fits
/// above the window's index in its batch.
#[derive(Clone, Copy)]
struct Layout {
    buckets: usize,
    index_bits: u32,
}

struct Batch<'a> {
    items: &'a [AtomicU64],
    /// Where each bucket starts in `items`, then their number.
    starts: Vec<u32>,
}

pub(super) fn find(corpus: &Corpus<'_>, seed: u64, workers: &Workers<'_>) -> Result<Repeats> {
    let windows = corpus.windows();
    // A batch starts by hashing one window afresh, which must not outweigh the rest.
    let batch_windows = BATCH_WINDOWS.max(corpus.window.min(windows)).next_power_of_two();
    let layout = Layout {
        buckets: (windows / BUCKET_WINDOWS).next_power_of_two().min(MOST_BUCKETS),
        index_bits: batch_windows.ilog2(),
    };
    // One array for all batches, as only a large one gets huge pages.
    let items = memory::zeroed(windows)?;
    let batches = workers.map(
        windows.div_ceil(batch_windows),
        || (Roller::new(seed, corpus.window), Vec::new()),
        |(roller, prints), batch, progress| {
            let first = batch * batch_windows;
            let count = batch_windows.min(windows - first);
            memory::grow(prints, count)?;
            hash(corpus, roller, first..first + count, prints)?;
            progress.advance(count)?;
            sort_into_buckets(&prints[..count], layout, &items[first..first + count])
        },
    )?;
    let repeats = Repeats(memory::zeroed(windows)?);
    workers.map(layout.buckets, Classes::default, |classes, bucket, progress| {
        progress.advance(classes.link(&batches, bucket, layout, &repeats)?)
    })?;
    Ok(repeats)
}

fn hash(
    corpus: &Corpus<'_>,
    roller: &mut Roller<FIELD_BITS>,
    windows: Range<usize>,
    prints: &mut [u64],
) -> Result<()> {
    let mut done = 0;
    while done < windows.len() {
        let place = corpus.place(windows.start + done);
        let count = (place.room() + 1 - corpus.window).min(windows.len() - done);
        roller.hash_windows(place.string, place.start, &mut prints[done..done + count])?;
        done += count;
    }
    prints.iter_mut().for_each(|print| *print = weakened(*print));
    Ok(())
}

fn sort_into_buckets<'a>(
    prints: &[u64],
    layout: Layout,
    items: &'a [AtomicU64],
) -> Result<Batch<'a>> {
    let bucket = |print: u64| print as usize & (layout.buckets - 1);
    let mut starts: Vec<u32> = memory::zeroed(layout.buckets + 1)?;
    prints.iter().for_each(|&print| starts[bucket(print)] += 1);
    for index in 1..starts.len() {
        starts[index] += starts[index - 1];
    }
    for (index, &print) in prints.iter().enumerate().rev() {
        let start = &mut starts[bucket(print)];
        *start -= 1;
        let item = (print >> layout.buckets.ilog2()) << layout.index_bits | index as u64;
        items[*start as usize].store(item, Relaxed);
    }
    Ok(Batch { items, starts })
}

#[derive(Clone, Copy)]
struct Class {
    key: u64,
    first: u32,
    latest: u32,
}

/// The distinct fingerprints of one bucket.
#[derive(Default)]
struct Classes {
    /// An index into `classes` plus one, under linear probing.
    slots: Vec<u32>,
    classes: Vec<Class>,
}

impl Classes {
    /// Fills in `repeats` for the windows of `bucket`, and returns how many those are.
    fn link(
        &mut self,
        batches: &[Batch<'_>],
        bucket: usize,
        layout: Layout,
        repeats: &Repeats,
    ) -> Result<usize> {
        let range =
            |batch: &Batch<'_>| batch.starts[bucket] as usize..batch.starts[bucket + 1] as usize;
        let count: usize = batches.iter().map(|batch| range(batch).len()).sum();
        self.classes.clear();
        // A bucket far above the usual size is one of many equal windows, and has few classes.
        self.resize(count.min(4 * BUCKET_WINDOWS))?;
        for (number, batch) in batches.iter().enumerate() {
            let items = &batch.items[range(batch)];
            if (self.classes.len() + items.len()) * 2 > self.slots.len() {
                self.resize(self.classes.len() + items.len())?;
            }
            for item in items.iter().map(|item| item.load(Relaxed)) {
                let key = item >> layout.index_bits;
                let window = ((number as u64) << layout.index_bits
                    | (item ^ key << layout.index_bits)) as u32;
                let slot = self.slot_of(key);
                match self.slots[slot].checked_sub(1) {
                    Some(index) => {
                        let class = &mut self.classes[index as usize];
                        repeats.set(
                            window,
                            class.first,
                            std::mem::replace(&mut class.latest, window),
                        );
                    }
                    None => {
                        self.classes.push(Class { key, first: window, latest: window });
                        self.slots[slot] = self.classes.len() as u32;
                    }
                }
            }
        }
        Ok(count)
    }

    /// The slot of the class with `key`, or the free one where it belongs.
    #[inline(always)]
    fn slot_of(&self, key: u64) -> usize {
        let mut slot = key as usize & (self.slots.len() - 1);
        while self.slots[slot] != 0 && self.classes[self.slots[slot] as usize - 1].key != key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// Leaves the table at most a quarter full with `classes` in it, and room for twice as many.
    fn resize(&mut self, classes: usize) -> Result<()> {
        self.slots.clear();
        memory::grow(&mut self.slots, (classes * 4).next_power_of_two())?;
        let additional = self.slots.len() / 2 - self.classes.len();
        memory::reserve(&mut self.classes, additional)?;
        for index in 0..self.classes.len() {
            let slot = self.slot_of(self.classes[index].key);
            self.slots[slot] = index as u32 + 1;
        }
        Ok(())
    }
}
