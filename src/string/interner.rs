//! Dense numbers for sparse symbols.

use std::hint::select_unpredictable;

use crate::seed::{GOLDEN, any_seed, mix};
use crate::{Result, memory};

/// Symbols are looked up this many at a time, after making room for all of them.
const BLOCK: usize = 128;
/// A table of more entries than this has outgrown the nearer caches.
const CACHED_ENTRIES: usize = 1 << 16;
const PROBES_PER_LOOKUP: usize = 4;

/// Numbers symbols from 1 in order of appearance, by linear probing under a multiplicative hash.
///
/// The multiplier starts out fixed, because a system call would dominate the building of a short
/// string. Symbols chosen to collide under it only use up an allowance of probes; the table then
/// moves to a random multiplier, so the total work stays linear.
pub(crate) struct Interner {
    /// `[symbol, number]`, with number 0 in a free entry. A power of two, at most half in use.
    entries: Vec<[u32; 2]>,
    used: u32,
    multiplier: u64,
    spare_probes: usize,
}

impl Interner {
    /// A table that suits `size` occurrences, and grows if many of them differ.
    pub(super) fn new(size: usize) -> Result<Self> {
        Self::with_room(size.min(2048))
    }

    /// A table that need not grow for so many different `symbols`.
    pub(crate) fn with_room(symbols: usize) -> Result<Self> {
        let count = (2 * symbols.max(32)).next_power_of_two();
        Ok(Self {
            entries: memory::zeroed(count)?,
            used: 0,
            multiplier: GOLDEN,
            spare_probes: count,
        })
    }

    /// Forgets all symbols. A table that has grown is cut back, so that this stays cheap.
    pub(super) fn clear(&mut self) {
        self.entries.truncate(4 * BLOCK);
        self.entries.fill([0; 2]);
        (self.used, self.spare_probes) = (0, self.entries.len());
    }

    pub(crate) fn len(&self) -> usize {
        self.used as usize
    }

    /// Writes the number of each of `symbols` to `numbers`.
    pub(crate) fn number(&mut self, symbols: &[u32], numbers: &mut [u32]) -> Result<()> {
        self.number_as::<false>(symbols, numbers)
    }

    /// The same, and faster if nearly all `symbols` have come before.
    pub(super) fn number_familiar(&mut self, symbols: &[u32], numbers: &mut [u32]) -> Result<()> {
        self.number_as::<true>(symbols, numbers)
    }

    #[inline(always)]
    fn number_as<const FAMILIAR: bool>(
        &mut self,
        symbols: &[u32],
        numbers: &mut [u32],
    ) -> Result<()> {
        for (symbols, numbers) in symbols.chunks(BLOCK).zip(numbers.chunks_mut(BLOCK)) {
            let needed = 2 * (self.len() + symbols.len());
            if self.spare_probes == 0 {
                self.rebuild(needed, mix(any_seed() ^ self.multiplier, GOLDEN) | 1)?;
            } else if needed > self.entries.len() {
                self.rebuild(needed, self.multiplier)?;
            }
            let mut table = Table::over(&mut self.entries, self.multiplier);
            if table.entries.len() > CACHED_ENTRIES {
                symbols
                    .iter()
                    .for_each(|&symbol| memory::prefetch(&table.entries[table.home(symbol)]));
            }
            let mut used = self.used;
            for (&symbol, number) in symbols.iter().zip(numbers) {
                let [held, known] = table.entries[table.home(symbol)];
                if FAMILIAR && held == symbol && known != 0 {
                    *number = known;
                    continue;
                }
                let entry = table.entry(symbol);
                let is_new = entry[1] == 0;
                used += u32::from(is_new);
                *number = select_unpredictable(is_new, used, entry[1]);
                *entry = [symbol, *number];
            }
            self.used = used;
            self.spare_probes = self
                .spare_probes
                .saturating_add(PROBES_PER_LOOKUP * symbols.len())
                .saturating_sub(table.probes);
        }
        Ok(())
    }

    #[cold]
    fn rebuild(&mut self, least: usize, multiplier: u64) -> Result<()> {
        let mut entries = memory::zeroed(least.max(self.entries.len()).next_power_of_two())?;
        let mut table = Table::over(&mut entries, multiplier);
        // Free entries lie at random, so each block's used ones are gathered without a branch.
        for block in self.entries.chunks(BLOCK) {
            let (mut gathered, mut count) = ([[0; 2]; BLOCK], 0);
            for &entry in block {
                gathered[count % BLOCK] = entry;
                count += usize::from(entry[1] != 0);
            }
            gathered[..count].iter().for_each(|&entry| *table.entry(entry[0]) = entry);
        }
        (self.spare_probes, self.entries, self.multiplier) = (entries.len(), entries, multiplier);
        Ok(())
    }
}

/// The entries during one pass, with what a lookup needs at hand.
struct Table<'a> {
    entries: &'a mut [[u32; 2]],
    multiplier: u64,
    shift: u32,
    /// How many entries of other symbols have been in the way.
    probes: usize,
}

impl<'a> Table<'a> {
    fn over(entries: &'a mut [[u32; 2]], multiplier: u64) -> Self {
        Self { shift: 64 - entries.len().ilog2(), entries, multiplier, probes: 0 }
    }

    #[inline(always)]
    fn home(&self, symbol: u32) -> usize {
        (u64::from(symbol).wrapping_mul(self.multiplier) >> self.shift) as usize
    }

    /// The entry that holds `symbol`, or a free one, which the caller must fill with it.
    ///
    /// Symbols recur in bursts, so the entry moves to the symbol's home. The one that was there
    /// moves on within its run of used entries, where it is still found.
    #[inline(always)]
    fn entry(&mut self, symbol: u32) -> &mut [u32; 2] {
        // One test for "in use" and "another symbol", as whether a symbol is new is unpredictable.
        let is_in_the_way =
            |[held, number]: [u32; 2]| u64::from(held ^ symbol) * u64::from(number) != 0;
        let home = self.home(symbol);
        if is_in_the_way(self.entries[home]) {
            let mut index = home;
            while is_in_the_way(self.entries[index]) {
                index = (index + 1) & (self.entries.len() - 1);
                self.probes += 1;
            }
            self.entries.swap(home, index);
        }
        &mut self.entries[home]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colliding_symbols_change_the_multiplier_and_keep_their_numbers() -> Result<()> {
        let collides = |&symbol: &u32| u64::from(symbol).wrapping_mul(GOLDEN) >> 52 == 0;
        let symbols: Vec<u32> = (0..).filter(collides).take(500).collect();
        let (mut interner, mut numbers) = (Interner::new(0)?, [0; 1000]);
        interner.number(&symbols.repeat(2), &mut numbers)?;
        assert_ne!(interner.multiplier, GOLDEN);
        assert!(numbers.into_iter().eq((1..=500).chain(1..=500)));
        Ok(())
    }
}
