//! Whole units, near clones in whole statements, and families, against the definition.

use std::collections::{BTreeMap, BTreeSet};

use rand::prelude::*;

use super::alignments::{check_families, check_pairs};
use super::cases::Cases;
use super::definition::{self, Text};
use super::marked::Marked;
use super::marked_classes::code;
use super::near::{SIMILARITIES, check_all, corpus, edited};
use super::{seeds, with_hash_bits};
use crate::mark::*;
use crate::{
    Alignments, BOILERPLATE, CloneOptions, Error, Fragment, Pair, SetString, align, find_clones,
    find_near, find_near_clones, find_near_clones_with_progress, find_near_units,
    find_near_units_with_progress, trace_near_clones,
};

/// Documents of functions that are copies, edited or not, of a few originals.
struct Case {
    cases: Cases,
    texts: Vec<Text>,
    marked: Marked,
    similarity: f64,
    options: CloneOptions,
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut cases =
            if seed.is_multiple_of(2) { Cases::varied(seed / 2) } else { Cases::new(seed) };
        let min_length = 1 + cases.below([3, 12, 24][seed as usize / 2 % 3]);
        let originals = [20, 30, 120].map(|length| cases.noise(length));
        let (mut texts, mut units) = (Vec::new(), Vec::new());
        for document in 0..1 + cases.below(6) {
            let mut text = Text::new();
            for _ in 0..cases.below(4) {
                let (gap, rate) = (cases.below(3) * 8, [6, 20, 10_000][cases.below(3)]);
                text.extend(cases.pattern(&originals[2], gap + 1));
                let original = &originals[cases.below(5) / 2];
                let copy = edited(&mut cases, original, rate);
                units.push(Fragment { document, start: text.len(), length: copy.len() });
                text.extend(copy);
            }
            texts.push(text);
        }
        let mut marked = Marked::new(seed, &texts, cases.first_parameter, min_length);
        marked.marks.iter_mut().flatten().for_each(|mark| *mark &= !(UNIT_START | UNIT_END));
        for unit in units {
            if let Some(marks) = marked.marks[unit.document].get_mut(unit.range()) {
                marks[0] = marks[0] & !FILLER | UNIT_START;
                marks[unit.length - 1] = marks[unit.length - 1] & !FILLER | UNIT_END;
            }
        }
        let owners: Vec<_> = texts.iter().map(|_| cases.below(3) as u32).collect();
        let options = CloneOptions::default()
            .owners(owners)
            .across_documents(cases.below(3) == 0)
            .archive(cases.below(8).saturating_sub(4));
        let similarity = *SIMILARITIES.choose(&mut cases.random).unwrap();
        Self { cases, texts, marked, similarity, options }
    }

    fn strings(&self) -> Vec<SetString> {
        let marked = |(text, marks): (&Text, &Vec<u16>)| {
            self.cases.build(text).with_marks(marks, None).unwrap()
        };
        self.texts.iter().zip(&self.marked.marks).map(marked).collect()
    }

    fn units(&self) -> Vec<Fragment> {
        let of_document =
            |document: usize| match self.marked.marks[document].iter().all(|it| it & 15 == 0) {
                true => vec![Fragment { document, start: 0, length: self.texts[document].len() }],
                false => self.marked.units(document),
            };
        (0..self.texts.len()).flat_map(of_document).filter(|&it| self.marked.is_long(it)).collect()
    }

    fn may_pair(&self, a: Fragment, b: Fragment) -> bool {
        let CloneOptions { owners, across_documents, archive, .. } = &self.options;
        a.document.max(b.document) >= *archive
            && (!across_documents || owners[a.document] != owners[b.document])
    }

    fn near_units(&self, neighbours: usize, options: &CloneOptions) -> Alignments {
        find_near_units(
            &self.strings(),
            self.marked.min_length,
            self.similarity,
            neighbours,
            options,
        )
        .unwrap()
    }

    fn near_clones(&self, options: &CloneOptions) -> Alignments {
        find_near_clones(&self.strings(), self.marked.min_length, self.similarity, options).unwrap()
    }

    fn check_sound(&self, found: &Alignments) {
        let items = found.items();
        check_all(found, &self.cases, |at| {
            [items[at].a, items[at].b].map(|it| &self.texts[it.document])
        });
    }

    fn check(&self, found: &Alignments) {
        self.check_sound(found);
        check_pairs(found.items(), self.marked.min_length, self.similarity);
        assert!(found.items().iter().all(|pair| self.may_pair(pair.a, pair.b)));
    }
}

