//! Hard inputs for the near searches stay linear in memory and output. `make bench-scaling` shows
//! their times.

#[path = "common/hard_near.rs"]
mod hard;
#[path = "common/meter.rs"]
mod meter;

use std::collections::BTreeSet;

use hard::{build, edited, edited_copies, file, find_pairs};
use setpm::{Alignments, CloneOptions};

#[test]
fn ten_times_the_input_takes_no_more_than_its_share_of_memory() {
    for (name, make) in hard::INPUTS {
        let [small, large] = [20_000, 200_000].map(|size| {
            let documents = make(size);
            let ((), heap) = meter::measure(|| hard::exercise(&documents));
            assert_eq!(heap.kept, 0, "{name}");
            heap.peak
        });
        // Lists that double can be a factor of 2 out of step.
        assert!(large <= 20 * small && large <= 50_000_000, "{name}: {small} bytes, then {large}");
    }
}

/// Checks that pairs with at least `length` kept connect all `count` documents, with a few each.
fn assert_connected(found: &Alignments, count: usize, length: usize) {
    let mut partners = vec![Vec::new(); count];
    for pair in found.items().iter().filter(|pair| pair.matched >= length) {
        partners[pair.a.document].push(pair.b.document);
        partners[pair.b.document].push(pair.a.document);
    }
    let (mut reached, mut waiting) = (BTreeSet::from([0]), vec![0]);
    while let Some(document) = waiting.pop() {
        waiting.extend(partners[document].iter().filter(|&&partner| reached.insert(partner)));
    }
    assert_eq!(reached.len(), count);
    assert!(found.len() <= 4 * count, "{} pairs", found.len());
    let most = partners.iter().map(Vec::len).max().unwrap();
    assert!(most <= 24, "a document has {most} partners");
}

#[test]
fn fifteen_hundred_edited_copies_are_connected_and_the_closest_are_paired() {
    let mut copies = edited_copies(1500, 400);
    for copy in 0..50 {
        copies[1400 + copy] = edited(&copies[copy], 7, 200);
    }
    for across in [false, true] {
        let found = find_pairs(&copies, 0.8, &CloneOptions::default().across_documents(across));
        assert_connected(&found, copies.len(), 350);
        let pairs: BTreeSet<_> =
            found.items().iter().map(|it| (it.a.document, it.b.document)).collect();
        // A copy is known by its rare seeds, and one with few edits may have none.
        let reunited = (0..50).filter(|&copy| pairs.contains(&(copy, 1400 + copy))).count();
        assert!(reunited >= 45, "{reunited} of 50");
    }
}

#[test]
fn a_prologue_in_every_file_is_not_lost_for_being_common() {
    let files = (1..=1500).map(|body| [file(0, 50), file(body, 100)].concat()).collect();
    for similarity in [0.7, 1.0] {
        assert_connected(&find_pairs(&files, similarity, &CloneOptions::default()), 1500, 50);
    }
}

#[test]
fn every_copy_of_one_owner_is_paired_with_the_only_copy_of_another() {
    let copies = edited_copies(40, 300);
    for lone in [0, 20, 39] {
        let owners: Vec<_> = (0..40).map(|copy| u32::from(copy == lone)).collect();
        let options = CloneOptions::default().across_documents(true).owners(owners);
        let found = find_pairs(&copies, 0.8, &options);
        assert_eq!(found.len(), 39);
        assert!(found.items().iter().all(|pair| pair.matched > 250));
    }
}

#[test]
fn a_table_is_one_pair_unless_overlaps_are_skipped() {
    let table = vec![vec![0; 100_001]];
    let found = find_pairs(&table, 0.7, &CloneOptions::default());
    assert!(found.items().iter().map(|pair| pair.matched).eq([50_000]), "{:?}", found.items());
    assert!(find_pairs(&table, 0.7, &CloneOptions::default().skip_overlapping(true)).is_empty());
}

#[test]
fn copies_back_to_back_are_paired_one_by_one() {
    for rate in [40, u32::MAX / 3] {
        let copies: Vec<_> = (0..200).map(|copy| edited(&file(0, 200), 100 * copy, rate)).collect();
        let found = find_pairs(&vec![copies.concat()], 0.8, &CloneOptions::default());
        let mut is_paired = vec![false; copies.iter().map(Vec::len).sum()];
        for part in found.items().iter().flat_map(|pair| [pair.a, pair.b]) {
            is_paired[part.start..][..part.length].fill(true);
        }
        let paired = is_paired.iter().filter(|&&is_paired| is_paired).count();
        assert!(
            100 * paired >= 98 * is_paired.len() && found.len() <= 800,
            "{paired}, {}",
            found.len()
        );
    }
}

#[test]
fn a_long_alignment_crosses_a_large_insertion() {
    let original = file(0, 60_000);
    let mut copy = edited(&original, 1, 50);
    copy.splice(30_000..30_000, file(1, 20_000));
    let found = setpm::align(&build(&original), &build(&copy)).unwrap();
    // Two edits in three cost a position of the original.
    assert!(found.items()[0].matched > 60_000 - 900, "{:?}", found.items());
}

#[test]
fn each_of_many_edited_copies_of_a_pattern_is_found_once() {
    for (length, rate) in [(30, 15), (100, 8), (1000, 10)] {
        let (pattern, mut text, mut middles) = (file(0, length), Vec::new(), Vec::new());
        for copy in 1..=100 {
            text.extend(file(copy, copy % 4 * 30));
            middles.push(text.len() + length as usize / 2);
            text.extend(edited(&pattern, copy, rate));
        }
        let found = setpm::find_near(&build(&pattern), &build(&text), 0.75).unwrap();
        assert_eq!(found.len(), 100);
        for (place, middle) in found.items().iter().zip(middles) {
            assert!((place.b.start..place.b.start + place.b.length).contains(&middle));
        }
    }
}

