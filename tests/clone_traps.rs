//! The ways in which clone detectors are known to fail. `tests/hard_inputs.rs` checks their memory.

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use setpm::{CloneOptions, SetString};

const PARAMETERS: u32 = 1 << 20;

/// Each group as its length and its fragments' (document, start).
type Groups = Vec<(usize, Vec<(usize, usize)>)>;

fn clones(documents: &[Vec<u32>], min_length: usize) -> Groups {
    search(documents, min_length, CloneOptions::default())
}

fn classes(documents: &[Vec<u32>]) -> Groups {
    search(documents, 50, CloneOptions::default().classes(true))
}

fn search(documents: &[Vec<u32>], min_length: usize, options: CloneOptions) -> Groups {
    let strings: Vec<_> = documents
        .iter()
        .map(|symbols| SetString::from_symbols(symbols, PARAMETERS).unwrap())
        .collect();
    let [alone, together] = [1, 3].map(|threads| {
        setpm::find_clones(&strings, min_length, &options.clone().threads(threads)).unwrap()
    });
    assert_eq!(alone, together);
    alone
        .iter()
        .map(|group| {
            (group[0].length, group.iter().map(|part| (part.document, part.start)).collect())
        })
        .collect()
}

/// Tokens without repeats, which begin and end with constants of their own.
fn code(seed: u32, length: usize) -> Vec<u32> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed.into());
    let mut tokens: Vec<u32> = (0..length)
        .map(|_| random.random_range(0..30) + PARAMETERS * random.random_range(0..2))
        .collect();
    (tokens[0], tokens[length - 1]) = (100 + seed, 100 + seed);
    tokens
}

fn renamed(tokens: &[u32], shift: u32) -> Vec<u32> {
    tokens.iter().map(|&token| if token < PARAMETERS { token } else { token + shift }).collect()
}

fn letters(text: &str) -> Vec<u32> {
    text.bytes().map(u32::from).collect()
}

#[test]
fn a_table_of_a_million_zeros_is_one_group() {
    assert_eq!(clones(&[letters("0,").repeat(1_000_000)], 50), [(1_999_998, vec![(0, 0), (0, 2)])]);
}

#[test]
fn a_table_of_repeating_rows_is_one_group() {
    assert_eq!(clones(&[code(1, 37).repeat(30_000)], 50), [(37 * 29_999, vec![(0, 0), (0, 37)])]);
}

#[test]
fn a_long_run_after_a_short_one_stays_a_few_fragments() {
    let groups = clones(&[vec![0; 70], vec![0; 1_000_000]], 50);
    assert_eq!(groups[0], (999_999, vec![(1, 0), (1, 1)]));
    assert!(groups.len() <= 3, "{groups:?}");
}

#[test]
fn a_run_whose_windows_all_recur_inside_its_period_stays_a_few_fragments() {
    // Every window of three letters occurs at least twice in each period.
    let period = letters("aaababbbaaabbbab");
    let sizes = [1_000, 50_000].map(|times| {
        let groups = clones(&[period.repeat(2), period.repeat(times)], 3);
        groups.iter().map(|group| group.1.len()).sum::<usize>()
    });
    assert!(sizes[0] == sizes[1] && sizes[0] < 50, "{sizes:?}");
}

#[test]
fn many_copies_of_three_files_are_three_groups() {
    let documents: Vec<_> =
        (0..1500).map(|copy| renamed(&code(copy % 3, 500 - copy as usize % 3), copy)).collect();
    let expected: Groups = (0..3)
        .map(|file| (500 - file, (file..1500).step_by(3).map(|document| (document, 0)).collect()))
        .collect();
    assert_eq!(clones(&documents, 50), expected);
}

#[test]
fn a_repeat_with_a_period_inside_is_not_reported_for_each_prefix() {
    assert_eq!(
        clones(&[letters("xyxyxqxyxyx")], 3),
        [(5, vec![(0, 0), (0, 6)]), (3, vec![(0, 0), (0, 2)])]
    );
}

#[test]
fn a_renaming_is_one_to_one() {
    let statement = |text| {
        letters(text)
            .into_iter()
            .map(|letter| if letter >= 97 { letter + PARAMETERS } else { letter })
            .collect()
    };
    assert_eq!(clones(&["t=u*v", "w=w*w"].map(statement), 5), []);
    assert_eq!(clones(&["w=w*w", "t=u*v", "a=b*c"].map(statement), 5), [(5, vec![(1, 0), (2, 0)])]);
}

