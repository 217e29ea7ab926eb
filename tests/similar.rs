//! Similar documents at full size: the real budget, degenerate corpora, and the plays.

#[path = "common/definition.rs"]
#[allow(dead_code)]
mod definition;
#[path = "common/plays.rs"]
mod plays;
#[path = "common/similarity.rs"]
#[allow(dead_code)]
mod similarity;

use std::ops::Range;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use setpm::{CloneOptions, Error, SetString, find_passages, find_similar};
use similarity::{Question, Ranked, assert_neighbours, nearest};

fn find<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    window: usize,
    neighbours: usize,
) -> Vec<Ranked> {
    let pairs = find_similar(documents, window, neighbours, &CloneOptions::default().threads(2));
    pairs.unwrap().iter().map(|it| (it.a, it.b, it.score, it.share_a, it.share_b)).collect()
}

fn constants(runs: impl IntoIterator<Item = Range<u32>>) -> SetString {
    SetString::from_symbols(&runs.into_iter().flatten().collect::<Vec<_>>(), u32::MAX).unwrap()
}

fn partners(pairs: &[Ranked], documents: usize) -> Vec<usize> {
    let mut counts = vec![0; documents];
    pairs.iter().flat_map(|pair| [pair.0, pair.1]).for_each(|document| counts[document] += 1);
    counts
}

#[test]
fn no_neighbour_is_missed_in_a_small_corpus() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut text = |length| (0..length).map(|_| vec![random.random_range(0..5)]).collect();
    let documents: Vec<Vec<_>> = (0..150).map(|index| text(index % 90)).collect();
    let built: Vec<_> = documents.iter().map(|it| SetString::from_sets(it, 2).unwrap()).collect();
    let question =
        Question { documents: &documents, first_parameter: 2, window: 5, ..Question::default() };
    let all = question.all_pairs();
    assert_eq!(find(&built, 5, 0), all);
    for neighbours in [1, 10, 100] {
        assert_eq!(find(&built, 5, neighbours), nearest(&all, neighbours, &[]));
    }
}

#[test]
fn a_hundred_thousand_identical_documents_have_neighbours_but_too_many_pairs() {
    let document = constants([0..8, 0..8]);
    let documents = vec![&document; 100_000];
    let pairs = find(documents.clone(), 12, 3);
    assert!(pairs.iter().all(|pair| (pair.2, pair.3, pair.4) == (1.0, 1.0, 1.0)));
    assert!(pairs.len() <= 300_000 && partners(&pairs, 100_000).iter().all(|&count| count >= 3));
    let refusal = find_similar(documents.clone(), 12, 0, &CloneOptions::default());
    assert_eq!(refusal, Err(Error::TooManyPairs));

    // The limit is on those that can be in a pair.
    assert_eq!(find(documents.clone(), 17, 0), []);
    let owners: Vec<u32> = (0..100_000).map(|document| document % 3).collect();
    let owned = find_similar(documents, 12, 0, &CloneOptions::default().owners(owners));
    assert_eq!(owned.unwrap().len(), 3);
}

#[test]
fn a_window_that_all_share_hides_no_copy() {
    let document = |index: u32| {
        let (own, common) = (100 + 10 * index, 1_000_000 + 10 * (index % 25_000));
        constants([0..4, own..own + 1 + index % 5, common..common + 5])
    };
    let documents: Vec<_> = (0..50_000).map(document).collect();
    let mut pairs: Vec<_> = find(&documents, 4, 1).iter().map(|pair| (pair.0, pair.1)).collect();
    pairs.sort();
    assert!(pairs.into_iter().eq((0..25_000).map(|a| (a, a + 25_000))));
}

#[test]
fn documents_of_only_common_windows_find_their_twins() {
    let documents: Vec<_> = (0..30_000).map(|it| constants([0..5, 5..5 + it % 3])).collect();
    let pairs = find(&documents, 4, 2);
    assert!(pairs.iter().all(|pair| pair.2 == 1.0 && pair.0 % 3 == pair.1 % 3));
    assert!(partners(&pairs, 30_000).iter().all(|&count| count >= 2));
}

