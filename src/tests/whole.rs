//! How much [`align`] keeps, and what that depends on.

use std::collections::{BTreeMap, BTreeSet};

use rand::prelude::*;

use super::cases::Cases;
use super::definition::{self, Text};
use super::near::edited;
use super::seeds;
use crate::{Piece, SetString, align};

/// The most that any alignment keeps, by trying every choice of positions.
fn optimum_by_positions(a: &Text, b: &Text, first_parameter: u32) -> usize {
    let choices = |text: &Text| -> BTreeSet<_> {
        let choice = |bits: u32| -> Text {
            (0..text.len()).filter(|at| bits >> at & 1 == 1).map(|at| text[at].clone()).collect()
        };
        (0..1 << text.len()).map(|it| definition::canonical(&choice(it), first_parameter)).collect()
    };
    choices(a).intersection(&choices(b)).map(|common| common.0).max().unwrap()
}

/// The same, by trying every order of `images` from `fixed` on as the renaming of `a`.
fn optimum_by_renamings(a: &Text, b: &Text, images: &mut [u32], fixed: usize) -> usize {
    if fixed < images.len() {
        let with_image = |index| {
            images.swap(fixed, index);
            let optimum = optimum_by_renamings(a, b, images, fixed + 1);
            images.swap(fixed, index);
            optimum
        };
        return (fixed..SYMBOLS as usize).map(with_image).max().unwrap();
    }
    let bits = |symbols: &mut dyn Iterator<Item = u32>| symbols.fold(0, |all, it| all | 1 << it);
    let b: Vec<u32> = b.iter().map(|set| bits(&mut set.iter().copied())).collect();
    let mut row = vec![0; b.len() + 1];
    for set in a {
        let (set, above) = (bits(&mut set.iter().map(|&it| images[it as usize])), row.clone());
        for (j, &other) in b.iter().enumerate() {
            row[j + 1] = row[j].max(above[j + 1]).max(above[j] + usize::from(set == other));
        }
    }
    row[b.len()]
}

const SYMBOLS: u32 = 6;

#[test]
fn short_strings_are_aligned_as_well_as_is_possible() {
    let (mut proven, mut optimal, count) = (0, 0, 600);
    for seed in 0..count {
        let mut cases = Cases::new(seed / 2);
        let a = cases.text(8);
        let mut b = if seed % 2 == 0 { edited(&mut cases, &a, 3) } else { cases.text(8) };
        b.truncate(9);
        let found = align(&cases.build(&a), &cases.build(&b)).unwrap();
        let (matched, best) =
            (found.items()[0].matched, optimum_by_positions(&a, &b, cases.first_parameter));
        assert!(matched == best || matched < best && !found.is_optimal(0), "seed {seed}");
        proven += u64::from(found.is_optimal(0));
        optimal += u64::from(matched == best);
    }
    println!("{optimal} of {count} are optimal, and {proven} proven so");
    assert!(100 * optimal >= 99 * count && 100 * proven >= 90 * count, "{optimal} {proven}");
}

#[test]
fn with_few_names_the_best_renaming_is_found_and_proven() {
    for seed in seeds(200) {
        let mut cases = Cases::new(seed);
        let (constants, widths) =
            (1 + seed as u32 % 2, [1..=1, 0..=2][seed as usize / 2 % 2].clone());
        let [a, b] = [(); 2].map(|()| {
            let (length, random) =
                (cases.below(if widths == (1..=1) { 180 } else { 90 }), &mut cases.random);
            let mut set = || {
                let width = random.random_range(widths.clone());
                (0..width).map(|_| random.random_range(0..SYMBOLS)).collect()
            };
            (0..length).map(|_| set()).collect::<Text>()
        });
        let build = |text| SetString::from_sets(text, constants).unwrap();
        let found = align(&build(&a), &build(&b)).unwrap();
        let mut images = Vec::from_iter(0..SYMBOLS);
        let best = optimum_by_renamings(&a, &b, &mut images, constants as usize);
        assert_eq!((found.items()[0].matched, found.is_optimal(0)), (best, true), "seed {seed}");
    }
}

#[test]
fn an_alignment_that_the_effort_leaves_open_is_not_called_optimal() {
    let mut random = Cases::new(0).random;
    for (length, names) in [(150, 12), (150, 40), (1000, 4)] {
        let [a, b] = [(); 2].map(|()| {
            let symbols: Vec<u32> = (0..length).map(|_| random.random_range(0..names)).collect();
            SetString::from_symbols(&symbols, 0).unwrap()
        });
        assert!(!align(&a, &b).unwrap().is_optimal(0));
    }
}

/// Two related or unrelated texts, of one length for every third seed.
fn two_texts(cases: &mut Cases, seed: u64) -> [Text; 2] {
    let (length, rate) = (cases.below([8, 60, 400][seed as usize / 3 % 3]), 1 + cases.below(12));
    let mut a = cases.text(length);
    let mut b = if seed.is_multiple_of(4) { cases.noise(length) } else { edited(cases, &a, rate) };
    if seed.is_multiple_of(3) {
        a.truncate(b.len());
        b.truncate(a.len());
    }
    [a, b]
}

fn pieces([a, b]: [&Text; 2], first_parameter: u32) -> (Vec<Piece>, bool) {
    let build = |text| SetString::from_sets(text, first_parameter).unwrap();
    let found = align(&build(a), &build(b)).unwrap();
    (found.pieces(0).unwrap().to_vec(), found.is_optimal(0))
}

fn swapped((pieces, is_optimal): (Vec<Piece>, bool)) -> (Vec<Piece>, bool) {
    (pieces.into_iter().map(|it| Piece { a: it.b, b: it.a, ..it }).collect(), is_optimal)
}

#[test]
fn swapping_the_strings_swaps_the_pieces() {
    for seed in seeds(600) {
        let mut cases = Cases::new(seed);
        let ([a, b], first) = (two_texts(&mut cases, seed), cases.first_parameter);
        assert_eq!(pieces([&a, &b], first), swapped(pieces([&b, &a], first)), "seed {seed}");
    }
    // Only the constants' values tell these two apart.
    let (a, b) = (vec![vec![1], vec![2]], vec![vec![2], vec![1]]);
    assert_eq!(pieces([&a, &b], 9), swapped(pieces([&b, &a], 9)));
}

#[test]
fn the_pieces_do_not_depend_on_how_symbols_are_numbered() {
    const FIRST_PARAMETER: u32 = 1 << 20;
    for seed in seeds(600) {
        let mut cases = Cases::new(seed);
        let [a, b] = two_texts(&mut cases, seed);
        let mut numbers = Vec::from_iter((0..100).map(|number| number * 7919));
        numbers.shuffle(&mut cases.random);
        let mut known = BTreeMap::new();
        let [other_a, other_b] = [&a, &b].map(|text| {
            let mut text = cases.renamed(text);
            for symbol in text.iter_mut().flatten() {
                let offset = if *symbol < cases.first_parameter { 0 } else { FIRST_PARAMETER };
                *symbol = offset + *known.entry(*symbol).or_insert_with(|| numbers.pop().unwrap());
            }
            text
        });
        let found = pieces([&a, &b], cases.first_parameter);
        let other = pieces([&other_a, &other_b], FIRST_PARAMETER);
        // Strings that differ only by an exchange of constants may get the mirror image.
        assert!(found == other || a.len() == b.len() && found == swapped(other), "seed {seed}");
    }
}
