//! Seeded property tests of every engine against the definition. They live inside the crate so
//! that they can choose the CPU path, the field, and how many bits of a hash count.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

static HASH_MASK: AtomicU64 = AtomicU64::new(u64::MAX);

pub(crate) fn weaken(hash: u64) -> u64 {
    hash & HASH_MASK.load(Relaxed)
}
