//! One entry of a report: a group of exact copies, a pair of edited ones, or a family of those.

use std::cmp::Reverse;

use setpm::{Alignment, Alignments, Fragment};

use crate::edits::Diff;
use crate::input::Place;
use crate::output::percent_alike;

/// Two copies or more.
pub struct Group<'a> {
    pub members: Vec<Member<'a>>,
}

pub struct Member<'a> {
    pub fragment: Fragment,
    /// From the group's first member to this one, unless the search was for exact copies.
    pub diff: Option<Diff<'a>>,
    /// All zeros until the report has looked it up.
    pub place: Place,
}

impl<'a> Member<'a> {
    fn new(fragment: Fragment, diff: Option<Diff<'a>>) -> Self {
        Self { fragment, diff, place: Place::default() }
    }
}

impl<'a> Group<'a> {
    pub fn exact(fragments: &[Fragment]) -> Self {
        Self { members: fragments.iter().map(|&fragment| Member::new(fragment, None)).collect() }
    }

    pub fn pairs(alignments: &'a Alignments) -> Vec<Self> {
        let mut diffs: Vec<_> = Diff::all(alignments).collect();
        // Those of an index come file by file.
        diffs.sort_by_key(|diff| Reverse(diff.alignment().matched));
        diffs.into_iter().map(|diff| Self::edited(&[diff])).collect()
    }

    pub fn families(alignments: &'a Alignments) -> Vec<Self> {
        let diffs: Vec<_> = Diff::all(alignments).collect();
        diffs.chunk_by(|a, b| a.alignment().a == b.alignment().a).map(Self::edited).collect()
    }

    /// A group for each fragment `a` of some exact `pairs`, the longest first.
    pub fn by_first(pairs: &Alignments) -> Vec<Self> {
        let mut pairs = pairs.items().to_vec();
        pairs.sort_unstable_by_key(|pair| (Reverse(pair.a.length), pair.a, pair.b));
        let group = |pairs: &[Alignment]| {
            let fragments = [pairs[0].a].into_iter().chain(pairs.iter().map(|pair| pair.b));
            Self::exact(&fragments.collect::<Vec<_>>())
        };
        pairs.chunk_by(|x, y| x.a == y.a).map(group).collect()
    }

    /// All `diffs` start from one fragment.
    fn edited(diffs: &[Diff<'a>]) -> Self {
        let first = Member::new(diffs[0].alignment().a, None);
        let others = diffs.iter().map(|&diff| Member::new(diff.alignment().b, Some(diff)));
        Self { members: [first].into_iter().chain(others).collect() }
    }

    /// As a group of exact copies, which are in the order of their files.
    pub fn without_diffs(self) -> Self {
        let mut fragments: Vec<_> = self.fragments().collect();
        fragments.sort_unstable();
        Self::exact(&fragments)
    }

    /// For a list that may be cut short. The stored members follow the others.
    pub fn put_closest_first(&mut self, is_stored: impl Fn(usize) -> bool) {
        self.members[1..].sort_by_key(|Member { fragment, diff, .. }| {
            let likeness = diff.map(|diff| percent_alike(diff.alignment()));
            (is_stored(fragment.document), Reverse(likeness))
        });
    }

    pub fn first(&self) -> &Member<'a> {
        &self.members[0]
    }

    pub fn fragments(&self) -> impl Iterator<Item = Fragment> {
        self.members.iter().map(|member| member.fragment)
    }

    pub fn diffs(&self) -> impl Iterator<Item = Diff<'a>> {
        self.members.iter().filter_map(|member| member.diff)
    }
}

/// Finds the members of some groups by their positions.
pub struct Index {
    /// For each document: a fragment, its group and which member it is.
    by_document: Vec<Vec<(Fragment, usize, usize)>>,
}

impl Index {
    pub fn new(groups: &[Group], document_count: usize) -> Self {
        let mut by_document = vec![Vec::new(); document_count];
        for (number, group) in groups.iter().enumerate() {
            for (member, fragment) in group.fragments().enumerate() {
                by_document[fragment.document].push((fragment, number, member));
            }
        }
        Self { by_document }
    }

    /// The group and member of each fragment that has a position in common with `wanted`.
    pub fn overlapping(&self, wanted: Fragment) -> impl Iterator<Item = (usize, usize)> {
        let overlaps = move |it: &Fragment| {
            it.start < wanted.start + wanted.length && wanted.start < it.start + it.length
        };
        let found = self.by_document[wanted.document].iter().filter(move |(it, ..)| overlaps(it));
        found.map(|&(_, group, member)| (group, member))
    }
}
