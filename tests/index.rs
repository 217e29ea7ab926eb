//! A saved index with the sizes of the real format. The property tests in the crate use tiny ones.

#[allow(dead_code)]
#[path = "common/alignments.rs"]
mod alignments;
#[allow(dead_code)]
#[path = "common/cases.rs"]
mod cases;
#[path = "common/damage.rs"]
mod damage;
#[allow(dead_code)]
#[path = "common/definition.rs"]
mod definition;
#[path = "common/folder.rs"]
mod folder;
#[allow(dead_code)]
#[path = "common/marked.rs"]
mod marked;
#[path = "common/stored_copies.rs"]
mod stored_copies;

use std::collections::BTreeSet;

use cases::Cases;
use damage::Victim;
use folder::Folder;
use marked::Marked;
use setpm::{
    Alignment, Alignments, CloneOptions, Error, Fragment, Index, IndexWriter, Piece, SetString,
    mark,
};
use stored_copies::Search;

const BLOCK_SIZE: usize = 1024;
const NAME: u32 = 1 << 20;

fn index_of(folder: &Folder, documents: &[SetString]) -> Index {
    let path = folder.path("index");
    let mut writer = IndexWriter::new(&path, documents[0].first_parameter()).unwrap();
    for (number, document) in documents.iter().enumerate() {
        writer.add(format!("{number:09}"), document, b"").unwrap();
    }
    writer.finish().unwrap();
    Index::open(&[path]).unwrap()
}

fn tokens(symbols: &[u32]) -> SetString {
    SetString::from_symbols(symbols, NAME).unwrap()
}

/// A third are names, of which there are few.
fn code(cases: &mut Cases, length: usize) -> Vec<u32> {
    let token =
        |_| if cases.below(3) == 0 { NAME + cases.below(9) as u32 } else { cases.below(40) as u32 };
    (0..length).map(token).collect()
}

fn as_unit(symbols: &[u32]) -> SetString {
    let mut marks = vec![0; symbols.len()];
    (marks[0], marks[symbols.len() - 1]) = (mark::UNIT_START, mark::UNIT_END);
    tokens(symbols).with_marks(&marks, None).unwrap()
}

fn documents_in(found: &Alignments) -> BTreeSet<usize> {
    found.items().iter().map(|it| it.b.document).collect()
}

#[test]
fn copies_are_those_of_brute_force() {
    let (folder, mut compared) = (Folder::new("real-sizes"), 0);
    for seed in 0..24 {
        let (mut cases, min_length) =
            (Cases::varied(seed), [14, 15, 39, 40, 41, 110][seed as usize / 4]);
        let (mut texts, mut query) = (vec![cases.noise(1100), cases.noise(700)], Vec::new());
        for _ in 0..6 {
            let (source, length) = (&texts[cases.below(2)], min_length + cases.below(3) * 9);
            let start = [0, 512 - cases.below(length), source.len() - length][cases.below(3)];
            query.extend(cases.renamed(&source[start..][..length]));
        }
        texts.push(query);
        let strings: Vec<_> = texts.iter().map(|text| cases.build(text)).collect();
        let index = index_of(&folder, &strings[..2]);
        let find =
            |least| index.find(&strings[2], min_length, least, &CloneOptions::default()).unwrap();
        let marked = Marked { marks: vec![Vec::new(); 3], min_length };
        let search =
            Search { texts: &texts, marked: &marked, first_parameter: cases.first_parameter };
        compared += search.check_exact(&find(1.0), Index::MAX_PLACES);
        let edited = find(0.8);
        search.check_sound(&edited, 0.8);
        search.check_none_is_lost(&edited, Index::MAX_PLACES);
    }
    assert!(compared > 100, "{compared}");
}

