//! Arithmetic modulo a Mersenne prime, where reducing is a shift and an addition.

use std::hint::select_unpredictable;
use std::ops::{Add, Mul, Sub};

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
    pub(super) fn reduce(value: u64) -> Self {
        // Vector units have no unsigned minimum of words, but do select by the sign.
        let less = value.wrapping_sub(Self::MODULUS);
        Self(select_unpredictable((less as i64) < 0, value, less))
    }

    /// The inverse by Fermat's little theorem, which gives 0 for 0.
    pub(super) fn inverse(self) -> Self {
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
        let (difference, borrows) = self.0.overflowing_sub(other.0);
        Self(select_unpredictable(borrows, difference.wrapping_add(Self::MODULUS), difference))
    }
}

impl<const BITS: u32> Mul for Element<BITS> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        // Shifted so that the product splits at bit `BITS` into its two words.
        let product = u128::from(self.0 << (64 - BITS)) * u128::from(other.0);
        Self::reduce((product as u64 >> (64 - BITS)) + (product >> 64) as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Wide = Element<61>;
    const P: u64 = Wide::MODULUS;
    const EDGES: [u64; 10] =
        [0, 1, 2, (1 << 30) + 1, (1 << 31) - 1, 1 << 31, 1 << 60, P / 3, P - 2, P - 1];

    #[test]
    fn operations_agree_with_wide_integers_at_the_edges() {
        for (a, b) in EDGES.iter().flat_map(|&a| EDGES.map(|b| (a, b))) {
            let (x, y) = (Wide::new(a), Wide::new(b));
            assert_eq!((x * y).value(), (u128::from(a) * u128::from(b) % u128::from(P)) as u64);
            assert_eq!((x + y).value(), (a + b) % P);
            assert_eq!((x - y).value(), (a + P - b) % P);
        }
    }
}
