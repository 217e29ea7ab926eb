//! The symbol table, which remembers where each parameter last occurred.

use super::interner::Interner;
use crate::cpu::vectorized;
use crate::{Result, memory};

/// An array of links with a *slot* for each symbol. What it says of a constant means nothing.
pub(super) struct LastSeen {
    /// 0 for a symbol not yet seen.
    pub(super) links: Vec<u32>,
    slots: Slots,
}

enum Slots {
    /// One for each value from `lowest` on, after one that all constants share.
    ByValue {
        lowest: u32,
    },
    ByAppearance(Interner),
}

impl LastSeen {
    /// A table for any symbols, which starts out to suit about `size` occurrences.
    pub(super) fn open_ended(size: usize) -> Result<Self> {
        Ok(Self { links: Vec::new(), slots: Slots::ByAppearance(Interner::new(size)?) })
    }

    /// A table for just `symbols`, which needs no hashing if their parameters are dense.
    pub(super) fn covering(symbols: &[u32], first_parameter: u32) -> Result<Self> {
        let (lowest, highest) = vectorized!(_ => parameter_range(symbols, first_parameter));
        let width = highest.saturating_sub(lowest) as usize;
        if width >= (2 * symbols.len()).max(1024) {
            return Self::open_ended(symbols.len());
        }
        Ok(Self { links: memory::zeroed(width + 2)?, slots: Slots::ByValue { lowest } })
    }

    /// Writes the slot of each of `symbols` to `slots`.
    #[inline(always)]
    pub(super) fn find_slots(&mut self, symbols: &[u32], slots: &mut [u32]) -> Result<()> {
        match &mut self.slots {
            &mut Slots::ByValue { lowest } => {
                for (slot, &symbol) in slots.iter_mut().zip(symbols) {
                    *slot = if symbol < lowest { 0 } else { symbol - lowest + 1 };
                }
                Ok(())
            }
            Slots::ByAppearance(interner) => {
                interner.number(symbols, slots)?;
                memory::grow(&mut self.links, interner.len() + 1)
            }
        }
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