#[test]
fn a_common_stretch_has_some_places_and_hides_no_rare_one() {
    let (folder, mut cases) = (Folder::new("common"), Cases::new(1));
    let common = code(&mut cases, 60);
    let followed = |end: u32| tokens(&[&common[..], &[end]].concat());
    let documents: Vec<_> =
        (0..Index::MAX_PLACES as u32 + 500).map(|it| followed(100 + it)).collect();
    let (index, last) = (index_of(&folder, &documents), documents.len() - 1);
    let find =
        |length| index.find(&documents[last], length, 1.0, &CloneOptions::default()).unwrap();
    assert_eq!(documents_in(&find(61)), BTreeSet::from([last]));
    let found = find(50);
    assert_eq!((found.items()[0].b.document, found.items()[0].matched), (last, 61));
    assert!((Index::MAX_PLACES..=Index::MAX_PLACES + 1).contains(&found.len()), "{}", found.len());
}

#[test]
fn options_leave_out_tables() {
    let (folder, mut cases) = (Folder::new("tables"), Cases::new(2));
    let (logic, zeros) = (code(&mut cases, 60), [0, 1].repeat(100_000));
    let index = index_of(&folder, &[tokens(&zeros), tokens(&logic)]);
    let query = tokens(&[&zeros[..400], &logic].concat());
    let find = |options| index.find(&query, 50, 1.0, &options).unwrap();
    let all = find(CloneOptions::default());
    assert!(documents_in(&all).len() == 2 && all.len() < 3 * Index::MAX_PLACES, "{}", all.len());
    for options in
        [CloneOptions::default().skip_overlapping(true), CloneOptions::default().min_variety(3)]
    {
        assert_eq!(documents_in(&find(options)), BTreeSet::from([1]));
    }
}

#[test]
fn a_list_is_a_copy_only_with_its_spellings() {
    let list = |first: u32| {
        let symbols: Vec<_> = (first..first + 40).flat_map(|name| [NAME + name, 1]).collect();
        tokens(&symbols).with_marks(&[mark::LIST; 80], None).unwrap()
    };
    let folder = Folder::new("lists");
    let index = index_of(&folder, &[list(100), list(0)]);
    for least in [1.0, 0.8] {
        let find = |skips| {
            let options = CloneOptions::default().skip_renamed_lists(skips);
            documents_in(&index.find(&list(0), 50, least, &options).unwrap())
        };
        assert_eq!([find(false), find(true)], [BTreeSet::from([0, 1]), BTreeSet::from([1])]);
    }
}

/// With an edit every 25 positions, no part of these is an exact copy.
#[test]
fn every_edited_copy_is_listed() {
    let (folder, mut cases) = (Folder::new("family"), Cases::new(3));
    let original = code(&mut cases, 200);
    let mut documents: Vec<_> = (0..200).map(|_| code(&mut cases, 200)).collect();
    for (copy, document) in documents.iter_mut().step_by(8).enumerate() {
        *document = original.iter().map(|&it| if it >= NAME { it + 50 } else { it }).collect();
        (0..8).for_each(|edit| document.insert(25 * edit + copy % 20 + 3, 99));
    }
    for build in [tokens, as_unit] {
        let index = index_of(&folder, &documents.iter().map(|it| build(it)).collect::<Vec<_>>());
        let found = index.find(&build(&original), 50, 0.9, &CloneOptions::default()).unwrap();
        assert_eq!(documents_in(&found), (0..200).step_by(8).collect());
        assert!(found.len() == 25 && found.items().iter().all(|it| it.matched >= 190), "{found:?}");
    }
}

