use std::collections::{BTreeMap, BTreeSet};

use super::cases::Cases;
use super::definition::{self, Text};
use super::with_hash_bits;
use crate::cpu::forced::on_every_path;
use crate::{
    CloneOptions, Clones, Error, Fragment, SetString, find_clones, find_clones_with_progress,
    renaming_between,
};

struct Case {
    documents: Vec<Text>,
    built: Vec<SetString>,
    first_parameter: u32,
    window: usize,
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut cases = Cases::new(seed);
        let whole = cases.text(seed as usize % 140);
        let mut documents = Vec::new();
        let mut rest = &whole[..];
        for _ in 0..cases.below(5) {
            let (head, tail) = rest.split_at(cases.below(rest.len() + 1));
            documents.push(head.to_vec());
            if cases.below(3) == 0 {
                documents.push(cases.pattern(&whole, 60));
            }
            rest = tail;
        }
        documents.push(rest.to_vec());
        let built = documents.iter().map(|sets| cases.build(sets)).collect();
        Self {
            documents,
            built,
            first_parameter: cases.first_parameter,
            window: 1 + cases.below(9),
        }
    }

    fn find(&self, options: CloneOptions) -> Clones {
        find_clones(&self.built, self.window, &options).unwrap()
    }

    fn sets(&self, fragment: Fragment) -> Option<&[Vec<u32>]> {
        self.documents[fragment.document]
            .get(fragment.start..fragment.start.checked_add(fragment.length)?)
    }

    fn all_match(&self, group: impl Iterator<Item = Fragment>) -> bool {
        let forms: Option<BTreeSet<_>> = group
            .map(|fragment| Some(definition::canonical(self.sets(fragment)?, self.first_parameter)))
            .collect();
        forms.is_some_and(|forms| forms.len() == 1)
    }

    fn assert_sound(&self, clones: &Clones) {
        for group in clones.iter() {
            assert!(
                group.len() >= 2
                    && group[0].length >= self.window
                    && group.is_sorted_by(|a, b| a < b)
            );
            assert!(self.all_match(group.iter().copied()));
            let (from, to) = (group[group.len() - 1], group[0]);
            let pairs = renaming_between(&self.built, from, to).unwrap().unwrap();
            let pairs: Vec<_> = pairs.iter().map(|pair| (pair.from, pair.to)).collect();
            assert!(definition::is_renaming(
                &pairs,
                self.sets(from).unwrap(),
                self.sets(to).unwrap(),
                self.first_parameter
            ));
        }
    }

    fn assert_maximal(&self, clones: &Clones) {
        for (group, back) in clones.iter().flat_map(|group| [(group, 0), (group, 1)]) {
            let grown = |&f: &Fragment| Fragment {
                start: f.start.wrapping_sub(back),
                length: f.length + 1,
                ..f
            };
            assert!(!self.all_match(group.iter().map(grown)));
        }
    }

    fn assert_complete(&self, clones: &Clones) {
        let mut parents = BTreeMap::new();
        let root = |parents: &BTreeMap<_, _>, window| {
            std::iter::successors(Some(window), |at| parents.get(at).copied()).last().unwrap()
        };
        for group in clones.iter() {
            for (other, offset) in group.iter().flat_map(|other| {
                (0..=other.length - self.window).map(move |offset| (other, offset))
            }) {
                let [a, b] = [&group[0], other]
                    .map(|fragment| root(&parents, (fragment.document, fragment.start + offset)));
                if a != b {
                    parents.insert(a.max(b), a.min(b));
                }
            }
        }
        let mut classes = BTreeMap::new();
        for (document, sets) in self.documents.iter().enumerate() {
            for (start, window) in sets.windows(self.window).enumerate() {
                let joined = root(&parents, (document, start));
                assert_eq!(
                    *classes
                        .entry(definition::canonical(window, self.first_parameter))
                        .or_insert(joined),
                    joined
                );
            }
        }
    }

    fn assert_small(&self, clones: &Clones) {
        let fragments: Vec<_> = clones.iter().flatten().collect();
        assert_eq!(fragments.iter().collect::<BTreeSet<_>>().len(), fragments.len());
        let windows: usize = self.built.iter().map(|string| string.window_count(self.window)).sum();
        assert!(fragments.len() - clones.len() <= windows);
    }
}

#[test]
fn clones_keep_their_five_promises() {
    let mut groups = 0;
    for seed in 0..2500 {
        let case = Case::new(seed);
        let clones = case.find(CloneOptions::default());
        case.assert_sound(&clones);
        case.assert_maximal(&clones);
        case.assert_complete(&clones);
        case.assert_small(&clones);
        assert!(clones.iter().is_sorted_by_key(|group| (usize::MAX - group[0].length, group[0])));
        if seed % 5 == 0 {
            assert_eq!(
                case.find(CloneOptions::default().seed(seed).threads(seed as usize % 4)),
                clones
            );
            on_every_path(|| assert_eq!(case.find(CloneOptions::default()), clones));
        }
        groups += clones.len();
    }
    assert!(groups > 5000);
}

#[test]
fn colliding_fingerprints_change_nothing() {
    for seed in 0..1000 {
        let case = Case::new(seed);
        let find = || case.find(CloneOptions::default().seed(seed));
        assert_eq!(with_hash_bits(seed as u32 % 6, find), find(), "seed {seed}");
    }
}

#[test]
fn options_leave_out_what_they_say_and_no_more() {
    let overlap = |pair: &[Fragment]| {
        pair[0].document == pair[1].document && pair[1].start < pair[0].start + pair[0].length
    };
    for seed in 0..1000 {
        let case = Case::new(seed);
        let all = case.find(CloneOptions::default());
        let across = case.find(CloneOptions::default().across_documents(true));
        assert!(
            across.iter().eq(all
                .iter()
                .filter(|group| group.iter().any(|other| other.document != group[0].document)))
        );

        let apart = case.find(CloneOptions::default().skip_overlapping(true));
        case.assert_sound(&apart);
        assert!(!apart.iter().any(|group| group.windows(2).any(overlap)));
        for group in all.iter().filter(|group| !group.windows(2).any(overlap)) {
            assert!(apart.iter().any(|kept| kept == group));
        }
    }
}

#[test]
fn progress_rises_to_its_total_and_can_cancel_at_any_call() {
    for seed in 0..60 {
        let (case, options) = (Case::new(seed), CloneOptions::default().seed(seed));
        let cancel_at = |last: usize| {
            let mut calls = Vec::new();
            let result =
                find_clones_with_progress(&case.built, case.window, &options, |done, total| {
                    calls.push((done, total));
                    calls.len() < last
                });
            (result.err(), calls)
        };
        let (error, calls) = cancel_at(usize::MAX);
        let total = calls[0].1;
        assert!(calls.is_sorted() && calls.iter().all(|call| call.1 == total));
        assert_eq!((error, calls.last()), (None, Some(&(total, total))));
        for last in 1..=calls.len() {
            assert_eq!(cancel_at(last), (Some(Error::Cancelled), calls[..last].to_vec()));
        }
    }
}
