//! The result of the near searches.

use std::cmp::Reverse;

use super::Threshold;
use super::pairwise::{self, Frame};
use super::run::{self, Run};
use crate::{Error, Fragment, Pair, Result, SetString, memory};

/// A run of positions that an alignment keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C)]
pub struct Piece {
    /// The first position in the string of fragment `a`, counted from that string's start.
    pub a: usize,
    /// The same in the string of fragment `b`.
    pub b: usize,
    /// The number of positions, which is never 0.
    pub length: usize,
}

/// Two fragments, and how many positions of each are kept. What is kept matches exactly, under one
/// renaming.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C)]
pub struct Alignment {
    /// The first fragment. Its `document` is 0 in the functions of two strings.
    pub a: Fragment,
    /// The second fragment, likewise.
    pub b: Fragment,
    /// The sum of the lengths of the pieces.
    pub matched: usize,
}

impl Alignment {
    /// Twice `matched` over the sum of the two lengths, or 1 if both fragments are empty.
    pub fn similarity(&self) -> f64 {
        super::similarity(self.matched, self.a.length, self.b.length)
    }

    /// Whether more than half of each fragment lies in the same fragment of `other`.
    pub(super) fn is_mostly_in(self, other: Self) -> bool {
        self.a.shared(other.a) > self.a.length / 2 && self.b.shared(other.b) > self.b.length / 2
    }

    /// This pair with its fragments grown to hold an `exact` one, if it still meets `threshold`.
    pub(super) fn widened(self, exact: Self, threshold: Threshold) -> Option<Self> {
        let hull = |own: Fragment, other: Fragment| {
            own.with_range(own.start.min(other.start)..own.end().max(other.end()))
        };
        let (a, b) = (hull(self.a, exact.a), hull(self.b, exact.b));
        threshold.is_met(self.matched, a.length, b.length).then_some(Self { a, b, ..self })
    }

    fn has_path(self, path: &[Run]) -> bool {
        let ranges = [self.a.range(), self.b.range()];
        run::is_path(path)
            && run::matched(path) == self.matched
            && path.iter().all(|&run| run.within(&ranges) == Some(run))
    }

    /// The fragments from the first run of `path` to its last.
    pub(super) fn along(documents: [usize; 2], path: &[Run]) -> Self {
        let [a, b] = run::extent(path);
        Self {
            a: Fragment { document: documents[0], start: a.start, length: a.len() },
            b: Fragment { document: documents[1], start: b.start, length: b.len() },
            matched: run::matched(path),
        }
    }
}

/// What a search for near misses found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alignments {
    items: Vec<Alignment>,
    pieces: Vec<Piece>,
    /// Where each item's pieces end.
    ends: Vec<usize>,
    /// Whether a search has shown that no item could keep more.
    pub(super) is_proven: bool,
}

impl Alignments {
    /// The number of alignments.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether nothing was found.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// All alignments.
    pub fn items(&self) -> &[Alignment] {
        &self.items
    }

    /// The pieces of the alignment at `index`. They ascend in both strings without overlapping, and
    /// none continues the one before it in both.
    pub fn pieces(&self, index: usize) -> Option<&[Piece]> {
        let end = *self.ends.get(index)?;
        Some(&self.pieces[index.checked_sub(1).map_or(0, |before| self.ends[before])..end])
    }

    /// Whether it is proven that no alignment of the same two fragments keeps more than the one at
    /// `index`. Without a proof it may still be the best. Past the last alignment, false.
    pub fn is_optimal(&self, index: usize) -> bool {
        let keeps_all = |it: &Alignment| it.matched == it.a.length.min(it.b.length);
        self.items.get(index).is_some_and(|it| self.is_proven || keeps_all(it))
    }

    /// How the parameters that the alignment at `index` keeps in `a` are renamed in `b`, ascending
    /// by the former. Parameters with the same kept positions are paired with one that is spelt alike,
    /// or else in order.
    ///
    /// `a` and `b` are the strings that its two fragments lie in. Others give `None` if they do not
    /// match along the pieces. An `index` past the end, or a piece outside the strings, is
    /// [`Error::FragmentOutOfRange`].
    pub fn renaming(
        &self,
        index: usize,
        a: &SetString,
        b: &SetString,
    ) -> Result<Option<Vec<Pair>>> {
        a.check_alphabet(b.first_parameter())?;
        let pieces = self.pieces(index).ok_or(Error::FragmentOutOfRange)?;
        let path = memory::collect(pieces.iter().map(|it| Run::new(it.a, it.b, it.length)))?;
        let ranges = run::extent(&path);
        if ranges[0].end > a.len() || ranges[1].end > b.len() {
            return Err(Error::FragmentOutOfRange);
        }
        pairwise::renaming(&Frame { strings: [a, b], ranges }, &path)
    }

