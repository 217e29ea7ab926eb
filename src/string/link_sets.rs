//! Appending sets of any size, each sorted by link and then by symbol.

use super::last_seen::LastSeen;
use super::{SetString, Sets, tags};
use crate::{Result, memory};

/// Symbols are looked up for this many positions at a time.
const BLOCK: usize = 256;

/// The string has room for `sets`.
pub(super) fn append(string: &mut SetString, table: &mut LastSeen, sets: Sets<'_>) -> Result<()> {
    let (mut slots, mut scratch) = (Vec::new(), Vec::new());
    for first in (0..sets.len()).step_by(BLOCK) {
        let block = sets.slice(first..sets.len().min(first + BLOCK));
        memory::grow(&mut slots, block.symbols().len())?;
        table.find_slots(block.symbols(), &mut slots)?;

        let (length, size) = (string.len(), string.size());
        string.symbols.resize(size + block.symbols().len(), 0);
        string.links.resize(size + block.symbols().len(), 0);
        let mut writer = Writer {
            symbols: &mut string.symbols,
            links: &mut string.links,
            last_seen: &mut table.links,
            first_parameter: string.first_parameter,
            size,
            earlier: [1, 2].map(|back| string.offsets[length.saturating_sub(back)]),
        };
        let mut slots = &slots[..];
        for position in 0..block.len() {
            let set = block.set(position);
            let start = writer.size as u32;
            let [shape, recency] = match writer.write_small(set, slots) {
                Some(tags) => tags,
                None => writer.write_any(set, slots, &mut scratch)?,
            };
            slots = &slots[set.len()..];
            writer.earlier = [start, writer.earlier[0]];
            string.shapes.push(shape);
            string.recencies.push(recency);
            string.offsets.push(writer.size as u32);
        }
        let size = writer.size;
        string.symbols.truncate(size);
        string.links.truncate(size);
    }
    Ok(())
}

/// Writes sets to the end of a string's arrays. Each way to do so returns the set's tags.
struct Writer<'a> {
    symbols: &'a mut [u32],
    links: &'a mut [u32],
    last_seen: &'a mut [u32],
    first_parameter: u32,
    /// How much of the arrays is written.
    size: usize,
    /// Where the last two sets start.
    earlier: [u32; 2],
}

impl Writer<'_> {
    /// A loop over a set ends unpredictably, and a set takes several. With code of its own for each
    /// small size, only this jump is mispredicted. Declines larger sets and those with repeats.
    #[inline(always)]
    fn write_small(&mut self, set: &[u32], slots: &[u32]) -> Option<[u8; 2]> {
        macro_rules! by_size {
            ($($size:literal)*) => {
                match set.len() {
                    $($size => self.write_fixed::<$size>(set.first_chunk()?, slots.first_chunk()?),)*
                    _ => None,
                }
            };
        }
        by_size!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16)
    }

    /// Places each symbol by counting the smaller keys, which takes no branch.
    #[inline(always)]
    fn write_fixed<const N: usize>(&mut self, set: &[u32; N], slots: &[u32; N]) -> Option<[u8; 2]> {
        let (mut links, mut keys, mut ranks) = ([0; N], [0; N], [0; N]);
        for index in 0..N {
            links[index] = self.link(set[index], slots[index]);
            keys[index] = u64::from(links[index]) << 32 | u64::from(set[index]);
        }
        for key in keys {
            for index in 0..N {
                ranks[index] += usize::from(key < keys[index]);
            }
        }
        if ranks.iter().sum::<usize>() != (0..N).sum() {
            return None;
        }
        for index in 0..N {
            self.put(ranks[index], links[index], set[index], slots[index]);
        }
        let tags = tags::of_set(self.size as u32, set, &links, self.earlier, self.first_parameter);
        self.size += N;
        Some(tags)
    }

    fn write_any(
        &mut self,
        set: &[u32],
        slots: &[u32],
        sorted: &mut Vec<(u64, u32)>,
    ) -> Result<[u8; 2]> {
        sorted.clear();
        memory::reserve(sorted, set.len())?;
        let key = |symbol, slot| u64::from(self.link(symbol, slot)) << 32 | u64::from(symbol);
        sorted.extend(set.iter().zip(slots).map(|(&symbol, &slot)| (key(symbol, slot), slot)));
        sorted.sort_unstable_by_key(|&(key, _)| key);
        sorted.dedup();
        for (rank, &(key, slot)) in sorted.iter().enumerate() {
            self.put(rank, (key >> 32) as u32, key as u32, slot);
        }
        let written = self.size..self.size + sorted.len();
        self.size = written.end;
        let (symbols, links) = (&self.symbols[written.clone()], &self.links[written.clone()]);
        Ok(tags::of_set(written.start as u32, symbols, links, self.earlier, self.first_parameter))
    }

    #[inline(always)]
    fn link(&self, symbol: u32, slot: u32) -> u32 {
        std::hint::select_unpredictable(
            symbol < self.first_parameter,
            0,
            self.last_seen[slot as usize],
        )
    }

    #[inline(always)]
    fn put(&mut self, rank: usize, link: u32, symbol: u32, slot: u32) {
        let occurrence = self.size + rank;
        (self.symbols[occurrence], self.links[occurrence]) = (symbol, link);
        self.last_seen[slot as usize] = occurrence as u32 + 1;
    }
}
