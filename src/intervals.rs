//! Ranges with a value each, to be looked up by a position that they hold.
//!
//! A range is filed by its start, in a grid whose cells are at least as long as it is. Those that
//! hold a position are then in two cells of each grid.

use std::ops::Range;

use crate::bits::ones;
use crate::{Error, Result, memory};

/// The smallest cells have 2 to this power positions.
const FINEST: u32 = if cfg!(any(test, fuzzing)) { 1 } else { 7 };

pub(crate) struct Intervals<T> {
    /// By the logarithm of the cells' length. A cell is its latest entry plus one.
    grids: [Vec<u32>; 33],
    /// A bit for each grid that is in use.
    levels: u64,
    entries: Vec<Entry<T>>,
}

struct Entry<T> {
    range: Range<u32>,
    /// The entry before it in its cell, plus one.
    next: u32,
    value: T,
}

fn level(length: usize) -> usize {
    (length as u64).next_power_of_two().ilog2().max(FINEST) as usize
}

fn cell(position: usize, level: usize) -> usize {
    (position as u64 >> level) as usize
}

impl<T> Intervals<T> {
    pub(crate) fn new() -> Self {
        Self { grids: [const { Vec::new() }; 33], levels: 0, entries: Vec::new() }
    }

    pub(crate) fn clear(&mut self) {
        ones(std::mem::take(&mut self.levels)).for_each(|level| self.grids[level].clear());
        self.entries.clear();
    }

    /// Takes room in proportion to where `range` starts.
    pub(crate) fn add(&mut self, range: Range<usize>, value: T) -> Result<()> {
        let level = level(range.len());
        let (grid, cell) = (&mut self.grids[level], cell(range.start, level));
        memory::grow(grid, cell + 1)?;
        self.levels |= 1 << level;
        // The entries' numbers would overflow only with 64 GB of them.
        let number = u32::try_from(self.entries.len() + 1).map_err(|_| Error::TooLarge)?;
        let range = range.start as u32..range.end as u32;
        memory::push(&mut self.entries, Entry { range, next: grid[cell], value })?;
        grid[cell] = number;
        Ok(())
    }

    /// The ranges that hold `position`. Those shorter than `least` may be left out.
    #[inline]
    pub(crate) fn at(
        &self,
        position: usize,
        least: usize,
    ) -> impl Iterator<Item = (Range<usize>, &T)> {
        let cells = ones(self.levels >> level(least) << level(least)).flat_map(move |level| {
            let own = cell(position, level);
            self.grids[level].iter().take(own + 1).skip(own.saturating_sub(1))
        });
        let entry = |number: u32| self.entries.get((number as usize).checked_sub(1)?);
        cells
            .flat_map(move |&cell| std::iter::successors(entry(cell), move |it| entry(it.next)))
            .map(|it| (it.range.start as usize..it.range.end as usize, &it.value))
            .filter(move |(range, _)| range.contains(&position))
    }
}