fn find_units(
    documents: &[Vec<u32>],
    neighbours: usize,
    options: &CloneOptions,
) -> setpm::Result<Alignments> {
    let strings: Vec<_> = documents.iter().map(|symbols| build(symbols)).collect();
    setpm::find_near_units(&strings, hard::MIN_LENGTH, 0.8, neighbours, options)
}

#[test]
fn a_hundred_thousand_identical_units_are_too_many_only_for_all_pairs() {
    let (copies, options) = (vec![file(0, 50); 100_000], CloneOptions::default());
    for neighbours in [0, 10_000, usize::MAX] {
        assert_eq!(find_units(&copies, neighbours, &options), Err(setpm::Error::TooManyPairs));
    }
    assert_connected(&find_units(&copies, 2, &options).unwrap(), copies.len(), 50);
    let archive = options.clone().archive(copies.len() - 1);
    assert_eq!(find_units(&copies, 0, &archive).unwrap().len(), copies.len() - 1);
    let one_owner = options.across_documents(true).owners(vec![7; copies.len()]);
    assert!(find_units(&copies, 0, &one_owner).unwrap().is_empty());
}

#[test]
fn a_unit_of_a_million_positions_is_aligned_across_a_large_insertion() {
    let original = file(0, 1_000_000);
    let mut copy = edited(&original, 1, 50);
    copy.splice(300_000..300_000, file(1, 20_000));
    let found =
        find_units(&[original, copy, file(2, 900_000)], 0, &CloneOptions::default()).unwrap();
    assert!(matches!(found.items(), [pair] if pair.matched > 985_000), "{:?}", found.items());
}

#[test]
fn a_prologue_in_every_unit_hides_no_copy_and_makes_none() {
    let mut units: Vec<_> =
        (1..=5000).map(|body| [file(0, 60), file(body, 100)].concat()).collect();
    units.extend([100, 4000].map(|unit| edited(&units[unit], 1, 40)));
    for neighbours in [0, 3] {
        let found = find_units(&units, neighbours, &CloneOptions::default()).unwrap();
        let pairs: BTreeSet<_> =
            found.items().iter().map(|it| (it.a.document, it.b.document)).collect();
        assert!(pairs.into_iter().eq([(100, 5000), (4000, 5001)]));
    }
}

#[test]
fn each_of_fifteen_hundred_edited_units_gets_its_neighbours() {
    let found = find_units(&edited_copies(1500, 400), 3, &CloneOptions::default()).unwrap();
    let paired: BTreeSet<_> = found.items().iter().flat_map(|it| [it.a, it.b]).collect();
    assert!(paired.len() == 1500 && found.len() <= 4500, "{} {}", paired.len(), found.len());
}

/// A function of 12 statements of 9 positions. Its copy has three of them replaced or left out, and is
/// about 80% alike.
fn function(number: u32, is_copy: bool) -> Vec<u32> {
    let edits = file(!number, 3).into_iter().map(|it| it % 12).collect::<Vec<_>>();
    let statement = |index: u32| match edits.iter().position(|&it| is_copy && it == index) {
        Some(0) => Vec::new(),
        Some(_) => file(number << 8 | (100 + index), 9),
        None => file(number << 8 | index, 9),
    };
    // Functions have few names, and none in common.
    let own = |symbol: u32| if symbol < 30 { symbol } else { 30 + 8 * number + symbol % 8 };
    (0..12).flat_map(statement).map(own).collect()
}

#[test]
fn recall_stays_above_its_floor_with_marks_and_without() {
    use setpm::mark::*;
    const FUNCTIONS: u32 = 400;
    let orders: [Vec<u32>; 2] =
        [1, 77].map(|step| (0..FUNCTIONS).map(|it| it * step % FUNCTIONS).collect());
    let functions =
        [0, 1].map(|side| Vec::from_iter(orders[side].iter().map(|&it| function(it, side == 1))));
    let marks = |function: &Vec<u32>| {
        let mut marks =
            [STATEMENT_START, 0, 0, 0, 0, 0, 0, 0, STATEMENT_END].repeat(function.len() / 9);
        (marks[0], marks[function.len() - 1]) = (UNIT_START, UNIT_END);
        marks
    };
    for (is_marked, floor) in [(false, 90), (true, 98)] {
        let documents = functions.each_ref().map(|all| {
            let marks = Vec::from_iter(all.iter().flat_map(marks).filter(|_| is_marked));
            build(&all.concat()).with_marks(&marks, None).unwrap()
        });
        let found =
            setpm::find_near_clones(&documents, hard::MIN_LENGTH, 0.7, &CloneOptions::default());
        let numbers = [0, 1].map(|side| {
            let lengths = orders[side].iter().zip(&functions[side]);
            Vec::from_iter(lengths.flat_map(|(&number, function)| vec![number; function.len()]))
        });
        let number = |it: setpm::Fragment| numbers[it.document][it.start + it.length / 2];
        let is_planted = |it: &&setpm::Alignment| {
            number(it.a) == number(it.b) && (70..150).contains(&it.a.length)
        };
        let recalled = BTreeSet::from_iter(
            found.unwrap().items().iter().filter(is_planted).map(|it| number(it.a)),
        );
        assert!(
            100 * recalled.len() >= floor * FUNCTIONS as usize,
            "{is_marked}: {}",
            recalled.len()
        );
    }
}
