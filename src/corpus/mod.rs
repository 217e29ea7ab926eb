//! What the searches of a whole corpus share: its documents, the options and the workers.

mod options;
mod threads;
mod variety;
mod windows;
mod workers;

pub use options::{BOILERPLATE, CloneOptions};
pub(crate) use variety::Variety;
pub(crate) use windows::Corpus;
pub(crate) use workers::{Progress, Workers};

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

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.document == other.document && self.start < other.end() && other.start < self.end()
    }
}