#[test]
fn the_rim_of_boilerplate_is_no_likeness() {
    let starter = constants([0..10, 10..20]);
    let [a, b] = [100, 200].map(|own| constants([0..10, 50..52, own..own + 9, 60..62, 10..20]));
    let options = CloneOptions::default().owners([0, 1, setpm::BOILERPLATE]);
    assert_eq!(find_similar([&a, &b, &starter], 4, 0, &options), Ok(vec![]));
    let copied = find_similar([&a, &a, &starter], 4, 0, &options).unwrap();
    assert_eq!((copied[0].score, copied[0].share_a), (1.0, 13.0 / 33.0));
}

/// Reading the whole for each part would be 10^11 steps.
#[test]
fn one_document_may_hold_all_the_others() {
    let parts = (0..100_000).map(|part| 10 * part..10 * part + 10);
    let documents: Vec<_> =
        parts.clone().map(|part| constants([part])).chain([constants(parts)]).collect();
    let pairs = find(&documents, 4, 2);
    assert_eq!(pairs.len(), 100_000);
    assert!(pairs.iter().all(|pair| (pair.1, pair.3, pair.4) == (100_000, 1.0, 1e-5)));
}

/// The pairs inside the archive would be 10^10.
#[test]
fn a_large_archive_is_compared_only_with_what_is_new() {
    let document = |index: u32| constants([0..5, 10 * index + 10..10 * index + 15]);
    let documents: Vec<_> = (0..150_000).chain([7, 70_000]).map(document).collect();
    let options = CloneOptions::default().archive(150_000);
    for (neighbours, count) in [(0, 300_001), (1, 2)] {
        let pairs = find_similar(&documents, 4, neighbours, &options).unwrap();
        let best = pairs[..2].iter().map(|pair| (pair.a, pair.b, pair.score));
        assert!(best.eq([(7, 150_000, 1.0), (70_000, 150_001, 1.0)]) && pairs.len() == count);
    }
    let refusal = find_similar(&documents, 4, 0, &options.archive(149_000));
    assert_eq!(refusal, Err(Error::TooManyPairs));
}

/// Trying each window with all its equals would be 10^10 steps.
#[test]
fn passages_of_one_window_over_and_over() {
    let repeated =
        |period: &[u32], times| SetString::from_symbols(&period.repeat(times), 9).unwrap();
    let (table, rows) = (repeated(&[1], 120_000), repeated(&[1, 1, 1, 1, 1, 2], 20_000));
    let pieces = |a, b| {
        let found = find_passages([a, b], 4, 0, 1, &CloneOptions::default()).unwrap();
        Vec::from_iter(found.items().iter().map(|it| (it.a.start, it.b.start, it.matched)))
    };
    assert_eq!(pieces(&table, &table), [(0, 0, 120_000)]);
    assert!(pieces(&table, &rows).into_iter().eq((0..20_000).map(|row| (5 * row, 6 * row, 5))));
}

#[test]
#[ignore = "needs SETPM_PLAYS"]
fn the_four_pairs_of_matching_plays_score_1() {
    let plays = plays::plays().expect("SETPM_PLAYS is set");
    // Plays in which nobody speaks all have one and the same window, whatever their lengths.
    let is_wanted = |scenes: &[Vec<u32>]| scenes.len() >= 10 && !scenes.concat().is_empty();
    let (titles, documents): (Vec<_>, Vec<_>) =
        plays.into_iter().filter(|(_, scenes)| is_wanted(scenes)).unzip();
    let built: Vec<_> = documents.iter().map(|it| SetString::from_sets(it, 0).unwrap()).collect();
    for window in [4, 5, 10] {
        let (all, near) = (find(&built, window, 0), find(&built, window, 3));
        assert_neighbours(&near, &all, 3, &[]);
        let best = all.iter().take_while(|pair| (pair.2, pair.3, pair.4) == (1.0, 1.0, 1.0));
        let mut best: Vec<_> = best.map(|pair| [&titles[pair.0], &titles[pair.1]]).collect();
        best.iter_mut().for_each(|pair| pair.sort());
        best.sort();
        let expected = [
            ["carmontelle-condamnez-sans-entendre", "carmontelle-statue"],
            ["corneillep-cinna", "corneillep-cinna-43"],
            ["moliere-dom-juan", "moliere-festin-de-pierre"],
            ["racine-phedre", "racine-phedre-77"],
        ];
        assert_eq!(best, expected);
    }
}
