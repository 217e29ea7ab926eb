//! The parts of a corpus that a search looks at, with their windows numbered consecutively.

use std::ops::Range;

use super::{Corpus, Fragment};
use crate::exact::Place;
use crate::{Result, memory};

/// The windows between two entries of [`Stretches::index`].
const INDEX_STEP: usize = if cfg!(test) { 4 } else { 128 };

/// Consecutive windows of one document.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub(crate) document: u32,
    pub(crate) start: u32,
    pub(crate) windows: u32,
}

/// A window of a stretch. No match reaches out of its stretch.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    pub(crate) document: u32,
    pub(crate) start: u32,
    /// The positions of the stretch before the window.
    pub(crate) before: u32,
    /// The positions from the window's start to the stretch's end.
    pub(crate) room: u32,
}

impl Spot {
    /// The spot `back` positions earlier, if the stretch has it.
    pub(crate) fn moved_back(self, back: u32) -> Option<Self> {
        let before = self.before.checked_sub(back)?;
        Some(Self { start: self.start - back, before, room: self.room + back, ..self })
    }
}

pub(crate) struct Stretches<'a> {
    pub(crate) corpus: &'a Corpus<'a>,
    /// In order of document and start.
    list: Vec<Stretch>,
    /// The number of each stretch's first window, then the total.
    firsts: Vec<u32>,
    /// The stretch of every so many windows, which saves most of a binary search.
    index: Vec<u32>,
}

impl<'a> Stretches<'a> {
    pub(crate) fn new(corpus: &'a Corpus<'a>, list: Vec<Stretch>) -> Result<Self> {
        let (mut firsts, mut index) = (memory::with_capacity(list.len() + 1)?, Vec::new());
        let mut windows = 0;
        for (number, stretch) in list.iter().enumerate() {
            firsts.push(windows);
            windows += stretch.windows;
            while index.len() < (windows as usize).div_ceil(INDEX_STEP) {
                memory::push(&mut index, number as u32)?;
            }
        }
        firsts.push(windows);
        Ok(Self { corpus, list, firsts, index })
    }

    /// The stretches of those `fragments` that hold a window.
    pub(crate) fn of(
        corpus: &'a Corpus<'a>,
        fragments: impl IntoIterator<Item = Fragment>,
    ) -> Result<Self> {
        let long_enough = fragments.into_iter().filter(|it| it.length >= corpus.window);
        let list = long_enough.map(|it| Stretch {
            document: it.document as u32,
            start: it.start as u32,
            windows: (it.length - corpus.window + 1) as u32,
        });
        Self::new(corpus, memory::collect(list)?)
    }

    pub(crate) fn windows(&self) -> usize {
        self.firsts[self.list.len()] as usize
    }

    /// The windows that lie in `document`.
    pub(crate) fn windows_of(&self, document: usize) -> Range<usize> {
        let first_of = |document| {
            self.firsts[self.list.partition_point(|it| (it.document as usize) < document)] as usize
        };
        first_of(document)..first_of(document + 1)
    }

    #[inline]
    pub(crate) fn spot(&self, window: usize) -> Spot {
        let mut number = self.index[window / INDEX_STEP] as usize;
        while self.firsts[number + 1] as usize <= window {
            number += 1;
        }
        let (Stretch { document, start, windows }, before) =
            (self.list[number], window as u32 - self.firsts[number]);
        let room = windows - before + (self.corpus.window as u32 - 1);
        Spot { document, start: start + before, before, room }
    }

    #[inline]
    pub(crate) fn place(&self, spot: Spot) -> Place<'a> {
        Place { string: self.corpus.documents[spot.document as usize], start: spot.start as usize }
    }

    /// Starts to fetch what comparing or hashing the window at `spot` reads first.
    #[inline]
    pub(crate) fn prefetch(&self, spot: Spot) {
        let Place { string, start } = self.place(spot);
        let span = string.span(start..start + self.corpus.window);
        for occurrence in span.clone().step_by(16).take(3).chain(span.last()) {
            memory::prefetch(&string.symbols()[occurrence]);
            memory::prefetch(&string.links()[occurrence]);
        }
    }

    /// The number of the window at `start` in `document`, if a stretch has it.
    pub(crate) fn window_at(&self, document: usize, start: usize) -> Option<usize> {
        let wanted = (document as u32, start as u32);
        let number =
            self.list.partition_point(|it| (it.document, it.start) <= wanted).checked_sub(1)?;
        let stretch = self.list[number];
        (stretch.document == wanted.0 && wanted.1 - stretch.start < stretch.windows)
            .then(|| (self.firsts[number] + (wanted.1 - stretch.start)) as usize)
    }

    /// Cuts `windows` where stretches end, and gives each part's numbers and its first spot.
    pub(crate) fn parts(
        &self,
        mut windows: Range<usize>,
    ) -> impl Iterator<Item = (Range<usize>, Spot)> {
        std::iter::from_fn(move || {
            let spot = self.spot((!windows.is_empty()).then_some(windows.start)?);
            let end =
                windows.end.min(windows.start + (spot.room as usize + 1 - self.corpus.window));
            Some((std::mem::replace(&mut windows.start, end)..end, spot))
        })
    }
}
