//! A cheaper hash than the fingerprint, for short windows of singletons. It is not frozen, and has
//! no error bound: what it proposes is checked.
//!
//! It is Karp and Rabin's hash, modulo 2^64, of Baker's encoding. A parameter that was last seen `d`
//! positions back adds a key for `d`, until that earlier occurrence leaves the window.

use std::hint::select_unpredictable;

use crate::exact::Place;
use crate::seed::{GOLDEN, mix};
use crate::{Result, memory};

/// Modulo 2^64, longer strings can be made to collide under every base.
pub(super) const LONGEST_WINDOW: usize = 128;
/// Starting afresh now and then keeps the scratch space in the cache.
const BLOCK_WINDOWS: usize = if cfg!(test) { 10 } else { 1024 };

pub(super) struct TokenHash {
    window: usize,
    base: u64,
    symbol_key: u64,
    /// `base` to the power `window`.
    leaving_weight: u64,
    /// By distance, its key, and that with the weight it has when it is dropped. Both are 0 for a
    /// distance of `window`, which stands for any that leaves the window.
    distances: [[u64; 2]; LONGEST_WINDOW + 1],
    /// What each step takes away, worked out when it was added.
    leaving: Vec<[u64; 2]>,
}

impl TokenHash {
    pub(super) fn new(seed: u64, window: usize) -> Self {
        let key = |index: usize| {
            let state = seed.wrapping_add(GOLDEN.wrapping_mul(index as u64 + 1));
            mix(mix(state, GOLDEN) | 1, !state)
        };
        // A base of 5 modulo 8 has the longest period.
        let base = key(0) & !7 | 5;
        let mut distances = [[0; 2]; LONGEST_WINDOW + 1];
        for (distance, keys) in distances.iter_mut().enumerate().take(window).skip(1) {
            let weight = base.wrapping_pow((window - distance) as u32);
            *keys = [key(distance), key(distance).wrapping_mul(weight)];
        }
        let (symbol_key, leaving_weight) = (key(window) | 1, base.wrapping_pow(window as u32));
        Self { window, base, symbol_key, leaving_weight, distances, leaving: Vec::new() }
    }

    /// Fills `out` with the hashes of the windows from `place` on.
    pub(super) fn hash_windows(&mut self, place: Place<'_>, out: &mut [u64]) -> Result<()> {
        for (index, out) in out.chunks_mut(BLOCK_WINDOWS).enumerate() {
            self.hash_block(Place { start: place.start + index * BLOCK_WINDOWS, ..place }, out)?;
        }
        Ok(())
    }

    fn hash_block(&mut self, Place { string, start }: Place<'_>, out: &mut [u64]) -> Result<()> {
        let window = self.window;
        let length = out.len() + window - 1;
        memory::grow(&mut self.leaving, length + window)?;
        let leaving = &mut self.leaving[..length + window];
        leaving[..window].fill([0; 2]);

        let tokens = string.symbols()[start..][..length].iter().zip(&string.links()[start..]);
        let mut hash = 0u64;
        for (step, (&symbol, &link)) in tokens.enumerate() {
            let own =
                mix(u64::from(symbol.min(string.first_parameter())) ^ GOLDEN, self.symbol_key);
            let link = (link as usize).saturating_sub(start);
            let distance = select_unpredictable(link == 0, window, (step + 1 - link).min(window));
            let [key, dropped] = self.distances[distance];
            let [old_symbol, old_distance] = leaving[step];
            leaving[step + window] = [own.wrapping_mul(self.leaving_weight), 0];
            leaving[step + window - distance][1] = dropped;
            let change = own.wrapping_add(key).wrapping_sub(old_symbol).wrapping_sub(old_distance);
            hash = hash.wrapping_mul(self.base).wrapping_add(change);
            // The low bits are the weakest, and the first that the tables look at.
            out[step.saturating_sub(window - 1)] = hash.swap_bytes();
        }
        Ok(())
    }
}
