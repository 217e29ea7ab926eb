//! The documents, grouped by owner.

use std::ops::Range;

use crate::corpus::{BOILERPLATE, CloneOptions, Corpus};
use crate::{Result, memory};

pub(super) struct Owner {
    /// What results call it: the caller's number for it, or else its document's.
    pub(super) name: usize,
    pub(super) positions: usize,
    pub(super) windows: usize,
    is_archived: bool,
    /// A range of [`Owners::documents`].
    documents: Range<usize>,
}

pub(super) struct Owners<'a> {
    corpus: &'a Corpus<'a>,
    /// Those that have a window, less boilerplate: the new ones by name, then the archived ones.
    /// Everything else refers to them by index.
    pub(super) all: Vec<Owner>,
    /// How many are *new*, which is not archived.
    pub(super) new: usize,
    /// `(owner, document)`, ascending.
    documents: Vec<(u32, u32)>,
}

impl<'a> Owners<'a> {
    pub(super) fn new(corpus: &'a Corpus<'a>, options: &CloneOptions) -> Result<Self> {
        let numbers = 0..corpus.documents.len();
        let mut documents = memory::collect(numbers.map(|it| (options.owner(it), it as u32)))?;
        documents.sort_unstable();
        let (mut all, mut start) = (Vec::new(), 0);
        for group in documents.chunk_by(|a, b| a.0 == b.0) {
            let numbers = group.iter().map(|&(_, document)| document as usize);
            let owner = Owner {
                name: group[0].0 as usize,
                positions: numbers.clone().map(|it| corpus.documents[it].len()).sum(),
                is_archived: numbers.clone().all(|it| options.is_archived(it)),
                windows: numbers.map(|it| corpus.windows_of(it).len()).sum(),
                documents: start..start + group.len(),
            };
            start += group.len();
            if group[0].0 != BOILERPLATE && owner.windows > 0 {
                memory::push(&mut all, owner)?;
            }
        }
        all.sort_unstable_by_key(|owner| (owner.is_archived, owner.name));
        let new = all.partition_point(|owner| !owner.is_archived);
        Ok(Self { corpus, all, new, documents })
    }

    pub(super) fn window(&self) -> usize {
        self.corpus.window
    }

    /// The windows of `owner`, each as its position, counted through the owner's documents end to
    /// end, and its number in the corpus.
    #[inline]
    pub(super) fn windows_of(&self, owner: &Owner) -> impl Iterator<Item = (usize, usize)> {
        let mut end = 0;
        self.documents[owner.documents.clone()].iter().flat_map(move |&(_, document)| {
            let start = end;
            end += self.corpus.documents[document as usize].len();
            (start..end).zip(self.corpus.windows_of(document as usize))
        })
    }
}