#[test]
fn a_common_prologue_does_not_hide_the_clone_behind_it() {
    let file = |body| [code(0, 80), code(body, 200)].concat();
    let mut documents: Vec<_> = (1..=5000).map(file).collect();
    documents.push(renamed(&file(2500), 7));
    let prologues = (0..5000).map(|document| (document, 0)).collect();
    assert_eq!(clones(&documents, 50), [(280, vec![(2499, 0), (5000, 0)]), (80, prologues)]);
}

#[test]
fn a_clone_stops_at_the_end_of_its_file() {
    let (a, b) = (code(1, 90), code(2, 60));
    let documents =
        [a.clone(), b.clone(), a.clone(), b.clone(), a[..30].to_vec(), a[30..70].to_vec()];
    assert_eq!(clones(&documents, 50), [(90, vec![(0, 0), (2, 0)]), (60, vec![(1, 0), (3, 0)])]);
}

#[test]
fn one_function_in_six_files_is_one_class_whatever_stands_beside_it() {
    let file = |number: u32| {
        [vec![number % 2, number % 3], renamed(&code(1, 80), number), vec![number / 2, number / 3]]
            .concat()
    };
    let documents: Vec<_> = (0..6).map(file).collect();
    assert_eq!(classes(&documents), [(80, (0..6).map(|document| (document, 2)).collect())]);
}

#[test]
fn a_part_that_is_more_common_does_not_cut_up_a_class() {
    let function = code(1, 200);
    let documents = [function.clone(), function[70..130].to_vec(), [vec![0], function].concat()];
    assert_eq!(
        classes(&documents),
        [(200, vec![(0, 0), (2, 1)]), (60, vec![(0, 70), (1, 0), (2, 71)])]
    );
}

#[test]
fn a_copy_goes_on_after_a_name_that_is_used_differently() {
    let [first, second] = [0, 1].map(|other| {
        let mut tokens = code(1, 300);
        (tokens[40], tokens[200]) = (PARAMETERS + 98, PARAMETERS + 98 + other);
        tokens
    });
    assert_eq!(
        classes(&[first, second]),
        [(259, vec![(0, 41), (1, 41)]), (200, vec![(0, 0), (1, 0)])]
    );
}

#[test]
fn two_identical_files_show_whole_among_ten_thousand_near_copies() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let edited = |number: u32| {
        let mut copy = code(1, 160);
        for _ in 0..3 {
            copy[random.random_range(0..160)] = 1000 + number;
        }
        copy
    };
    let mut documents: Vec<_> = (0..10_000).map(edited).collect();
    documents.push(renamed(&documents[4321], 5));
    let groups = classes(&documents);
    assert_eq!(groups[0], (160, vec![(4321, 0), (10_000, 0)]));
    assert!(groups.iter().map(|group| group.1.len()).sum::<usize>() < 10_000 * 160);

    // So many groups are past the bound, but the copies of each window stay together.
    for start in [0, 33, 110] {
        let is_intact = |it: &usize| documents[*it][start..][..50] == code(1, 160)[start..][..50];
        let intact: Vec<_> = (0..10_000).filter(is_intact).collect();
        assert!(groups.iter().any(|(length, places)| {
            let shared =
                (start + 50).min(places[0].1 + length).saturating_sub(start.max(places[0].1));
            shared > 25 && intact.iter().all(|it| places.binary_search(&(*it, places[0].1)).is_ok())
        }));
    }
}

#[test]
fn a_table_is_one_class_or_none_however_long() {
    for (row, rows) in [(letters("0,"), 100_000), (code(1, 37), 5000)] {
        let table = [row.repeat(rows)];
        assert_eq!(classes(&table).len(), 1);
        assert_eq!(
            search(&table, 50, CloneOptions::default().classes(true).skip_overlapping(true)),
            []
        );
    }
}

#[test]
fn functions_that_stand_next_to_each_other_are_not_a_table() {
    // Each ends as the code before them does.
    let file =
        [[vec![7, 101], code(1, 60), renamed(&code(1, 60), 50), renamed(&code(1, 60), 99)]
            .concat()];
    for classes in [false, true] {
        let options = CloneOptions::default().classes(classes).skip_overlapping(true);
        assert_eq!(search(&file, 50, options), [(60, vec![(0, 2), (0, 62), (0, 122)])]);
    }
}

#[test]
fn a_longer_match_at_home_does_not_hide_one_across_documents() {
    let twice = [code(1, 60), vec![5, 6], code(1, 60), vec![5, 7]].concat();
    assert_eq!(
        search(&[twice, code(1, 60)], 50, CloneOptions::default().across_documents(true)),
        [(60, vec![(0, 0), (0, 62), (1, 0)])]
    );
}
