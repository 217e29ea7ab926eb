//! Searching a text: for one pattern, for a set of them, or as it arrives.

mod automaton;
mod grams;
mod order;
mod pattern_set;
mod single;
mod stream;
mod trie;

pub use pattern_set::{Match, PatternSet};
pub use single::{Engine, compare, count, find_all, find_first, renaming};
#[cfg(test)]
pub(crate) use single::{compare_in_field, find_all_in_field};
pub use stream::Stream;
