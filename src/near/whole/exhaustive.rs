//! Branch and bound over all renamings.
//!
//! Binding two free names never loses a position, so every name of the side with fewer can be given
//! a partner. With some names bound, letting the free ones pair at will gives an upper bound.

use std::cmp::Reverse;

use super::canonical::Canonical;
use super::table::{Best, Bindings, Free, Table};
use crate::{Result, memory};

/// One side may have so many names. That adds a quarter to the mean time on Java, and 14 a half.
const MOST_NAMES: usize = 12;
/// In steps of a word, about 10 ms in all. The hardest of 24 pairs of related acts takes 6.6 million.
const EFFORT: usize = if cfg!(any(test, fuzzing)) { 1 << 19 } else { 1 << 23 };

/// Replaces `best` with anything better that it finds. Returns whether it has tried everything.
pub(super) fn improve(table: &mut Table<'_>, best: &mut Best) -> Result<bool> {
    let pair = table.pair;
    let side = usize::from(pair.sides[1].name_count < pair.sides[0].name_count);
    if pair.sides[side].name_count > MOST_NAMES {
        return Ok(false);
    }
    let (names, partners) = (commonest_first(pair, side)?, commonest_first(pair, 1 - side)?);
    let (bindings, fills_left) = (Bindings::none(pair)?, EFFORT / table.cost());
    Ok(Search { table, best, side, partners, bindings, fills_left }.exhaust(&names))
}

/// Common names lower the bound most.
fn commonest_first(pair: &Canonical, side: usize) -> Result<Vec<u32>> {
    let mut uses: Vec<u32> = memory::zeroed(pair.sides[side].name_count)?;
    for position in 0..pair.sides[side].letters.len() {
        pair.names_at(side, position).iter().for_each(|&name| uses[name as usize] += 1);
    }
    let mut names = memory::collect(0..uses.len() as u32)?;
    names.sort_unstable_by_key(|&name| (Reverse(uses[name as usize]), name));
    Ok(names)
}

struct Search<'a, 'b> {
    table: &'a mut Table<'b>,
    best: &'a mut Best,
    /// The side whose names are all given one of `partners`.
    side: usize,
    partners: Vec<u32>,
    bindings: Bindings,
    fills_left: usize,
}

impl Search<'_, '_> {
    /// Tries every way to bind `names`. Returns false if the effort runs out first.
    fn exhaust(&mut self, names: &[u32]) -> bool {
        let Some(fills_left) = self.fills_left.checked_sub(1) else { return false };
        self.fills_left = fills_left;
        let bound = self.table.fill(&self.bindings, Free::Wild);
        let Some((&name, rest)) = names.split_first() else {
            if bound > self.best.kept {
                self.best.take(&self.bindings, bound);
            }
            return true;
        };
        for index in 0..self.partners.len() {
            let partner = self.partners[index] as usize;
            if bound <= self.best.kept {
                break;
            }
            if self.bindings.is_free(1 - self.side, partner) {
                self.bindings.bind(self.side, name as usize, partner);
                if !self.exhaust(rest) {
                    return false;
                }
                self.bindings.free(self.side, name as usize);
            }
        }
        true
    }
}
