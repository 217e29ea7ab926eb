//! The scan itself, written once for every instruction set.

use fearless_simd::prelude::*;
use fearless_simd::{mask8x64, u8x64};

use super::probes::{LEADING, Probe};

/// The starts tested in one step.
pub(super) const BLOCK: usize = 64;

/// The first block at or after `from` in which starts below `windows` pass every probe, and those
/// starts as bits. If there is none, the last block and no bits.
#[inline(always)]
pub(super) fn next_block<S: Simd>(
    simd: S,
    probes: &[Probe<'_>],
    from: usize,
    windows: usize,
) -> (usize, u64) {
    let (leading, others) = probes.split_at(LEADING);
    let whole = (windows - from) / BLOCK;
    let [a, b, c, d] = [0, 1, 2, 3].map(|index| leading[index]);
    let [ta, tb, tc, td] =
        [a, b, c, d].map(|probe| &probe.tags[from..].as_chunks::<BLOCK>().0[..whole]);
    for index in 0..whole {
        let passing = passing(simd, &a, &ta[index])
            & passing(simd, &b, &tb[index])
            & passing(simd, &c, &tc[index])
            & passing(simd, &d, &td[index]);
        if passing.any_true() {
            let block = from + index * BLOCK;
            let survivors = narrow(simd, others, block, passing.to_bitmask());
            if survivors != 0 {
                return (block, survivors);
            }
        }
    }
    let block = from + whole * BLOCK;
    (block, last_block(simd, probes, block, windows))
}

#[inline(always)]
fn passing<S: Simd>(simd: S, probe: &Probe<'_>, tags: &[u8]) -> mask8x64<S> {
    (u8x64::from_slice(simd, tags) - probe.lowest).simd_le(probe.spread)
}

/// Those of the `starts` in a whole block that pass `probes`.
#[inline(always)]
fn narrow<S: Simd>(simd: S, probes: &[Probe<'_>], block: usize, mut starts: u64) -> u64 {
    for probe in probes {
        starts &= passing(simd, probe, &probe.tags[block..block + BLOCK]).to_bitmask();
        if starts == 0 {
            break;
        }
    }
    starts
}

/// The survivors among fewer than [`BLOCK`] starts. No load may pass the end of the tags, so this
/// steps back to overlap the block before, or goes one start at a time if there is none.
#[inline(always)]
fn last_block<S: Simd>(simd: S, probes: &[Probe<'_>], block: usize, windows: usize) -> u64 {
    let left = windows - block;
    if left > 0 && windows >= BLOCK {
        return narrow(simd, probes, windows - BLOCK, u64::MAX << (BLOCK - left)) >> (BLOCK - left);
    }
    let passes = |start| probes.iter().all(|probe| probe.passes(start));
    (0..left).fold(0, |starts, bit| starts | u64::from(passes(block + bit)) << bit)
}
