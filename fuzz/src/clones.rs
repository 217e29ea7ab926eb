//! The promises of a clone search, and renamings between fragments.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use arbitrary::Arbitrary;
use setpm::Fragment;

use crate::c::*;
use crate::definition::{self, Canonical};
use crate::input::{Built, Cut, Source, handles, mixed};
use crate::verdict::judge;

const MOST_DOCUMENTS: usize = 4;

type Group = Vec<Fragment>;

struct Corpus(Vec<Built>);

impl Corpus {
    fn sets(&self, fragment: Fragment) -> Option<&[Vec<u32>]> {
        self.0.get(fragment.document)?.sets.get(fragment.start..)?.get(..fragment.length)
    }

    fn class(&self, fragment: Fragment) -> Option<Canonical> {
        let sets = self.sets(fragment)?;
        Some(definition::canonical(sets, self.0[fragment.document].first_parameter))
    }

    /// Whether all fragments exist and match after growing by `left` and `right` positions.
    fn match_when_grown(&self, group: &Group, left: usize, right: usize) -> bool {
        let mut classes = group.iter().map(|&fragment| {
            let start = fragment.start.checked_sub(left)?;
            self.class(Fragment { start, length: fragment.length + left + right, ..fragment })
        });
        classes.next().flatten().is_some_and(|first| classes.all(|it| it.as_ref() == Some(&first)))
    }

    fn check_sound(&self, groups: &[Group], min_length: usize) {
        assert!(
            groups.is_sorted_by(|a, b| {
                (Reverse(a[0].length), a[0]) <= (Reverse(b[0].length), b[0])
            })
        );
        assert_eq!(groups.iter().collect::<BTreeSet<_>>().len(), groups.len());
        for group in groups {
            assert!(group.len() >= 2 && group[0].length >= min_length);
            assert!(group.is_sorted_by(|a, b| a < b) && self.match_when_grown(group, 0, 0));
        }
    }

    fn check_maximal(&self, groups: &[Group]) {
        for group in groups {
            assert!(!self.match_when_grown(group, 1, 0) && !self.match_when_grown(group, 0, 1));
        }
    }

    fn check_complete(&self, groups: &[Group], length: usize) {
        let mut parents = BTreeMap::new();
        let root = |parents: &BTreeMap<Fragment, Fragment>, window| {
            std::iter::successors(Some(window), |window| parents.get(window).copied())
                .last()
                .unwrap()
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
        for (document, built) in self.0.iter().enumerate() {
            for start in 0..built.sets.windows(length).len() {
                let window = Fragment { document, start, length };
                let own = root(&parents, window);
                assert_eq!(*roots.entry(self.class(window)).or_insert(own), own);
            }
        }
    }

    fn check_renaming(&self, from: Fragment, to: Fragment) -> Option<()> {
        let (source, target) = (self.sets(from), self.sets(to));
        let faults = [
            mixed([from, to].iter().filter_map(|fragment| self.0.get(fragment.document))),
            (FRAGMENT_OUT_OF_RANGE, source.is_none() || target.is_none()),
            (NO_MATCH, source.and(target).is_some() && self.class(from) != self.class(to)),
        ];
        let pairs = judge(renaming_between(&handles(&self.0), from, to), &faults)?.pairs();
        let first_parameter = self.0[from.document].first_parameter;
        assert!(definition::is_renaming(&pairs, source?, target?, first_parameter));
        Some(())
    }
}

#[derive(Arbitrary, Debug)]
pub struct Find {
    min_length: u8,
    seeds: [u64; 2],
    threads: u8,
    across_documents: bool,
    skip_overlapping: bool,
    documents: Vec<Cut>,
}

impl Find {
    pub fn check(&self, source: &Source) -> Option<()> {
        let corpus = Corpus(source.build_all(&self.documents, MOST_DOCUMENTS));
        let min_length = usize::from(self.min_length % 32);
        let options = create(|out| setpm_clone_options_new(out)).unwrap();
        let find = |seed| {
            assert_eq!(setpm_clone_options_set_seed(options.get(), seed), OK);
            let clones = find_clones(&handles(&corpus.0), min_length, Some(options.get()));
            judge(clones, &[mixed(&corpus.0), (ZERO_WINDOW, min_length == 0)]).map(Owned::groups)
        };

        let mut groups = find(self.seeds[0])?;
        corpus.check_sound(&groups, min_length);
        corpus.check_maximal(&groups);
        corpus.check_complete(&groups, min_length);
        if let Some(group) = groups.first() {
            corpus.check_renaming(group[0], group[1]).unwrap();
        }

        // Threads are slow to start under the sanitizer, so few runs have any.
        let threads = if self.threads == u8::MAX { 3 } else { 1 };
        let statuses = [
            setpm_clone_options_set_threads(options.get(), threads),
            setpm_clone_options_set_across_documents(options.get(), self.across_documents),
            setpm_clone_options_set_skip_overlapping(options.get(), self.skip_overlapping),
        ];
        assert_eq!(statuses, [OK; 3]);
        let chosen = find(self.seeds[1])?;
        let is_wanted = |group: &Group| {
            !self.across_documents || group.iter().any(|it| it.document != group[0].document)
        };
        if self.skip_overlapping {
            let apart = |a: &Fragment, b: &Fragment| {
                (a.document, a.start + a.length) <= (b.document, b.start)
            };
            corpus.check_sound(&chosen, min_length);
            assert!(chosen.iter().all(|group| is_wanted(group) && group.is_sorted_by(apart)));
        } else {
            groups.retain(is_wanted);
            assert_eq!(chosen, groups);
        }
        Some(())
    }
}

#[derive(Arbitrary, Debug)]
pub struct Between {
    /// Negative values stand for those that overflow.
    fragments: [[i8; 3]; 2],
    documents: Vec<Cut>,
}

impl Between {
    pub fn check(&self, source: &Source) -> Option<()> {
        let [from, to] = self.fragments.map(|fields| {
            let [document, start, length] = fields.map(|field| field as usize);
            Fragment { document, start, length }
        });
        Corpus(source.build_all(&self.documents, MOST_DOCUMENTS)).check_renaming(from, to)
    }
}
