//! A cheaper hash than the fingerprint, for short windows of singletons. It is not frozen, and has
//! no error bound: what it proposes is checked.
//!
//! It is Karp and Rabin's hash, modulo 2^64, of Baker's encoding. A parameter that was last seen `d`
//! positions back adds a key for `d`, until that earlier occurrence leaves the window.

use std::hint::select_unpredictable;

use crate::exact::Place;
use crate::seed::{GOLDEN, mix};

/// Modulo 2^64, longer strings can be made to collide under every base.
pub(super) const LONGEST_WINDOW: usize = 128;
/// Room for a window and the step that enters it.
const RING: usize = 2 * LONGEST_WINDOW;

pub(super) struct TokenHash {
    window: usize,
    base: u64,
    symbol_key: u64,
    /// `base` to the power `window`.
    leaving_weight: u64,
    /// By distance, its key, and that with the weight it has when it is dropped. Both are 0 for a
    /// distance of `window`, which stands for any that leaves the window.
    distances: [[u64; 2]; RING],
    /// What each step takes away, worked out when it was added.
    leaving: [[u64; 2]; RING],
}

impl TokenHash {
    pub(super) fn new(seed: u64, window: usize) -> Self {
        let key = |index: usize| {
            let state = seed.wrapping_add(GOLDEN.wrapping_mul(index as u64 + 1));
            mix(mix(state, GOLDEN) | 1, !state)
        };
        // A base of 5 modulo 8 has the longest period.
        let base = key(0) & !7 | 5;
        let mut distances = [[0; 2]; RING];
        for (distance, keys) in distances.iter_mut().enumerate().take(window).skip(1) {
            let weight = base.wrapping_pow((window - distance) as u32);
            *keys = [key(distance), key(distance).wrapping_mul(weight)];
        }
        let (symbol_key, leaving_weight) = (key(window) | 1, base.wrapping_pow(window as u32));
        Self { window, base, symbol_key, leaving_weight, distances, leaving: [[0; 2]; RING] }
    }

    /// Fills `out` with the hashes of the windows from `place` on. Inlined, it runs out of registers.
    #[inline(never)]
    pub(super) fn hash_windows(&mut self, Place { string, start }: Place<'_>, out: &mut [u64]) {
        let (window, first_parameter) = (self.window, string.first_parameter());
        self.leaving[..window].fill([0; 2]);
        let mut hash = 0u64;
        let mut enter = |step: usize, symbol: u32, link: u32| {
            let own = mix(u64::from(symbol.min(first_parameter)) ^ GOLDEN, self.symbol_key);
            let link = (link as usize).saturating_sub(start);
            let distance = select_unpredictable(link == 0, window, (step + 1 - link).min(window));
            let [key, dropped] = self.distances[distance % RING];
            let [old_symbol, old_distance] = self.leaving[step % RING];
            self.leaving[(step + window) % RING] = [own.wrapping_mul(self.leaving_weight), 0];
            self.leaving[(step + window - distance) % RING][1] = dropped;
            let change = own.wrapping_add(key).wrapping_sub(old_symbol).wrapping_sub(old_distance);
            hash = hash.wrapping_mul(self.base).wrapping_add(change);
            // The low bits are the weakest, and the first that the tables look at.
            hash.swap_bytes()
        };
        let tokens = |from: usize| {
            (from..)
                .zip(string.symbols()[start + from..].iter().zip(&string.links()[start + from..]))
        };
        for (step, (&symbol, &link)) in tokens(0).take(window - 1) {
            enter(step, symbol, link);
        }
        for (out, (step, (&symbol, &link))) in out.iter_mut().zip(tokens(window - 1)) {
            *out = enter(step, symbol, link);
        }
    }
}
