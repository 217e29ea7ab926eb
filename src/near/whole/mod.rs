//! Aligning two strings from end to end.
//!
//! Under a fixed renaming the best alignment is a longest common subsequence, which a [`table`]
//! gives. So short strings need only a search among renamings: a [`local`] one, and with few names
//! an [`exhaustive`] one. Long strings are [`anchored`] instead. All work on a [`canonical`] form.

mod anchored;
mod canonical;
mod exhaustive;
mod local;
mod table;

use super::alignments::{Alignment, Alignments};
use super::pairwise::{Aligner, Frame};
use super::run::{self, Run};
use crate::{Engine, Fragment, Result, SetString, memory};
use canonical::Canonical;
use local::LocalSearch;
use table::Table;

/// The most cells of a table, with a set counted by its size. From about there on, anchors are as
/// quick for distant copies.
const MOST_CELLS: u64 = if cfg!(any(test, fuzzing)) { 1 << 15 } else { 1 << 17 };
/// Two sets cast a vote for each pair of their names, so wider ones would cost more than the table.
const WIDEST_SET: usize = 64;

/// A diff that sees through renaming: one alignment, whose fragments are all of `a` and all of `b`.
///
/// What it keeps matches exactly, under one renaming. Keeping the most is NP-hard, so it may keep
/// less than is possible, but strings that match are kept whole. [`Alignments::is_optimal`] tells
/// whether it is proven best. Swapping `a` and `b` gives the same pieces, swapped.
///
/// ```
/// # use setpm::{Pair, SetString};
/// let a = SetString::from_symbols(&[10, 1, 11, 2, 10, 3], 10)?;
/// let b = SetString::from_symbols(&[20, 1, 30, 4, 4, 2, 20, 3], 10)?;
/// let found = setpm::align(&a, &b)?;
/// assert_eq!(found.items()[0].matched, 6);
/// let pairs = vec![Pair { from: 10, to: 20 }, Pair { from: 11, to: 30 }];
/// assert_eq!(found.renaming(0, &a, &b)?, Some(pairs));
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn align(a: &SetString, b: &SetString) -> Result<Alignments> {
    a.check_alphabet(b.first_parameter())?;
    let is_swapped = comes_first(b, a)?;
    let strings = if is_swapped { [b, a] } else { [a, b] };
    let Found { mut path, is_proven } = search(strings)?;
    Aligner::default()
        .prefer_same_names(&Frame { strings, ranges: strings.map(|it| 0..it.len()) }, &mut path)?;
    if is_swapped {
        run::swap_sides(&mut path);
    }
    let [a, b] = [a, b].map(|string| Fragment { document: 0, start: 0, length: string.len() });
    let mut alignments = Alignments::default();
    alignments.push(Alignment { a, b, matched: run::matched(&path) }, &path)?;
    alignments.is_proven = is_proven;
    Ok(alignments)
}

/// The shorter string is first. The symbols' values decide only where nothing else can.
fn comes_first(a: &SetString, b: &SetString) -> Result<bool> {
    if a.len() != b.len() {
        return Ok(a.len() < b.len());
    }
    Ok((Canonical::of([a, b])?, a.symbols()) < (Canonical::of([b, a])?, b.symbols()))
}

struct Found {
    path: Vec<Run>,
    /// Whether no path keeps more.
    is_proven: bool,
}

fn search(strings @ [short, long]: [&SetString; 2]) -> Result<Found> {
    if short.is_empty() {
        return Ok(Found { path: Vec::new(), is_proven: true });
    }
    if let Some(start) = crate::find_first(short, long, Engine::Exact)? {
        let path = memory::collect([Run::new(0, start as usize, short.len())])?;
        return Ok(Found { path, is_proven: true });
    }
    let pair = Canonical::of(strings)?;
    let [rows, columns] = strings.map(|string| string.len().max(string.size()) as u64);
    if rows * columns > MOST_CELLS || pair.widest_set() > WIDEST_SET {
        let [a, b] = pair.strings(strings)?;
        drop(pair);
        return Ok(Found { path: anchored::align([&a, &b])?, is_proven: false });
    }

    let mut table = Table::new(&pair)?;
    let mut local = LocalSearch::new(&mut table)?;
    local.improve(&mut table)?;
    let is_exhausted = exhaustive::improve(&mut table, &mut local.best)?;
    let mut path = Vec::new();
    if !is_exhausted && local.needs_anchors(&pair) {
        let [a, b] = pair.strings(strings)?;
        path = anchored::align([&a, &b])?;
        local.improve_from(&mut table, &path)?;
    }
    if local.best.kept >= run::matched(&path) {
        path = table.path(&local.best.bindings)?;
    }
    Ok(Found { is_proven: is_exhausted || run::matched(&path) == local.bound, path })
}
