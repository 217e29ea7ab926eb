//! The keys that a seed stands for.

use super::field::Element;
use crate::seed::GOLDEN;

#[derive(Clone, Copy)]
pub(super) struct Keys<const BITS: u32> {
    /// The base of layers 1 and 3. Never 0, as shifting a window divides by it.
    pub(super) r: Element<BITS>,
    /// Layer 2's key for parameters.
    pub(super) y: Element<BITS>,
    /// Layer 2's key for constants.
    pub(super) z: Element<BITS>,
}

impl<const BITS: u32> Keys<BITS> {
    pub(super) fn from_seed(seed: u64) -> Self {
        let mut generator = Xoshiro256PlusPlus::new(seed);
        let mut draw = |lowest: u64| loop {
            let value = generator.next_word() >> (64 - BITS);
            if (lowest..Element::<BITS>::MODULUS).contains(&value) {
                break Element::new(value);
            }
        };
        Self { r: draw(1), y: draw(0), z: draw(0) }
    }
}

/// Blackman and Vigna's generator. Fingerprints are frozen, and no crate promises its output for as
/// long, so it is written out here. `tests/vectors.txt` pins it.
struct Xoshiro256PlusPlus([u64; 4]);

impl Xoshiro256PlusPlus {
    /// The state is the first four words of SplitMix64.
    fn new(seed: u64) -> Self {
        let scramble =
            |word: u64, shift: u32, factor| (word ^ (word >> shift)).wrapping_mul(factor);
        Self([1, 2, 3, 4].map(|step| {
            let word = seed.wrapping_add(GOLDEN.wrapping_mul(step));
            let word = scramble(word, 30, 0xBF58_476D_1CE4_E5B9);
            scramble(scramble(word, 27, 0x94D0_49BB_1331_11EB), 31, 1)
        }))
    }

    fn next_word(&mut self) -> u64 {
        let [a, b, c, d] = self.0;
        self.0 = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), (b ^ d).rotate_left(45)];
        a.wrapping_add(d).rotate_left(23).wrapping_add(a)
    }
}
