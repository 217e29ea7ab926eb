//! Lewenstein and Porat's three hash layers, in one word-sized field with keys `r`, `y` and `z`.
//!
//! | layer | hashes | as |
//! | --- | --- | --- |
//! | [1](layer1) | a parameter's offsets from its first position | `ψ = Σ r^offset` |
//! | [2](layer2) | the constants `c` and the `ψ` at a position | `M = Π (z + c) + Σ 1 / (y + ψ)` |
//! | [3](layer3) | a window | `H = Σ M_j r^j` |
//!
//! Users store values of `H`, so nothing here may change them. `docs/internals/algorithms.md`
//! derives the error bound.

mod batch;
mod field;
mod keys;
mod layer1;
mod layer2;
mod layer3;
mod sliding;
mod tabulated;

use crate::{Error, Result, SetString, memory};
use batch::extend_powers;
use field::Element;
use keys::Keys;
use layer1::OffsetHashes;
pub(crate) use layer3::Roller;

/// The field is the integers modulo 2^`FIELD_BITS` - 1. Tests use smaller ones, to see collisions.
pub(crate) const FIELD_BITS: u32 = 61;

/// Writes the hash of each window of `window` positions to `out`, which must have room for
/// [`SetString::window_count`] of them, and returns those.
///
/// Matching windows have equal fingerprints, in any text with the same first parameter. A seed
/// gives the same values on every machine and in every release.
///
/// ```
/// # use setpm::SetString;
/// let text = SetString::from_symbols(&[1, 2, 1, 2, 2], 0)?;
/// let mut room = [0; 3];
/// let prints = setpm::fingerprints(&text, 3, 42, &mut room)?;
/// assert!(prints[0] == prints[1] && prints[1] != prints[2]);
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn fingerprints<'a>(
    text: &SetString,
    window: usize,
    seed: u64,
    out: &'a mut [u64],
) -> Result<&'a mut [u64]> {
    if window == 0 {
        return Err(Error::ZeroWindow);
    }
    let out = out.get_mut(..text.window_count(window)).ok_or(Error::BufferTooSmall)?;
    Roller::<FIELD_BITS>::new(seed, window).hash_windows(text, 0, out)?;
    Ok(out)
}

/// The paper's Algorithm 1, on strings of equal length: whether their layer 2 sequences are equal.
pub(crate) fn mashed_alike<const BITS: u32>(
    a: &SetString,
    b: &SetString,
    seed: u64,
) -> Result<bool> {
    let keys = Keys::<BITS>::from_seed(seed);
    let (mut powers, mut room) = (Vec::new(), Vec::new());
    extend_powers(&mut powers, keys.r, a.len())?;
    memory::grow(&mut room, a.size() + b.size())?;
    let (room_a, room_b) = room.split_at_mut(a.size());
    let hashes = [OffsetHashes::of(a, &powers, room_a), OffsetHashes::of(b, &powers, room_b)];
    Ok((0..a.len()).all(|position| {
        let [a_above, a_below] = layer2::mash_as_fraction(a, position, &keys, &hashes[0]);
        let [b_above, b_below] = layer2::mash_as_fraction(b, position, &keys, &hashes[1]);
        [a_above, a_below] == [b_above, b_below] || a_above * b_below == b_above * a_below
    }))
}

/// Whether hashing alone keeps the chance of any false match of `pattern`, in `windows` windows of
/// its length and size, within 1 / `one_in`.
pub(crate) fn is_safe_enough<const BITS: u32>(
    pattern: &SetString,
    windows: usize,
    one_in: usize,
) -> bool {
    let bad_keys = (2 * pattern.size() as u128 + 1) * (pattern.len() as u128 + 1);
    bad_keys.saturating_mul(windows as u128 * one_in as u128) < u128::from(Element::<BITS>::MODULUS)
}
