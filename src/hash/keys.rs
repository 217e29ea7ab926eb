//! The keys that a seed stands for.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::field::Element;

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
    /// Fingerprints are frozen, so this takes raw words of a named generator, which `rand` keeps
    /// within 0.10. `tests/vectors.txt` stops an upgrade that would move them.
    pub(super) fn from_seed(seed: u64) -> Self {
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut draw = |lowest: u64| loop {
            let value = generator.next_u64() >> (64 - BITS);
            if (lowest..Element::<BITS>::MODULUS).contains(&value) {
                break Element::new(value);
            }
        };
        Self { r: draw(1), y: draw(0), z: draw(0) }
    }
}
