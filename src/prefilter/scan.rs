//! The scan itself, written once for every instruction set.

use fearless_simd::prelude::*;
use fearless_simd::{mask8x64, u8x64};

use super::probes::{LEADING, Probe};
use crate::SetString;

/// The starts tested in one step.
pub(super) const BLOCK: usize = 64;

/// The first block at or after `from` in which starts below `end` pass every probe, and those
/// starts as bits. If there is none, the last block and no bits.
#[inline(always)]
pub(super) fn next_block<S: Simd>(
    simd: S,
    probes: &[Probe],
    text: &SetString,
    from: usize,
    end: usize,
) -> (usize, u64) {
    let whole = (end - from) / BLOCK;
    let leading: [Probe; LEADING] = std::array::from_fn(|index| probes[index]);
    let blocks = leading.map(|probe| &probe.tags(text)[from..].as_chunks().0[..whole]);
    for index in 0..whole {
        let mut starts = passing(simd, leading[0], &blocks[0][index]);
        for (&probe, blocks) in leading.iter().zip(blocks).skip(1) {
            starts &= passing(simd, probe, &blocks[index]);
        }
        if starts.any_true() {
            let block = from + index * BLOCK;
            let survivors = narrow(simd, &probes[LEADING..], text, block, starts.to_bitmask());
            if survivors != 0 {
                return (block, survivors);
            }
        }
    }
    let block = from + whole * BLOCK;
    (block, narrow(simd, probes, text, block, (1 << (end - block)) - 1))
}

#[inline(always)]
fn passing<S: Simd>(simd: S, probe: Probe, tags: &[u8; BLOCK]) -> mask8x64<S> {
    (u8x64::load_array_ref(simd, tags) - probe.lowest).simd_le(probe.spread)
}

/// Those of the `starts` in a block that pass `probes`.
#[inline(always)]
fn narrow<S: Simd>(
    simd: S,
    probes: &[Probe],
    text: &SetString,
    block: usize,
    mut starts: u64,
) -> u64 {
    for &probe in probes {
        if starts == 0 {
            break;
        }
        let tags = &probe.tags(text)[block..];
        let passing = match tags.first_chunk() {
            Some(tags) => passing(simd, probe, tags),
            // No load may pass the end of the tags.
            None => {
                let mut padded = [0; BLOCK];
                padded[..tags.len()].copy_from_slice(tags);
                passing(simd, probe, &padded)
            }
        };
        starts &= passing.to_bitmask();
    }
    starts
}