fn pairs_of(found: &Alignments) -> BTreeSet<[Fragment; 2]> {
    found.items().iter().map(|pair| [pair.a, pair.b]).collect()
}

#[test]
fn all_pairs_of_units_are_whole_and_sound_and_have_every_close_copy() {
    let (mut exact, mut close) = (0, 0);
    for seed in seeds(400) {
        println!("seed {seed}");
        let case = Case::new(seed);
        let (found, units) = (case.near_units(0, &case.options), case.units());
        case.check(&found);
        let pairs = pairs_of(&found);
        assert!(pairs.iter().flatten().all(|unit| units.contains(unit)));
        for (index, &b) in units.iter().enumerate() {
            for &a in units[..index].iter().filter(|&&a| case.may_pair(a, b)) {
                let [x, y] = [a, b].map(|it| &case.texts[it.document][it.range()]);
                let agree = |length: usize| {
                    definition::matches(&x[..length], &y[..length], case.cases.first_parameter)
                };
                let common = (0..=x.len().min(y.len())).rfind(|&length| agree(length)).unwrap();
                let similarity = 2.0 * common as f64 / (x.len() + y.len()) as f64;
                if similarity == 1.0 || similarity >= 0.9 && case.similarity <= 0.7 {
                    assert!(pairs.contains(&[a, b]), "{a:?} {b:?} {similarity}");
                    *(if similarity == 1.0 { &mut exact } else { &mut close }) += 1;
                }
            }
        }
        assert!(
            with_hash_bits(4, || case.near_units(0, &case.options.clone().seed(seed))) == found
        );
        assert!(case.near_units(0, &case.options.clone().threads(3)) == found);
    }
    assert!(exact > 100 && close > 10, "{exact} {close}");
}

#[test]
fn neighbours_are_the_closest_of_all_pairs() {
    let mut checked = 0;
    for seed in seeds(300) {
        println!("seed {seed}");
        let (mut case, neighbours) = (Case::new(seed), 1 + seed as usize % 3);
        case.texts = case
            .units()
            .iter()
            .take(9)
            .map(|it| case.texts[it.document][it.range()].to_vec())
            .collect();
        let options = CloneOptions::default().archive(seed as usize % 4);
        let strings: Vec<_> = case.texts.iter().map(|text| case.cases.build(text)).collect();
        let [all, few] = [0, neighbours].map(|count| {
            find_near_units(&strings, case.marked.min_length, case.similarity, count, &options)
                .unwrap()
        });
        assert!(
            pairs_of(&few).is_subset(&pairs_of(&all)) && few.len() <= neighbours * strings.len()
        );
        for document in 0..strings.len() {
            let closest = |found: &Alignments| {
                let own = found
                    .items()
                    .iter()
                    .filter(|it| [it.a.document, it.b.document].contains(&document));
                let mut similarities: Vec<_> = own.map(|it| it.similarity()).collect();
                similarities.sort_by(|a, b| b.total_cmp(a));
                similarities.truncate(neighbours);
                similarities
            };
            assert_eq!(closest(&few), closest(&all));
            checked += closest(&all).len();
        }
    }
    assert!(checked > 500, "{checked}");
}

