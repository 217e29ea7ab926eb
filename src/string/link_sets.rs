//! Appending sets of any size, each sorted by link and then by symbol.

use fearless_simd::prelude::*;
use fearless_simd::u64x8;

use super::last_seen::LastSeen;
use super::{SetString, Sets, tags};
use crate::{Result, memory};

/// Symbols are looked up for this many positions at a time.
const BLOCK: usize = 256;

/// The string has room for `sets`.
#[inline(always)]
pub(super) fn append<S: Simd>(
    simd: S,
    string: &mut SetString,
    table: &mut LastSeen,
    sets: Sets<'_>,
) -> Result<()> {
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
            let [shape, recency] = match writer.write_small(simd, set, slots) {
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
    fn write_small<S: Simd>(&mut self, simd: S, set: &[u32], slots: &[u32]) -> Option<[u8; 2]> {
        macro_rules! by_size {
            ($($size:literal)*) => {
                match set.len() {
                    $($size => self.write_fixed::<S, $size>(simd, set.first_chunk()?, slots.first_chunk()?),)*
                    _ => None,
                }
            };
        }
        by_size!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16)
    }

    /// Places each symbol by counting the smaller keys, which takes no branch.
    #[inline(always)]
    fn write_fixed<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        set: &[u32; N],
        slots: &[u32; N],
    ) -> Option<[u8; 2]> {
        let (mut links, mut keys) = ([0; N], [0; N]);
        for index in 0..N {
            links[index] = self.link(set[index], slots[index]);
            keys[index] = key(links[index], set[index]);
        }
        let ranks = ranks(simd, &keys);
        if ranks.iter().sum::<usize>() != (0..N).sum() {
            return None;
        }
        self.put(N, (0..N).map(|index| (ranks[index], keys[index], slots[index])));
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
        sorted.extend(
            set.iter()
                .zip(slots)
                .map(|(&symbol, &slot)| (key(self.link(symbol, slot), symbol), slot)),
        );
        sorted.sort_unstable_by_key(|&(key, _)| key);
        sorted.dedup();
        self.put(
            sorted.len(),
            sorted.iter().enumerate().map(|(rank, &(key, slot))| (rank, key, slot)),
        );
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

    /// Writes the `count` occurrences of a set, each given by its rank, key and slot.
    #[inline(always)]
    fn put(&mut self, count: usize, occurrences: impl Iterator<Item = (usize, u64, u32)>) {
        let (start, last_seen) = (self.size, &mut *self.last_seen);
        let (symbols, links) =
            (&mut self.symbols[start..start + count], &mut self.links[start..start + count]);
        for (rank, key, slot) in occurrences {
            (symbols[rank], links[rank]) = (key as u32, (key >> 32) as u32);
            last_seen[slot as usize] = (start + rank + 1) as u32;
        }
    }
}

/// Keys sort as a set is stored, and those of a repeated symbol are equal.
#[inline(always)]
fn key(link: u32, symbol: u32) -> u64 {
    u64::from(link) << 32 | u64::from(symbol)
}

/// For each key, how many are smaller.
#[inline(always)]
fn ranks<S: Simd, const N: usize>(simd: S, keys: &[u64; N]) -> [usize; N] {
    let mut ranks = [0; N];
    if N < 5 || S::u64s::LEN < 4 {
        for &other in keys {
            for index in 0..N {
                ranks[index] += usize::from(other < keys[index]);
            }
        }
        return ranks;
    }
    for others in keys.chunks(8) {
        let others = u64x8::from_fn(simd, |lane| others.get(lane).copied().unwrap_or(u64::MAX));
        for index in 0..N {
            ranks[index] += others.simd_lt(keys[index]).to_bitmask().count_ones() as usize;
        }
    }
    ranks
}
