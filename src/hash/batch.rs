//! Field arithmetic on arrays, which leaves out every reduction that it can.
//!
//! Each loop is a function of its own. Inlined into one, they run out of registers.

use std::ops::{Add, Sub};

use fearless_simd::prelude::*;

use super::field::Element;
use crate::cpu::vectorized;
use crate::{Result, memory};

/// Any word that stands for an element. It is *folded* if it is at most the modulus plus 7, as an
/// [`Element`] is. A word has room for the sum of seven of those.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Loose<const BITS: u32>(u64);

impl<const BITS: u32> Loose<BITS> {
    const MODULUS: u64 = Element::<BITS>::MODULUS;
    pub(super) const ZERO: Self = Self(0);

    #[inline(always)]
    pub(super) fn folded(self) -> Self {
        Self(if BITS == 61 {
            (self.0 & Self::MODULUS) + (self.0 >> 61)
        } else {
            self.0 % Self::MODULUS
        })
    }

    /// The element for a folded word.
    #[inline(always)]
    pub(super) fn reduced(self) -> Element<BITS> {
        Element::reduce(self.0)
    }

    /// The folded product of two words, each at most the sum of two folded ones. A loop over it turns
    /// into vector code, which multiplies only 32-bit halves and so pays from four lanes on.
    #[inline(always)]
    pub(super) fn times<S: Simd>(self, _: S, other: Self) -> Self {
        debug_assert!(self.0.max(other.0) <= 2 * (Self::MODULUS + 7));
        if BITS != 61 || S::u64s::LEN < 4 {
            let product = u128::from(self.0) * u128::from(other.0);
            return Self((product as u64 & Self::MODULUS) + (product >> BITS) as u64).folded();
        }
        // Split at bit 31, and use 2^61 = 1: no sum below passes 2^64.
        let halves = |value: u64| (u64::from((value >> 31) as u32), value & 0x7FFF_FFFF);
        let ((a_high, a_low), (b_high, b_low)) = (halves(self.0), halves(other.0));
        let middle = a_high * b_low + a_low * b_high;
        let wrapped = (middle >> 30) + ((middle << 31) & Self::MODULUS);
        Self(((a_high * b_high) << 1) + wrapped + a_low * b_low).folded()
    }
}

impl<const BITS: u32> From<Element<BITS>> for Loose<BITS> {
    #[inline(always)]
    fn from(element: Element<BITS>) -> Self {
        Self(element.value())
    }
}

impl<const BITS: u32> Add for Loose<BITS> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

/// Takes away a folded word, and leaves as much room as adding two would.
impl<const BITS: u32> Sub for Loose<BITS> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 + 2 * Self::MODULUS - other.0)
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
            Some(&last) => {
                let factor = last * base;
                tail.iter_mut().zip(head).for_each(|(power, lower)| *power = factor * *lower);
            }
            None => tail[0] = Element::ONE,
        }
        known = (2 * known).max(1);
    }
    Ok(())
}

/// Multiplies each value by its factor.
#[inline(never)]
pub(super) fn multiply<const BITS: u32>(values: &mut [Loose<BITS>], factors: &[Element<BITS>]) {
    vectorized!(simd => for (value, &factor) in values.iter_mut().zip(factors) {
        *value = value.times(simd, factor.into());
    });
}

/// Replaces each of the folded `values` by `(value + addend) × factor`.
#[inline(never)]
pub(super) fn add_and_multiply<const BITS: u32>(
    values: &mut [Loose<BITS>],
    addend: Element<BITS>,
    factors: &[Element<BITS>],
) {
    vectorized!(simd => for (value, &factor) in values.iter_mut().zip(factors) {
        *value = (*value + addend.into()).times(simd, factor.into());
    });
}

/// Writes the product of each value, folded or not, and its factor.
#[inline(never)]
pub(super) fn multiply_into<const BITS: u32>(
    values: &[Loose<BITS>],
    factors: &[Element<BITS>],
    out: &mut [u64],
) {
    vectorized!(simd => for (out, (value, &factor)) in out.iter_mut().zip(values.iter().zip(factors)) {
        *out = value.folded().times(simd, factor.into()).reduced().value();
    });
}

/// Adds to each of the `values` what is `added` less what is `taken`. All are folded, and stay so.
#[inline(never)]
pub(super) fn exchange<const BITS: u32>(
    values: &mut [Loose<BITS>],
    added: &[Loose<BITS>],
    taken: &[Loose<BITS>],
) {
    vectorized!(_ => for (value, (&added, &taken)) in values.iter_mut().zip(added.iter().zip(taken)) {
        *value = (*value + added - taken).folded();
    });
}

/// Replaces each of the folded `values` by `total` plus all values up to it, and returns the last.
#[inline(never)]
pub(super) fn accumulate<const BITS: u32>(
    values: &mut [Loose<BITS>],
    mut total: Loose<BITS>,
) -> Loose<BITS> {
    let mut add_up = |few: &mut [Loose<BITS>]| {
        for value in few {
            total = total + *value;
            *value = total;
        }
        total = total.folded();
    };
    let (groups, rest) = values.as_chunks_mut::<6>();
    groups.iter_mut().for_each(|group| add_up(group));
    add_up(rest);
    total
}

/// At most so many values are left for [`invert_few`].
const FEW: usize = 15;

