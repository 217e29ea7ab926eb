//! Groups in a compact form, while a search still adds and drops some.

use std::ops::Range;

use crate::corpus::{CloneOptions, Fragment, Spot};
use crate::{Result, memory};

/// Where a fragment starts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Start {
    pub(super) document: u32,
    pub(super) start: u32,
}

impl From<Spot> for Start {
    fn from(Spot { document, start, .. }: Spot) -> Self {
        Self { document, start }
    }
}

impl Start {
    /// The distance to a later start; more than any length if that is in another document.
    pub(super) fn gap_to(self, later: Self) -> u32 {
        if self.document == later.document { later.start - self.start } else { u32::MAX }
    }

    /// The positions at `offsets` from here.
    pub(super) fn range(self, offsets: &Range<usize>) -> Range<usize> {
        self.start as usize + offsets.start..self.start as usize + offsets.end
    }

    pub(super) fn moved(self, offset: usize) -> Self {
        Self { start: self.start + offset as u32, ..self }
    }

    pub(super) fn fragment(self, length: u32) -> Fragment {
        let Self { document, start } = self;
        Fragment { document: document as usize, start: start as usize, length: length as usize }
    }
}

/// Where the first whole `period` begins in a fragment of `length` that starts a run at `start`.
///
/// A run is seldom whole periods. What is left over is mostly the end of whatever stands before
/// it, as ends are more alike than beginnings. At the start of a document, nothing does.
pub(super) fn period_offset(start: Start, length: u32, period: u32) -> u32 {
    if start.start == 0 { 0 } else { length % period }
}

/// `starts`, which ascend, without each whose fragment would overlap one before it.
pub(super) fn apart(starts: &[Start], length: u32) -> impl Iterator<Item = Start> {
    let mut last: Option<Start> = None;
    starts.iter().copied().filter(move |&next| {
        let fits = last.is_none_or(|last| last.gap_to(next) >= length);
        last = if fits { Some(next) } else { last };
        fits
    })
}

/// Of two groups that say about the same, the one that ranks first is shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// It has documents that match from end to end.
    Whole,
    /// It has units that match from end to end.
    Units,
    Repeat,
    /// It was cut out of a run.
    Period,
}

#[derive(Clone, Copy)]
pub(super) struct Draft {
    first: usize,
    pub(super) count: u32,
    pub(super) length: u32,
    pub(super) rank: Rank,
}

impl Draft {
    pub(super) fn starts(self, all: &[Start]) -> &[Start] {
        &all[self.first..][..self.count as usize]
    }
}

#[derive(Default)]
pub(super) struct Drafts {
    pub(super) starts: Vec<Start>,
    pub(super) groups: Vec<Draft>,
}

impl Drafts {
    /// Adds a group of `starts`, which ascend, if it has two and is one that `options` ask for.
    pub(super) fn add(
        &mut self,
        starts: impl IntoIterator<Item = Start>,
        length: u32,
        rank: Rank,
        options: &CloneOptions,
    ) -> Result<()> {
        let first = self.starts.len();
        starts.into_iter().try_for_each(|start| memory::push(&mut self.starts, start))?;
        let starts = &self.starts[first..];
        let documents = starts.iter().map(|start| start.document as usize);
        if starts.len() < 2 || !options.compares(documents) {
            self.starts.truncate(first);
            return Ok(());
        }
        memory::push(&mut self.groups, Draft { first, count: starts.len() as u32, length, rank })
    }

    /// The same, of those that are [`apart`].
    pub(super) fn add_apart(
        &mut self,
        starts: &[Start],
        length: u32,
        rank: Rank,
        options: &CloneOptions,
    ) -> Result<()> {
        self.add(apart(starts, length), length, rank, options)
    }

    pub(super) fn concatenate(parts: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut all = Self::default();
        for Self { starts, groups } in parts {
            memory::reserve(&mut all.starts, starts.len())?;
            memory::reserve(&mut all.groups, groups.len())?;
            let offset = all.starts.len();
            all.groups.extend(groups.iter().map(|&it| Draft { first: offset + it.first, ..it }));
            all.starts.extend(starts);
        }
        Ok(all)
    }
}
