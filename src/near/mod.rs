//! Near misses: alignments that keep part of two fragments, under one renaming.
//!
//! The searches differ in how they find *anchors*, runs that probably belong to an alignment.
//! [`pairwise`] turns anchors into sound pieces, and [`trim`] chooses where those start and end.
//! `docs/internals/near-search.md` gives the method, and [`tuning`] its values.

mod alignments;
mod chain;
mod clones;
mod end_to_end;
mod families;
mod filter;
mod forgotten;
mod lists;
mod pairwise;
mod pattern;
mod query;
mod run;
mod shingles;
mod trim;
mod tuning;
mod units;
mod whole;

pub use alignments::{Alignment, Alignments, Piece};
#[cfg(any(test, feature = "trace"))]
pub use clones::trace_near_clones;
pub use clones::{find_near_clones, find_near_clones_with_progress};
pub use forgotten::ForgottenRename;
pub use pattern::find_near;
pub(crate) use query::{Excerpt, QueryCopies};
pub(crate) use tuning::TUNING;
pub use units::{find_near_units, find_near_units_with_progress};
pub use whole::align;

use crate::{Error, Result};

/// A least similarity, which lies in (0, 1].
#[derive(Clone, Copy)]
struct Threshold(f64);

impl Threshold {
    fn new(min_similarity: f64) -> Result<Self> {
        let is_in_range = min_similarity > 0.0 && min_similarity <= 1.0;
        is_in_range.then_some(Self(min_similarity)).ok_or(Error::SimilarityOutOfRange)
    }

    fn is_met(self, matched: usize, a_length: usize, b_length: usize) -> bool {
        similarity(matched, a_length, b_length) >= self.0
    }

    /// No fewer positions than this meet it.
    fn least_matched(self, a_length: usize, b_length: usize) -> usize {
        (self.0 * (a_length as f64 + b_length as f64) / 2.0) as usize
    }

    fn is_exact(self) -> bool {
        self.0 == 1.0
    }
}

fn similarity(matched: usize, a_length: usize, b_length: usize) -> f64 {
    let lengths = a_length as f64 + b_length as f64;
    if lengths == 0.0 { 1.0 } else { 2.0 * matched as f64 / lengths }
}
