//! The near searches against the definition.

use std::collections::BTreeMap;

use rand::prelude::*;

use super::alignments::{check_pairs, check_places, check_sound, end};
use super::cases::Cases;
use super::definition::{self, Text};
use crate::{
    Alignments, CloneOptions, Error, Fragment, SetString, align, find_near, find_near_clones,
    find_near_clones_with_progress,
};

pub(super) const SIMILARITIES: [f64; 7] = [f64::MIN_POSITIVE, 0.3, 0.6, 0.7, 0.8, 0.95, 1.0];

/// A renamed copy with about one position in `rate` inserted, deleted or changed.
pub(super) fn edited(cases: &mut Cases, text: &[Vec<u32>], rate: usize) -> Text {
    let mut copy = Text::new();
    for set in cases.renamed(text) {
        match cases.below(3 * rate) {
            0 => {}
            1 => copy.extend(cases.text(1)),
            2 => copy.extend(cases.text(1).into_iter().chain([set])),
            _ => copy.push(set),
        }
    }
    copy
}

/// Texts that hold edited copies of parts of themselves and of one another.
pub(super) fn corpus(cases: &mut Cases, documents: usize, most: usize) -> Vec<Text> {
    let length = cases.below(most);
    let original = cases.text(length);
    let document = |_| {
        let mut text = Text::new();
        for _ in 0..cases.below(4) {
            let (length, rate) = (cases.below(most / 4), 2 + cases.below(30));
            text.extend(cases.text(length));
            let part = cases.pattern(&original, most);
            text.extend(edited(cases, &part, rate));
        }
        text
    };
    (0..documents).map(document).collect()
}

/// Checks every alignment and its renaming. `texts` gives the two that an alignment lies in.
pub(super) fn check_all<'a>(
    found: &Alignments,
    cases: &Cases,
    texts: impl Fn(usize) -> [&'a Text; 2],
) {
    for (index, alignment) in found.items().iter().enumerate() {
        let pieces = found.pieces(index).unwrap();
        let [from, to] = check_sound(alignment, pieces, texts(index), cases.first_parameter);
        let [a, b] = texts(index).map(|text| cases.build(text));
        let renaming = found.renaming(index, &a, &b).unwrap().unwrap();
        let pairs: Vec<_> = renaming.iter().map(|pair| (pair.from, pair.to)).collect();
        assert!(definition::is_renaming(&pairs, &from, &to, cases.first_parameter));
    }
}

#[test]
fn an_alignment_is_sound_and_spans_both_strings() {
    for seed in 0..600 {
        let mut cases = Cases::new(seed);
        let (length, rate) =
            (cases.below([8, 40, 400][seed as usize / 3 % 3]), 1 + cases.below(20));
        let a = cases.text(length);
        let b = if seed % 5 == 0 { cases.text(length / 2) } else { edited(&mut cases, &a, rate) };
        let found = align(&cases.build(&a), &cases.build(&b)).unwrap();
        let whole = |text: &Text| Fragment { document: 0, start: 0, length: text.len() };
        assert!(found.items().iter().map(|it| (it.a, it.b)).eq([(whole(&a), whole(&b))]));
        check_all(&found, &cases, |_| [&a, &b]);

        let renamed = cases.renamed(&a);
        let found = align(&cases.build(&a), &cases.build(&renamed)).unwrap();
        assert_eq!(found.items()[0].similarity(), 1.0);
    }
}

#[test]
fn a_pattern_is_found_soundly_once_a_place_and_wherever_it_matches() {
    let mut near = 0;
    for seed in 0..900 {
        let mut cases = Cases::new(seed);
        let text = corpus(&mut cases, 1, 100).remove(0);
        let pattern = cases.pattern(&text, 60);
        let similarity = *SIMILARITIES.choose(&mut cases.random).unwrap();
        let found = find_near(&cases.build(&pattern), &cases.build(&text), similarity).unwrap();
        check_places(found.items(), [&pattern, &text], cases.first_parameter, similarity);
        check_all(&found, &cases, |_| [&pattern, &text]);
        near += found.items().iter().filter(|it| it.similarity() < 1.0).count();
    }
    assert!(near > 500, "{near}");
}

#[test]
fn near_clones_are_sound_and_the_same_for_every_seed_and_thread_count() {
    let mut near = 0;
    for seed in 0..500 {
        let mut cases = Cases::new(seed);
        let count = cases.below(5);
        let texts = corpus(&mut cases, count, 120);
        let strings: Vec<_> = texts.iter().map(|text| cases.build(text)).collect();
        let min_length = 1 + cases.below([3, 12, 40][seed as usize / 3 % 3]);
        let similarity = *SIMILARITIES.choose(&mut cases.random).unwrap();
        let (across, variety) = (cases.below(3) == 0, cases.below(6).saturating_sub(2));
        let owners: Vec<_> = texts.iter().map(|_| cases.below(3) as u32).collect();
        let options = CloneOptions::default()
            .across_documents(across)
            .skip_overlapping(cases.random.random())
            .min_variety(variety)
            .owners(owners.clone());
        let found = find_near_clones(&strings, min_length, similarity, &options).unwrap();
        let items = found.items();
        check_pairs(items, min_length, similarity);
        check_all(&found, &cases, |at| [items[at].a, items[at].b].map(|it| &texts[it.document]));
        for pair in items {
            assert!(!across || owners[pair.a.document] != owners[pair.b.document]);
            for part in [pair.a, pair.b] {
                assert!(kinds(&texts[part.document][part.start..end(part)], &cases) >= variety);
            }
        }
        let search =
            |options| find_near_clones(&strings, min_length, similarity, &options).unwrap();
        assert!(super::with_hash_bits(4, || search(options.clone().seed(seed))) == found);
        assert!(search(options.threads(3)) == found);
        near += items.iter().filter(|it| it.similarity() < 1.0).count();
    }
    assert!(near > 500, "{near}");
}

