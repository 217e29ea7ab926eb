//! Layer 1: a parameter's offset set, hashed as `ψ = Σ r^offset`.
//!
//! This is the plain form, for a whole string. [`super::sliding`] keeps it up as a window moves.

use super::field::{Element, extend_powers};
use crate::{Result, SetString, memory};

/// The `ψ` of every parameter of a whole string.
pub(super) struct OffsetHashes<const BITS: u32> {
    /// One for each distinct symbol, in order of appearance.
    pub(super) hashes: Vec<Element<BITS>>,
    /// For each occurrence, the index of its symbol's hash.
    pub(super) owners: Vec<u32>,
}

impl<const BITS: u32> OffsetHashes<BITS> {
    pub(super) fn of(string: &SetString, r: Element<BITS>) -> Result<Self> {
        let mut powers = Vec::new();
        extend_powers(&mut powers, r, string.len())?;
        let mut hashes = memory::with_capacity(string.size())?;
        let mut firsts = memory::with_capacity(string.size())?;
        let mut owners: Vec<u32> = memory::with_capacity(string.size())?;
        for position in 0..string.len() {
            for occurrence in string.set(position) {
                let link = string.links()[occurrence] as usize;
                if link != 0 {
                    let owner = owners[link - 1] as usize;
                    hashes[owner] = hashes[owner] + powers[position - firsts[owner] as usize];
                    owners.push(owner as u32);
                    continue;
                }
                owners.push(hashes.len() as u32);
                if string.symbols()[occurrence] >= string.first_parameter() {
                    hashes.push(Element::ONE);
                    firsts.push(position as u32);
                }
            }
        }
        Ok(Self { hashes, owners })
    }
}
