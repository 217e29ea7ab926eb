//! How much was read, and how much of it is duplicated. Boilerplate and stored files count for
//! nothing.

use super::group::Group;
use crate::input::Corpus;

pub struct Totals {
    pub files: usize,
    pub lines: usize,
    pub tokens: usize,
    /// The tokens that lie in one copy or more: in all, and in each document.
    pub duplicated: usize,
    pub duplicated_in: Vec<usize>,
}

impl Totals {
    pub fn new(corpus: &Corpus, groups: &[Group]) -> Self {
        let mut fragments: Vec<_> = groups.iter().flat_map(Group::fragments).collect();
        fragments.retain(|fragment| !corpus.is_stored(fragment.document));
        fragments.sort_unstable();
        let mut duplicated_in = vec![0; corpus.documents.len()];
        for in_document in fragments.chunk_by(|a, b| a.document == b.document) {
            let mut reached = 0;
            for fragment in in_document {
                let end = (fragment.start + fragment.length).max(reached);
                duplicated_in[fragment.document] += end - fragment.start.max(reached);
                reached = end;
            }
        }
        let own = || corpus.own_documents().map(|(_, document)| document);
        Self {
            files: own().count(),
            lines: own().map(|document| document.line_count).sum(),
            tokens: own().map(|document| document.token_count).sum(),
            duplicated: duplicated_in.iter().sum(),
            duplicated_in,
        }
    }

    pub fn percent(&self) -> f64 {
        percent(self.duplicated, self.tokens)
    }
}

pub fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

pub fn fragment_count(groups: &[Group]) -> usize {
    groups.iter().map(|group| group.members.len()).sum()
}
