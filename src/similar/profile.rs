//! An owner's shared windows sorted by class, and comparing one owner with many others by them.

use super::index::{Classes, Index};
use crate::{Result, memory};

/// A shared window, as its class above its position.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64);

impl Entry {
    fn class(self) -> usize {
        (self.0 >> 32) as usize
    }

    fn position(self) -> usize {
        self.0 as u32 as usize
    }
}

pub(super) struct Profile(Vec<Entry>);

impl Profile {
    pub(super) fn new(index: &Index<'_>, classes: &Classes<'_>, owner: usize) -> Result<Self> {
        let shared = || classes.of(index.owners, owner);
        let mut entries = memory::with_capacity(shared().count())?;
        shared().for_each(|it| entries.push(Entry((it.class as u64) << 32 | it.position as u64)));
        entries.sort_unstable();
        Ok(Self(entries))
    }

    /// Each class once, the rarest first.
    pub(super) fn classes(&self) -> impl Iterator<Item = usize> {
        self.0.chunk_by(|a, b| a.class() == b.class()).map(|run| run[0].class())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Starts to fetch the commonest classes, which are what a search of a short profile reads.
    pub(super) fn prefetch(&self) {
        self.0.iter().rev().step_by(8).take(16).for_each(memory::prefetch);
    }

    fn entries_from(&self, class: usize) -> &[Entry] {
        &self.0[self.0.partition_point(|entry| entry.class() < class)..]
    }
}

/// An owner this many times larger than the other is searched rather than read. Otherwise a large
/// one that is the neighbour of many would cost its whole size for each.
const LOPSIDED: usize = if cfg!(any(test, fuzzing)) { 2 } else { 32 };

/// Compares others with one owner, and then with the next, reusing its memory.
#[derive(Default)]
pub(super) struct Comparer<'a> {
    own: &'a [Entry],
    /// A bit for each class of `own`.
    marks: Vec<u64>,
    /// Room for the windows of another that `own` has too, and a bit for each of their positions.
    common: Vec<Entry>,
    starts: Vec<u64>,
}

impl<'a> Comparer<'a> {
    /// From now on, compares with the classes of `profile` from `first_class` on.
    pub(super) fn hold(
        &mut self,
        index: &Index<'_>,
        profile: &'a Profile,
        first_class: usize,
    ) -> Result<()> {
        memory::grow(&mut self.marks, index.classes().div_ceil(64))?;
        self.own.iter().for_each(|entry| self.marks[entry.class() / 64] = 0);
        self.own = profile.entries_from(first_class);
        self.own.iter().for_each(|entry| set_bit(&mut self.marks, entry.class()));
        Ok(())
    }

    /// The weight of the classes that `other` has too.
    pub(super) fn shared_weight(&mut self, index: &Index<'_>, other: &Profile) -> Result<u64> {
        let count = self.gather(other)?;
        let (mut weight, mut previous) = (0, usize::MAX);
        for class in self.common[..count].iter().map(|entry| entry.class()) {
            weight += u64::from(class != previous) * index.weight(class);
            previous = class;
        }
        Ok(weight)
    }

    /// How many of the `positions` of `other` lie in a window that both have.
    pub(super) fn covered(
        &mut self,
        other: &Profile,
        positions: usize,
        window: usize,
    ) -> Result<u32> {
        let count = self.gather(other)?;
        memory::grow(&mut self.starts, positions / 64 + 2)?;
        let starts = self.common[..count].iter().map(|entry| entry.position());
        starts.clone().for_each(|start| set_bit(&mut self.starts, start));
        let covered: usize = starts.clone().map(|start| gap(&self.starts, start, window)).sum();
        starts.for_each(|start| self.starts[start / 64] = 0);
        Ok(covered as u32)
    }

    /// Puts the windows of `other` whose classes are held in `common`, and returns their number.
    fn gather(&mut self, other: &Profile) -> Result<usize> {
        let Some(first) = self.own.first() else { return Ok(0) };
        let mut rest = other.entries_from(first.class());
        memory::grow(&mut self.common, rest.len())?;
        let (common, marks, mut count) = (&mut self.common[..], &self.marks[..], 0);
        if rest.len() / LOPSIDED <= self.own.len() {
            for &entry in rest {
                common[count] = entry;
                count += (marks[entry.class() / 64] >> (entry.class() % 64)) as usize & 1;
            }
            return Ok(count);
        }
        for class in self.own.iter().map(|entry| entry.class()) {
            rest = &rest[rest.partition_point(|entry| entry.class() < class)..];
            while let Some(&entry) = rest.first().filter(|entry| entry.class() == class) {
                (common[count], rest) = (entry, &rest[1..]);
                count += 1;
            }
        }
        Ok(count)
    }
}

#[inline(always)]
fn set_bit(bits: &mut [u64], index: usize) {
    bits[index / 64] |= 1 << (index % 64);
}

/// The distance from `index` to the next bit that is set, up to `most`.
#[inline(always)]
fn gap(bits: &[u64], index: usize, most: usize) -> usize {
    let mut gap = 1;
    while gap < most {
        let (word, bit) = ((index + gap) / 64, (index + gap) % 64);
        let ahead = ((u128::from(bits[word + 1]) << 64 | u128::from(bits[word])) >> bit) as u64;
        gap += ahead.trailing_zeros() as usize;
        if ahead != 0 {
            break;
        }
    }
    gap.min(most)
}
