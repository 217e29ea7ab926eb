use super::cases::Cases;
use super::definition::{self, Text};
use crate::cpu::forced::on_every_path;
use crate::prefilter::Candidates;
use crate::{Engine, Error, SetString, Sets};

fn check_search(pattern: &Text, text: &Text, first_parameter: u32, seed: u64) -> usize {
    let expected = definition::find_all(pattern, text, first_parameter);
    on_every_path(|| {
        let [p, t] =
            [pattern, text].map(|sets| SetString::from_sets(sets, first_parameter).unwrap());
        for engine in [Engine::Exact, Engine::Seeded(seed)] {
            let context = || {
                format!(
                    "{engine:?} on {}: {p:?} in {t:?}, from {first_parameter}",
                    crate::cpu_path()
                )
            };
            assert_eq!(crate::find_all(&p, &t, engine).unwrap(), expected, "{}", context());
            assert_eq!(
                crate::find_first(&p, &t, engine).unwrap(),
                expected.first().copied(),
                "{}",
                context()
            );
            assert_eq!(
                crate::count(&p, &t, engine).unwrap(),
                expected.len() as u64,
                "{}",
                context()
            );
        }
    });
    expected.len()
}

#[test]
fn searches_follow_the_definition() {
    let mut with_matches = 0;
    for seed in 0..4000 {
        let mut cases = Cases::new(seed);
        // Every number of windows around the vector widths comes up.
        let text = cases.text(seed as usize % 290);
        let pattern = cases.pattern(&text, [4, 12, 70][seed as usize / 3 % 3]);
        with_matches += usize::from(check_search(&pattern, &text, cases.first_parameter, seed) > 0);
    }
    assert!((2000..3900).contains(&with_matches), "{with_matches}");
}

/// All strings of `length` over subsets of {0, 1, 2}.
fn tiny_strings(length: u32) -> impl Iterator<Item = Text> {
    (0..8u32.pow(length)).map(move |code| {
        (0..length)
            .map(|position| {
                (0..3).filter(|symbol| code >> (3 * position + symbol) & 1 == 1).collect()
            })
            .collect()
    })
}

#[test]
fn all_tiny_strings_compare_as_defined() {
    for (length, first_parameter) in [(0, 0), (1, 0), (2, 0), (3, 0), (2, 2), (3, 1)] {
        let strings: Vec<_> = tiny_strings(length)
            .map(|sets| {
                (
                    SetString::from_sets(&sets, first_parameter).unwrap(),
                    definition::canonical(&sets, first_parameter),
                )
            })
            .collect();
        for (seed, (a, a_form)) in (0..).zip(&strings) {
            for (b, b_form) in &strings {
                for engine in [Engine::Exact, Engine::Seeded(seed)] {
                    assert_eq!(crate::compare(a, b, engine), Ok(a_form == b_form), "{a:?} {b:?}");
                }
            }
        }
    }
}

#[test]
fn all_tiny_patterns_are_found_in_all_tiny_contexts() {
    let text: Text = tiny_strings(4).flatten().collect();
    let built = SetString::from_sets(&text, 0).unwrap();
    for length in 1..=3 {
        let forms: Vec<_> =
            text.windows(length).map(|window| definition::canonical(window, 0)).collect();
        for (seed, pattern) in (0..).zip(tiny_strings(length as u32)) {
            let form = definition::canonical(&pattern, 0);
            let expected: Vec<u64> = (0..)
                .zip(&forms)
                .filter(|(_, other)| **other == form)
                .map(|(start, _)| start)
                .collect();
            let pattern = SetString::from_sets(&pattern, 0).unwrap();
            for engine in [Engine::Exact, Engine::Seeded(seed)] {
                assert_eq!(crate::find_all(&pattern, &built, engine).unwrap(), expected);
            }
        }
    }
}

