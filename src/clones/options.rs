//! The options of a clone search.

/// How [`find_clones`](crate::find_clones) works and what it leaves out.
#[derive(Clone, Debug)]
pub struct CloneOptions {
    pub(super) seed: Option<u64>,
    pub(super) threads: usize,
    pub(super) across_documents: bool,
    pub(super) skip_overlapping: bool,
}

impl Default for CloneOptions {
    fn default() -> Self {
        Self { seed: None, threads: 1, across_documents: false, skip_overlapping: false }
    }
}

impl CloneOptions {
    /// Keys the fingerprints. No result depends on it, and the default is random.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// The most threads to use, the caller's included; 0 is one per processor. The default is 1.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Leaves out the groups that lie wholly in one document.
    #[must_use]
    pub fn across_documents(self, across_documents: bool) -> Self {
        Self { across_documents, ..self }
    }

    /// Leaves out runs that overlap their own copy, such as tables. No two fragments of a group
    /// then overlap.
    #[must_use]
    pub fn skip_overlapping(self, skip_overlapping: bool) -> Self {
        Self { skip_overlapping, ..self }
    }
}
