//! Set parameterized matching: find where a sequence of sets occurs in another, under one
//! consistent renaming of its symbols.
//!
//! ```
//! use setpm::{Engine, SetString};
//!
//! let [a, b, x, y, z] = [1, 2, 7, 8, 9];
//! let pattern = SetString::from_sets([&[a][..], &[a, b], &[b]], 0)?;
//! let text = SetString::from_sets([&[x][..], &[x, y], &[y], &[y, z], &[z], &[x]], 0)?;
//! assert_eq!(setpm::find_all(&pattern, &text, Engine::Exact)?, [0, 2]);
//! # Ok::<(), setpm::Error>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | build a string | [`SetString`], [`Sets`] |
//! | get copies in whole statements and functions | [`SetString::with_marks`], [`mark`] |
//! | compare two strings | [`compare`] |
//! | find one pattern | [`find_all`], [`find_first`], [`count`], [`renaming`] |
//! | find many patterns | [`PatternSet`], or [`Stream`] for a text in pieces |
//! | find all repeats in a corpus | [`find_clones`], [`renaming_between`] |
//! | rank the most similar documents | [`find_similar`], [`find_passages`] |
//! | find copies that were edited | [`align`], [`find_near`], [`find_near_clones`], [`find_near_units`] |
//! | show them to a reader | [`Alignments::families`], [`Alignments::forgotten_renames`] |
//! | check a file against a saved corpus | [`IndexWriter`], [`Index`], [`text_number`] |
//! | keep an index of your own | [`fingerprints`] |
//!
//! Memory that the allocator refuses is [`Error::OutOfMemory`], though under overcommit the kernel
//! may kill the process instead. Only `Clone` aborts, as it does for a `Vec`.
//! The C interface is documented in `include/setpm.h`.
//!
//! The seeded engine is that of Lewenstein and Porat, *Set Parameterized Matching via Multi-Layer
//! Hashing*.

mod bits;
mod cancellation;
mod clones;
mod corpus;
mod cpu;
#[cfg(target_os = "linux")]
mod entropy;
mod error;
mod exact;
mod ffi;
mod hash;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod huge_pages;
mod index;
mod intervals;
mod logarithm;
pub mod mark;
mod memory;
mod near;
mod prefilter;
mod search;
mod seed;
mod similar;
mod string;
#[cfg(test)]
mod tests;
mod union_find;

pub use clones::{Clones, find_clones, find_clones_with_progress, renaming_between};
pub use corpus::{BOILERPLATE, CloneOptions, Fragment};
pub use cpu::cpu_path;
pub use error::{Error, Result};
pub use exact::Pair;
pub use hash::fingerprints;
pub use index::{Index, IndexWriter, TEXT_NUMBERS, text_number};
#[cfg(any(test, feature = "trace"))]
pub use near::trace_near_clones;
pub use near::{
    Alignment, Alignments, ForgottenRename, Piece, align, find_near, find_near_clones,
    find_near_clones_with_progress, find_near_units, find_near_units_with_progress,
};
pub use search::{
    Engine, Match, PatternSet, Stream, compare, count, find_all, find_first, renaming,
};
pub use seed::random_seed;
pub use similar::{
    Evidence, MAX_ALL_PAIRS_DOCUMENTS, Similarities, Similarity, find_passages,
    find_passages_with_progress, find_similar, find_similar_with_evidence,
    find_similar_with_progress,
};
pub use string::{MAX_SIZE, MAX_TOTAL_SIZE, SetString, Sets};

#[cfg(doctest)]
#[doc = include_str!("../docs/library/rust.md")]
mod rust_page {}
