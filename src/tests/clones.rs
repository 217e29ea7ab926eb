use std::collections::BTreeSet;

use super::cases::Cases;
use super::definition::{self, Text};
use super::promises::Corpus;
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

    fn corpus(&self) -> Corpus<'_> {
        Corpus::new(&self.documents, self.first_parameter)
    }

    fn assert_sound(&self, clones: &Clones) {
        let corpus = self.corpus();
        corpus.assert_sound(&groups_of(clones), self.window);
        for group in clones.iter() {
            let (from, to) = (group[group.len() - 1], group[0]);
            let pairs = renaming_between(&self.built, from, to).unwrap().unwrap();
            let pairs: Vec<_> = pairs.iter().map(|pair| (pair.from, pair.to)).collect();
            let [from, to] = [from, to].map(|fragment| corpus.sets(fragment).unwrap());
            assert!(definition::is_renaming(&pairs, from, to, self.first_parameter));
        }
    }

    fn assert_small(&self, clones: &Clones) {
        let fragments: Vec<_> = clones.iter().flatten().collect();
        assert_eq!(fragments.iter().collect::<BTreeSet<_>>().len(), fragments.len());
        let windows: usize = self.built.iter().map(|string| string.window_count(self.window)).sum();
        assert!(fragments.len() - clones.len() <= windows);
    }
}

fn groups_of(clones: &Clones) -> Vec<Vec<Fragment>> {
    clones.iter().map(<[_]>::to_vec).collect()
}

#[test]
fn clones_keep_their_five_promises() {
    let mut groups = 0;
    for seed in 0..2500 {
        let case = Case::new(seed);
        let clones = case.find(CloneOptions::default());
        case.assert_sound(&clones);
        case.corpus().assert_maximal(&groups_of(&clones));
        case.corpus().assert_complete(&groups_of(&clones), case.window);
        case.assert_small(&clones);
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
