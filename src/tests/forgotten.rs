//! Forgotten renames against their definition.

use rand::prelude::*;

use super::cases::Cases;
use super::definition::Text;
use super::forgotten_definition::Copies;
use crate::mark::LITERAL;
use crate::{Error, ForgottenRename, SetString, align, find_near};

/// The texts have symbols below this, and a renamed name is this much greater.
const NEW: u32 = 16;

/// A copy that renames about half of the names, but not everywhere, and has a few other edits.
fn careless_copy(cases: &mut Cases, original: &Text) -> Text {
    let (renamed, first_parameter) = (cases.random.random::<u32>(), cases.first_parameter);
    let mut copy = Text::new();
    for set in original {
        let is_forgotten = cases.below(5) == 0;
        let rename = |&symbol: &u32| {
            let is_renamed = symbol >= first_parameter && renamed >> symbol & 1 == 1;
            if is_renamed && !is_forgotten { symbol + NEW } else { symbol }
        };
        let set = set.iter().map(rename).collect();
        match cases.below(60) {
            0 => {}
            1 => copy.extend(cases.noise(1)),
            2 => copy.extend(cases.noise(2).into_iter().chain([set])),
            _ => copy.push(set),
        }
    }
    copy
}

/// Gives the parameters other numbers, and returns their spellings. Two symbols may be spelt alike,
/// as a variable and a field can be.
fn renumber(cases: &mut Cases, text: &mut Text) -> Vec<u32> {
    let first = cases.first_parameter;
    let mut spellings: Vec<u32> = (first..2 * NEW).collect();
    spellings.shuffle(&mut cases.random);
    for symbol in text.iter_mut().flatten().filter(|symbol| **symbol >= first) {
        *symbol = first + spellings.iter().position(|it| it == symbol).unwrap() as u32;
    }
    spellings.iter().map(|&spelling| if spelling == 14 { 15 } else { spelling }).collect()
}

#[test]
fn they_are_those_of_the_definition() {
    let mut counts = [0; 2];
    for seed in 0..1500 {
        let mut cases = Cases::varied(seed);
        let (first_parameter, has_spellings) = (cases.first_parameter, seed % 5 != 0);
        let original = cases.noise(10 + seed as usize % 70);
        let margin = if seed % 7 < 3 { 9 } else { 0 };
        let copy = [cases.noise(margin), careless_copy(&mut cases, &original), cases.noise(margin)];
        let mut texts = [original, copy.concat()];
        let spellings =
            texts.each_mut().map(|text| has_spellings.then(|| renumber(&mut cases, text)));
        let is_literal = |side: usize, position: usize| {
            has_spellings && texts[side][position].iter().min().is_some_and(|it| it % 8 < 2)
        };
        let [a, b] = [0, 1].map(|side| {
            let (string, positions) = (cases.build(&texts[side]), 0..texts[side].len());
            let Some(spellings) = &spellings[side] else { return string };
            let marks: Vec<_> =
                positions.map(|at| u16::from(is_literal(side, at)) * LITERAL).collect();
            string.with_marks(&marks, Some(spellings)).unwrap()
        });
        let spelling = |side: usize, symbol: u32| {
            spellings[side].as_ref().map_or(symbol, |it| it[(symbol - first_parameter) as usize])
        };
        let (texts, is_literal, spelling) = (texts.each_ref(), &is_literal, &spelling);
        let copies = Copies { texts, first_parameter, spelling, is_literal, reach: 20 };

        let found = if margin > 0 { find_near(&a, &b, 0.5) } else { align(&a, &b) }.unwrap();
        for (index, alignment) in found.items().iter().enumerate() {
            let expected = copies.forgotten(alignment, found.pieces(index).unwrap());
            counts[usize::from(a.is_singletons())] += expected.len();
            assert_eq!(found.forgotten_renames(index, &a, &b), Ok(expected), "seed {seed}");
        }
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn a_name_is_told_from_one_that_always_goes_with_it() {
    let [x, w, y, v] = [10, 11, 12, 13];
    let original = SetString::from_sets([[1, x, w], [2, x, w], [3, x, w]], 10).unwrap();
    let copy = SetString::from_sets([[1, y, v], [2, y, v], [3, x, v]], 10).unwrap();
    let found = align(&copy, &original).unwrap();
    let expected = ForgottenRename { a: 2, b: 2, copy: 0, renamed: 2, name: x, expected: y };
    assert_eq!(found.forgotten_renames(0, &copy, &original), Ok(vec![expected]));

    let short = SetString::from_symbols(&[x], 10).unwrap();
    assert_eq!(found.forgotten_renames(0, &copy, &short), Err(Error::FragmentOutOfRange));
    assert_eq!(found.forgotten_renames(1, &copy, &original), Err(Error::FragmentOutOfRange));
}

/// `x` becomes `y` everywhere. It only seems left because `w` becomes `x`.
#[test]
fn what_one_renaming_explains_is_not_forgotten() {
    let [x, u, w, y, v, p, q] = [10, 11, 12, 13, 14, 15, 16];
    let original = [[1, x, u], [2, x, u], [3, x, w], [4, 5, p], [6, 7, p]];
    let copy = [[1, y, v], [2, y, v], [3, y, x], [4, 5, p], [6, 7, q]];
    let [a, b] = [original, copy].map(|sets| SetString::from_sets(sets, 10).unwrap());
    let found = align(&a, &b).unwrap();
    assert_eq!((found.items()[0].matched, found.forgotten_renames(0, &a, &b)), (4, Ok(vec![])));
}
