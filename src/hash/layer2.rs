//! Layer 2: what stands at a position, hashed as `M = Π (z + constant) + Σ 1 / (y + ψ)`.
//!
//! The paper weighs a parameter by `r2^ψ`, an exponentiation. `1 / (y + ψ)` separates multisets as
//! well, because partial fractions are unique, and in a batch it costs three multiplications.

use std::ops::Range;

use fearless_simd::Simd;

use super::field::{Element, invert_all};
use super::keys::Keys;
use super::layer1::OffsetHashes;
use crate::cpu::vectorized;
use crate::{Result, SetString, memory};

/// Replaces each `ψ` by its weight. `scratch` is at least as long.
#[inline(always)]
pub(super) fn weigh<S: Simd, const BITS: u32>(
    simd: S,
    keys: &Keys<BITS>,
    hashes: &mut [Element<BITS>],
    scratch: &mut [Element<BITS>],
) {
    for hash in hashes.iter_mut() {
        *hash = keys.y + *hash;
    }
    invert_all(simd, hashes, scratch);
}

/// The constants' share of `M` at `position`, and the occurrences that are parameters.
#[inline(always)]
pub(super) fn mash_constants<const BITS: u32>(
    string: &SetString,
    position: usize,
    keys: &Keys<BITS>,
) -> (Element<BITS>, Range<usize>) {
    let mut parameters = string.set(position);
    let mut product = Element::ONE;
    for &symbol in &string.symbols()[parameters.clone()] {
        if symbol >= string.first_parameter() {
            break;
        }
        product = product * (keys.z + Element::from_u32(symbol));
        parameters.start += 1;
    }
    (product, parameters)
}

/// `M` at each position of a whole string: the paper's mashed sequence.
pub(super) fn mashed_sequence<const BITS: u32>(
    string: &SetString,
    keys: &Keys<BITS>,
) -> Result<Vec<Element<BITS>>> {
    let OffsetHashes { hashes: mut weights, owners } = OffsetHashes::of(string, keys.r)?;
    let mut mashed = Vec::new();
    memory::grow(&mut mashed, weights.len().max(string.len()))?;
    vectorized!(simd => weigh(simd, keys, &mut weights, &mut mashed));
    mashed.truncate(string.len());
    for (position, mash) in mashed.iter_mut().enumerate() {
        let (constants, parameters) = mash_constants(string, position, keys);
        *mash =
            owners[parameters].iter().fold(constants, |sum, &owner| sum + weights[owner as usize]);
    }
    Ok(mashed)
}

/// `M` at each position from `start` on, as if every parameter were alone in the window and so had
/// `lone_weight`.
#[inline(always)]
pub(super) fn mash_as_lone<S: Simd, const BITS: u32>(
    simd: S,
    text: &SetString,
    start: usize,
    keys: &Keys<BITS>,
    lone_weight: Element<BITS>,
    out: &mut [Element<BITS>],
) {
    let (first_parameter, z) = (text.first_parameter(), keys.z);
    if text.is_singletons() {
        for (mash, &symbol) in out.iter_mut().zip(&text.symbols()[start..]) {
            *mash = if symbol < first_parameter {
                z + Element::from_u32(symbol)
            } else {
                Element::ONE + lone_weight
            };
        }
    } else if first_parameter == 0 {
        for (mash, size) in out.iter_mut().zip(text.sizes_from(start)) {
            *mash = Element::ONE + lone_weight.times(simd, Element::from_u32(size));
        }
    } else {
        for (mash, position) in out.iter_mut().zip(start..) {
            let (constants, parameters) = mash_constants(text, position, keys);
            *mash = constants + lone_weight * Element::from_u32(parameters.len() as u32);
        }
    }
}
