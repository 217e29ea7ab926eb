//! Answers computed from the definition on 1,600 French plays (FreDraCor, commit 34cf7f1a). Its
//! licence keeps the table out of this repository, so these tests need `SETPM_PLAYS`.

#[path = "common/plays.rs"]
mod plays;

use std::collections::HashMap;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use setpm::{CloneOptions, Engine, PatternSet, SetString};

fn corpus() -> (Vec<String>, Vec<SetString>) {
    let plays = plays::plays().expect("SETPM_PLAYS is set");
    plays
        .into_iter()
        .map(|(title, scenes)| (title, SetString::from_sets(scenes, 0).unwrap()))
        .unzip()
}

#[test]
#[ignore = "needs SETPM_PLAYS"]
fn motifs_occur_as_often_as_the_definition_says() {
    let expected = [
        ("a ab b", 343),
        ("ab abc ab", 283),
        ("ab b bc c", 170),
        ("ab abc bc bcd", 105),
        ("a ab b bc c cd d", 3),
    ];
    let motifs = expected.map(|(motif, _)| {
        SetString::from_sets(
            motif.split(' ').map(|set| set.bytes().map(u32::from).collect::<Vec<_>>()),
            0,
        )
        .unwrap()
    });
    let (_, plays) = corpus();
    let all = PatternSet::new(&motifs, 1).unwrap();
    let found: Vec<_> = plays.iter().flat_map(|play| all.find_all(play).unwrap()).collect();
    for (index, (motif, (_, count))) in (0..).zip(motifs.iter().zip(expected)) {
        for engine in [Engine::Exact, Engine::Seeded(0)] {
            assert_eq!(
                plays.iter().map(|play| setpm::count(motif, play, engine).unwrap()).sum::<u64>(),
                count
            );
        }
        assert_eq!(found.iter().filter(|found| found.pattern == index).count() as u64, count);
    }
}

#[test]
#[ignore = "needs SETPM_PLAYS"]
fn fingerprints_class_the_windows_as_the_definition_does() {
    let (_, plays) = corpus();
    assert_eq!(plays.len(), 1600);
    assert_eq!(plays.iter().map(SetString::len).sum::<usize>(), 33_285);
    assert_eq!(plays.iter().map(SetString::size).sum::<usize>(), 85_420);
    for (window, expected) in [
        (3, [30_085, 3_642, 28_048]),
        (5, [27_007, 20_427, 9_164]),
        (10, [20_120, 19_790, 542]),
        (20, [10_019, 9_905, 159]),
    ] {
        let mut classes = HashMap::<u64, usize>::new();
        for play in &plays {
            for &mut print in
                setpm::fingerprints(play, window, 5, &mut vec![0; play.len()]).unwrap()
            {
                *classes.entry(print).or_default() += 1;
            }
        }
        let repeated = classes.values().filter(|&&size| size > 1).sum();
        assert_eq!([classes.values().sum(), classes.len(), repeated], expected);
    }
}

#[test]
#[ignore = "needs SETPM_PLAYS"]
fn four_pairs_of_whole_plays_match_and_come_out_as_clones() {
    let expected = [
        ["carmontelle-condamnez-sans-entendre", "carmontelle-statue"],
        ["corneillep-cinna", "corneillep-cinna-43"],
        ["moliere-dom-juan", "moliere-festin-de-pierre"],
        ["racine-phedre", "racine-phedre-77"],
    ];
    let (titles, plays) = corpus();
    let named = |groups: Vec<Vec<usize>>| {
        let mut named: Vec<Vec<&str>> =
            groups.iter().map(|group| group.iter().map(|&play| &*titles[play]).collect()).collect();
        named.iter_mut().for_each(|group| group.sort());
        named.sort();
        named
    };
    for engine in [Engine::Exact, Engine::Seeded(9)] {
        let pairs = (0..plays.len()).flat_map(|b| (0..b).map(move |a| vec![a, b]));
        let alike = |pair: &Vec<usize>| {
            plays[pair[0]].len() >= 10
                && setpm::compare(&plays[pair[0]], &plays[pair[1]], engine).unwrap()
        };
        assert_eq!(named(pairs.filter(alike).collect()), expected);
    }
    let clones = setpm::find_clones(&plays, 10, &CloneOptions::default()).unwrap();
    let whole_plays = clones.iter().map(|group| {
        group
            .iter()
            .filter(|part| part.length == plays[part.document].len())
            .map(|part| part.document)
            .collect::<Vec<_>>()
    });
    assert_eq!(named(whole_plays.filter(|plays| plays.len() > 1).collect()), expected);
}

/// A renamed copy of `play` in which one scene in twelve is cut, added or recast, and how many scenes
/// it keeps. New scenes draw on the play's own speakers, so they can mislead a renaming.
fn adapted(play: &[Vec<u32>], random: &mut Xoshiro256PlusPlus) -> (Vec<Vec<u32>>, usize) {
    let speakers = play.iter().flatten().max().map_or(1, |last| last + 1);
    let mut names: Vec<u32> = (100..100 + speakers).collect();
    names.shuffle(random);
    let mut order: Vec<usize> = (0..play.len()).collect();
    order.shuffle(random);
    let (mut copy, mut kept) = (Vec::new(), 0);
    for (index, scene) in play.iter().enumerate() {
        let edit = order[..play.len() / 12].contains(&index).then(|| random.random_range(0..3));
        if let Some(0 | 1) = edit {
            let size = random.random_range(1..=3);
            copy.push((0..size).map(|_| *names.choose(random).unwrap()).collect());
        }
        if let None | Some(0) = edit {
            copy.push(scene.iter().map(|&speaker| names[speaker as usize]).collect());
            kept += 1;
        }
    }
    (copy, kept)
}

/// `--nocapture` shows the figures.
#[test]
#[ignore = "needs SETPM_PLAYS"]
fn nine_in_ten_adapted_plays_align_as_planted_and_are_found() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let (_, mut documents) = corpus();
    let mut planted = Vec::new();
    for (original, (_, play)) in plays::plays().unwrap().iter().enumerate() {
        let (copy, kept) = adapted(play, &mut random);
        if play.len().min(copy.len()) >= 20 {
            planted.push((original, documents.len(), kept));
            documents.push(SetString::from_sets(copy, 0).unwrap());
        }
    }
    let found = setpm::find_near_clones(&documents, 20, 0.8, &CloneOptions::default()).unwrap();
    let (mut aligned, mut matched, mut paired) = (0, 0, 0);
    for &(original, copy, kept) in &planted {
        let (a, b) = (&documents[original], &documents[copy]);
        aligned += usize::from(setpm::align(a, b).unwrap().items()[0].matched >= kept);
        matched += usize::from(!setpm::find_near(a, b, 0.8).unwrap().is_empty());
        paired += usize::from(found.items().iter().any(|pair| {
            (pair.a.document, pair.b.document) == (original, copy) && 5 * pair.matched >= 4 * kept
        }));
    }
    let count = planted.len();
    println!(
        "of {count} plays, {aligned} align as planted, {matched} match and {paired} are paired"
    );
    assert!(count > 500 && 10 * aligned.min(matched).min(paired) >= 9 * count);
}
