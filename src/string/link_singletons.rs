//! Appending positions that hold one symbol each.

use super::last_seen::LastSeen;
use super::{SetString, tags};
use crate::Result;

/// Each pass over this many symbols finds them in the nearest cache.
const BLOCK: usize = 256;

/// The string has room for `symbols`.
#[inline(always)]
pub(super) fn append(string: &mut SetString, table: &mut LastSeen, symbols: &[u32]) -> Result<()> {
    let first_parameter = string.first_parameter;
    let (mut indices, mut parameters, mut slots) = ([0u8; BLOCK], [0; BLOCK], [0; BLOCK]);
    for block in symbols.chunks(BLOCK) {
        let start = string.size();

        // Code alternates constants and parameters unpredictably, so list these without a branch.
        let mut count = 0;
        for (index, &symbol) in block.iter().enumerate() {
            (indices[count % BLOCK], parameters[count % BLOCK]) = (index as u8, symbol);
            count += usize::from(symbol >= first_parameter);
        }
        table.find_slots(&parameters[..count], &mut slots)?;
        string.links.resize(start + block.len(), 0);
        let (links, last_seen) = (&mut string.links[start..], &mut table.links[..]);
        for (&index, &slot) in indices[..count].iter().zip(&slots) {
            let link = start as u32 + u32::from(index) + 1;
            links[usize::from(index)] = std::mem::replace(&mut last_seen[slot as usize], link);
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