    /// Appends the alignments of `other` for which `documents` has new numbers for `a` and `b`. So the
    /// results of several searches can be gathered into [families](Self::families).
    pub fn append(
        &mut self,
        other: &Self,
        mut documents: impl FnMut(&Alignment) -> Option<[usize; 2]>,
    ) -> Result<()> {
        self.is_proven = false;
        memory::reserve(&mut self.items, other.len())?;
        memory::reserve(&mut self.ends, other.len())?;
        memory::reserve(&mut self.pieces, other.pieces.len())?;
        for (index, mut item) in other.items.iter().copied().enumerate() {
            let Some(numbers) = documents(&item) else { continue };
            [item.a.document, item.b.document] = numbers;
            self.items.push(item);
            self.pieces.extend_from_slice(other.pieces(index).unwrap_or_default());
            self.ends.push(self.pieces.len());
        }
        Ok(())
    }

    /// An alignment of one piece for each pair of fragments that match.
    pub(crate) fn of_matches(pairs: &[[Fragment; 2]]) -> Result<Self> {
        let mut all = Self::with_capacity(pairs.len(), pairs.len())?;
        for &[a, b] in pairs {
            all.push(
                Alignment { a, b, matched: a.length },
                &[Run::new(a.start, b.start, a.length)],
            )?;
        }
        Ok(all)
    }

    /// All of `found`, those that keep most first.
    pub(super) fn best_first(found: &[Drafts]) -> Result<Self> {
        let mut all = memory::with_capacity(found.iter().map(|drafts| drafts.items.len()).sum())?;
        all.extend(found.iter().flat_map(Drafts::iter));
        Self::sorted(all)
    }

    pub(super) fn sorted(mut all: Vec<(Alignment, &[Run])>) -> Result<Self> {
        all.sort_unstable_by_key(|&(alignment, path)| {
            (Reverse(alignment.matched), alignment, path)
        });
        all.dedup_by_key(|(alignment, _)| *alignment);
        let mut alignments = Self::with_capacity(all.len(), all.iter().map(|it| it.1.len()).sum())?;
        all.into_iter().try_for_each(|(alignment, path)| alignments.push(alignment, path))?;
        Ok(alignments)
    }

    pub(super) fn with_capacity(items: usize, pieces: usize) -> Result<Self> {
        Ok(Self {
            items: memory::with_capacity(items)?,
            pieces: memory::with_capacity(pieces)?,
            ends: memory::with_capacity(items)?,
            is_proven: false,
        })
    }

    pub(super) fn push(&mut self, alignment: Alignment, path: &[Run]) -> Result<()> {
        debug_assert!(alignment.has_path(path), "{alignment:?} {path:?}");
        memory::reserve(&mut self.pieces, path.len())?;
        self.pieces.extend(path.iter().map(|run| {
            let [a, b] = run.start();
            Piece { a, b, length: run.len() }
        }));
        memory::push(&mut self.ends, self.pieces.len())?;
        memory::push(&mut self.items, alignment)
    }
}

/// Alignments that are still to be chosen from and ordered.
#[derive(Default)]
pub(super) struct Drafts {
    pub(super) items: Vec<Draft>,
    runs: Vec<Run>,
}

#[derive(Clone, Copy)]
pub(super) struct Draft {
    pub(super) alignment: Alignment,
    pub(super) first_run: usize,
    pub(super) runs: usize,
}

impl Drafts {
    pub(super) fn push(&mut self, alignment: Alignment, path: &[Run]) -> Result<()> {
        debug_assert!(alignment.has_path(path), "{alignment:?} {path:?}");
        let draft = Draft { alignment, first_run: self.runs.len(), runs: path.len() };
        memory::extend(&mut self.runs, path)?;
        memory::push(&mut self.items, draft)
    }

    pub(super) fn clear(&mut self) {
        self.items.clear();
        self.runs.clear();
    }

    /// A copy with no room to spare.
    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            items: memory::collect(self.items.iter().copied())?,
            runs: memory::collect(self.runs.iter().copied())?,
        })
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Alignment, &[Run])> {
        self.items.iter().map(|draft| (draft.alignment, self.path(draft)))
    }

    /// Makes `a` the fragment that comes first in the corpus.
    pub(super) fn put_in_order(&mut self) {
        for Draft { alignment: Alignment { a, b, .. }, first_run, runs } in &mut self.items {
            if b < a {
                std::mem::swap(a, b);
                run::swap_sides(&mut self.runs[*first_run..][..*runs]);
            }
        }
    }

    pub(super) fn path(&self, draft: &Draft) -> &[Run] {
        &self.runs[draft.first_run..][..draft.runs]
    }
}
