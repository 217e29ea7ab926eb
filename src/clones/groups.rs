//! From copies to groups of fragments.

use std::cmp::Reverse;

use super::copies::Duplicate;
use crate::corpus::{CloneOptions, Fragment, Stretches};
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
}

pub(super) fn gather(
    stretches: &Stretches<'_>,
    mut copies: Vec<Duplicate>,
    options: &CloneOptions,
) -> Result<Clones> {
    let fragment =
        |window: u32, length: u32| stretches.spot(window as usize).fragment(length as usize);
    if options.skip_overlapping {
        copies.retain(|copy| {
            !overlap(fragment(copy.source, copy.length), fragment(copy.target, copy.length))
        });
    }
    trace_to_originals(&mut copies);
    copies.sort_unstable_by_key(|copy| (Reverse(copy.length), copy.source, copy.target));

    let mut clones = Clones::default();
    for group in copies.chunk_by(|a, b| (a.source, a.length) == (b.source, b.length)) {
        let start = clones.fragments.len();
        memory::reserve(&mut clones.fragments, group.len() + 1)?;
        let first = fragment(group[0].source, group[0].length);
        let mut last = first;
        clones.fragments.push(first);
        for next in group.iter().map(|copy| fragment(copy.target, copy.length)) {
            if !(options.skip_overlapping && overlap(last, next)) {
                clones.fragments.push(next);
                last = next;
            }
        }
        if options.across_documents && first.document == last.document {
            clones.fragments.truncate(start);
        } else {
            memory::push(&mut clones.ends, clones.fragments.len())?;
        }
    }
    Ok(clones)
}

fn overlap(earlier: Fragment, later: Fragment) -> bool {
    earlier.document == later.document && later.start < earlier.start + earlier.length
}

/// Where a copy's source is itself a copy, points it at that one's source instead.
fn trace_to_originals(copies: &mut [Duplicate]) {
    for index in 0..copies.len() {
        let Duplicate { source, length, .. } = copies[index];
        if let Ok(parent) = copies[..index]
            .binary_search_by_key(&(source, length), |copy| (copy.target, copy.length))
        {
            copies[index].source = copies[parent].source;
        }
    }
}