#[test]
fn near_clones_are_whole_statements_and_pair_every_unit_that_has_a_copy() {
    let (mut fragments, mut clones) = (0, 0);
    for seed in seeds(400) {
        println!("seed {seed}");
        let case = Case::new(seed);
        let found = case.near_clones(&case.options);
        case.check(&found);
        let parts: BTreeSet<_> = pairs_of(&found).into_iter().flatten().collect();
        assert!(parts.iter().all(|&it| case.marked.allows(it)), "{found:?}");
        let is_marked = |it: &Fragment| case.marked.units(it.document).contains(it);
        for pair in pairs_of(&case.near_units(0, &case.options))
            .iter()
            .filter(|it| it.iter().all(is_marked))
        {
            assert!(pair.iter().all(|unit| parts.contains(unit)), "{pair:?}");
        }
        fragments += parts.iter().filter(|it| !is_marked(it)).count();

        // An exact clone is cut at the ends of long units, but never lost.
        let options = CloneOptions::default().classes(true).across_documents(true);
        let (exact, near) = (
            find_clones(&case.strings(), case.marked.min_length, &options),
            case.near_clones(&options),
        );
        let is_plain = case.marked.marks.iter().flatten().all(|it| it & FILLER == 0)
            && case.marked.marks.iter().all(|marks| !marks.is_empty());
        for group in exact.unwrap().iter().filter(|_| is_plain && seed.is_multiple_of(2)) {
            let is_shown =
                |it: &&Fragment| pairs_of(&near).iter().flatten().any(|part| part.overlaps(**it));
            let is_in_unit = |it: &&Fragment| {
                case.marked.units(it.document).iter().any(|unit| unit.shared(**it) == it.length)
            };
            if group.iter().all(|it| is_in_unit(&it)) {
                assert!(group.iter().all(|it| is_shown(&it)), "{group:?}");
                clones += 1;
            }
        }
        assert!(with_hash_bits(4, || case.near_clones(&case.options.clone().seed(seed))) == found);
        assert!(case.near_clones(&case.options.clone().threads(3)) == found);
    }
    assert!(fragments > 300 && clones > 50, "{fragments} {clones}");
}

/// The same texts with other numbers for the constants and for the parameters, and the new first
/// parameter.
fn renumbered(texts: &[Text], first_parameter: u32, cases: &mut Cases) -> (Vec<Text>, u32) {
    let mut symbols =
        Vec::from_iter(BTreeSet::from_iter(texts.iter().flatten().flatten().copied()));
    symbols.shuffle(&mut cases.random);
    let new_first = 1000 + cases.below(1000) as u32;
    let number = |(rank, &symbol): (u32, &u32)| {
        (symbol, 7 * rank + u32::from(symbol >= first_parameter) * new_first)
    };
    let numbers: BTreeMap<_, _> = (0..).zip(&symbols).map(number).collect();
    let renumber = |set: &Vec<u32>| set.iter().map(|symbol| numbers[symbol]).collect();
    (texts.iter().map(|text| text.iter().map(renumber).collect()).collect(), new_first)
}

#[test]
fn the_numbering_of_symbols_changes_nothing() {
    let mut pairs = 0;
    for seed in seeds(300) {
        println!("seed {seed}");
        let mut case = Case::new(seed);
        if seed % 3 == 0 {
            case.texts = corpus(&mut case.cases, case.texts.len(), 120);
            case.marked.marks.iter_mut().for_each(Vec::clear);
        }
        let results = |case: &Case| {
            let near = case.near_clones(&case.options);
            let families = near.families(&case.strings(), case.similarity).unwrap();
            [case.near_units(0, &case.options), case.near_units(2, &case.options), near, families]
        };
        let before = results(&case);
        (case.texts, case.cases.first_parameter) =
            renumbered(&case.texts, case.cases.first_parameter, &mut case.cases);
        for (after, before) in results(&case).iter().zip(&before) {
            assert_eq!(after, before);
            pairs += after.len();
        }
    }
    assert!(pairs > 3000, "{pairs}");
}

#[test]
fn families_are_sound_and_lose_no_place() {
    let mut gathered = 0;
    for seed in seeds(300) {
        println!("seed {seed}");
        let case = Case::new(seed);
        let pairs = case.near_clones(&case.options);
        let families = pairs.families(&case.strings(), case.similarity).unwrap();
        case.check_sound(&families);
        check_families(families.items(), pairs.items(), case.similarity);
        gathered += families.items().windows(2).filter(|it| it[0].a == it[1].a).count();
    }
    assert!(gathered > 300, "{gathered}");
}

fn distinct_constants(symbols: impl IntoIterator<Item = u32>) -> SetString {
    SetString::from_symbols(&Vec::from_iter(symbols), u32::MAX).unwrap()
}

