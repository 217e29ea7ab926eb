//! The promises of classes, in whole statements.

use super::class_promises::Repeats;
use super::corpora::{Case, groups_of};
use super::marked::Marked;
use super::{seeds, with_hash_bits};
use crate::mark::*;
use crate::{CloneOptions, Error, Fragment, SetString, find_clones};

fn classes() -> CloneOptions {
    CloneOptions::default().classes(true)
}

fn marked_case(seed: u64) -> (Case, Marked) {
    let mut case = Case::any(seed);
    let marked = Marked::new(seed, &case.documents, case.first_parameter, case.window);
    let built = case.built.into_iter().zip(&marked.marks);
    case.built = built.map(|(string, marks)| string.with_marks(marks, None).unwrap()).collect();
    (case, marked)
}

#[test]
fn groups_are_whole_statements_and_full_and_together() {
    let mut checked = 0;
    // In the last, a cut leaves out the documents that match from end to end.
    for seed in seeds(900).chain([3294]) {
        println!("seed {seed}");
        let (case, marked) = marked_case(seed);
        if !case.built.iter().any(|string| string.marks().is_some()) {
            continue;
        }
        let corpus = case.corpus();
        let repeats = Repeats::of(&corpus, case.window).among(|place| marked.allows(place));
        let clones = case.find(classes());
        case.assert_sound(&clones);
        assert!(clones.iter().flatten().all(|&it| marked.allows(it)), "{clones:?}");
        repeats.assert_full(&groups_of(&clones));
        repeats.assert_quiet(&groups_of(&clones), |group| {
            group.iter().filter(|it| marked.units(it.document).contains(it)).count() >= 2
                || group.iter().filter(|it| has_twin_document(&case, it)).count() >= 2
        });
        checked += repeats.assert_together(&groups_of(&clones), |_| true);
        assert_eq!(with_hash_bits(3, || case.find(classes())), clones);
        assert_eq!(case.find(classes().threads(3)), clones);

        // Without classes, nothing is left out as a fringe.
        let plain = case.find(CloneOptions::default());
        assert!(plain.iter().flatten().all(|&it| marked.allows(it)), "{plain:?}");
        repeats.without_fringe().assert_together(&groups_of(&plain), |_| true);
    }
    assert!(checked > 3000, "{checked}");
}

/// Documents that match from end to end are a group however little that adds.
fn has_twin_document(case: &Case, it: &Fragment) -> bool {
    let matches = |other: &&SetString| {
        crate::compare(&case.built[it.document], other, crate::Engine::Exact).unwrap()
    };
    case.built.iter().filter(matches).count() > 1
}

#[test]
fn further_documents_never_hide_a_copy() {
    let mut checked = 0;
    for seed in seeds(900) {
        println!("seed {seed}");
        let (case, _) = marked_case(seed);
        let corpus = case.corpus();
        let (repeats, all) = (Repeats::of(&corpus, case.window), groups_of(&case.find(classes())));
        for count in 1..case.built.len() {
            for group in find_clones(&case.built[..count], case.window, &classes()).unwrap().iter()
            {
                checked += usize::from(repeats.assert_one_group_has(&all, group));
            }
        }
    }
    assert!(checked > 500, "{checked}");
}

#[test]
fn an_archive_is_not_compared_with_itself() {
    for seed in seeds(300) {
        println!("seed {seed}");
        let (case, count) = (Case::any(seed), seed as usize % 4 + 1);
        let (clones, corpus) = (case.find(classes().archive(count)), case.corpus());
        let is_wanted = |group: &[Fragment]| group.iter().any(|it| it.document >= count);
        assert!(clones.iter().all(is_wanted));
        Repeats::of(&corpus, case.window).assert_promises(&groups_of(&clones), is_wanted);
    }
}

/// A word that starts with a small letter is a name, and one with a digit a literal. `<` and `>`
/// stand around a unit, and `@` before a word marks it as data.
pub fn code(text: &str) -> SetString {
    let number =
        |word: &str| word.bytes().fold(0, |it: u32, byte| it.wrapping_mul(31) ^ u32::from(byte));
    let (mut symbols, mut marks, mut next) = (Vec::new(), Vec::<u16>::new(), STATEMENT_START);
    for word in text.split_whitespace() {
        match word {
            "<" => next |= UNIT_START,
            ">" => *marks.last_mut().unwrap() |= UNIT_END,
            "@" => next |= LIST,
            _ => {
                let is_name = word.starts_with(|it: char| it.is_lowercase());
                symbols.push(number(word) << 1 >> 1 | u32::from(is_name) << 31);
                marks.push(
                    next | match word {
                        ";" => STATEMENT_END,
                        "{" => BLOCK_START,
                        "}" => STATEMENT_END | BLOCK_END,
                        _ => u16::from(word.starts_with(|it: char| it.is_ascii_digit())) * LITERAL,
                    },
                );
                next = u16::from(matches!(word, ";" | "{" | "}")) * STATEMENT_START;
            }
        }
    }
    SetString::from_symbols(&symbols, 1 << 31).unwrap().with_marks(&marks, None).unwrap()
}

/// The document, start and length of each fragment of each group.
fn found(texts: &[&str], min_length: usize, options: CloneOptions) -> Vec<Vec<[usize; 3]>> {
    let documents: Vec<_> = texts.iter().map(|text| code(text)).collect();
    let clones = find_clones(&documents, min_length, &options).unwrap();
    let plain =
        |group: &[Fragment]| group.iter().map(|it| [it.document, it.start, it.length]).collect();
    clones.iter().map(plain).collect()
}

