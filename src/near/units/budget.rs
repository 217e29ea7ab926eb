//! The room that all pairs may take. Under overcommit, asking for too much would get the process
//! killed and not refused.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::Wanted;
use crate::{Error, Result};

const MOST_BYTES: u64 = 1 << 32;

/// If memory runs out with a result this large, the pairs are to blame.
const MANY_BYTES: u64 = 1 << 26;

/// In the result, on a 64-bit platform.
const PAIR_BYTES: u64 = 64;
const PIECE_BYTES: u64 = 24;

pub(in crate::near) struct Budget {
    is_limited: bool,
    bytes: AtomicU64,
}

impl Budget {
    pub(in crate::near) fn new(wanted: Wanted) -> Self {
        Self { is_limited: wanted == Wanted::All, bytes: AtomicU64::new(0) }
    }

    /// Counts `pairs` more, of so many `pieces` each.
    pub(super) fn spend(&self, pairs: impl FnOnce() -> u64, pieces: usize) -> Result<()> {
        if !self.is_limited {
            return Ok(());
        }
        let each = PAIR_BYTES + PIECE_BYTES * pieces as u64;
        let bytes = pairs().saturating_mul(each).min(MOST_BYTES + 1);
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
