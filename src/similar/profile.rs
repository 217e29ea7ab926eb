//! An owner's shared windows sorted by class, and comparing one owner with many others by them.

use super::index::{Classes, Index, Shared};
use crate::{Result, memory};

/// Shared windows in order of class. Scoring reads only the classes, so those are kept apart.
#[derive(Clone, Copy, Default)]
struct Windows<'a> {
    classes: &'a [u32],
    positions: &'a [u32],
}

pub(super) struct Profile {
    /// The classes of the first windows, those of the later ones, and the positions likewise.
    words: Vec<u32>,
    /// How many windows are the first of their class.
    distinct: usize,
}

impl Profile {
    pub(super) fn new(
        index: &Index<'_>,
        classes: &Classes<'_>,
        owner: usize,
        keys: &mut Vec<u64>,
    ) -> Result<Self> {
        // A class has 31 bits.
        let key = |it: Shared| {
            u64::from(!it.is_first) << 63 | (it.class as u64) << 32 | it.position as u64
        };
        keys.clear();
        memory::reserve(keys, index.owners.all[owner].windows)?;
        classes.of(index.owners, owner).for_each(|it| keys.push(key(it)));
        keys.sort_unstable();
        let mut words = memory::with_capacity(2 * keys.len())?;
        words.extend(keys.iter().map(|key| (key << 1 >> 33) as u32));
        words.extend(keys.iter().map(|&key| key as u32));
        Ok(Self { words, distinct: keys.partition_point(|key| key >> 63 == 0) })
    }

    /// Each class once, the rarest first.
    pub(super) fn classes(&self) -> &[u32] {
        &self.words[..self.distinct]
    }

    /// The number of windows.
    pub(super) fn len(&self) -> usize {
        self.words.len() / 2
    }

    /// Starts to fetch the commonest classes, which are what scoring reads of a short profile.
    pub(super) fn prefetch(&self) {
        self.classes().iter().rev().step_by(16).take(4).for_each(memory::prefetch);
    }

    /// The first window of each class, and the others.
    fn windows(&self) -> [Windows<'_>; 2] {
        let (classes, positions) = self.words.split_at(self.len());
        [0..self.distinct, self.distinct..self.len()]
            .map(|part| Windows { classes: &classes[part.clone()], positions: &positions[part] })
    }
}

/// An owner this many times larger than the other is searched rather than read. Otherwise a large
/// one that is the neighbour of many would cost its whole size for each.
const LOPSIDED: usize = if cfg!(any(test, fuzzing)) { 2 } else { 32 };

/// Compares others with one owner, and then with the next, reusing its memory.
#[derive(Default)]
pub(super) struct Comparer<'a> {
    own: &'a [u32],
    /// A bit for each class of `own`.
    marks: Vec<u64>,
    /// Room for what another has in common with `own`, and a bit for each of its positions.
    common: Vec<u32>,
    starts: Vec<u64>,
}

impl<'a> Comparer<'a> {
    /// From now on, compares with `classes`, which ascend.
    pub(super) fn hold(&mut self, index: &Index<'_>, classes: &'a [u32]) -> Result<()> {
        memory::grow(&mut self.marks, index.classes().div_ceil(64))?;
        self.own.iter().for_each(|&class| self.marks[class as usize / 64] = 0);
        self.own = classes;
        self.own.iter().for_each(|&class| set_bit(&mut self.marks, class as usize));
        Ok(())
    }

    /// The weight of the classes that `other` has too.
    pub(super) fn shared_weight(&mut self, index: &Index<'_>, other: &Profile) -> Result<u64> {
        let (Some(first), classes) = (self.own.first(), other.classes()) else { return Ok(0) };
        let weight = |class: &u32| index.weight(*class as usize);
        if classes.len() / LOPSIDED > self.own.len() {
            let common = self.own.iter().filter(|it| classes.binary_search(it).is_ok());
            return Ok(common.map(weight).sum());
        }
        memory::grow(&mut self.common, classes.len())?;
        let (common, marks, mut count) = (&mut self.common[..], &self.marks[..], 0);
        // From the end, as a search for where to begin would wait for memory at every step.
        for &class in classes.iter().rev().take_while(|class| *class >= first) {
            common[count] = class;
            count += bit(marks, class as usize);
        }
        Ok(common[..count].iter().map(weight).sum())
    }

    /// How many of the `positions` of `other` lie in a window that both have.
    pub(super) fn covered(
        &mut self,
        other: &Profile,
        positions: usize,
        window: usize,
    ) -> Result<u32> {
        memory::grow(&mut self.common, other.len())?;
        let count = other.windows().into_iter().fold(0, |count, it| self.gather(it, count));
        memory::grow(&mut self.starts, positions / 64 + 2)?;
        let starts = self.common[..count].iter().map(|&position| position as usize);
        starts.clone().for_each(|start| set_bit(&mut self.starts, start));
        let covered: usize = starts.clone().map(|start| gap(&self.starts, start, window)).sum();
        starts.for_each(|start| self.starts[start / 64] = 0);
        Ok(covered as u32)
    }

    /// Puts the positions of the windows whose classes are held after the first `count` of `common`,
    /// and returns the new count.
    fn gather(&mut self, Windows { classes, positions }: Windows<'_>, mut count: usize) -> usize {
        let (common, marks) = (&mut self.common[..], &self.marks[..]);
        if classes.len() / LOPSIDED <= self.own.len() {
            for (&class, &position) in classes.iter().zip(positions) {
                common[count] = position;
                count += bit(marks, class as usize);
            }
            return count;
        }
        for class in self.own {
            let start = classes.partition_point(|it| it < class);
            let run = classes[start..].iter().take_while(|it| *it == class).count();
            common[count..][..run].copy_from_slice(&positions[start..][..run]);
            count += run;
        }
        count
    }
}

#[inline(always)]
fn bit(bits: &[u64], index: usize) -> usize {
    (bits[index / 64] >> (index % 64)) as usize & 1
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
