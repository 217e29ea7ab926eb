//! The places of each shingle.
//!
//! A window is a shingle if its fingerprint says so, whatever stands beside it. Shingles are dealt into
//! buckets that fit the cache, and each bucket is sorted.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::plan::Plan;
use crate::corpus::{Progress, Workers};
use crate::near::shingles::Hasher;
use crate::near::tuning::TUNING;
use crate::{Result, SetString, memory};

const BUCKET_SHINGLES: usize = if cfg!(any(test, fuzzing)) { 8 } else { 1 << 13 };
const MOST_BUCKETS: usize = 1 << 12;

/// The places of a shingle are fetched this many shingles ahead.
const AHEAD: usize = 8;

#[derive(Clone, Copy, Default)]
struct Shingle {
    hash: u32,
    start: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) stretch: u32,
    pub(super) start: u32,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// The hash, above the shingle's number in the corpus.
    key: u64,
    place: Place,
}

/// A shingle that has other places.
pub(super) struct Repeat<'a> {
    pub(super) start: u32,
    pub(super) earlier: &'a [Place],
    pub(super) later: &'a [Place],
}

pub(super) struct Index {
    /// By stretch.
    shingles: Vec<Vec<Shingle>>,
    /// The number of each stretch's first shingle.
    firsts: Vec<u32>,
    /// By shingle: its index in its bucket, above the numbers of its earlier and later places, which
    /// stop at 16 bits. 0 if it has no list.
    lists: Vec<AtomicU64>,
    buckets: Vec<Vec<Place>>,
}

impl Index {
    pub(super) fn new(plan: &Plan<'_>, workers: &Workers<'_>) -> Result<Self> {
        let shingles = workers.map(
            plan.stretches.len(),
            || (Hasher::new(plan.window), SetString::empty(0), Vec::new()),
            |(hasher, excerpt, shingles), stretch, progress| {
                sample(plan, stretch, hasher, excerpt, shingles, progress)
            },
        )?;
        let mut count = 0;
        let firsts = memory::collect(shingles.iter().map(|shingles| {
            count += shingles.len();
            (count - shingles.len()) as u32
        }))?;
        let buckets = (count / BUCKET_SHINGLES).next_power_of_two().min(MOST_BUCKETS);
        let (entries, starts) = deal(&shingles, count, buckets)?;
        let lists = memory::zeroed(count)?;
        let buckets = workers.map(buckets, Vec::new, |sorted, bucket, progress| {
            progress.advance(0)?;
            list(plan, &entries[starts[bucket]..starts[bucket + 1]], sorted, &lists)
        })?;
        Ok(Self { shingles, firsts, lists, buckets })
    }

    /// The shingles of `stretch` that have other places, in order.
    pub(super) fn repeats(&self, stretch: usize) -> impl Iterator<Item = Repeat<'_>> {
        let (shingles, lists) =
            (&self.shingles[stretch], &self.lists[self.firsts[stretch] as usize..]);
        let locate = move |index: usize| {
            let bucket = &self.buckets[shingles[index].hash as usize & (self.buckets.len() - 1)];
            let list = lists[index].load(Relaxed);
            (bucket, (list >> 32) as usize, [(list >> 16) as u16, list as u16].map(usize::from))
        };
        (0..shingles.len()).filter_map(move |index| {
            let (bucket, place, _) = locate((index + AHEAD).min(shingles.len() - 1));
            bucket.get(place.saturating_sub(1)).inspect(|place| memory::prefetch(*place));
            let (bucket, place, [earlier, later]) = locate(index);
            (earlier + later > 0).then(|| Repeat {
                start: shingles[index].start,
                earlier: &bucket[place - earlier..place],
                later: &bucket[place + 1..][..later],
            })
        })
    }
}

