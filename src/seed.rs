//! Seeds from the operating system.

use crate::cancellation::uncancellable;
use crate::{Error, Result};

/// A seed from the operating system's random source.
pub fn random_seed() -> Result<u64> {
    #[cfg(target_os = "linux")]
    use crate::entropy::random_word;
    #[cfg(not(target_os = "linux"))]
    use getrandom::u64 as random_word;

    uncancellable(random_word).map_err(|_| Error::NoEntropy)
}

/// A seed for hashing on which only speed depends, so that a sandbox without entropy is no reason
/// to fail. The stack's address is then the best stand-in at hand.
pub(crate) fn any_seed() -> u64 {
    let local = 0u8;
    random_seed().unwrap_or((&raw const local).addr() as u64)
}

/// The seeded mixing step of the hash tables: the two halves of a full product, folded together.
#[inline(always)]
pub(crate) fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}

/// 2^64 divided by the golden ratio: the multiplier that spreads consecutive values most evenly.
pub(crate) const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

/// Marks a hash that only proposes what is then checked exactly. Tests cut these to a few bits.
#[inline(always)]
pub(crate) fn weakened(hash: u64) -> u64 {
    #[cfg(test)]
    if let Some(mask) = crate::tests::HASH_MASK.get() {
        return (hash & mask).wrapping_mul(GOLDEN);
    }
    hash
}
