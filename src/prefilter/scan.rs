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
    let (leading, others) = probes.split_first_chunk().expect("the leading probes");
    let mut block = from;
    loop {
        let starts;
        (block, starts) = skip(simd, leading, text, block, end);
        if starts == 0 {
            return (block, narrow(simd, probes, text, block, (1 << (end - block)) - 1));
        }
        match narrow(simd, others, text, block, starts) {
            0 => block += BLOCK,
            survivors => return (block, survivors),
        }
    }
}

/// The first whole block in which some starts pass the leading probes, and those starts. If there is
/// none, where the whole blocks end.
#[inline(always)]
fn skip<S: Simd>(
    simd: S,
    &[a, b, c, d]: &[Probe; LEADING],
    text: &SetString,
    from: usize,
    end: usize,
) -> (usize, u64) {
    let whole = (end - from) / BLOCK;
    let blocks = |probe: Probe| &probe.tags(text)[from..].as_chunks().0[..whole];
    let (tags_a, tags_b, tags_c, tags_d) = (blocks(a), blocks(b), blocks(c), blocks(d));
    for index in 0..whole {
        let starts = passing(simd, a, &tags_a[index])
            & passing(simd, b, &tags_b[index])
            & passing(simd, c, &tags_c[index])
            & passing(simd, d, &tags_d[index]);
        if starts.any_true() {
            return (from + index * BLOCK, starts.to_bitmask());
        }
    }
    (from + whole * BLOCK, 0)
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