#[test]
fn a_group_does_not_give_way_to_one_that_is_cut_too_short() {
    let (copy, near) = ("A B C ; D E F ; G H I ;", "A B C ; D E F ; G H X ;");
    assert_eq!(found(&[copy, copy, near], 10, classes()), [[[0, 0, 12], [1, 0, 12]]]);
}

#[test]
fn functions_that_follow_one_another_get_a_fragment_each() {
    let function = "< F ( x ) { A x ; B x ; C x ; R ; } >";
    let row = format!(
        "< G {{ B x ; C x ; R ; }} > {} < F ( x ) {{ A x ; Z ; }} >",
        [function; 5].join(" ")
    );
    let each: Vec<_> = (0..5).map(|index| [0, 11 + 17 * index, 17]).collect();
    assert_eq!(found(&[&row], 12, classes()), [each]);
}

#[test]
fn units_that_match_are_a_group_however_little_that_adds() {
    let body = "A ; B ; C ; D ; E ; F ; G ; H ; I ; J ;";
    let [same, longer, other] = [("Z ;", ""), ("Z ;", "< K ; >"), ("Y ;", "")]
        .map(|(end, next)| format!("< {body} {end} > {next}"));
    let lengths = |texts: &[&str]| {
        Vec::from_iter(found(texts, 16, classes()).iter().map(|it| (it.len(), it[0][2])))
    };
    assert_eq!(lengths(&[&same, &longer, &other]), [(2, 22), (3, 20)]);
    assert_eq!(lengths(&[&same, &format!("X ; {longer}"), &longer]), [(3, 22)]);
}

#[test]
fn the_stub_of_a_block_is_cut_off_if_enough_is_left() {
    let texts = ["X { Y ; R ; } A B ; C D ; E F ; G H ;", "Z { R ; } A B ; C D ; E F ; G H ;"];
    assert_eq!(found(&texts, 12, classes()), [[[0, 7, 12], [1, 5, 12]]]);
    assert_eq!(found(&texts, 13, classes()), [[[0, 4, 15], [1, 2, 15]]]);
}

#[test]
fn a_list_is_a_copy_only_if_it_keeps_most_spellings() {
    let items: [fn(String, usize) -> String; 4] = [
        |name, index| {
            format!("{name} [ A ] = & B {{ C ( D , - {index} ) , E : F ( G , H , I , J ) }} ;")
        },
        |name, index| format!("{name} = {index} ;"),
        |name, index| format!("< T{index} get_{name} ( ) {{ R {name} ; }} >"),
        |name, index| format!("@ K{index} @ {name} @ ;"),
    ];
    for item in items {
        let list = |stem: &str, renamed: usize| {
            let name = |index| format!("{}{index}", if index < renamed { stem } else { "kept" });
            Vec::from_iter((0..20).map(|index| item(name(index), index))).join(" ")
        };
        let texts = [list("a", 0), list("b", 20), list("c", 9), list("d", 12)];
        let texts = texts.each_ref().map(String::as_str);
        let documents = |options| -> Vec<Vec<usize>> {
            found(&texts, 50, options)
                .iter()
                .map(|it| it.iter().map(|it| it[0]).collect())
                .collect()
        };
        assert_eq!(documents(classes()), [[0, 1, 2, 3]]);
        assert_eq!(documents(classes().skip_renamed_lists(true)), [[0, 2]]);
    }
    let unrolled =
        |name: &str| Vec::from_iter((0..12).map(|it| format!("{name} += {it} ;"))).join(" ");
    let options = classes().skip_renamed_lists(true);
    assert_eq!(found(&[&unrolled("a"), &unrolled("b")], 40, options), [[[0, 0, 48], [1, 0, 48]]]);
}

#[test]
fn a_list_finds_its_verbatim_copy_among_many_that_were_renamed() {
    let list = |stem: usize| {
        let name = |index: usize| {
            if index < 10 { format!("shared{index}") } else { format!("n{stem}_{index}") }
        };
        code(&format!(
            "< {} >",
            Vec::from_iter((0..20).map(|it| format!("{} = {it} ;", name(it)))).join(" ")
        ))
    };
    let documents = Vec::from_iter((0..=200).map(|it| list(it % 200)));
    let options = classes().skip_renamed_lists(true);
    let clones = find_clones(&documents, 70, &options).unwrap();
    assert!(clones.iter().map(|group| [group[0].document, group[1].document]).eq([[0, 200]]));
    for neighbours in [0, 1] {
        let pairs = crate::find_near_units(&documents, 70, 0.9, neighbours, &options).unwrap();
        assert!(pairs.items().iter().map(|it| [it.a.document, it.b.document]).eq([[0, 200]]));
    }
}

#[test]
fn marks_that_make_no_sense_are_refused() {
    let mark = |marks: &[u16], spellings: Option<&[u32]>| {
        SetString::from_symbols(&[1, 10, 12], 10).unwrap().with_marks(marks, spellings).map(drop)
    };
    for marks in [
        &[UNIT_START, 0, 0][..],
        &[0, 0, UNIT_END],
        &[UNIT_START, UNIT_START, UNIT_END],
        &[UNIT_START, UNIT_END, UNIT_END],
        &[UNIT_START, UNIT_START | UNIT_END, UNIT_END],
        &[0, 2 * BLOCK_END, 0],
        &[0, 0],
    ] {
        assert_eq!(mark(marks, None), Err(Error::InvalidMarks), "{marks:?}");
    }
    assert_eq!(mark(&[UNIT_START | UNIT_END, UNIT_START, UNIT_END], Some(&[7, 8, 9])), Ok(()));
    assert_eq!(mark(&[], Some(&[7, 8])), Err(Error::MissingSpelling));
    let last = SetString::from_symbols(&[u32::MAX], 0).unwrap();
    assert_eq!(last.with_marks(&[], Some(&[])).map(drop), Err(Error::MissingSpelling));
}
