//! Numbers for the kinds of position that do not depend on how the host has numbered its symbols.

use std::ops::Range;

use super::SetString;
use super::interner::Interner;
use crate::seed::{GOLDEN, mix};
use crate::{Result, memory};

/// Numbers kinds from 1, in order of appearance. Two positions are of one *kind* if they have the
/// same constants and equally many parameters.
#[derive(Default)]
pub(crate) struct Kinds {
    interner: Option<Interner>,
    keys: Vec<u32>,
}

impl Kinds {
    /// Starts again from 1.
    pub(crate) fn clear(&mut self) {
        self.interner.iter_mut().for_each(Interner::clear);
    }

    /// The highest number so far.
    pub(crate) fn count(&self) -> u32 {
        self.interner.as_ref().map_or(0, |interner| interner.len() as u32)
    }

    /// Makes `numbers` the kind of each of `positions`.
    pub(crate) fn number(
        &mut self,
        string: &SetString,
        positions: Range<usize>,
        numbers: &mut Vec<u32>,
    ) -> Result<()> {
        let key = |symbol: &u32| (*symbol).min(string.first_parameter);
        self.keys.clear();
        memory::reserve(&mut self.keys, positions.len())?;
        if string.is_singletons() {
            self.keys.extend(string.symbols[positions].iter().map(key));
        } else {
            self.keys.extend(positions.map(|at| match &string.symbols[string.set(at)] {
                [symbol] => key(symbol),
                set => set.iter().fold(GOLDEN, |hash, it| mix(hash ^ u64::from(key(it)), GOLDEN))
                    as u32,
            }));
        }
        numbers.clear();
        memory::grow(numbers, self.keys.len())?;
        let interner = match &mut self.interner {
            Some(interner) => interner,
            none => none.insert(Interner::new(0)?),
        };
        interner.number_familiar(&self.keys, numbers)
    }
}

impl SetString {
    /// Makes this the `positions` of `source`, with each constant replaced by the one of `kinds` for
    /// its position. It has links but no names, so it is good only for hashing.
    pub(crate) fn become_excerpt(
        &mut self,
        source: &Self,
        positions: Range<usize>,
        kinds: &[impl Copy + Into<u32>],
    ) -> Result<()> {
        const PARAMETER: u32 = u32::MAX;
        let kinds = kinds.iter().map(|&kind| kind.into());
        let span = source.span(positions.clone());
        let symbol =
            |symbol: u32, kind: u32| if symbol < source.first_parameter { kind } else { PARAMETER };
        let origin = span.start as u32;
        self.first_parameter = PARAMETER;
        memory::refill(&mut self.shapes, kinds.clone().map(|kind| kind as u8))?;
        memory::refill(
            &mut self.links,
            source.links[span.clone()].iter().map(|it| it.saturating_sub(origin)),
        )?;
        if source.is_singletons() {
            self.offsets.clear();
            let symbols = source.symbols[span].iter().zip(kinds);
            return memory::refill(&mut self.symbols, symbols.map(|(&it, kind)| symbol(it, kind)));
        }
        let offsets = source.offsets[positions.start..=positions.end].iter();
        memory::refill(&mut self.offsets, offsets.map(|offset| offset - origin))?;
        self.symbols.clear();
        memory::reserve(&mut self.symbols, span.len())?;
        for (position, kind) in positions.zip(kinds) {
            let set = &source.symbols[source.set(position)];
            self.symbols.extend(set.iter().map(|&it| symbol(it, kind)));
        }
        Ok(())
    }
}
