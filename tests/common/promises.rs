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

    /// The windows of `length` in classes of those that match.
    pub fn classes(&self, length: usize) -> Vec<Vec<Fragment>> {
        let windows = self.0.iter().enumerate().flat_map(|(document, (sets, _))| {
            (0..sets.windows(length).len()).map(move |start| Fragment { document, start, length })
        });
        self.classes_among(windows)
    }

    /// Leaves out the fragments that do not exist.
    pub fn classes_among(&self, fragments: impl Iterator<Item = Fragment>) -> Vec<Vec<Fragment>> {
        let mut classes = BTreeMap::<_, Vec<_>>::new();
        for (class, fragment) in fragments.filter_map(|it| Some((self.class(it)?, it))) {
            classes.entry(class).or_default().push(fragment);
        }
        classes.into_values().collect()
    }

    pub fn assert_complete(&self, groups: &[Vec<Fragment>], length: usize) {
        self.assert_joined(groups, length, |_| true);
    }

    /// That the windows of each `wanted` class are joined.
    pub fn assert_joined(
        &self,
        groups: &[Vec<Fragment>],
        length: usize,
        wanted: impl Fn(&[Fragment]) -> bool,
    ) {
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
        for class in self.classes(length).iter().filter(|class| wanted(class)) {
            let first = root(&parents, class[0]);
            assert!(class.iter().all(|&it| root(&parents, it) == first), "{class:?} not joined");
        }
    }
}