#[test]
fn comparisons_and_renamings_follow_the_definition() {
    for seed in 0..3000 {
        let mut cases = Cases::new(seed);
        let text = cases.text(1 + seed as usize % 120);
        let start = cases.below(text.len());
        let window = &text[start..=start + cases.below(text.len() - start)];
        let mut pattern = cases.renamed(window);
        if seed % 2 == 0 {
            cases.damage(&mut pattern);
        }
        let expected = definition::matches(&pattern, window, cases.first_parameter);
        on_every_path(|| {
            let (p, w, t) = (cases.build(&pattern), cases.build(window), cases.build(&text));
            assert_eq!(crate::compare(&p, &w, Engine::Exact), Ok(expected));
            assert_eq!(crate::compare(&p, &w, Engine::Seeded(seed)), Ok(expected));
            let renaming = crate::renaming(&p, &t, start as u64).unwrap();
            assert_eq!(renaming.is_some(), expected);
            let pairs: Vec<_> =
                renaming.iter().flatten().map(|pair| (pair.from, pair.to)).collect();
            assert_eq!(
                definition::is_renaming(&pairs, &pattern, window, cases.first_parameter),
                expected
            );
            let identity = crate::renaming(&w, &t, start as u64).unwrap().unwrap();
            assert!(identity.iter().all(|pair| pair.from == pair.to));
        });
    }
}

/// Both strings have the same sets of distances to previous occurrences.
#[test]
fn the_papers_counter_example_to_naive_prev_is_no_match() {
    let ending_in = |last: u32| {
        let mut sets = vec![vec![]; 13];
        (sets[1], sets[4], sets[7], sets[12]) = (vec![1], vec![2], vec![1, 2], vec![last]);
        sets
    };
    let (first, second) = (ending_in(2), ending_in(1));
    let [a, b] = [&first, &second].map(|sets| SetString::from_sets(sets, 0).unwrap());
    assert_eq!(crate::compare(&a, &b, Engine::Exact), Ok(false));
    assert_eq!(crate::compare(&a, &b, Engine::Seeded(1)), Ok(false));
    assert_eq!(check_search(&first, &second, 0, 1), 0);
    assert_eq!(check_search(&first, &first, 0, 1), 1);
}

/// As printed, the paper's Algorithm 2 finds only the first of these.
#[test]
fn a_single_parameter_matches_every_position() {
    assert_eq!(check_search(&vec![vec![1]], &vec![vec![7], vec![8], vec![9]], 0, 1), 3);
}

#[test]
fn distances_around_the_largest_recency_stay_apart() {
    let with_gap = |gap: u32, width: u32| -> Text {
        let filler =
            (1..gap).map(|position| (0..width).map(|index| position * width + index).collect());
        [vec![0]].into_iter().chain(filler).chain([vec![0]]).collect()
    };
    for (width, gaps) in [(1, 252..259), (2, 125..131)] {
        let text: Text = gaps.clone().flat_map(|gap| with_gap(gap, width)).collect();
        for gap in gaps {
            assert!(check_search(&with_gap(gap, width), &text, 0, 3) >= 1);
        }
    }
}

#[test]
fn the_prefilter_passes_little_of_a_varied_text() {
    let mut cases = Cases::new(0);
    let symbols: Vec<u32> = (0..50_000).map(|_| cases.below(40) as u32).collect();
    for first_parameter in [0, 20] {
        let [pattern, text] = [&symbols[700..750], &symbols]
            .map(|symbols| SetString::from_symbols(symbols, first_parameter).unwrap());
        on_every_path(|| assert_eq!(Candidates::new(&pattern, &text).collect::<Vec<_>>(), [700]));
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    assert_eq!(Sets::new(&[1, 2], &[0, 2, 1]).unwrap_err(), Error::FallingOffsets);
    assert_eq!(Sets::new(&[1, 2], &[usize::MAX, 0]).unwrap_err(), Error::FallingOffsets);
    assert_eq!(Sets::new(&[1, 2], &[1, 2, 3]).unwrap_err(), Error::OffsetOutOfRange);
    let [empty, one, other] = [(&[][..], 0), (&[1], 0), (&[1], 1)]
        .map(|(symbols, first)| SetString::from_symbols(symbols, first).unwrap());
    assert_eq!(crate::find_all(&empty, &one, Engine::Exact), Err(Error::EmptyPattern));
    assert_eq!(crate::compare(&one, &other, Engine::Exact), Err(Error::MixedAlphabets));
    assert_eq!(crate::fingerprints(&one, 0, 0, &mut []), Err(Error::ZeroWindow));
    assert_eq!(crate::fingerprints(&one, 1, 0, &mut []), Err(Error::BufferTooSmall));
    assert_eq!(crate::fingerprints(&one, usize::MAX, 0, &mut []), Ok(&mut [][..]));
    assert_eq!(crate::renaming(&one, &one, u64::MAX), Ok(None));
}
