//! What a clone search promises, checked against the definition.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::Fragment;
use super::definition::{self, Canonical, Text};

/// Each document with its first parameter.
pub struct Corpus<'a>(pub Vec<(&'a Text, u32)>);

impl<'a> Corpus<'a> {
    pub fn new(documents: &'a [Text], first_parameter: u32) -> Self {
        Self(documents.iter().map(|document| (document, first_parameter)).collect())
    }

    pub fn sets(&self, fragment: Fragment) -> Option<&'a [Vec<u32>]> {
        self.0.get(fragment.document)?.0.get(fragment.start..)?.get(..fragment.length)
    }

    fn class(&self, fragment: Fragment) -> Option<Canonical> {
        Some(definition::canonical(self.sets(fragment)?, self.0[fragment.document].1))
    }

    /// Whether all fragments exist and match one another.
    pub fn all_match(&self, fragments: impl IntoIterator<Item = Fragment>) -> bool {
        let classes: Option<BTreeSet<_>> = fragments.into_iter().map(|it| self.class(it)).collect();
        classes.is_some_and(|classes| classes.len() == 1)
    }

    /// Also that the groups and their fragments are in order, and that none appears twice.
    pub fn assert_sound(&self, groups: &[Vec<Fragment>], min_length: usize) {
        assert!(groups.is_sorted_by_key(|group| (Reverse(group[0].length), group[0])));
        assert_eq!(groups.iter().collect::<BTreeSet<_>>().len(), groups.len());
        for group in groups {
            assert!(group.len() >= 2 && group[0].length >= min_length);
            assert!(group.is_sorted_by(|a, b| a < b) && self.all_match(group.iter().copied()));
        }
    }

    pub fn assert_maximal(&self, groups: &[Vec<Fragment>]) {
        for (group, back) in groups.iter().flat_map(|group| [(group, 0), (group, 1)]) {
            let grown = |&it: &Fragment| Fragment {
                start: it.start.wrapping_sub(back),
                length: it.length + 1,
                ..it
            };
            assert!(!self.all_match(group.iter().map(grown)), "{group:?} can grow");
        }
    }

    pub fn assert_complete(&self, groups: &[Vec<Fragment>], length: usize) {
        let mut parents = BTreeMap::new();
        let root = |parents: &BTreeMap<Fragment, Fragment>, window| {
            std::iter::successors(Some(window), |at| parents.get(at).copied()).last().unwrap()
        };
        for group in groups {
            for (offset, &other) in
                (0..=group[0].length - length).flat_map(|at| group.iter().map(move |it| (at, it)))
            {
                let [a, b] = [group[0], other]
                    .map(|it| root(&parents, Fragment { start: it.start + offset, length, ..it }));
                if a != b {
                    parents.insert(a.max(b), a.min(b));
                }
            }
        }
        let mut roots = BTreeMap::new();
        for (document, (sets, _)) in self.0.iter().enumerate() {
            for start in 0..sets.windows(length).len() {
                let window = Fragment { document, start, length };
                let own = root(&parents, window);
                assert_eq!(*roots.entry(self.class(window)).or_insert(own), own, "not joined");
            }
        }
    }
}
