//! Appending positions that hold one symbol each.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::last_seen::LastSeen;
use super::{SetString, tags};
use crate::Result;

/// Each pass over this many symbols finds them in the nearest cache.
const BLOCK: usize = 256;

/// The string has room for `symbols`.
#[inline(always)]
pub(super) fn append<S: Simd>(
    simd: S,
    string: &mut SetString,
    table: &mut LastSeen,
    symbols: &[u32],
) -> Result<()> {
    let first_parameter = string.first_parameter;
    let (mut indices, mut parameters, mut slots) = ([0; BLOCK], [0; BLOCK], [0; BLOCK]);
    for block in symbols.chunks(BLOCK) {
        let start = string.size();
        let count = list_parameters(simd, block, first_parameter, &mut indices, &mut parameters);
        table.find_slots(&parameters[..count], &mut slots)?;
        string.links.resize(start + block.len(), 0);
        let (links, last_seen) = (&mut string.links[start..], &mut table.links[..]);
        for (&index, &slot) in indices[..count].iter().zip(&slots) {
            let link = start as u32 + index + 1;
            links[index as usize] = std::mem::replace(&mut last_seen[slot as usize], link);
        }

        string.symbols.extend_from_slice(block);
        string.shapes.resize(start + block.len(), 0);
        for (shape, &symbol) in string.shapes[start..].iter_mut().zip(block) {
            *shape = tags::shape_of_symbol(symbol, first_parameter);
        }
        string.recencies.resize(start + block.len(), 0);
        for (index, (recency, &link)) in
            string.recencies[start..].iter_mut().zip(&*links).enumerate()
        {
            *recency = tags::recency_of_singleton((start + index) as u32, link);
        }
    }
    Ok(())
}

/// Lists the parameters of `block` and their indices, and returns how many there are. Code alternates
/// constants and parameters unpredictably, so this takes no branch.
#[inline(always)]
fn list_parameters<S: Simd>(
    simd: S,
    block: &[u32],
    first_parameter: u32,
    indices: &mut [u32; BLOCK],
    parameters: &mut [u32; BLOCK],
) -> usize {
    // Narrow vectors would only emulate `compress`.
    let (vectors, rest) = if S::u32s::LEN >= 8 { block.as_chunks() } else { (&[][..], block) };
    let (mut lanes, mut count) = (u32x16::from_fn(simd, |lane| lane as u32), 0);
    for symbols in vectors {
        let symbols = u32x16::load_array_ref(simd, symbols);
        let chosen = symbols.simd_ge(first_parameter);
        lanes.compress(chosen).store_slice(&mut indices[count..count + 16]);
        symbols.compress(chosen).store_slice(&mut parameters[count..count + 16]);
        count += chosen.to_bitmask().count_ones() as usize;
        lanes += 16;
    }
    for (index, &symbol) in (16 * vectors.len() as u32..).zip(rest) {
        (indices[count], parameters[count]) = (index, symbol);
        count += usize::from(symbol >= first_parameter);
    }
    count
}