/// Inverts every value by Montgomery's trick: one true inversion, and three products for each.
///
/// The products form a tree, of which each level pairs the two halves of the one below.
pub(super) fn invert_all<const BITS: u32>(
    values: &mut [Loose<BITS>],
    scratch: &mut Vec<Loose<BITS>>,
) -> Result<()> {
    let mut levels: [&mut [Loose<BITS>]; 32] = Default::default();
    memory::grow(scratch, values.len() + levels.len())?;
    let (mut level, mut spare, mut height) = (values, &mut scratch[..], 0);
    while level.len() > FEW {
        let (low, high) = level.split_at(level.len().div_ceil(2));
        let products;
        (products, spare) = spare.split_at_mut(low.len());
        pair_up(low, high, products);
        (levels[height], level, height) = (level, products, height + 1);
    }
    if !invert_few(level) && height > 0 {
        invert_each(levels[0]);
        return Ok(());
    }
    for below in levels.into_iter().take(height).rev() {
        let (low, high) = below.split_at_mut(level.len());
        hand_down(level, low, high);
        level = below;
    }
    Ok(())
}

/// An odd one out is the last of `low`, and goes up alone.
#[inline(never)]
fn pair_up<const BITS: u32>(
    low: &[Loose<BITS>],
    high: &[Loose<BITS>],
    products: &mut [Loose<BITS>],
) {
    products[high.len()..].copy_from_slice(&low[high.len()..]);
    vectorized!(simd => for (product, (a, b)) in products.iter_mut().zip(low.iter().zip(high)) {
        *product = a.times(simd, *b);
    });
}

/// Inverts each pair, given the inverse of its product.
#[inline(never)]
fn hand_down<const BITS: u32>(
    inverses: &[Loose<BITS>],
    low: &mut [Loose<BITS>],
    high: &mut [Loose<BITS>],
) {
    low[high.len()..].copy_from_slice(&inverses[high.len()..]);
    vectorized!(simd => for (inverse, (a, b)) in inverses.iter().zip(low.iter_mut().zip(high)) {
        (*a, *b) = (inverse.times(simd, *b), inverse.times(simd, *a));
    });
}

/// [`invert_all`] for up to [`FEW`], with one chain of products. Returns whether none is 0.
pub(super) fn invert_few<const BITS: u32>(values: &mut [Loose<BITS>]) -> bool {
    let (mut product, mut prefixes) = (Element::ONE, [Element::ZERO; FEW]);
    for (value, prefix) in values.iter_mut().zip(&mut prefixes) {
        (*value, *prefix) = (value.folded(), product);
        product = product * value.reduced();
    }
    if product == Element::ZERO || values.is_empty() {
        invert_each(values);
        return values.is_empty();
    }
    let mut inverse = product.inverse();
    for (value, &prefix) in values.iter_mut().zip(&prefixes).rev() {
        (*value, inverse) = ((inverse * prefix).into(), inverse * value.reduced());
    }
    true
}

/// For the rare batch with a 0 in it, which would wipe out the shared product.
#[cold]
fn invert_each<const BITS: u32>(values: &mut [Loose<BITS>]) {
    values.iter_mut().for_each(|value| *value = value.folded().reduced().inverse().into());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cpu::forced::on_every_path;

    const P: u64 = Element::<61>::MODULUS;

    #[test]
    fn products_are_right_and_folded_at_the_edges() {
        let edges =
            [0, 1, (1 << 31) - 1, 1 << 31, P / 3, P - 1, P, P + 7, (1 << 62) - 1, 2 * (P + 7)];
        on_every_path(|| {
            for (a, b) in edges.iter().flat_map(|&a| edges.map(|b| (a, b))) {
                let product = vectorized!(simd => Loose::<61>(a).times(simd, Loose(b)));
                assert!(product.0 <= P + 7);
                let expected = u128::from(a) * u128::from(b) % u128::from(P);
                assert_eq!(product.reduced().value(), expected as u64);
            }
        });
    }

    #[test]
    fn the_largest_folded_words_accumulate() {
        let mut values = [Loose::<61>(P + 7); 20];
        assert_eq!(accumulate(&mut values, Loose(P + 7)).reduced().value(), 21 * 7);
        assert!(values.iter().map(|sum| sum.0 % P).eq((2..22).map(|count| 7 * count)));
    }

    #[test]
    fn batches_of_every_length_invert_with_and_without_a_zero() {
        // The last is odd at every level of its tree.
        let cases =
            (0..70).flat_map(|length| [0, length / 2 + 1, length].map(|zero| (length, zero)));
        on_every_path(|| {
            for (length, zero) in cases.clone().chain([((1 << 14) + 1, 0)]) {
                let values =
                    (1..=length).map(|n| Loose::<61>(if n == zero { P } else { 2 * P / n + 1 }));
                let mut inverses: Vec<_> = values.clone().collect();
                invert_all(&mut inverses, &mut Vec::new()).unwrap();
                for (value, inverse) in values.zip(inverses) {
                    assert_eq!(inverse.reduced(), value.folded().reduced().inverse());
                    let product = value.folded().reduced() * inverse.reduced();
                    assert_eq!(product.value(), u64::from(value.0 % P != 0));
                }
            }
        });
    }
}