fn sample(
    plan: &Plan<'_>,
    stretch: usize,
    hasher: &mut Hasher,
    excerpt: &mut SetString,
    shingles: &mut Vec<Shingle>,
    progress: &mut Progress<'_>,
) -> Result<Vec<Shingle>> {
    let stretch = plan.stretches[stretch];
    // Only exact clones have a similarity of 1.
    let end = if plan.threshold.is_exact() { 0 } else { stretch.end() + 1 - plan.window };
    let limit = (1 << 24) / plan.sparsity as u64;
    let mut count = 0;
    for first in (stretch.start..end).step_by(Hasher::BATCH) {
        let windows = first..end.min(first + Hasher::BATCH);
        let positions = first..windows.end + plan.window - 1;
        let shapes = &plan.tags.shapes(stretch.document)[positions.clone()];
        excerpt.become_excerpt(plan.corpus.documents[stretch.document], positions, shapes)?;
        let prints = hasher.prints(excerpt, 0..windows.len())?;
        memory::grow(shingles, count + prints.len())?;
        for (start, &print) in (first as u32..).zip(prints) {
            shingles[count] = Shingle { hash: print as u32, start };
            count += usize::from(print >> 32 & 0xFF_FFFF < limit);
        }
        progress.advance(prints.len())?;
    }
    let row = TUNING.table_row.min(plan.min_length) as u32;
    let (mut recent, mut kept) = ([Shingle::default(); 256], 0);
    for index in 0..count {
        let shingle = shingles[index];
        let last = std::mem::replace(&mut recent[(shingle.hash >> 24) as usize], shingle);
        shingles[kept] = shingle;
        kept += usize::from(last.hash != shingle.hash || shingle.start - last.start >= row);
    }
    memory::collect(shingles[..kept].iter().copied())
}

/// The shingles bucket by bucket, and where each bucket starts.
fn deal(
    shingles: &[Vec<Shingle>],
    count: usize,
    buckets: usize,
) -> Result<(Vec<Entry>, Vec<usize>)> {
    let bucket = |shingle: &Shingle| shingle.hash as usize & (buckets - 1);
    let (mut entries, mut starts) = (Vec::new(), Vec::new());
    memory::grow(&mut entries, count)?;
    memory::grow(&mut starts, buckets + 1)?;
    shingles.iter().flatten().for_each(|shingle| starts[bucket(shingle)] += 1);
    for index in 1..starts.len() {
        starts[index] += starts[index - 1];
    }
    let mut number = 0;
    for (stretch, shingles) in (0..).zip(shingles) {
        for shingle in shingles {
            let start = &mut starts[bucket(shingle)];
            *start -= 1;
            let key = u64::from(shingle.hash) << 32 | number;
            entries[*start] = Entry { key, place: Place { stretch, start: shingle.start } };
            number += 1;
        }
    }
    Ok((entries, starts))
}

/// The places of the shingles of one bucket that have several. Units that have their partners are not
/// searched for parts of each other, so a shingle that only they have is left out.
fn list(
    plan: &Plan<'_>,
    entries: &[Entry],
    sorted: &mut Vec<Entry>,
    lists: &[AtomicU64],
) -> Result<Vec<Place>> {
    sorted.clear();
    memory::extend(sorted, entries)?;
    sorted.sort_unstable_by_key(|entry| entry.key);
    let is_open = |entry: &Entry| plan.copies[entry.place.stretch as usize].is_none();
    let shingles = sorted.chunk_by(|a, b| a.key >> 32 == b.key >> 32);
    let repeated = shingles.filter(|same| same.len() > 1 && same.iter().any(is_open));
    let mut places = memory::with_capacity(repeated.clone().map(<[Entry]>::len).sum())?;
    for same in repeated {
        for (earlier, entry) in same.iter().enumerate() {
            let [earlier, later] =
                [earlier, same.len() - 1 - earlier].map(|count| count.min(0xFFFF) as u64);
            let list = (places.len() as u64) << 32 | earlier << 16 | later;
            lists[entry.key as u32 as usize].store(list, Relaxed);
            places.push(entry.place);
        }
    }
    Ok(places)
}
