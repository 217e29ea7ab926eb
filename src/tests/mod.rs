//! Seeded property tests of every engine against the definition. They live inside the crate so
//! that they can choose the CPU path, the field, and how many bits of a hash count. Batches and
//! buffers are tiny under `cfg(test)`, so short inputs cross all their boundaries.

#[path = "../../tests/common/alignments.rs"]
mod alignments;
#[path = "../../tests/common/cases.rs"]
mod cases;
#[path = "../../tests/common/class_promises.rs"]
mod class_promises;
#[path = "../../tests/common/definition.rs"]
mod definition;
#[path = "../../tests/common/folder.rs"]
mod folder;
#[path = "../../tests/common/forgotten.rs"]
mod forgotten_definition;
#[path = "../../tests/common/marked.rs"]
mod marked;
#[path = "../../tests/common/promises.rs"]
mod promises;
#[path = "../../tests/common/similarity.rs"]
mod similarity;
#[path = "../../tests/common/stored_copies.rs"]
mod stored_copies;

mod classes;
mod clones;
mod corpora;
mod forgotten;
mod hashes;
mod index;
mod marked_classes;
mod marked_near;
mod near;
mod pattern_sets;
mod search;
mod similar;
mod whole;

use std::cell::Cell;

use crate::{Alignment, Alignments, ForgottenRename, Fragment, Piece, SetString, mark};

thread_local!(pub(crate) static HASH_MASK: Cell<Option<u64>> = const { Cell::new(None) });

/// SETPM_CASES asks for a longer hunt.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("SETPM_CASES").map_or(usual, |count| count.parse().unwrap())
}

fn with_hash_bits<T>(bits: u32, test: impl FnOnce() -> T) -> T {
    HASH_MASK.set(Some((1 << bits) - 1));
    let result = test();
    HASH_MASK.set(None);
    result
}
