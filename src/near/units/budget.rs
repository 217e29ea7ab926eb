//! The room that the pairs may take. Under overcommit, asking for too much would get the process
//! killed and not refused.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::Wanted;
use super::groups::Groups;
use crate::{Error, Result};

const MOST_BYTES: u64 = 1 << 32;

/// If memory runs out with a result this large, the pairs are to blame.
const MANY_BYTES: u64 = 1 << 26;

/// In the result, on a 64-bit platform.
const PAIR_BYTES: u64 = 64;
const PIECE_BYTES: u64 = 24;

/// With so many neighbours, the result is in proportion to the input.
const FEW: usize = 64;

pub(in crate::near) struct Budget {
    /// The most partners of a unit, or `None` if they are so few that there is room anyway.
    partners: Option<u64>,
    bytes: AtomicU64,
}

impl Budget {
    pub(in crate::near) fn new(wanted: Wanted) -> Self {
        let partners = wanted.neighbours().unwrap_or(usize::MAX);
        Self { partners: (partners > FEW).then_some(partners as u64), bytes: AtomicU64::new(0) }
    }

    /// Counts the pairs between two groups, or within one, which have so many `pieces` each.
    pub(super) fn spend(
        &self,
        groups: &Groups<'_>,
        [a, b]: [usize; 2],
        pieces: usize,
    ) -> Result<()> {
        let Some(partners) = self.partners else { return Ok(()) };
        let units = groups.members(a).len() + if a == b { 0 } else { groups.members(b).len() };
        let pairs = groups.pairs_between(a, b).min(partners.saturating_mul(units as u64));
        let bytes =
            pairs.saturating_mul(PAIR_BYTES + PIECE_BYTES * pieces as u64).min(MOST_BYTES + 1);
        if self.bytes.fetch_add(bytes, Relaxed) + bytes > MOST_BYTES {
            return Err(Error::TooManyPairs);
        }
        Ok(())
    }

    pub(super) fn explain(&self, error: Error) -> Error {
        match error {
            Error::OutOfMemory if self.bytes.load(Relaxed) > MANY_BYTES => Error::TooManyPairs,
            _ => error,
        }
    }
}
