//! Appending sets of any size, each sorted by link and then by symbol.

use std::hint::select_unpredictable;

use fearless_simd::prelude::*;
use fearless_simd::{i32x4, i32x8, i32x16};

use super::last_seen::LastSeen;
use super::{SetString, Sets, tags};
use crate::cpu::vectorized;
use crate::{Result, memory};

/// Up to so many positions and symbols are written at a time, or one larger set.
const BLOCK: usize = if cfg!(test) { 48 } else { 1024 };
/// The largest set that is sorted in vector lanes. So much may be read and written past a set.
const LANES: usize = 16;

/// The string has room for `sets`.
pub(super) fn append(
    string: &mut SetString,
    table: &mut LastSeen,
    mut sets: Sets<'_>,
) -> Result<()> {
    let (mut room, mut sorted, mut tags) = (Vec::new(), Vec::new(), [[0; 2]; BLOCK]);
    while !sets.is_empty() {
        let block = sets.head(BLOCK);
        sets = sets.slice(block.len()..sets.len());
        let (length, size, count) = (string.len(), string.size(), block.symbols().len());
        memory::grow(&mut room, 4 * (count + LANES))?;
        let mut parts = room.chunks_exact_mut(count + LANES);
        let [given, slots, symbols, links] = [(); 4].map(|()| parts.next().unwrap_or_default());
        given[..count].copy_from_slice(block.symbols());
        slots[count..].fill(0);
        vectorized!(_ => table.find_slots(block.symbols(), slots))?;

        string.offsets.resize(length + 1 + block.len(), 0);
        let earlier = [1, 2].map(|back| string.offsets[length.saturating_sub(back)]);
        let (ends, tags) = (&mut string.offsets[length + 1..], &mut tags[..block.len()]);
        block.write_sizes(ends);
        let writer = Writer {
            symbols,
            links,
            written: 0,
            origin: size as u32,
            last_seen: &mut table.links,
            first_parameter: string.first_parameter,
            earlier,
        };
        let written =
            vectorized!(simd => writer.write_all(simd, given, slots, ends, tags, &mut sorted))?;
        string.symbols.extend_from_slice(&symbols[..written]);
        string.links.extend_from_slice(&links[..written]);
        string.shapes.extend(tags.iter().map(|tags| tags[0]));
        string.recencies.extend(tags.iter().map(|tags| tags[1]));
    }
    Ok(())
}

/// Sorts the sets of a block. Each way to write one returns its size without repeats.
struct Writer<'a> {
    symbols: &'a mut [u32],
    links: &'a mut [u32],
    written: usize,
    /// The block's first occurrence.
    origin: u32,
    last_seen: &'a mut [u32],
    first_parameter: u32,
    /// Where the last two sets start.
    earlier: [u32; 2],
}

