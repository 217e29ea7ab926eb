//! Symbol tables that remember where each parameter last occurred.

use crate::cpu::vectorized;
use crate::seed::{GOLDEN, any_seed, mix};
use crate::{Result, memory};

/// A map from symbols to links, in which 0 means "not seen". What it says of a constant means
/// nothing.
pub(super) trait LastSeen {
    fn get(&mut self, symbol: u32) -> Result<u32>;

    /// Stores `link`, which is not 0, and returns the one before.
    fn replace(&mut self, symbol: u32, link: u32) -> Result<u32>;
}

/// An array with a slot for each value in the parameters' range.
pub(super) struct Flat {
    lowest: u32,
    /// All constants share slot 0, which saves a branch.
    links: Vec<u32>,
}

impl Flat {
    /// A table for `symbols`, unless their parameters are too sparse for one.
    pub(super) fn covering(symbols: &[u32], first_parameter: u32) -> Result<Option<Self>> {
        let (lowest, highest) = vectorized!(_ => parameter_range(symbols, first_parameter));
        let width = highest.saturating_sub(lowest) as usize;
        if width > symbols.len().saturating_mul(2).max(1024) {
            return Ok(None);
        }
        Ok(Some(Self { lowest, links: memory::zeroed(width + 2)? }))
    }

    #[inline(always)]
    fn slot(&mut self, symbol: u32) -> &mut u32 {
        &mut self.links[(u64::from(symbol) + 1).saturating_sub(self.lowest.into()) as usize]
    }
}

#[inline(always)]
fn parameter_range(symbols: &[u32], first_parameter: u32) -> (u32, u32) {
    let (mut lowest, mut highest) = (u32::MAX, 0);
    for &symbol in symbols {
        lowest = lowest.min(if symbol < first_parameter { u32::MAX } else { symbol });
        highest = highest.max(symbol);
    }
    (lowest, highest)
}

impl LastSeen for Flat {
    #[inline(always)]
    fn get(&mut self, symbol: u32) -> Result<u32> {
        Ok(*self.slot(symbol))
    }

    #[inline(always)]
    fn replace(&mut self, symbol: u32, link: u32) -> Result<u32> {
        Ok(std::mem::replace(self.slot(symbol), link))
    }
}

/// Linear probing under a multiplicative hash.
///
/// The multiplier starts out fixed, because a system call would dominate the building of a short
/// string. Symbols chosen to collide under it only use up an allowance of probes; the table then
/// moves to a random multiplier, so the total work stays linear.
pub(super) struct Hashed {
    /// `[symbol, link]`; a power of two of them, at most a quarter in use.
    slots: Vec<[u32; 2]>,
    used: usize,
    multiplier: u64,
    shift: u32,
    spare_probes: usize,
}

impl Hashed {
    const PROBES_PER_LOOKUP: usize = 4;
    const SLOTS_PER_SYMBOL: usize = 4;

    /// A table that suits a string of `size` symbols, and grows if many of them differ.
    pub(super) fn new(size: usize) -> Result<Self> {
        Self::with_slots(size.clamp(64, 4096).next_power_of_two(), GOLDEN)
    }

    fn with_slots(count: usize, multiplier: u64) -> Result<Self> {
        let slots = memory::zeroed(count)?;
        Ok(Self { slots, used: 0, multiplier, shift: 64 - count.ilog2(), spare_probes: count })
    }

    #[inline(always)]
    fn home(&self, symbol: u32) -> usize {
        (u64::from(symbol).wrapping_mul(self.multiplier) >> self.shift) as usize
    }

    /// The slot that holds `symbol`, or the free one where it belongs.
    #[inline(always)]
    fn find(&mut self, symbol: u32) -> Result<usize> {
        self.spare_probes = self.spare_probes.saturating_add(Self::PROBES_PER_LOOKUP);
        let mut index = self.home(symbol);
        loop {
            let [held, link] = self.slots[index];
            // One test, as the processor cannot predict whether a symbol is new.
            if (held ^ symbol).min(link) == 0 {
                return Ok(index);
            }
            index = (index + 1) & (self.slots.len() - 1);
            self.spare_probes -= 1;
            if self.spare_probes == 0 {
                self.rebuild(self.slots.len(), mix(any_seed() ^ self.multiplier, GOLDEN) | 1)?;
                index = self.home(symbol);
            }
        }
    }

    #[cold]
    fn rebuild(&mut self, count: usize, multiplier: u64) -> Result<()> {
        let mut rebuilt = Self::with_slots(count, multiplier)?;
        for &[symbol, link] in self.slots.iter().filter(|slot| slot[1] != 0) {
            rebuilt.replace(symbol, link)?;
        }
        *self = rebuilt;
        Ok(())
    }
}

impl LastSeen for Hashed {
    #[inline(always)]
    fn get(&mut self, symbol: u32) -> Result<u32> {
        let index = self.find(symbol)?;
        Ok(self.slots[index][1])
    }

    #[inline(always)]
    fn replace(&mut self, symbol: u32, link: u32) -> Result<u32> {
        let index = self.find(symbol)?;
        let [_, previous] = std::mem::replace(&mut self.slots[index], [symbol, link]);
        self.used += usize::from(previous == 0);
        if self.used > self.slots.len() / Self::SLOTS_PER_SYMBOL {
            self.rebuild(self.slots.len() * 2, self.multiplier)?;
        }
        Ok(previous)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colliding_symbols_change_the_multiplier_and_lose_nothing() -> Result<()> {
        let collides = |&symbol: &u32| u64::from(symbol).wrapping_mul(GOLDEN) >> 52 == 0;
        let symbols: Vec<u32> = (0..).filter(collides).take(500).collect();
        let mut table = Hashed::new(4096)?;
        for (link, &symbol) in (1..).zip(&symbols) {
            assert_eq!(table.replace(symbol, link)?, 0);
        }
        assert_ne!(table.multiplier, GOLDEN);
        for (link, &symbol) in (1..).zip(&symbols) {
            assert_eq!(table.get(symbol)?, link);
        }
        Ok(())
    }
}
