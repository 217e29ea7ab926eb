//! Leaves out the groups that add only a fringe to one with at least as many fragments.
//!
//! A group is held only against those that stay, so fringes never add up.

use std::cmp::Reverse;

use crate::clones::drafts::{Draft, Drafts, Rank, Start};
use crate::corpus::{Corpus, Workers};
use crate::{Result, memory};

/// The smallest cells have 2 to this power positions.
const FINEST: u32 = if cfg!(any(test, fuzzing)) { 1 } else { 8 };

pub(super) fn thin_out(
    mut drafts: Drafts,
    corpus: &Corpus<'_>,
    fringe: u32,
    workers: &Workers<'_>,
) -> Result<Drafts> {
    let Drafts { starts, groups } = &mut drafts;
    groups.sort_unstable_by_key(|it| (Reverse((it.count, it.length)), it.rank, it.starts(starts)));
    let mut shown = Shown::new(corpus)?;
    let (mut kept, mut progress) = (0, workers.progress());
    for index in 0..groups.len() {
        let group = groups[index];
        progress.keep_alive(group.count as usize)?;
        let is_repeated = kept > 0
            && groups[kept - 1].length == group.length
            && groups[kept - 1].starts(starts) == group.starts(starts);
        // That two functions match from end to end is worth saying, however little it adds.
        let fringe = if group.rank == Rank::Units { 1 } else { fringe };
        let is_hidden = || {
            let mut near = shown.covering(group.starts(starts)[0], group.length, fringe);
            near.any(|other| hides(groups[other], group, starts, fringe))
        };
        if !is_repeated && (group.rank == Rank::Whole || !is_hidden()) {
            shown.add(kept, group, starts)?;
            groups[kept] = group;
            kept += 1;
        }
    }
    groups.truncate(kept);
    Ok(drafts)
}

/// How many of the `length` positions from `start` lie outside the `other_length` from `other`.
fn uncovered(start: u32, length: u32, other: u32, other_length: u32) -> u32 {
    length - (start + length).min(other + other_length).saturating_sub(start.max(other))
}

/// Whether each fragment of `group` adds less than `fringe` to one of its own in `other`.
fn hides(other: Draft, group: Draft, starts: &[Start], fringe: u32) -> bool {
    let mut rest = other.starts(starts);
    group.starts(starts).iter().all(|own| {
        let middle = Start { start: own.start + group.length / 2, ..*own };
        let Some(index) = rest.partition_point(|it| *it <= middle).checked_sub(1) else {
            return false;
        };
        let nearest = rest[index];
        rest = &rest[index + 1..];
        nearest.document == own.document
            && uncovered(own.start, group.length, nearest.start, other.length) < fringe
    })
}

/// The fragments that stay. Each is filed by its start, in a grid whose cells are at least as long
/// as it is, so those over a position are in two cells of each grid.
struct Shown {
    /// Where each document begins, with all of them laid end to end.
    offsets: Vec<u32>,
    positions: usize,
    /// By the logarithm of the cells' length. A cell is its latest entry plus one.
    grids: [Vec<u32>; 32],
    entries: Vec<Entry>,
}

struct Entry {
    position: u32,
    length: u32,
    group: u32,
    next: u32,
}

impl Shown {
    fn new(corpus: &Corpus<'_>) -> Result<Self> {
        let mut positions = 0;
        let offsets = memory::collect(corpus.wholes().map(|whole| {
            positions += whole.length;
            (positions - whole.length) as u32
        }))?;
        Ok(Self { offsets, positions, grids: Default::default(), entries: Vec::new() })
    }

    fn level(length: u32) -> usize {
        length.next_power_of_two().ilog2().max(FINEST) as usize
    }

    fn add(&mut self, index: usize, group: Draft, starts: &[Start]) -> Result<()> {
        let level = Self::level(group.length);
        memory::grow(&mut self.grids[level], (self.positions >> level) + 1)?;
        // The entries' numbers would overflow only with 64 GB of them.
        u32::try_from(self.entries.len() + group.count as usize)
            .map_err(|_| crate::Error::TooLarge)?;
        memory::reserve(&mut self.entries, group.count as usize)?;
        for start in group.starts(starts) {
            let position = self.offsets[start.document as usize] + start.start;
            let cell = &mut self.grids[level][position as usize >> level];
            self.entries.push(Entry {
                position,
                length: group.length,
                group: index as u32,
                next: *cell,
            });
            *cell = self.entries.len() as u32;
        }
        Ok(())
    }

    /// The groups with a fragment to which the one at `start` adds less than `fringe`.
    fn covering(&self, start: Start, length: u32, fringe: u32) -> impl Iterator<Item = usize> {
        let position = self.offsets[start.document as usize] + start.start;
        let middle = (position + length / 2) as usize;
        let grids = self.grids.iter().enumerate().skip(Self::level(length + 1 - fringe));
        let cells = grids.flat_map(move |(level, grid)| {
            grid.get((middle >> level).saturating_sub(1)..=middle >> level).unwrap_or_default()
        });
        let entry = |number: u32| self.entries.get((number as usize).checked_sub(1)?);
        cells
            .flat_map(move |&cell| std::iter::successors(entry(cell), move |it| entry(it.next)))
            .filter(move |it| uncovered(position, length, it.position, it.length) < fringe)
            .map(|it| it.group as usize)
    }
}
