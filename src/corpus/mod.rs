//! What the searches of a whole corpus share: its documents, the options, the workers, and
//! finding the windows that repeat.

mod boilerplate;
mod confirm;
pub(crate) mod lists;
mod matching;
mod options;
mod repeats;
mod sampling;
mod statements;
mod stretches;
mod threads;
mod token_hash;
mod variety;
mod windows;
mod workers;

pub(crate) use boilerplate::own_stretches;
pub(crate) use confirm::confirm;
pub(crate) use matching::{NO_WINDOW, representatives};
pub use options::{BOILERPLATE, CloneOptions};
pub(crate) use repeats::Repeats;
pub(crate) use statements::{Edge, Statements};
pub(crate) use stretches::{Spot, Stretches};
pub(crate) use variety::Variety;
pub(crate) use windows::Corpus;
pub(crate) use workers::{Progress, Workers};

use crate::Result;

/// The windows of `fragments` that may repeat, and their classes. Advances by the windows of the
/// whole corpus.
pub(crate) fn classify<'a>(
    corpus: &'a Corpus<'a>,
    fragments: impl IntoIterator<Item = Fragment>,
    seed: u64,
    workers: &Workers<'_>,
) -> Result<(Stretches<'a>, Repeats)> {
    let (all, share) = (Stretches::of(corpus, fragments)?, corpus.windows());
    let some = workers.stage(share / 4, all.windows(), |workers| sampling::sift(all, workers))?;
    let repeats = workers.stage(share - share / 4, 2 * some.windows(), |workers| {
        repeats::find(&some, seed, workers)
    })?;
    Ok((some, repeats))
}

/// A stretch of one document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C)]
pub struct Fragment {
    /// The document's index in the list that was searched.
    pub document: usize,
    /// The first position.
    pub start: usize,
    /// The number of positions.
    pub length: usize,
}

impl Fragment {
    pub(crate) fn end(self) -> usize {
        self.start + self.length
    }

    pub(crate) fn range(self) -> std::ops::Range<usize> {
        self.start..self.end()
    }

    pub(crate) fn with_range(self, range: std::ops::Range<usize>) -> Self {
        Self { start: range.start, length: range.len(), ..self }
    }

    /// How many positions both have.
    pub(crate) fn shared(self, other: Self) -> usize {
        let shared = self.end().min(other.end()).saturating_sub(self.start.max(other.start));
        if self.document == other.document { shared } else { 0 }
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.document == other.document && self.start < other.end() && other.start < self.end()
    }
}