fn kinds(text: &[Vec<u32>], cases: &Cases) -> usize {
    let kind =
        |set: &Vec<u32>| definition::canonical(std::slice::from_ref(set), cases.first_parameter);
    text.iter().map(kind).collect::<std::collections::BTreeSet<_>>().len()
}

#[test]
fn a_search_can_be_cancelled_at_any_callback_and_otherwise_ends_at_its_total() {
    let mut cases = Cases::new(1);
    let strings: Vec<_> = corpus(&mut cases, 6, 200).iter().map(|text| cases.build(text)).collect();
    for threads in [1, 3] {
        let options = CloneOptions::default().threads(threads);
        for allowed in 0.. {
            let mut calls = Vec::new();
            let result =
                find_near_clones_with_progress(&strings, 20, 0.7, &options, |done, total| {
                    calls.push((done, total));
                    calls.len() <= allowed
                });
            let total = calls[0].1;
            assert!(
                calls.is_sorted() && calls.iter().all(|call| call.0 <= total && call.1 == total)
            );
            if calls.len() <= allowed {
                assert_eq!(result, find_near_clones(&strings, 20, 0.7, &options));
                assert!(allowed > 10 && calls[calls.len() - 1].0 == total);
                break;
            }
            assert_eq!((result, calls.len()), (Err(Error::Cancelled), allowed + 1));
        }
    }
}

#[test]
fn bad_input_gets_its_error() {
    let build = |symbols: &[u32], first| SetString::from_symbols(symbols, first).unwrap();
    let (text, other, empty) = (build(&[1, 2, 1], 0), build(&[1, 2, 1], 1), build(&[], 0));
    let options = CloneOptions::default();
    for similarity in [f64::NAN, 0.0, -0.0, -1.0, 1.0 + f64::EPSILON, f64::INFINITY] {
        let refused = Err(Error::SimilarityOutOfRange);
        assert_eq!(find_near(&text, &text, similarity), refused);
        assert_eq!(find_near_clones([&text], 1, similarity, &options), refused);
        assert_eq!(find_near_clones([], 1, similarity, &options), refused);
    }
    assert_eq!(align(&text, &other), Err(Error::MixedAlphabets));
    assert_eq!(find_near(&text, &other, 0.5), Err(Error::MixedAlphabets));
    assert_eq!(find_near(&empty, &text, 0.5), Err(Error::EmptyPattern));
    assert_eq!(find_near_clones([&text, &other], 1, 0.5, &options), Err(Error::MixedAlphabets));
    assert_eq!(find_near_clones([&text], 0, 0.5, &options), Err(Error::ZeroWindow));
    let none = Ok(Alignments::default());
    assert_eq!(find_near_clones([&text, &text], usize::MAX, 0.5, &options), none);
    assert_eq!(
        find_near_clones([&text], 1, 0.5, &options.owners([1, 2])),
        Err(Error::OwnerCountMismatch)
    );

    let found = align(&text, &text).unwrap();
    assert_eq!(found.pieces(1), None);
    assert_eq!(found.renaming(1, &text, &text), Err(Error::FragmentOutOfRange));
    assert_eq!(found.renaming(0, &text, &empty), Err(Error::FragmentOutOfRange));
    assert_eq!(found.renaming(0, &text, &other), Err(Error::MixedAlphabets));
    assert_eq!(found.renaming(0, &text, &build(&[1, 2, 2], 0)), Ok(None));
}

/// A window that matches one in another document lies inside a fragment of some pair.
#[test]
fn no_exact_clone_is_lost() {
    let mut checked = 0;
    for seed in 0..600 {
        let mut cases = Cases::new(seed);
        let count = 2 + cases.below(6);
        let texts = corpus(&mut cases, count, 60);
        let strings: Vec<_> = texts.iter().map(|text| cases.build(text)).collect();
        let min_length = 1 + cases.below(25);
        let similarity = *SIMILARITIES.choose(&mut cases.random).unwrap();
        let options = CloneOptions::default().across_documents(seed % 2 == 0);
        let found = find_near_clones(&strings, min_length, similarity, &options).unwrap();
        let mut classes = BTreeMap::<_, Vec<_>>::new();
        for (document, text) in texts.iter().enumerate() {
            for (start, window) in text.windows(min_length).enumerate() {
                let class = definition::canonical(window, cases.first_parameter);
                classes.entry(class).or_default().push((document, start));
            }
        }
        for places in classes.values().filter(|it| it.len() > 1) {
            // Windows that recur in their own document may lie in a table, which has no exact pairs.
            if places.windows(2).any(|pair| pair[0].0 == pair[1].0) {
                continue;
            }
            for &(document, start) in places {
                let mut parts = found.items().iter().flat_map(|pair| [pair.a, pair.b]);
                let has = |it: Fragment| {
                    it.document == document && it.start <= start && start + min_length <= end(it)
                };
                assert!(parts.any(has), "seed {seed}: {places:?} {:?}", found.items());
                checked += 1;
            }
        }
    }
    assert!(checked > 3000, "{checked}");
}
