//! The result of a clone search.

use std::cmp::Reverse;

use super::drafts::{Draft, Drafts};
use crate::corpus::Fragment;
use crate::{Result, memory};

/// The groups that [`find_clones`](crate::find_clones) found: longest first, then in order of their
/// first fragments. A group is two or more fragments, in order of document and start.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Clones {
    fragments: Vec<Fragment>,
    /// Where each group ends in `fragments`.
    ends: Vec<usize>,
}

impl Clones {
    /// The number of groups.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether nothing was found.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The fragments of the group at `index`.
    pub fn get(&self, index: usize) -> Option<&[Fragment]> {
        (index < self.len()).then(|| self.group(index))
    }

    /// The fragments of each group.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Fragment]> + DoubleEndedIterator + Clone {
        (0..self.len()).map(|index| self.group(index))
    }

    fn group(&self, index: usize) -> &[Fragment] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.fragments[start..self.ends[index]]
    }

    pub(super) fn of(Drafts { starts, mut groups }: Drafts) -> Result<Self> {
        let key = |group: &Draft| (Reverse(group.length), group.starts(&starts));
        groups.sort_unstable_by_key(key);
        groups.dedup_by_key(|group| key(group));
        let count = groups.iter().map(|group| group.count as usize).sum();
        let (mut fragments, mut ends) =
            (memory::with_capacity(count)?, memory::with_capacity(groups.len())?);
        for group in groups {
            fragments
                .extend(group.starts(&starts).iter().map(|start| start.fragment(group.length)));
            ends.push(fragments.len());
        }
        Ok(Self { fragments, ends })
    }
}