impl Writer<'_> {
    /// Turns the size of each set into its end, and notes its tags. Returns how much it wrote.
    #[inline(always)]
    fn write_all<S: Simd>(
        mut self,
        simd: S,
        given: &[u32],
        slots: &[u32],
        sizes: &mut [u32],
        tags: &mut [[u8; 2]],
        sorted: &mut Vec<(u64, u32)>,
    ) -> Result<usize> {
        let (slots, mut read) = (&slots[..given.len()], 0);
        for (end, tags) in sizes.iter_mut().zip(tags) {
            let (set, slots, mut size) = (&given[read..], &slots[read..], *end as usize);
            read += size;
            // A loop over a set would end unpredictably. Most sets of a text are in one of these.
            let done = match size {
                ..=4 => self.write_in_lanes::<S, i32x4<S>, 4>(simd, set, slots, size),
                5..=8 => self.write_in_lanes::<S, i32x8<S>, 8>(simd, set, slots, size),
                9..=12 => self.write_in_lanes::<S, i32x16<S>, 12>(simd, set, slots, size),
                13..=LANES => self.write_in_lanes::<S, i32x16<S>, LANES>(simd, set, slots, size),
                _ => None,
            };
            match done {
                Some(found) => *tags = found,
                None => (*tags, size) = self.write_any(&set[..size], slots, sorted)?,
            }
            self.earlier = [self.start(), self.earlier[0]];
            self.written += size;
            *end = self.start();
        }
        Ok(self.written)
    }

    #[inline(always)]
    fn start(&self) -> u32 {
        self.origin + self.written as u32
    }

    /// Places each of up to `N` symbols by counting those before it, which takes no branch. Declines
    /// a set with repeats.
    #[inline(always)]
    fn write_in_lanes<S: Simd, V: SimdInt<S, Element = i32>, const N: usize>(
        &mut self,
        simd: S,
        set: &[u32],
        slots: &[u32],
        size: usize,
    ) -> Option<[u8; 2]> {
        let (set, slots) = (set.first_chunk::<LANES>()?, slots.first_chunk::<LANES>()?);
        let (zero, lanes) = (V::splat(simd, 0), V::from_fn(simd, |lane| lane as i32));
        let is_used = lanes.simd_lt(size as i32);
        // Lanes compare as signed numbers. Those that are not used come last, and all differ.
        let symbols = V::from_fn(simd, |lane| set[lane] as i32) ^ i32::MIN;
        let is_parameter = symbols.simd_ge(self.first_parameter as i32 ^ i32::MIN);
        let mut seen = [0; LANES];
        for lane in 0..N {
            seen[lane] = self.last_seen[slots[lane] as usize] as i32;
        }
        let links = (is_used & is_parameter).select(V::from_fn(simd, |lane| seen[lane]), zero);
        let keys = is_used.select(links ^ i32::MIN, lanes + lanes);
        let ones = |mask: V::Mask| mask.select(V::splat(simd, -1), zero);
        let mut ranks = zero;
        for lane in 0..N {
            // A greater symbol settles a tie of links.
            ranks -= ones((keys - ones(symbols.simd_gt(symbols[lane]))).simd_gt(keys[lane]));
        }
        if lanes.simd_lt(N as i32).select(ranks - lanes, zero).reduce_sum() != 0 {
            return None;
        }

        let start = self.start();
        let own_symbols = self.symbols[self.written..].first_chunk_mut::<LANES>()?;
        let own_links = self.links[self.written..].first_chunk_mut::<LANES>()?;
        let mut own = [0; N];
        for lane in 0..N {
            let rank = ranks[lane] as usize % LANES;
            own[lane] = links[lane] as u32;
            (own_symbols[rank], own_links[rank]) = (set[lane], own[lane]);
            let slot = select_unpredictable(lane < size, slots[lane], 0);
            self.last_seen[slot as usize] = start.wrapping_add(rank as u32 + 1);
        }
        Some(tags::of_set(start, size, &set[..N], &own, self.earlier, self.first_parameter))
    }

    #[inline(always)]
    fn write_any(
        &mut self,
        set: &[u32],
        slots: &[u32],
        sorted: &mut Vec<(u64, u32)>,
    ) -> Result<([u8; 2], usize)> {
        sort(self.last_seen, set, slots, self.first_parameter, sorted)?;
        let (start, size) = (self.start(), sorted.len());
        let symbols = &mut self.symbols[self.written..][..size];
        let links = &mut self.links[self.written..][..size];
        for (rank, &(key, slot)) in sorted.iter().enumerate() {
            (symbols[rank], links[rank]) = (key as u32, (key >> 32) as u32);
            self.last_seen[slot as usize] = start + rank as u32 + 1;
        }
        Ok((tags::of_set(start, size, symbols, links, self.earlier, self.first_parameter), size))
    }
}

/// Each symbol of `set` below its link, and its slot: in order and without repeats.
#[inline(never)]
fn sort(
    last_seen: &[u32],
    set: &[u32],
    slots: &[u32],
    first_parameter: u32,
    sorted: &mut Vec<(u64, u32)>,
) -> Result<()> {
    sorted.clear();
    memory::reserve(sorted, set.len())?;
    sorted.extend(set.iter().zip(slots).map(|(&symbol, &slot)| {
        let link = select_unpredictable(symbol < first_parameter, 0, last_seen[slot as usize]);
        (u64::from(link) << 32 | u64::from(symbol), slot)
    }));
    sorted.sort_unstable_by_key(|&(key, _)| key);
    sorted.dedup();
    Ok(())
}
