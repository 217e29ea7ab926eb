//! Turning flat arrays into a [`SetString`]: links, the order inside sets, and tags.

use std::ops::Range;

use super::last_seen::{Flat, Hashed, LastSeen};
use super::{MAX_SIZE, SetString, Sets, sort, tags};
use crate::cpu::vectorized;
use crate::{Error, Result, memory};

/// Singletons are linked this many at a time, so that each pass finds them in the nearest cache.
const BLOCK: usize = 256;

pub(super) fn build(sets: Sets<'_>, first_parameter: u32) -> Result<SetString> {
    let mut string = SetString::empty(first_parameter);
    let symbols = sets.symbols();
    match Flat::covering(symbols, first_parameter)? {
        Some(mut table) => append(&mut string, &mut table, sets)?,
        None => append(&mut string, &mut Hashed::new(symbols.len())?, sets)?,
    }
    Ok(string)
}

/// A string that grows at its end.
pub(crate) struct Builder {
    string: SetString,
    table: Hashed,
}

impl Builder {
    pub(crate) fn new(first_parameter: u32) -> Result<Self> {
        Ok(Self { string: SetString::empty(first_parameter), table: Hashed::new(0)? })
    }

    pub(crate) fn string(&self) -> &SetString {
        &self.string
    }

    /// After a failure the builder is good only for [`Builder::excerpt`]s of what it held before.
    pub(crate) fn append(&mut self, sets: Sets<'_>) -> Result<()> {
        append(&mut self.string, &mut self.table, sets)
    }

    /// A builder that holds only `positions`, and has forgotten all other symbols.
    pub(crate) fn excerpt(&self, positions: Range<usize>) -> Result<Self> {
        let string = &self.string;
        let offsets =
            memory::collect((positions.start..=positions.end).map(|at| string.offset(at)))?;
        let mut excerpt = Self::new(string.first_parameter)?;
        excerpt.append(Sets::new(&string.symbols, &offsets)?)?;
        Ok(excerpt)
    }
}

fn append(string: &mut SetString, table: &mut impl LastSeen, sets: Sets<'_>) -> Result<()> {
    let size = sets.symbols().len();
    if size > MAX_SIZE - string.size() || sets.len() > MAX_SIZE - string.len() {
        return Err(Error::TooLarge);
    }
    memory::reserve(&mut string.symbols, size)?;
    memory::reserve(&mut string.links, size)?;
    memory::reserve(&mut string.shapes, sets.len())?;
    memory::reserve(&mut string.recencies, sets.len())?;
    if string.is_singletons() && sets.is_singletons() {
        return vectorized!(_ => append_singletons(string, table, sets.symbols()));
    }
    if string.is_singletons() {
        let length = string.len();
        memory::reserve(&mut string.offsets, length + 1 + sets.len())?;
        string.offsets.extend(0..=length as u32);
    }
    memory::reserve(&mut string.offsets, sets.len())?;
    vectorized!(_ => append_sets(string, table, sets))
}

#[inline(always)]
fn append_singletons(
    string: &mut SetString,
    table: &mut impl LastSeen,
    symbols: &[u32],
) -> Result<()> {
    let first_parameter = string.first_parameter;
    for block in symbols.chunks(BLOCK) {
        let start = string.size() as u32;

        // Code alternates constants and parameters unpredictably, so list these without a branch.
        let mut parameters = [0u8; BLOCK];
        let mut count = 0;
        for (index, &symbol) in block.iter().enumerate() {
            parameters[count % BLOCK] = index as u8;
            count += usize::from(symbol >= first_parameter);
        }
        let mut links = [0; BLOCK];
        for &index in &parameters[..count] {
            let symbol = block[usize::from(index)];
            links[usize::from(index)] = table.replace(symbol, start + u32::from(index) + 1)?;
        }

        let (mut shapes, mut recencies) = ([0; BLOCK], [0; BLOCK]);
        for (index, &symbol) in block.iter().enumerate().take(BLOCK) {
            shapes[index] = tags::shape_of_symbol(symbol, first_parameter);
            recencies[index] = tags::recency_of_singleton(start + index as u32, links[index]);
        }
        string.symbols.extend_from_slice(block);
        string.links.extend_from_slice(&links[..block.len()]);
        string.shapes.extend_from_slice(&shapes[..block.len()]);
        string.recencies.extend_from_slice(&recencies[..block.len()]);
    }
    Ok(())
}

#[inline(always)]
fn append_sets(string: &mut SetString, table: &mut impl LastSeen, sets: Sets<'_>) -> Result<()> {
    let first_parameter = string.first_parameter;
    let mut keys = Vec::new();
    for position in 0..sets.len() {
        let set = sets.set(position);
        memory::grow(&mut keys, set.len())?;
        for (key, &symbol) in keys.iter_mut().zip(set) {
            let link = table.get(symbol)?;
            *key = sort::key(if symbol < first_parameter { 0 } else { link }, symbol);
        }
        let size = sort::sort_distinct(&mut keys[..set.len()]);

        let start = string.size();
        for &key in &keys[..size] {
            string.symbols.push(key as u32);
            string.links.push((key >> 32) as u32);
            table.replace(key as u32, string.size() as u32)?;
        }
        let earlier = [1, 2].map(|back| string.offsets[string.len().saturating_sub(back)]);
        string.recencies.push(tags::recency(start as u32, &string.links[start..], earlier));
        string.shapes.push(tags::shape(&string.symbols[start..], first_parameter));
        string.offsets.push(string.size() as u32);
    }
    Ok(())
}