#[test]
fn edited_copies_are_one_family_and_a_series_that_drifts_is_several() {
    let firsts = |documents: &[SetString]| {
        let pairs = find_near_units(documents, 20, 0.85, 3, &CloneOptions::default()).unwrap();
        let families = pairs.families(documents, 0.85).unwrap();
        (BTreeSet::from_iter(families.items().iter().map(|it| it.a.document)).len(), families.len())
    };
    let edit = |copy: u32| {
        distinct_constants((0..100).map(|at| if at / 5 == copy { 1000 + at } else { at }))
    };
    assert_eq!(firsts(&Vec::from_iter((0..12).map(edit))), (1, 11));
    let drift = |copy: u32| distinct_constants(10 * copy..10 * copy + 100);
    assert_eq!(firsts(&Vec::from_iter((0..9).map(drift))).0, 4);

    let documents = [edit(0), edit(1)];
    let pairs = find_near_units(&documents, 20, 0.8, 0, &CloneOptions::default()).unwrap();
    assert_eq!(pairs.families(&documents[..1], 0.8), Err(Error::FragmentOutOfRange));
    assert_eq!(pairs.families(&documents, 0.0), Err(Error::SimilarityOutOfRange));
    assert_eq!(pairs.families(&documents, 0.99), Ok(Alignments::default()));
}

#[test]
fn statements_that_change_places_are_not_a_renaming() {
    let function =
        |middle: &str| code(&format!("< F ( b ) {{ A b B ; C b D ; {middle} E b G ; H b I ; }} >"));
    let [a, b] = ["left K M ; right L N ;", "right L N ; left K M ;"].map(function);
    let [c, d] = ["b . x K y ; b . x L y ; Z ;", "b . y K x ; b . y L x ;"].map(function);
    let renamed = |found: Alignments, a, b| {
        let pairs = found.renaming(0, a, b).unwrap().unwrap();
        pairs.iter().filter(|Pair { from, to }| from != to).count()
    };
    for (a, b, expected) in [(&a, &b, 0), (&c, &d, 2)] {
        let options = CloneOptions::default();
        assert_eq!(renamed(find_near_units([a, b], 20, 0.7, 0, &options).unwrap(), a, b), expected);
        assert_eq!(renamed(find_near_clones([a, b], 20, 0.7, &options).unwrap(), a, b), expected);
        assert_eq!(renamed(align(a, b).unwrap(), a, b), expected);
        assert_eq!(renamed(find_near(a, b, 0.7).unwrap(), a, b), expected);
    }
}

#[test]
fn names_that_always_go_together_are_paired_by_their_spellings() {
    let spelt = |spellings: &[u32]| {
        SetString::from_sets([[0, 1, 2]], 0).unwrap().with_marks(&[], Some(spellings)).unwrap()
    };
    let (a, b) = (spelt(&[7, 8, 9]), spelt(&[9, 5, 7]));
    let expected = Some([(0, 2), (1, 1), (2, 0)].map(|(from, to)| Pair { from, to }).to_vec());
    assert_eq!(crate::renaming(&a, &b, 0).unwrap(), expected);
    assert_eq!(align(&a, &b).unwrap().renaming(0, &a, &b).unwrap(), expected);
}

#[test]
fn an_edited_list_is_a_copy_only_if_it_keeps_most_spellings() {
    let list = |stem: &str, count: usize| {
        code(&format!(
            "< {} >",
            Vec::from_iter((0..count).map(|it| format!("{stem}{it} = {it} ;"))).join(" ")
        ))
    };
    let documents = [list("a", 20), list("b", 21), list("a", 22)];
    for skips in [false, true] {
        let options = CloneOptions::default().skip_renamed_lists(skips);
        let units = find_near_units(&documents, 50, 0.8, 0, &options).unwrap();
        for found in [units, find_near_clones(&documents, 50, 0.8, &options).unwrap()] {
            let pairs = Vec::from_iter(pairs_of(&found).iter().map(|it| it.map(|it| it.document)));
            assert_eq!(pairs, if skips { vec![[0, 2]] } else { vec![[0, 1], [0, 2], [1, 2]] });
        }
    }
}

