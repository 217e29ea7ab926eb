//! Arithmetic modulo a Mersenne prime, where reducing is a shift and an addition.

use std::ops::{Add, Mul, Sub};

use fearless_simd::prelude::*;

use crate::cpu::vectorized;
use crate::{Result, memory};

/// An integer modulo 2^`BITS` - 1, always fully reduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Element<const BITS: u32>(u64);

impl<const BITS: u32> Element<BITS> {
    pub(super) const MODULUS: u64 = (1 << BITS) - 1;
    pub(super) const ZERO: Self = Self(0);
    pub(super) const ONE: Self = Self(1);

    #[inline(always)]
    pub(super) fn new(value: u64) -> Self {
        debug_assert!(value < Self::MODULUS);
        Self(value)
    }

    #[inline(always)]
    pub(super) fn from_u32(value: u32) -> Self {
        Self(u64::from(value) % Self::MODULUS)
    }

    #[inline(always)]
    pub(super) fn value(self) -> u64 {
        self.0
    }

    /// Reduces a value below twice the modulus.
    #[inline(always)]
    fn reduce(value: u64) -> Self {
        Self(value.min(value.wrapping_sub(Self::MODULUS)))
    }

    /// The product, in a form that a loop over it turns into vector code if that is the faster.
    /// Vector units multiply only 32-bit halves, which pays from four lanes on.
    #[inline(always)]
    pub(super) fn times<S: Simd>(self, _: S, other: Self) -> Self {
        if BITS != 61 || S::u64s::LEN < 4 {
            return self * other;
        }
        // Split at bit 31, and use 2^61 = 1: no sum below passes 2^64.
        let halves = |value: u64| (u64::from((value >> 31) as u32), value & 0x7FFF_FFFF);
        let ((a_high, a_low), (b_high, b_low)) = (halves(self.0), halves(other.0));
        let middle = a_high * b_low + a_low * b_high;
        let sum = ((a_high * b_high) << 1)
            + (middle >> 30)
            + ((middle << 31) & Self::MODULUS)
            + a_low * b_low;
        Self::reduce((sum & Self::MODULUS) + (sum >> 61))
    }

    /// The inverse by Fermat's little theorem, which gives 0 for 0.
    fn inverse(self) -> Self {
        let squared = |value: Self, times: u32| (0..times).fold(value, |value, _| value * value);
        // The exponent is BITS - 2 ones, then 01. Double a run of ones until it has that length.
        let length = BITS - 2;
        let (mut power, mut ones) = (self, 1);
        for bit in (0..length.ilog2()).rev() {
            (power, ones) = (squared(power, ones) * power, 2 * ones);
            if length >> bit & 1 == 1 {
                (power, ones) = (power * power * self, ones + 1);
            }
        }
        squared(power, 2) * self
    }
}

impl<const BITS: u32> Add for Element<BITS> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::reduce(self.0 + other.0)
    }
}

impl<const BITS: u32> Sub for Element<BITS> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        let difference = self.0.wrapping_sub(other.0);
        Self(difference.min(difference.wrapping_add(Self::MODULUS)))
    }
}

impl<const BITS: u32> Mul for Element<BITS> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let product = u128::from(self.0) * u128::from(other.0);
        Self::reduce((product as u64 & Self::MODULUS) + (product >> BITS) as u64)
    }
}

/// Lengthens `powers`, a table of `base`^0, `base`^1 and so on, to at least `len`.
pub(super) fn extend_powers<const BITS: u32>(
    powers: &mut Vec<Element<BITS>>,
    base: Element<BITS>,
    len: usize,
) -> Result<()> {
    let mut known = powers.len();
    memory::grow(powers, len)?;
    while known < len {
        let (head, tail) = powers.split_at_mut(known);
        match head.last() {
            Some(&last) => vectorized!(simd => scale(simd, head, last * base, tail)),
            None => tail[0] = Element::ONE,
        }
        known = (2 * known).max(1);
    }
    Ok(())
}

#[inline(always)]
fn scale<S: Simd, const BITS: u32>(
    simd: S,
    values: &[Element<BITS>],
    factor: Element<BITS>,
    out: &mut [Element<BITS>],
) {
    for (out, value) in out.iter_mut().zip(values) {
        *out = value.times(simd, factor);
    }
}

/// Multiplies each value by its factor.
#[inline(always)]
pub(super) fn multiply<S: Simd, const BITS: u32>(
    simd: S,
    values: &mut [Element<BITS>],
    factors: &[Element<BITS>],
) {
    for (value, &factor) in values.iter_mut().zip(factors) {
        *value = value.times(simd, factor);
    }
}

/// Replaces each value by `total` plus all values up to it, and returns the last.
#[inline(never)]
pub(super) fn accumulate<const BITS: u32>(
    values: &mut [Element<BITS>],
    mut total: Element<BITS>,
) -> Element<BITS> {
    // Each addition waits for the one before, so a pair is summed on the side and added at once.
    let (pairs, odd_one) = values.as_chunks_mut();
    for [first, second] in pairs {
        (*first, total) = (total + *first, total + (*first + *second));
        *second = total;
    }
    if let [last] = odd_one {
        total = total + *last;
        *last = total;
    }
    total
}

