//! The options of the searches of a corpus.

use crate::{Error, Result};

/// The owner of documents that everyone was given, such as starter code or a licence.
pub const BOILERPLATE: u32 = u32::MAX;

/// How a search of a corpus works and what it leaves out.
#[derive(Clone, Debug)]
pub struct CloneOptions {
    pub(crate) seed: Option<u64>,
    pub(crate) threads: usize,
    pub(crate) across_documents: bool,
    pub(crate) skip_overlapping: bool,
    pub(crate) classes: bool,
    pub(crate) min_variety: usize,
    pub(crate) skip_renamed_lists: bool,
    pub(crate) archive: usize,
    /// If the documents are excerpts of a corpus, its positions. Chance is then judged by those.
    pub(crate) whole_size: u64,
    /// Empty if every document is its own owner.
    pub(crate) owners: Vec<u32>,
}

impl Default for CloneOptions {
    fn default() -> Self {
        Self {
            seed: None,
            threads: 1,
            across_documents: false,
            skip_overlapping: false,
            classes: false,
            min_variety: 0,
            skip_renamed_lists: false,
            archive: 0,
            whole_size: 0,
            owners: Vec::new(),
        }
    }
}

impl CloneOptions {
    /// Keys the fingerprints. No result depends on it, and the default is random.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// The most threads to use, the caller's included; 0 is one per processor, within the caller's
    /// affinity and CPU quota on Linux. The default is 1.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Leaves out the groups that lie wholly in one document or, with [owners](Self::owners), in
    /// the documents of one owner. Any part of those that another owner has too is still reported.
    #[must_use]
    pub fn across_documents(self, across_documents: bool) -> Self {
        Self { across_documents, ..self }
    }

    /// Leaves out runs with a period shorter than the minimum length, such as tables. Longer copies
    /// that follow one another get a fragment each. No two fragments of a group then overlap.
    #[must_use]
    pub fn skip_overlapping(self, skip_overlapping: bool) -> Self {
        Self { skip_overlapping, ..self }
    }

    /// Reports classes, with every copy in one group: see [`find_clones`](crate::find_clones).
    #[must_use]
    pub fn classes(self, classes: bool) -> Self {
        Self { classes, ..self }
    }

    /// Says whose each document is: a project, a student. Whatever matches a document of
    /// [`BOILERPLATE`] is nobody's copy.
    ///
    /// A search of another number of documents fails with [`Error::OwnerCountMismatch`]. An empty
    /// list, the default, makes each document its own owner.
    #[must_use]
    pub fn owners(self, owners: impl Into<Vec<u32>>) -> Self {
        Self { owners: owners.into(), ..self }
    }

    /// Leaves out fragments with fewer `kinds` of position, such as enums, tables and lists of
    /// names. Two positions are of one kind if they have the same constants and equally many
    /// parameters. The default is 0.
    #[must_use]
    pub fn min_variety(self, kinds: usize) -> Self {
        Self { min_variety: kinds, ..self }
    }

    /// Makes a list a copy only if it keeps most of its spellings and literals. Otherwise any two
    /// enums of one length are copies, as are two rows of accessors.
    ///
    /// A fragment is a list if most of it is marked [`LIST`](crate::mark::LIST), or if it has a few
    /// kinds of statement over and over, most of them with a new name. Strings without marks have
    /// no lists. A table whose literals are all the same, such as one of zeros, has no spellings to keep.
    #[must_use]
    pub fn skip_renamed_lists(self, skip_renamed_lists: bool) -> Self {
        Self { skip_renamed_lists, ..self }
    }

    /// Makes the first `count` documents an archive, such as earlier years' work. They are compared
    /// with the other documents, but not with one another. [`find_clones`](crate::find_clones) then
    /// reports classes.
    #[must_use]
    pub fn archive(self, count: usize) -> Self {
        Self { archive: count, ..self }
    }

    pub(crate) fn is_archived(&self, document: usize) -> bool {
        document < self.archive
    }

    /// Whether copies in just these `documents` are to be reported.
    pub(crate) fn compares(&self, mut documents: impl Iterator<Item = usize> + Clone) -> bool {
        !(self.across_documents && self.have_one_owner(documents.clone()))
            && documents.any(|document| !self.is_archived(document))
    }

    pub(crate) fn check_owners(&self, documents: usize) -> Result<()> {
        if !self.owners.is_empty() && self.owners.len() != documents {
            return Err(Error::OwnerCountMismatch);
        }
        Ok(())
    }

    pub(crate) fn have_one_owner(&self, documents: impl Iterator<Item = usize>) -> bool {
        let mut owners = documents.map(|document| self.owner(document));
        owners.next().is_none_or(|first| owners.all(|owner| owner == first))
    }

    /// Never [`BOILERPLATE`] without owners, as there are fewer documents than that.
    pub(crate) fn owner(&self, document: usize) -> u32 {
        self.owners.get(document).copied().unwrap_or(document as u32)
    }
}
