//! The passages behind a score.
//!
//! The windows that both owners have are written out as two lists of classes. [`tiling`] pairs the
//! longest runs of those, and each pair of runs is then cut to where one renaming serves.

mod suffixes;
mod tiling;

use std::cell::RefCell;
use std::cmp::Reverse;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::counted;
use crate::corpus::{BOILERPLATE, CloneOptions, Corpus, NO_WINDOW, Workers};
use crate::exact::{Extender, Place};
use crate::{Alignments, Error, Fragment, Result, SetString, memory};
use tiling::Tiling;

/// The stretches behind the score of `a` and `b`, which are documents or owners as in a
/// [`Similarity`](crate::Similarity). Give it the `documents`, `window` and `options` of the search.
///
/// Each passage is an exact match of `window` positions or more: an alignment of one piece, whose
/// first fragment is `a`'s. All its windows count, so it holds no boilerplate. The longest come
/// first, and no position is in two: what `a` has twice and `b` once is one passage.
///
/// Only the documents of `a`, `b` and the boilerplate are read. [`Error::FragmentOutOfRange`] says
/// that `a` and `b` are not two different owners of documents, or that one is [`BOILERPLATE`].
///
/// ```
/// # use setpm::{CloneOptions, Piece, SetString};
/// let original = SetString::from_symbols(&[10, 1, 10, 2, 3, 4, 5], 10)?;
/// let reordered = SetString::from_symbols(&[3, 4, 5, 20, 1, 20, 2], 10)?;
/// let found = setpm::find_passages([&original, &reordered], 3, 0, 1, &CloneOptions::default())?;
/// assert_eq!(found.pieces(0), Some(&[Piece { a: 0, b: 3, length: 4 }][..]));
/// assert_eq!(found.pieces(1), Some(&[Piece { a: 4, b: 0, length: 3 }][..]));
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn find_passages<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    window: usize,
    a: usize,
    b: usize,
    options: &CloneOptions,
) -> Result<Alignments> {
    find_passages_with_progress(documents, window, a, b, options, |_, _| true)
}

/// [`find_passages`] that calls `progress(done, total)` now and then, as
/// [`find_clones_with_progress`](crate::find_clones_with_progress) does.
pub fn find_passages_with_progress<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    window: usize,
    a: usize,
    b: usize,
    options: &CloneOptions,
    progress: impl FnMut(u64, u64) -> bool,
) -> Result<Alignments> {
    let documents = memory::collect(documents)?;
    options.check_owners(documents.len())?;
    let owned_by = |owner: usize| {
        (0..documents.len()).filter(move |&document| options.owner(document) as usize == owner)
    };
    let given = BOILERPLATE as usize;
    if a == b || [a, b].into_iter().any(|it| it == given || owned_by(it).next().is_none()) {
        return Err(Error::FragmentOutOfRange);
    }
    let chosen = memory::collect([a, b, given].into_iter().flat_map(owned_by))?;
    let corpus = Corpus::new(memory::collect(chosen.iter().map(|&it| documents[it]))?, window)?;
    let owners = memory::collect(chosen.iter().map(|&document| options.owner(document)))?;
    let progress = RefCell::new(progress);
    let callback = |done, total| progress.borrow_mut()(done, total);
    let workers = Workers::new(options.threads, &callback, 2 * corpus.windows() as u64);

    let windows =
        counted::representatives(&corpus, &CloneOptions { owners, ..*options }, &workers)?;
    let shared = Shared::new(&corpus, windows, owned_by(a).count())?;
    let mut passages =
        workers.stage(corpus.windows(), shared.spots.len(), |workers| shared.pair(workers))?;
    passages.iter_mut().flatten().for_each(|it| it.document = chosen[it.document]);
    passages.sort_unstable_by_key(|&[a, _]| (Reverse(a.length), a));
    workers.report()?;
    Alignments::of_matches(&passages)
}

/// Where a window starts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spot {
    document: u32,
    start: u32,
}

/// The windows that count and that both owners have, in order: those of `a`, then those of `b`.
struct Shared<'a> {
    corpus: &'a Corpus<'a>,
    spots: Vec<Spot>,
    classes: Vec<u32>,
    first_of_b: usize,
}

impl<'a> Shared<'a> {
    /// The first `documents_of_a` are `a`'s. The others are `b`'s, or have no window that counts.
    fn new(
        corpus: &'a Corpus<'a>,
        representatives: Vec<AtomicU32>,
        documents_of_a: usize,
    ) -> Result<Self> {
        let first_window_of_b = corpus.windows_of(documents_of_a).start;
        let mut holders: Vec<[bool; 2]> = Vec::new();
        memory::grow(&mut holders, representatives.len() + 1)?;
        for (window, class) in representatives.iter().enumerate() {
            holders[class.load(Relaxed) as usize][usize::from(window >= first_window_of_b)] = true;
        }
        let (mut spots, mut classes) = (Vec::new(), Vec::new());
        for document in 0..corpus.documents.len() {
            for (start, class) in (0..).zip(&representatives[corpus.windows_of(document)]) {
                let class = class.load(Relaxed);
                if class != NO_WINDOW && holders[class as usize] == [true; 2] {
                    memory::push(&mut spots, Spot { document: document as u32, start })?;
                    memory::push(&mut classes, class)?;
                }
            }
        }
        let first_of_b = spots.partition_point(|spot| (spot.document as usize) < documents_of_a);
        Ok(Self { corpus, spots, classes, first_of_b })
    }

    /// The passages, in no order.
    fn pair(&self, workers: &Workers<'_>) -> Result<Vec<[Fragment; 2]>> {
        let mut tiling = Tiling::new(&self.classes, self.rooms()?, self.first_of_b, workers)?;
        let (mut passages, mut extender) = (Vec::new(), Extender::default());
        while let Some((firsts, windows)) = tiling.longest(workers)? {
            // Every window matches, but names that are further apart may break the renaming.
            let mut done = 0;
            while done < windows {
                let spots = firsts.map(|first| self.spots[first + done]);
                let [a, b] = spots.map(|Spot { document, start }| Place {
                    string: self.corpus.documents[document as usize],
                    start: start as usize,
                });
                let length =
                    extender.common_length(a, b, windows - done + self.corpus.window - 1)?;
                let fragments = spots.map(|Spot { document, start }| Fragment {
                    document: document as usize,
                    start: start as usize,
                    length,
                });
                memory::push(&mut passages, fragments)?;
                fragments.into_iter().for_each(|it| tiling.remove(self.overlapping(it)));
                done += length;
            }
        }
        Ok(passages)
    }

    /// For each window, how many from it on start at consecutive positions.
    fn rooms(&self) -> Result<Vec<u32>> {
        let mut rooms = memory::with_capacity(self.spots.len())?;
        for run in
            self.spots.chunk_by(|&spot, &next| next == Spot { start: spot.start + 1, ..spot })
        {
            rooms.extend((1..=run.len() as u32).rev());
        }
        Ok(rooms)
    }

    /// The windows that have a position in `fragment`.
    fn overlapping(&self, fragment: Fragment) -> Range<usize> {
        let first_from = |start: usize| {
            let spot = Spot { document: fragment.document as u32, start: start as u32 };
            self.spots.partition_point(|&it| it < spot)
        };
        first_from((fragment.start + 1).saturating_sub(self.corpus.window))
            ..first_from(fragment.end())
    }
}
