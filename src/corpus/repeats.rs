//! Which windows have the same fingerprint.
//!
//! One table of all windows would miss the cache at every step. Instead each batch of windows is
//! sorted into buckets by some bits of the fingerprint, and each bucket gets a small table.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::token_hash::{self, TokenHash};
use super::{Stretches, Workers};
use crate::hash::{FIELD_BITS, Roller};
use crate::seed::weakened;
use crate::{Result, memory};

const BATCH_WINDOWS: usize = if cfg!(any(test, fuzzing)) { 16 } else { 1 << 17 };
const BUCKET_WINDOWS: usize = if cfg!(any(test, fuzzing)) { 8 } else { 1 << 14 };
/// More buckets than this would leave each with too little of a batch.
const MOST_BUCKETS: usize = 1 << 12;
/// How many windows ahead their classes are fetched.
const AHEAD: usize = 32;

/// The windows in classes of equal fingerprint. A class is named by its first window.
///
/// Each class is a ring. The low half of an entry is the previous member plus one, which for the
/// first member is the last. The high half is the first member, or for that one the class's size.
/// The entry of a window that is alone is 0.
pub(crate) struct Repeats(Vec<AtomicU64>);

impl Repeats {
    #[inline(always)]
    fn entry(&self, window: usize) -> Option<(usize, usize)> {
        let packed = self.0[window].load(Relaxed);
        (packed != 0).then(|| ((packed >> 32) as usize, packed as u32 as usize - 1))
    }

    #[inline(always)]
    fn set(&mut self, window: usize, high: usize, previous: usize) {
        *self.0[window].get_mut() = (high as u64) << 32 | (previous as u64 + 1);
    }

    /// The first and the latest earlier window of the same class, if there is any.
    #[inline(always)]
    pub(crate) fn earlier(&self, window: usize) -> Option<(usize, usize)> {
        self.entry(window).filter(|&(_, previous)| previous < window)
    }

    #[inline(always)]
    pub(crate) fn class(&self, window: usize) -> usize {
        self.earlier(window).map_or(window, |(first, _)| first)
    }

    pub(crate) fn size(&self, class: usize) -> usize {
        self.entry(class).map_or(1, |(size, _)| size)
    }

    /// From the last to the first.
    pub(crate) fn members(&self, class: usize) -> impl Iterator<Item = usize> {
        let last = self.entry(class).map_or(class, |(_, last)| last);
        std::iter::successors(Some(last), |&member| Some(self.earlier(member)?.1))
    }

    /// Makes `window` the last member of `class`.
    #[inline(always)]
    pub(crate) fn join(&mut self, window: usize, class: usize) {
        let (size, last) = self.entry(class).unwrap_or((1, class));
        self.set(window, class, last);
        self.set(class, size + 1, window);
    }

    /// Forgets the class of `window`. The other members must follow.
    pub(crate) fn leave(&mut self, window: usize) {
        *self.0[window].get_mut() = 0;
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

/// Advances by twice the number of windows.
pub(crate) fn find(stretches: &Stretches<'_>, seed: u64, workers: &Workers<'_>) -> Result<Repeats> {
    let (windows, window) = (stretches.windows(), stretches.corpus.window);
    // A batch starts by hashing one window afresh, which must not outweigh the rest.
    let batch_windows = BATCH_WINDOWS.max(window.min(windows)).next_power_of_two();
    let layout = Layout {
        buckets: (windows / BUCKET_WINDOWS).next_power_of_two().min(MOST_BUCKETS),
        index_bits: batch_windows.ilog2(),
    };
    let are_tokens = window <= token_hash::LONGEST_WINDOW
        && stretches.corpus.documents.iter().all(|it| it.is_singletons());
    // One array serves every step, so that a window costs 8 bytes in all.
    let items = memory::zeroed(windows)?;
    let batches = workers.map(
        windows.div_ceil(batch_windows),
        || {
            (
                Roller::new(seed, window),
                are_tokens.then(|| TokenHash::new(seed, window)),
                Vec::new(),
            )
        },
        |(roller, tokens, prints), batch, progress| {
            let first = batch * batch_windows;
            let count = batch_windows.min(windows - first);
            memory::grow(prints, count)?;
            hash(stretches, roller, tokens, first..first + count, &mut prints[..count])?;
            progress.advance(count)?;
            sort_into_buckets(&prints[..count], layout, &items[first..first + count])
        },
    )?;
    workers.map(layout.buckets, Classes::default, |classes, bucket, progress| {
        progress.advance(classes.name(&batches, bucket, layout)?)
    })?;
    drop(batches);
    into_rings(Repeats(items), batch_windows, workers)
}

fn hash(
    stretches: &Stretches<'_>,
    roller: &mut Roller<FIELD_BITS>,
    tokens: &mut Option<TokenHash>,
    windows: Range<usize>,
    prints: &mut [u64],
) -> Result<()> {
    let mut parts = stretches.parts(windows.clone()).peekable();
    while let Some((part, spot)) = parts.next() {
        // Stretches are short and far apart, so each would begin by waiting for memory.
        if let Some(&(_, next)) = parts.peek() {
            stretches.prefetch(next);
        }
        let (place, prints) = (stretches.place(spot), &mut prints[part.start - windows.start..]);
        let prints = &mut prints[..part.len()];
        match tokens {
            Some(tokens) => tokens.hash_windows(place, prints),
            None => roller.hash_windows(place.string, place.start, prints)?,
        }
    }
    prints.iter_mut().for_each(|print| *print = weakened(*print));
    Ok(())
}

/// Puts the windows of each batch back in order, and links them to their classes.
fn into_rings(mut repeats: Repeats, batch: usize, workers: &Workers<'_>) -> Result<Repeats> {
    let windows = repeats.0.len();
    let mut classes: Vec<u32> = memory::zeroed(batch.min(windows))?;
    for first in (0..windows).step_by(batch) {
        workers.report()?;
        let items = &mut repeats.0[first..][..batch.min(windows - first)];
        for item in &mut *items {
            let item = std::mem::take(item.get_mut());
            classes[item as u32 as usize] = (item >> 32) as u32;
        }
        let classes = &classes[..items.len()];
        for (window, &class) in (first..).zip(classes) {
            if let Some(&ahead) = classes.get(window - first + AHEAD) {
                memory::prefetch(&repeats.0[ahead as usize]);
            }
            if class as usize != window {
                repeats.join(window, class as usize);
            }
        }
    }
    Ok(repeats)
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
}

/// The distinct fingerprints of one bucket.
#[derive(Default)]
struct Classes {
    /// An index into `classes` plus one, under linear probing.
    slots: Vec<u32>,
    classes: Vec<Class>,
}

impl Classes {
    /// Turns each item of `bucket` into its class above its index, and returns their number.
    fn name(&mut self, batches: &[Batch<'_>], bucket: usize, layout: Layout) -> Result<usize> {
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
            for item in items {
                let key = item.load(Relaxed) >> layout.index_bits;
                let index = item.load(Relaxed) ^ key << layout.index_bits;
                let slot = self.slot_of(key);
                if self.slots[slot] == 0 {
                    let first = ((number as u64) << layout.index_bits | index) as u32;
                    self.classes.push(Class { key, first });
                    self.slots[slot] = self.classes.len() as u32;
                }
                let class = self.classes[self.slots[slot] as usize - 1];
                item.store(u64::from(class.first) << 32 | index, Relaxed);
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
