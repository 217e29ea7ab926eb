//! How texts are numbered. A constant has the same number in every run and on every platform.
//! Baselines depend on these numbers, so they are frozen.

use xxhash_rust::xxh3::xxh3_64_with_seed;

/// The C lexer numbers its keywords, operators and small numbers by itself, below this.
pub const FIRST_HASHED: u32 = 1 << 28;

/// A file numbers its names from here, in the order in which they come.
pub const FIRST_PARAMETER: u32 = 15 << 28;

pub fn is_name(symbol: u32) -> bool {
    symbol >= FIRST_PARAMETER
}

/// Numbers the constants of one language, apart from those of the others.
#[derive(Clone, Copy, Default)]
pub struct Constants {
    seed: u64,
}

impl Constants {
    pub fn of_language(name: &str) -> Self {
        Self { seed: xxh3_64_with_seed(name.as_bytes(), 0) }
    }

    /// Two texts get one number with a chance of 1 in 3.7 billion.
    pub fn number(self, text: &[u8]) -> u32 {
        let hash = xxh3_64_with_seed(text, self.seed) >> 32;
        FIRST_HASHED + ((hash * u64::from(FIRST_PARAMETER - FIRST_HASHED)) >> 32) as u32
    }
}