#[test]
fn documents_that_are_gone_hide_no_edited_copy() {
    let (folder, mut cases) = (Folder::new("gone"), Cases::new(5));
    let original = code(&mut cases, 150);
    let mut edited = original.clone();
    (0..4).for_each(|edit| edited[35 * edit + 20] = 99);
    let paths = ["first", "second"].map(|name| folder.path(name));
    let mut writers = paths.each_ref().map(|path| IndexWriter::new(path, NAME).unwrap());
    for number in 0..2500 {
        writers[0].add(number.to_string(), &as_unit(&original), b"").unwrap();
        writers[1].remove(number.to_string()).unwrap();
    }
    writers[0].add("edited", &as_unit(&edited), b"").unwrap();
    writers.iter_mut().for_each(|writer| writer.finish().unwrap());
    let found =
        Index::open(&paths).unwrap().find(&as_unit(&original), 50, 0.8, &CloneOptions::default());
    let lengths = |it: &Alignment| (it.b.document, it.b.length, it.matched);
    assert_eq!(found.unwrap().items().iter().map(lengths).collect::<Vec<_>>(), [(0, 150, 146)]);
}

#[test]
fn a_long_row_in_the_query_shares_its_places() {
    let folder = Folder::new("row");
    let index = index_of(&folder, &vec![tokens(&[0; 50]); 300]);
    let find =
        |length: usize| index.find(&tokens(&vec![0; length]), 50, 1.0, &CloneOptions::default());
    assert_eq!(
        [149, 2049].map(|length| find(length).unwrap().len()),
        [100 * 300, 100 * Index::MAX_PLACES]
    );
}

#[test]
fn progress_rises_to_its_total_and_can_cancel_at_each_call() {
    let folder = Folder::new("progress");
    let document = tokens(&code(&mut Cases::new(4), 20_000));
    let index = index_of(&folder, std::slice::from_ref(&document));
    let find = |calls: &mut Vec<(u64, u64)>, allowed: usize| {
        index.find_with_progress(&document, 50, 0.8, &CloneOptions::default(), |done, total| {
            calls.push((done, total));
            calls.len() <= allowed
        })
    };
    let mut calls = Vec::new();
    assert_eq!(find(&mut calls, usize::MAX).unwrap().len(), 1);
    assert!(calls.len() > 10 && calls.is_sorted() && calls.last().is_some_and(|it| it.0 == it.1));
    for allowed in (0..calls.len()).step_by(3) {
        assert_eq!(find(&mut Vec::new(), allowed), Err(Error::Cancelled));
    }
}

#[test]
fn a_name_or_path_with_a_nul_is_refused() {
    let folder = Folder::new("nul");
    let mut writer = IndexWriter::new(folder.path("index"), NAME).unwrap();
    assert_eq!(writer.add("a\0b", &tokens(&[1]), b""), Err(Error::InvalidName));
    assert_eq!(writer.remove("a\0b"), Err(Error::InvalidName));
    assert_eq!(Index::open(&["a\0b"]).err(), Some(Error::InvalidName));
}

#[test]
fn a_file_with_any_byte_changed_or_cut_off_gives_no_wrong_answer() {
    let victim = Victim::new("damaged");
    let whole = &victim.layers[0];
    for place in 0..whole.len() {
        let mut bytes = whole.clone();
        bytes[place] ^= 1 << (place % 8);
        victim.check_damaged(0, &bytes);
        victim.check_damaged(0, &whole[..place]);
    }
    let (header, content) = (&whole[..BLOCK_SIZE], &victim.layers[1][BLOCK_SIZE..]);
    victim.check_damaged(0, &[header, content].concat());
}

#[test]
fn a_file_with_forged_checksums_does_no_harm() {
    let victim = Victim::new("forged");
    let whole = &victim.layers[1];
    victim.check_forged(1, whole.clone(), BLOCK_SIZE);
    let end = whole[..whole.len() - 8].iter().rposition(|&byte| byte != 0).unwrap();
    for place in (0..64).chain((BLOCK_SIZE..end).step_by(3)) {
        let mut bytes = whole.clone();
        bytes[place] =
            [0xFF, bytes[place].wrapping_add(1), bytes[place].wrapping_sub(1), 0x7F][place % 4];
        victim.check_forged(1, bytes, BLOCK_SIZE);
    }
}
