use super::cases::Cases;
use super::class_promises::Repeats;
use super::corpora::{Case, groups_of};
use super::{seeds, with_hash_bits};
use crate::cpu::forced::on_every_path;
use crate::{CloneOptions, Fragment, find_clones};

fn classes() -> CloneOptions {
    CloneOptions::default().classes(true)
}

#[test]
fn classes_keep_their_five_promises() {
    let (mut repeats_checked, mut runs_checked) = (0, 0);
    for seed in seeds(700) {
        println!("seed {seed}");
        let case = Case::any(seed);
        let (clones, corpus) = (case.find(classes()), case.corpus());
        case.assert_sound(&clones);
        let (repeats, groups) = (Repeats::of(&corpus, case.window), groups_of(&clones));
        repeats_checked += repeats.assert_promises(&groups, |_| true);
        runs_checked += repeats.assert_back_to_back(&groups);
    }
    assert!(repeats_checked > 20_000 && runs_checked > 10, "{repeats_checked} {runs_checked}");
}

#[test]
fn classes_keep_their_promises_on_names_that_cycle() {
    let mut repeats_checked = 0;
    for seed in seeds(150) {
        println!("seed {seed}");
        let case = Case::of_cycles(seed);
        let clones = case.find(classes());
        case.assert_sound(&clones);
        repeats_checked +=
            Repeats::of(&case.corpus(), case.window).assert_promises(&groups_of(&clones), |_| true);
    }
    assert!(repeats_checked > 1000, "{repeats_checked}");
}

#[test]
fn classes_do_not_depend_on_seed_threads_path_or_collisions() {
    for seed in seeds(300) {
        let case = Case::any(seed);
        let clones = case.find(classes());
        assert_eq!(case.find(classes().seed(seed).threads(seed as usize % 4)), clones);
        assert_eq!(with_hash_bits(seed as u32 % 6, || case.find(classes())), clones);
        on_every_path(|| assert_eq!(case.find(classes()), clones));
    }
}

#[test]
fn options_leave_out_only_what_they_say() {
    for seed in seeds(300) {
        println!("seed {seed}");
        let (case, least) = (Case::any(seed), seed as usize % 5);
        let (owners, corpus) = (case.owners(seed, false), case.corpus());
        let options = classes().owners(&*owners).across_documents(true).min_variety(least);
        let clones = case.find(options.skip_overlapping(seed % 3 == 0));
        let is_wanted = |group: &[Fragment]| {
            group.iter().any(|it| owners[it.document] != owners[group[0].document])
                && corpus.variety(group[0]) >= least
        };
        case.assert_sound(&clones);
        assert!(clones.iter().all(is_wanted));
        Repeats::of(&corpus, case.window).assert_promises(&groups_of(&clones), is_wanted);
    }
}

#[test]
fn copies_that_follow_one_another_get_a_fragment_each() {
    for seed in seeds(300) {
        let mut cases = Cases::varied(seed);
        let (period, copies, before) =
            (16 + cases.below(30), 2 + cases.below(6), 1 + cases.below(9));
        let unit = cases.noise(period);
        // The end of a period stands before the run, so each copy's match overlaps the next.
        let mut text = unit[period - before..].to_vec();
        text.insert(0, vec![0, 1, 2, 3, 4]);
        for _ in 0..copies {
            text.extend(unit.clone());
        }
        let options = classes().skip_overlapping(seed % 2 == 0);
        let clones = find_clones([&cases.build(&text)], 16, &options).unwrap();
        let copy = |at| Fragment { document: 0, start: 1 + before + at * period, length: period };
        assert_eq!(groups_of(&clones), [Vec::from_iter((0..copies).map(copy))], "seed {seed}");
    }
}