#[test]
fn no_edited_copy_of_a_pattern_steps_over_what_is_ignored() {
    let mut marks = [0; 41];
    let text = distinct_constants((0..20).chain([99]).chain(20..40));
    let places = |marks: &[u16]| {
        find_near(&distinct_constants(0..40), &text.clone().with_marks(marks, None).unwrap(), 0.8)
            .unwrap()
            .len()
    };
    assert_eq!(places(&marks), 1);
    marks[20] = IGNORED;
    assert_eq!(places(&marks), 0);
}

#[test]
fn a_unit_that_has_boilerplate_is_left_out() {
    let documents = [0..30, 0..100, 1..101, 50..150, 51..151].map(distinct_constants);
    let options = CloneOptions::default().owners([BOILERPLATE, 0, 1, 2, 3]);
    let found = find_near_units(&documents, 20, 0.9, 0, &options).unwrap();
    assert!(found.items().iter().map(|it| (it.a.document, it.b.document)).eq([(3, 4)]));
}

#[test]
fn searches_of_units_can_be_cancelled_at_any_callback_and_otherwise_end_at_their_total() {
    let (strings, options) = (Case::new(4).strings(), CloneOptions::default());
    for neighbours in [Some(0), Some(2), None] {
        for allowed in 0.. {
            let mut calls = Vec::new();
            let progress = |done, total| {
                calls.push((done, total));
                calls.len() <= allowed
            };
            let result = match neighbours {
                Some(count) => {
                    find_near_units_with_progress(&strings, 10, 0.7, count, &options, progress)
                }
                None => find_near_clones_with_progress(&strings, 10, 0.7, &options, progress),
            };
            let total = calls[0].1;
            assert!(
                calls.is_sorted() && calls.iter().all(|call| call.0 <= total && call.1 == total)
            );
            if calls.len() <= allowed {
                assert!(result.is_ok() && allowed > 10 && calls[calls.len() - 1].0 == total);
                break;
            }
            assert_eq!((result, calls.len()), (Err(Error::Cancelled), allowed + 1));
        }
    }
}

#[test]
fn the_trace_names_the_step_that_loses_a_pair() {
    let edited = |step: u32| {
        distinct_constants((0..100).map(|at| if at % step == step / 2 { 1000 + at } else { at }))
    };
    let mut ignored = [0; 100];
    ignored[50] = IGNORED;
    let documents = [
        distinct_constants(0..100),
        edited(30),
        edited(6),
        edited(2),
        distinct_constants(0..100).with_marks(&ignored, None).unwrap(),
    ];
    let whole = |document| Fragment { document, start: 0, length: 100 };
    let trace = |places, options: CloneOptions| {
        trace_near_clones(&documents[..], 50, 0.8, &options, places)
    };
    let (first, options) = (whole(0), CloneOptions::default);
    for (other, options, words) in [
        (whole(1), options(), "are paired"),
        (whole(0), options(), "overlap"),
        (whole(1), options().archive(2), "archive"),
        (whole(1).with_range(0..49), options(), "least length"),
        (whole(1), options().min_variety(101), "least variety"),
        (whole(3), options(), "least similarity"),
        (whole(4), options(), "ignored"),
    ] {
        let reason = trace([first, other], options).unwrap();
        assert!(reason.contains(words), "{words}: {reason}");
    }
    assert_eq!(trace([first, whole(5)], options()), Err(Error::FragmentOutOfRange));

    // With two kinds of position, a shingle is long.
    let bits = Cases::varied(0).noise(400).into_iter().map(|set| set[0] % 2).collect::<Vec<_>>();
    let dense = bits.iter().enumerate().map(|(at, &bit)| if at % 8 == 4 { 2 } else { bit });
    let documents = [distinct_constants(bits.iter().copied()), distinct_constants(dense)];
    let places = [0, 1].map(|document| Fragment { document, start: 0, length: 400 });
    let reason = trace_near_clones(&documents, 50, 0.8, &options(), places).unwrap();
    assert!(reason.contains("too close together"), "{reason}");
}