/// The independent chains of products in [`invert_all`]: enough to hide a multiplication's latency.
const LANES: usize = 32;

/// Inverts every value by Montgomery's trick: one true inversion, and three products for each.
/// `scratch` is at least as long as `values`.
#[inline(always)]
pub(super) fn invert_all<S: Simd, const BITS: u32>(
    simd: S,
    values: &mut [Element<BITS>],
    scratch: &mut [Element<BITS>],
) {
    let (rows, rest) = values.as_chunks_mut::<LANES>();
    if rows.len() < 2 {
        return invert_few(values, scratch);
    }
    let prefixes = scratch.as_chunks_mut::<LANES>().0;
    let mut products = [Element::ONE; LANES];
    for (row, prefix) in rows.iter().zip(prefixes.iter_mut()) {
        *prefix = products;
        products = times_lanes(simd, &products, row);
    }
    if products.contains(&Element::ZERO) {
        return invert_each(values);
    }

    let mut few = [Element::ZERO; 2 * LANES];
    let few = &mut few[..LANES + rest.len()];
    few[..LANES].copy_from_slice(&products);
    few[LANES..].copy_from_slice(rest);
    invert_few(few, &mut [Element::ZERO; 2 * LANES]);
    products.copy_from_slice(&few[..LANES]);
    rest.copy_from_slice(&few[LANES..]);

    for (row, prefix) in rows.iter_mut().zip(prefixes.iter()).rev() {
        (*row, products) =
            (times_lanes(simd, &products, prefix), times_lanes(simd, &products, row));
    }
}

#[inline(always)]
fn times_lanes<S: Simd, const BITS: u32>(
    simd: S,
    a: &[Element<BITS>; LANES],
    b: &[Element<BITS>; LANES],
) -> [Element<BITS>; LANES] {
    let mut products = *a;
    for lane in 0..LANES {
        products[lane] = products[lane].times(simd, b[lane]);
    }
    products
}

/// [`invert_all`] with one chain.
pub(super) fn invert_few<const BITS: u32>(
    values: &mut [Element<BITS>],
    scratch: &mut [Element<BITS>],
) {
    let mut product = Element::ONE;
    for (&value, prefix) in values.iter().zip(scratch.iter_mut()) {
        *prefix = product;
        product = product * value;
    }
    if product == Element::ZERO || values.is_empty() {
        return invert_each(values);
    }
    let mut inverse = product.inverse();
    for (value, &prefix) in values.iter_mut().zip(scratch.iter()).rev() {
        (*value, inverse) = (inverse * prefix, inverse * *value);
    }
}

/// For the rare batch with a 0 in it, which would wipe out the shared product.
#[cold]
fn invert_each<const BITS: u32>(values: &mut [Element<BITS>]) {
    values.iter_mut().for_each(|value| *value = value.inverse());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cpu::forced::on_every_path;

    type Wide = Element<61>;
    const P: u64 = Wide::MODULUS;
    const EDGES: [u64; 10] =
        [0, 1, 2, (1 << 30) + 1, (1 << 31) - 1, 1 << 31, 1 << 60, P / 3, P - 2, P - 1];

    #[test]
    fn operations_agree_with_wide_integers_at_the_edges() {
        on_every_path(|| {
            for (a, b) in EDGES.iter().flat_map(|&a| EDGES.map(|b| (a, b))) {
                let (x, y) = (Wide::new(a), Wide::new(b));
                let product = (u128::from(a) * u128::from(b) % u128::from(P)) as u64;
                assert_eq!((x * y).value(), product);
                assert_eq!(vectorized!(simd => x.times(simd, y)).value(), product);
                assert_eq!((x + y).value(), (a + b) % P);
                assert_eq!((x - y).value(), (a + P - b) % P);
            }
        });
    }

    #[test]
    fn batches_of_every_length_invert_with_and_without_a_zero() {
        on_every_path(|| {
            for (length, zero) in
                (0..140).flat_map(|length| [0, length / 2 + 1, length].map(|zero| (length, zero)))
            {
                let values: Vec<Wide> = (1..=length)
                    .map(|n| Wide::new(if n == zero { 0 } else { P / n - 1 }))
                    .collect();
                let (mut inverses, mut scratch) = (values.clone(), values.clone());
                vectorized!(simd => invert_all(simd, &mut inverses, &mut scratch));
                for (&value, &inverse) in values.iter().zip(&inverses) {
                    let (found, expected) = if value == Wide::ZERO {
                        (inverse, Wide::ZERO)
                    } else {
                        (value * inverse, Wide::ONE)
                    };
                    assert_eq!(found, expected);
                }
            }
        });
    }
}
