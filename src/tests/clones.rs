use std::collections::BTreeSet;

use super::class_promises::Repeats;
use super::corpora::{Case, groups_of};
use super::with_hash_bits;
use crate::cpu::forced::on_every_path;
use crate::{
    BOILERPLATE, CloneOptions, Clones, Error, Fragment, find_clones, find_clones_with_progress,
};

impl Case {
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
fn across_documents_loses_no_copy_between_owners() {
    for seed in 0..600 {
        let case = Case::any(seed);
        let owners = case.owners(seed, false);
        let is_across = |group: &[Fragment]| {
            group.iter().any(|it| owners[it.document] != owners[group[0].document])
        };
        let options = CloneOptions::default().across_documents(true).owners(&*owners);
        let across = case.find(options.clone());
        case.assert_sound(&across);
        assert!(across.iter().all(is_across));
        case.corpus().assert_joined(&groups_of(&across), case.window, is_across);
        for group in case.find(CloneOptions::default()).iter().filter(|group| is_across(group)) {
            assert!(across.iter().any(|kept| group.iter().all(|it| kept.contains(it))));
        }
        assert_eq!(with_hash_bits(seed as u32 % 6, || case.find(options)), across);
    }
}

#[test]
fn skip_overlapping_loses_only_short_periods() {
    let overlap = |pair: &[Fragment]| pair[0].overlaps(pair[1]);
    for seed in 0..400 {
        let case = Case::any(seed);
        let apart = case.find(CloneOptions::default().skip_overlapping(true));
        case.assert_sound(&apart);
        assert!(!apart.iter().any(|group| group.windows(2).any(overlap)));
        let all = case.find(CloneOptions::default());
        for group in all.iter().filter(|group| !group.windows(2).any(overlap)) {
            assert!(apart.iter().any(|kept| kept == group));
        }
        Repeats::of(&case.corpus(), case.window).assert_back_to_back_covered(&groups_of(&apart));
    }
}

#[test]
fn variety_leaves_out_what_has_too_few_kinds() {
    for seed in 0..600 {
        let (case, least) = (Case::any(seed), seed as usize % 7);
        let is_varied = |group: &&[Fragment]| case.corpus().variety(group[0]) >= least;
        let varied = case.find(CloneOptions::default().min_variety(least));
        assert!(varied.iter().eq(case.find(CloneOptions::default()).iter().filter(is_varied)));
    }
}

#[test]
fn boilerplate_is_as_if_cut_out_of_the_documents() {
    let mut groups = 0;
    for seed in 0..600 {
        let case = Case::any(seed);
        let (owners, corpus) = (case.owners(seed, true), case.corpus());
        let options = CloneOptions::default().owners(&*owners);
        let clones = case.find(options.clone());
        case.assert_sound(&clones);

        let pieces = corpus.own_stretches(case.window, |document| owners[document] == BOILERPLATE);
        let in_piece = |it: &Fragment| {
            let holds = |piece: &Fragment| {
                piece.overlaps(*it) && piece.start <= it.start && it.end() <= piece.end()
            };
            let document = pieces.iter().position(holds).expect("a fragment in the boilerplate");
            Fragment { document, start: it.start - pieces[document].start, ..*it }
        };
        let moved: Vec<_> =
            clones.iter().map(|group| group.iter().map(in_piece).collect()).collect();
        let texts: Vec<_> = pieces.iter().map(|&it| corpus.sets(it).unwrap().to_vec()).collect();
        let cut = super::promises::Corpus::new(&texts, case.first_parameter);
        cut.assert_maximal(&moved);
        cut.assert_complete(&moved, case.window);

        let classes = case.find(options.classes(true));
        let moved: Vec<_> =
            classes.iter().map(|group| group.iter().map(in_piece).collect()).collect();
        let repeats = Repeats::of(&cut, case.window);
        repeats.assert_full(&moved);
        repeats.assert_together(&moved, |_| true);
        groups += usize::from(owners.contains(&BOILERPLATE)) * clones.len();
    }
    assert!(groups > 200, "{groups}");
}

#[test]
fn owners_of_another_count_are_refused() {
    let case = Case::of_edited_copies(1);
    let options = CloneOptions::default().owners(vec![0; case.built.len() + 1]);
    assert_eq!(find_clones(&case.built, 5, &options), Err(Error::OwnerCountMismatch));
}

#[test]
fn progress_rises_to_its_total_and_can_cancel_at_any_call() {
    for seed in 0..60 {
        let case = Case::new(seed);
        let owners = case.owners(seed, seed % 3 == 0);
        let options = CloneOptions::default().seed(seed).classes(seed % 2 == 0).owners(owners);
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
