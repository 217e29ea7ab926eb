//! A saved index against a map of names, and its searches against the definition.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use super::cases::Cases;
use super::corpora::Case;
use super::folder::Folder;
use super::marked::Marked;
use super::stored_copies::Search;
use super::{seeds, with_hash_bits};
use crate::{CloneOptions, Index, IndexWriter, SetString};

/// A window with more places may be counted twice where a name breaks a match.
const SURE_PLACES: usize = Index::MAX_PLACES / 2;

const NAMES: [&str; 8] = ["", "a", "a.c", "b", "c/d", "e", "f", "é"];

/// Documents, of which the last is the query, and an index that some of them have gone into.
struct History {
    case: Case,
    marked: Marked,
    layers: Vec<PathBuf>,
    /// What the index should hold.
    names: BTreeMap<String, usize>,
}

impl History {
    fn new(seed: u64, folder: &Folder) -> Self {
        let (mut case, mut dice) = (Case::any(seed), Cases::new(seed));
        let mut marked = Marked::new(seed, &case.documents, case.first_parameter, case.window);
        if seed % 4 < 2 {
            marked.marks.iter_mut().for_each(Vec::clear);
        }
        for (string, marks) in case.built.iter_mut().zip(&marked.marks) {
            let names = string
                .symbols()
                .iter()
                .max()
                .map_or(0, |it| it.saturating_sub(case.first_parameter));
            let table: Vec<u32> = (0..=names.min(99)).map(|name| name % 5).collect();
            if !marks.is_empty() || dice.below(2) == 0 {
                let table = (names < 100 && dice.below(2) == 0).then_some(&table[..]);
                *string = string.clone().with_marks(marks, table).unwrap();
            }
        }
        let mut history = Self { case, marked, layers: Vec::new(), names: BTreeMap::new() };
        for layer in 0..=dice.below(4) {
            history.write_layer(folder.path(layer), &mut dice);
        }
        history
    }

    /// Adds, replaces and removes, after it may have merged the latest layers.
    fn write_layer(&mut self, path: PathBuf, dice: &mut Cases) {
        let mut writer = IndexWriter::new(&path, self.case.first_parameter).unwrap();
        if dice.below(3) == 0 {
            let merged = self.layers.split_off(dice.below(self.layers.len() + 1));
            writer.add_index(&Index::open(&merged).unwrap()).unwrap();
        }
        for _ in 0..dice.below(7) {
            let name = NAMES[dice.below(NAMES.len())].to_string();
            if dice.below(4) == 0 {
                writer.remove(&name).unwrap();
                self.names.remove(&name);
            } else {
                let document = dice.below(self.case.built.len());
                writer.add(&name, &self.case.built[document], &data_of(document)).unwrap();
                self.names.insert(name, document);
            }
        }
        writer.finish().unwrap();
        self.layers.push(path);
    }

    fn query(&self) -> &SetString {
        self.case.built.last().unwrap()
    }

    fn with_search<T>(&self, check: impl FnOnce(&Index, Search<'_>) -> T) -> T {
        let order = self.names.values().copied().chain([self.case.built.len() - 1]);
        let texts: Vec<_> = order.clone().map(|it| self.case.documents[it].clone()).collect();
        let marks = order.map(|it| self.marked.marks[it].clone()).collect();
        let marked = Marked { marks, min_length: self.case.window };
        let search =
            Search { texts: &texts, marked: &marked, first_parameter: self.case.first_parameter };
        check(&Index::open(&self.layers).unwrap(), search)
    }
}

fn data_of(document: usize) -> Vec<u8> {
    (0..70 * document).map(|byte| byte as u8).collect()
}

fn assert_same(stored: &SetString, added: &SetString) {
    assert_eq!(format!("{stored:?}"), format!("{added:?}"));
    assert!(stored.marks() == added.marks() && stored.spelt() == added.spelt());
    let mut names = (0..added.size()).filter(|&it| added.is_parameter(it));
    assert!(names.all(|it| stored.spelling(it) == added.spelling(it)));
}

#[test]
fn layers_hold_the_latest_document_of_each_name() {
    let folder = Folder::new("latest");
    for seed in seeds(400) {
        let history = History::new(seed, &folder);
        let index = Index::open(&history.layers).unwrap();
        assert_eq!((index.len(), index.check()), (history.names.len(), Ok(())), "seed {seed}");
        for (number, (name, &document)) in history.names.iter().enumerate() {
            assert_eq!(index.name(number).unwrap(), name.as_bytes());
            assert_eq!(index.number(name), Ok(Some(number)));
            assert_eq!(index.data(number).unwrap(), data_of(document));
            assert_same(&index.string(number).unwrap(), &history.case.built[document]);
        }
        for name in ["", "a", "aa", "f", "é", "ü"] {
            assert_eq!(index.number(name).unwrap().is_some(), history.names.contains_key(name));
        }
    }
}

#[test]
fn bytes_depend_on_the_documents_alone() {
    let folder = Folder::new("bytes");
    for seed in seeds(100) {
        let history = History::new(seed, &folder);
        let write = |name: &str, fill: &dyn Fn(&mut IndexWriter)| {
            let mut writer =
                IndexWriter::new(folder.path(name), history.case.first_parameter).unwrap();
            NAMES.iter().for_each(|name| writer.remove(name).unwrap());
            fill(&mut writer);
            writer.finish().unwrap();
            fs::read(folder.path(name)).unwrap()
        };
        let merged =
            write("merged", &|it| it.add_index(&Index::open(&history.layers).unwrap()).unwrap());
        let backwards = write("backwards", &|writer| {
            for (name, &document) in history.names.iter().rev() {
                writer.add(name, history.query(), b"replaced").unwrap();
                writer.add(name, &history.case.built[document], &data_of(document)).unwrap();
            }
        });
        assert!(merged == backwards, "seed {seed}");
    }
}

#[test]
fn exact_copies_are_those_of_brute_force() {
    let (folder, mut compared) = (Folder::new("exact"), 0);
    for seed in seeds(1200) {
        println!("seed {seed}");
        let history = History::new(seed, &folder);
        compared += history.with_search(|index, search| {
            let find =
                || index.find(history.query(), history.case.window, 1.0, &CloneOptions::default());
            let found = find().unwrap();
            assert_eq!(with_hash_bits(2, find).unwrap(), found);
            search.check_exact(&found, SURE_PLACES)
        });
    }
    assert!(compared > 1000, "{compared}");
}

#[test]
fn edited_copies_are_sound_and_hold_the_exact_ones() {
    let (folder, mut edited) = (Folder::new("edited"), 0);
    for seed in seeds(600) {
        println!("seed {seed}");
        let history = History::new(seed, &folder);
        history.with_search(|index, search| {
            let least = [0.5, 0.7, 0.9][seed as usize % 3];
            let find = |seed| {
                index.find(
                    history.query(),
                    history.case.window,
                    least,
                    &CloneOptions::default().seed(seed),
                )
            };
            let found = find(1).unwrap();
            assert_eq!(find(2).unwrap(), found);
            search.check_sound(&found, least);
            search.check_none_is_lost(&found, SURE_PLACES);
            edited += found.items().iter().filter(|it| it.similarity() < 1.0).count();
        });
    }
    assert!(edited > 200, "{edited}");
}
