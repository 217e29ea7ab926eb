//! Layer 2: what stands at a position, hashed as `M = Π (z + constant) + Σ 1 / (y + ψ)`.
//!
//! The paper weighs a parameter by `r2^ψ`, an exponentiation. `1 / (y + ψ)` separates multisets as
//! well, because partial fractions are unique, and in a batch it costs three multiplications.

use std::hint::select_unpredictable;
use std::ops::Range;

use fearless_simd::Simd;

use super::batch::{Loose, invert_all};
use super::field::Element;
use super::keys::Keys;
use super::layer1::OffsetHashes;
use crate::cpu::vectorized;
use crate::{Result, SetString};

/// Replaces each `ψ` by its weight.
pub(super) fn weigh<const BITS: u32>(
    keys: &Keys<BITS>,
    hashes: &mut [Loose<BITS>],
    scratch: &mut Vec<Loose<BITS>>,
) -> Result<()> {
    let y = Loose::from(keys.y);
    vectorized!(_ => hashes.iter_mut().for_each(|hash| *hash = y + *hash));
    invert_all(hashes, scratch)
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

/// `M` at `position` of a whole string, as a numerator and a denominator that is not 0. Comparing two
/// of these takes no inversion.
#[inline(always)]
pub(super) fn mash_as_fraction<const BITS: u32>(
    string: &SetString,
    position: usize,
    keys: &Keys<BITS>,
    hashes: &OffsetHashes<'_, BITS>,
) -> [Element<BITS>; 2] {
    if string.is_singletons() {
        // The same without a branch, as code alternates constants and parameters unpredictably.
        let (symbol, divisor) = (string.symbols()[position], keys.y + hashes.at(position));
        let is_constant = symbol < string.first_parameter();
        let is_fraction = !is_constant & (divisor != Element::ZERO);
        let addend = select_unpredictable(is_constant, Element::from_u32(symbol), Element::ONE);
        let above = select_unpredictable(is_constant, keys.z, divisor) + addend;
        return [above, select_unpredictable(is_fraction, divisor, Element::ONE)];
    }
    let (constants, parameters) = mash_constants(string, position, keys);
    let divisors = parameters.map(|occurrence| keys.y + hashes.at(occurrence));
    divisors
        .filter(|&divisor| divisor != Element::ZERO)
        .fold([constants, Element::ONE], |[above, below], divisor| {
            [divisor * above + below, divisor * below]
        })
}

/// `M` at each position from `start` on, as if every parameter were alone in the window and so had
/// `lone_weight`, times the position's power. Multiplying here hides the wait for the text.
#[inline(always)]
pub(super) fn lone_terms<S: Simd, const BITS: u32>(
    simd: S,
    text: &SetString,
    start: usize,
    keys: &Keys<BITS>,
    lone_weight: Element<BITS>,
    powers: &[Element<BITS>],
    out: &mut [Loose<BITS>],
) {
    let (first_parameter, z) = (text.first_parameter(), Loose::from(keys.z));
    let loose = |number: u32| Loose::from(Element::from_u32(number));
    let out = out.iter_mut().zip(powers);
    if text.is_singletons() {
        let parameter = Loose::from(Element::ONE + lone_weight);
        for ((term, &power), &symbol) in out.zip(&text.symbols()[start..]) {
            let mash = if symbol < first_parameter { z + loose(symbol) } else { parameter };
            *term = mash.times(simd, power.into());
        }
    } else if first_parameter == 0 {
        for ((term, &power), size) in out.zip(text.sizes_from(start)) {
            let mash = loose(1) + loose(size).times(simd, lone_weight.into());
            *term = mash.times(simd, power.into());
        }
    } else {
        for ((term, &power), position) in out.zip(start..) {
            let (constants, parameters) = mash_constants(text, position, keys);
            let mash = constants + lone_weight * Element::from_u32(parameters.len() as u32);
            *term = (mash * power).into();
        }
    }
}
