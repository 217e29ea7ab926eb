//! All edited copies in a corpus, without a pattern.
//!
//! 1. [`exact`] pairs up the exact clones, so that no cap on the other steps can lose one.
//! 2. [`index`] lists the places of each sampled seed.
//! 3. [`partners`] chains each stretch's seeds, and has an [`attempt`] align the best chains.
//! 4. [`report`] drops what was found twice, and orders the rest.

mod attempt;
mod exact;
mod index;
mod ledger;
mod partners;
mod plan;
mod reach;
mod report;
mod surprise;

use std::cell::RefCell;

use super::{Alignments, Threshold};
use crate::corpus::{Corpus, Workers, own_stretches};
use crate::seed::any_seed;
use crate::{CloneOptions, Result, SetString, memory};
use index::Index;
use partners::Partners;
use plan::Plan;

/// Finds pairs of fragments of `documents` that are edited copies of each other. Both have
/// `min_length` positions or more, they do not overlap, and their similarity is `min_similarity` or
/// more, which must lie in (0, 1].
///
/// - **Sound**: what a pair keeps matches exactly, under one renaming.
/// - **Small**: `c` copies give a few pairs each, with close partners, which connect them all.
/// - **No exact clone is lost**, however common it is. Edited copies are found by their seeds, so
///   one whose edits leave no run of about a quarter of `min_length` can be missed.
/// - **Stable**: the same for every seed and number of threads. Fragment `a` comes before `b` in the
///   corpus, and the pairs that keep most come first.
///
/// ```
/// # use setpm::{CloneOptions, SetString};
/// let a = SetString::from_symbols(&[1, 10, 2, 11, 3, 10, 4, 5, 11, 6], 10)?;
/// let b = SetString::from_symbols(&[1, 20, 2, 30, 3, 20, 9, 4, 5, 30, 6], 10)?;
/// let found = setpm::find_near_clones([&a, &b], 10, 0.9, &CloneOptions::default())?;
/// let [pair] = found.items() else { panic!() };
/// assert_eq!((pair.a.length, pair.b.length, pair.matched), (10, 11, 10));
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn find_near_clones<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    min_length: usize,
    min_similarity: f64,
    options: &CloneOptions,
) -> Result<Alignments> {
    find_near_clones_with_progress(documents, min_length, min_similarity, options, |_, _| true)
}

/// [`find_near_clones`] that calls `progress(done, total)` now and then, on the calling thread only.
///
/// `done` never falls and ends at `total`. Returning false ends the search with
/// [`Error::Cancelled`](crate::Error::Cancelled).
pub fn find_near_clones_with_progress<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    min_length: usize,
    min_similarity: f64,
    options: &CloneOptions,
    progress: impl FnMut(u64, u64) -> bool,
) -> Result<Alignments> {
    let threshold = Threshold::new(min_similarity)?;
    let progress = RefCell::new(progress);
    search(&memory::collect(documents)?, min_length, threshold, options, &|done, total| {
        progress.borrow_mut()(done, total)
    })
}

fn search(
    documents: &[&SetString],
    min_length: usize,
    threshold: Threshold,
    options: &CloneOptions,
    progress: &dyn Fn(u64, u64) -> bool,
) -> Result<Alignments> {
    // A position counts once for the exact search, once for its seed, and then for its partners.
    let positions: u64 = documents.iter().map(|document| document.len() as u64).sum();
    let total = (2 + partners::WORK as u64) * positions;
    let clones = exact::find(documents, min_length, options, |done, of| {
        let share = u128::from(done) * u128::from(positions) / u128::from(of.max(1));
        progress(share as u64, total)
    })?;
    let after_exact = |done, _| progress(positions + done, total);
    let workers = Workers::new(options.threads, &after_exact, total - positions);
    let corpus = Corpus::new(memory::collect(documents.iter().copied())?, min_length)?;
    let own = workers.stage(0, corpus.windows(), |workers| {
        own_stretches(&corpus, options, options.seed.unwrap_or_else(any_seed), workers)
    })?;
    let plan = Plan::new(documents, own, min_length, threshold, options)?;
    let twins = exact::pair_up(&plan, clones)?;
    let index = Index::new(&plan, &workers)?;
    let found = workers.map(
        plan.stretches.len(),
        || Partners::new(&plan, &index, &twins),
        |partners, stretch, progress| partners.find(stretch, progress),
    )?;
    drop(index);
    let alignments = report::gather(&plan, found, &twins)?;
    progress(total, total).then_some(alignments).ok_or(crate::Error::Cancelled)
}
