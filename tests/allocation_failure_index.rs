//! Refuses each allocation of a saved index in turn, as `allocation_failure.rs` does.

#![cfg(target_os = "linux")]

#[path = "abi/from_rust.rs"]
mod c;
#[path = "common/folder.rs"]
mod folder;
#[allow(dead_code)]
#[path = "common/sweep.rs"]
mod sweep;

use std::fs;

use folder::Folder;
use setpm::{CloneOptions, Error, Index, IndexWriter, SetString, mark::*};
use sweep::{FIRST_PARAMETER, SEED, Shape, sweep};

fn retried<T>(mut call: impl FnMut() -> setpm::Result<T>) -> T {
    let status = |error| if error == Error::OutOfMemory { c::OUT_OF_MEMORY } else { c::OK };
    sweep::retried(|| call().map_err(status))
}

/// Its first 100 positions are a unit.
fn marked(sets: &[Vec<u32>]) -> SetString {
    let mut marks = [STATEMENT_START, 0, LIST, STATEMENT_END].repeat(sets.len() / 4);
    (marks[0], marks[99]) = (UNIT_START, UNIT_END);
    let string = SetString::from_sets(sets, FIRST_PARAMETER).unwrap();
    string.with_marks(&marks, Some(&[1, 2, 3].repeat(700))).unwrap()
}

fn write_and_read(shape: Shape) {
    let folder = Folder::new("allocation");
    // The standard library would copy so long a path to the heap, and abort if it could not.
    let paths = ["a", "b", "merged"].map(|name| folder.path("./".repeat(300) + name));
    let mut sets = shape.text(240);
    let documents = [marked(&sets), marked(&sets[100..220])];
    sets[70] = vec![0];
    sets[150] = vec![1];
    let query = marked(&sets[..220]);

    sweep("index writer", || {
        for (path, names) in paths.iter().zip([["a", "b"], ["c", "a"]]) {
            let mut writer = retried(|| IndexWriter::new(path, FIRST_PARAMETER));
            for (name, document) in names.iter().zip(&documents) {
                retried(|| writer.add(name, document, b"data"));
            }
            retried(|| writer.remove("d"));
            retried(|| writer.finish());
        }
        let index = retried(|| Index::open(&paths[..2]));
        let mut writer = retried(|| IndexWriter::new(&paths[2], FIRST_PARAMETER));
        retried(|| writer.add_index(&index));
        retried(|| writer.finish());
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), paths.len());
        fs::read(&paths[2]).unwrap()
    });

    let index = Index::open(&paths[..2]).unwrap();
    sweep("index documents", || {
        retried(|| index.check());
        let string = format!("{:?}", retried(|| index.string(1)));
        (
            retried(|| index.number("b")),
            retried(|| index.name(1)),
            retried(|| index.data(1)),
            string,
        )
    });
    let options = CloneOptions::default().seed(SEED).skip_renamed_lists(true).min_variety(2);
    for (min_length, similarity) in [(14, 1.0), (40, 0.7)] {
        sweep("index find", || {
            let found = retried(|| index.find(&query, min_length, similarity, &options));
            assert!(found.len() > 1);
            found
        });
    }
}

#[test]
fn every_allocation_may_fail() {
    write_and_read(Shape { widest: 1, spacing: 1 });
    write_and_read(Shape { widest: 3, spacing: 1 });
}
