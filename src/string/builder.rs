//! Turning flat arrays into a [`SetString`]: links, the order inside sets, and tags.

use std::ops::Range;

use super::last_seen::LastSeen;
use super::{MAX_SIZE, SetString, Sets, link_sets, link_singletons};
use crate::cpu::vectorized;
use crate::{Error, Result, memory};

pub(super) fn build(sets: Sets<'_>, first_parameter: u32) -> Result<SetString> {
    let mut string = SetString::empty(first_parameter);
    append(&mut string, &mut LastSeen::covering(sets.symbols(), first_parameter)?, sets)?;
    Ok(string)
}

/// A string that grows at its end.
pub(crate) struct Builder {
    string: SetString,
    table: LastSeen,
}

impl Builder {
    pub(crate) fn new(first_parameter: u32) -> Result<Self> {
        Ok(Self { string: SetString::empty(first_parameter), table: LastSeen::open_ended(0)? })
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

fn append(string: &mut SetString, table: &mut LastSeen, sets: Sets<'_>) -> Result<()> {
    let size = sets.symbols().len();
    if size > MAX_SIZE - string.size() || sets.len() > MAX_SIZE - string.len() {
        return Err(Error::TooLarge);
    }
    memory::reserve_lasting(&mut string.symbols, size)?;
    memory::reserve_lasting(&mut string.links, size)?;
    memory::reserve_lasting(&mut string.shapes, sets.len())?;
    memory::reserve_lasting(&mut string.recencies, sets.len())?;
    if string.is_singletons() && sets.is_singletons() {
        return vectorized!(simd => link_singletons::append(simd, string, table, sets.symbols()));
    }
    if string.is_singletons() {
        let length = string.len();
        memory::reserve_lasting(&mut string.offsets, length + 1 + sets.len())?;
        string.offsets.extend(0..=length as u32);
    }
    memory::reserve(&mut string.offsets, sets.len())?;
    link_sets::append(string, table, sets)
}
