//! The windows by which a string is looked up: of every few in a row, the one with the least
//! fingerprint. This is winnowing, and what it picks are known as minimizers.

use super::IS_TEST;
use crate::hash::{FIELD_BITS, Roller};
use crate::seed::GOLDEN;
use crate::{Result, SetString, memory};

/// The seed of the fingerprints.
const SEED: u64 = 1;

/// How many bits a [`Minimizer::key`] has.
pub(in crate::index) const KEY_BITS: u32 = 40;

#[derive(Clone, Copy)]
pub(in crate::index) struct Scheme {
    pub(in crate::index) window: usize,
    /// One is picked of so many windows.
    pub(in crate::index) choices: usize,
}

impl Scheme {
    /// For exact copies. Long windows have few places.
    pub(in crate::index) const LONG: Self =
        if IS_TEST { Self { window: 4, choices: 3 } } else { Self { window: 30, choices: 11 } };

    /// For edited copies. The window is that of the search for whole units.
    pub(in crate::index) const SHORT: Self =
        if IS_TEST { Self { window: 3, choices: 2 } } else { Self { window: 12, choices: 4 } };

    /// Two matching stretches of this length have a minimizer in common.
    pub(in crate::index) const fn guarantee(self) -> usize {
        self.window + self.choices - 1
    }
}

#[derive(Clone, Copy)]
pub(in crate::index) struct Minimizer {
    pub(in crate::index) key: u64,
    pub(in crate::index) start: usize,
    /// The first window of the first row in which it is the least.
    pub(in crate::index) since: usize,
}

/// Winnows one string after another, reusing its memory.
pub(in crate::index) struct Winnower {
    choices: usize,
    window: usize,
    roller: Roller<FIELD_BITS>,
    prints: Vec<u64>,
    minimizers: Vec<Minimizer>,
}

impl Winnower {
    pub(in crate::index) fn new(Scheme { window, choices }: Scheme) -> Self {
        let roller = Roller::new(SEED, window);
        Self { choices, window, roller, prints: Vec::new(), minimizers: Vec::new() }
    }

    /// In order of start. Of equal fingerprints, the last is picked.
    pub(in crate::index) fn minimizers(&mut self, string: &SetString) -> Result<&[Minimizer]> {
        let count = string.window_count(self.window);
        memory::grow(&mut self.prints, count)?;
        let prints = &mut self.prints[..count];
        self.roller.hash_windows(string, 0, prints)?;
        self.minimizers.clear();
        let mut picked = None;
        for (first, choices) in prints.windows(self.choices).enumerate() {
            let last = first + self.choices - 1;
            let start = match picked {
                Some(start) if start >= first && prints[start] < prints[last] => continue,
                Some(start) if start >= first => last,
                _ => first + last_of_least(choices),
            };
            picked = Some(start);
            // The least of several is small, so its high bits would make a poor key.
            let key = prints[start].wrapping_mul(GOLDEN) >> (64 - KEY_BITS);
            memory::push(&mut self.minimizers, Minimizer { key, start, since: first })?;
        }
        Ok(&self.minimizers)
    }
}

fn last_of_least(prints: &[u64]) -> usize {
    let (mut index, mut least) = (0, u64::MAX);
    for (at, &print) in prints.iter().enumerate() {
        (index, least) =
            std::hint::select_unpredictable(print <= least, (at, print), (index, least));
    }
    index
}
