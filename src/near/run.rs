//! Runs of paired positions, the unit of every stage.

use std::cmp::Reverse;
use std::ops::Range;

use crate::{Result, memory};

/// Pairs `a + i` with `b + i` for each `i` below `length`. A *path* is a list of runs that ascend in
/// both strings without overlapping.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Run {
    pub(super) a: u32,
    pub(super) b: u32,
    pub(super) length: u32,
}

impl Run {
    pub(super) fn new(a: usize, b: usize, length: usize) -> Self {
        Self { a: a as u32, b: b as u32, length: length as u32 }
    }

    pub(super) fn start(self) -> [usize; 2] {
        [self.a as usize, self.b as usize]
    }

    pub(super) fn end(self) -> [usize; 2] {
        [(self.a + self.length) as usize, (self.b + self.length) as usize]
    }

    pub(super) fn len(self) -> usize {
        self.length as usize
    }

    pub(super) fn part(self, offsets: Range<usize>) -> Self {
        Self::new(self.a as usize + offsets.start, self.b as usize + offsets.start, offsets.len())
    }

    /// The part that lies inside both ranges, if any.
    pub(super) fn within(self, [a, b]: &[Range<usize>; 2]) -> Option<Self> {
        let [from_a, from_b] = self.start();
        let first = a.start.saturating_sub(from_a).max(b.start.saturating_sub(from_b));
        let end = a.end.saturating_sub(from_a).min(b.end.saturating_sub(from_b)).min(self.len());
        (first < end).then(|| self.part(first..end))
    }
}

/// Adds to `path` as much of `run` as lies past its end.
pub(super) fn append(path: &mut Vec<Run>, run: Run) -> Result<()> {
    let [a, b] = path.last().map_or([0, 0], |last| last.end());
    let Some(run) = run.within(&[a..usize::MAX, b..usize::MAX]) else { return Ok(()) };
    match path.last_mut() {
        Some(last) if last.end() == run.start() => last.length += run.length,
        _ => memory::push(path, run)?,
    }
    Ok(())
}

/// Sorts the runs of a path, and joins those that touch.
pub(super) fn tidy(path: &mut Vec<Run>) {
    path.sort_unstable_by_key(|run| run.a);
    path.dedup_by(|next, last| {
        let touches = last.end() == next.start();
        last.length += if touches { next.length } else { 0 };
        touches
    });
    debug_assert!(is_path(path), "{path:?}");
}

pub(super) fn copy(from: &[Run], to: &mut Vec<Run>) -> Result<()> {
    to.clear();
    memory::extend(to, from)
}

/// Whether the runs ascend in both strings without overlapping, and none is empty or continues the
/// one before it.
pub(super) fn is_path(runs: &[Run]) -> bool {
    let follows = |pair: &[Run]| {
        let (end, start) = (pair[0].end(), pair[1].start());
        end[0] <= start[0] && end[1] <= start[1] && end != start
    };
    runs.iter().all(|run| run.length > 0) && runs.windows(2).all(follows)
}

pub(super) fn swap_sides(path: &mut [Run]) {
    path.iter_mut().for_each(|run| std::mem::swap(&mut run.a, &mut run.b));
}

/// The longest path through `hits` of one `length`, by patience sorting. A hit is its start in `b`
/// and in `a`, and they are sorted.
pub(super) fn longest_path(hits: &[(u32, Reverse<u32>)], length: usize) -> Result<Vec<Run>> {
    // For each number of hits, the one that ends such a path earliest in `a`.
    let mut ends: Vec<u32> = Vec::new();
    let mut previous = memory::with_capacity(hits.len())?;
    for (index, &(_, Reverse(a))) in (0..).zip(hits) {
        let count = ends.partition_point(|&end| hits[end as usize].1.0 < a);
        previous.push(count.checked_sub(1).map(|shorter| ends[shorter]));
        memory::grow(&mut ends, count + 1)?;
        ends[count] = index;
    }
    let backwards = std::iter::successors(ends.last().copied(), |&hit| previous[hit as usize]);
    let mut path = Vec::new();
    for &hit in memory::collect(backwards)?.iter().rev() {
        let (b, Reverse(a)) = hits[hit as usize];
        append(&mut path, Run { a, b, length: length as u32 })?;
    }
    Ok(path)
}

/// The number of positions that a path keeps in each string.
pub(super) fn matched(path: &[Run]) -> usize {
    path.iter().map(|run| run.len()).sum()
}

/// From the start of a path to its end, in each string.
pub(super) fn extent(path: &[Run]) -> [Range<usize>; 2] {
    let start = path.first().map_or([0, 0], |run| run.start());
    let end = path.last().map_or([0, 0], |run| run.end());
    [start[0]..end[0], start[1]..end[1]]
}
