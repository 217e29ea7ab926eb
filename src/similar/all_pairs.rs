//! Every pair that shares a window. Each owner's windows are read once, in order, and each is
//! credited to all its holders, or only to the new ones if the owner is archived.

use super::index::{Classes, Index};
use super::pairs::Scored;
use crate::corpus::Workers;
use crate::{Result, memory};

/// How often [`find`] counts the windows of every owner as work done.
pub(super) const PASSES: u64 = 1;

/// What an owner has in common with another, so far.
#[derive(Clone, Copy, Default)]
struct Overlap {
    weight: u64,
    /// How many of its positions lie in the shared windows.
    covered: u32,
    /// Where the last of those ends.
    end: u32,
}

/// The same at the end.
struct Partner {
    weight: u64,
    covered: u32,
    owner: u32,
}

pub(super) fn find(
    index: &Index<'_>,
    classes: &Classes<'_>,
    workers: &Workers<'_>,
) -> Result<Vec<Scored>> {
    let owners = &index.owners.all;
    let mut rows = workers.map(owners.len(), Vec::new, |overlaps, owner, progress| {
        overlaps.clear();
        let new = index.owners.new;
        memory::grow(overlaps, if owner < new { owners.len() } else { new })?;
        measure(index, classes, owner, overlaps);
        progress.advance(owners[owner].windows)?;
        let sharing = (0..)
            .zip(overlaps.iter())
            .filter(|&(other, overlap)| overlap.covered > 0 && other as usize != owner);
        let mut row = memory::with_capacity(sharing.clone().count())?;
        row.extend(sharing.map(|(owner, &Overlap { weight, covered, .. })| Partner {
            weight,
            covered,
            owner,
        }));
        Ok(row)
    })?;

    // The last owner is last in each of its partners' rows, and so on down.
    let mut pairs = memory::with_capacity(rows.iter().map(Vec::len).sum::<usize>() / 2)?;
    while let Some(row) = rows.pop() {
        let b = rows.len();
        for Partner { weight, covered, owner } in row {
            let mirror = rows[owner as usize].pop().expect("sharing is mutual");
            pairs.push(index.scored([owner as usize, b], weight, [mirror.covered, covered]));
        }
    }
    Ok(pairs)
}

fn measure(index: &Index<'_>, classes: &Classes<'_>, owner: usize, overlaps: &mut [Overlap]) {
    let (window, is_new) = (index.owners.window() as u32, owner < index.owners.new);
    classes.of(index.owners, owner).for_each(|shared| {
        let weight = if shared.is_first { index.weight(shared.class) } else { 0 };
        let end = shared.position as u32 + window;
        let holders =
            if is_new { index.holders(shared.class) } else { index.split_holders(shared.class)[0] };
        for &holder in holders {
            let overlap = &mut overlaps[holder as usize];
            overlap.weight += weight;
            overlap.covered += window.min(end - overlap.end);
            overlap.end = end;
        }
    });
}
