//! All edited copies in a corpus, without a pattern.
//!
//! 0. With marks, whole [`units`] are paired first, and each long one is a stretch of its own.
//! 1. [`exact`] pairs up the exact clones.
//! 2. [`index`] lists the places of each sampled shingle.
//! 3. [`partners`] chains each stretch's shingles, and has an [`attempt`] align the best chains.
//! 4. [`report`] drops what was found twice, and adds the exact clones that no pair holds.

mod attempt;
mod exact;
mod fit;
mod index;
mod partners;
mod plan;
mod reach;
mod report;
mod surprise;
mod tags;
#[cfg(any(test, feature = "trace"))]
mod trace;

use std::cell::RefCell;

use super::alignments::Drafts;
use super::tuning::TUNING;
use super::units::{self, Budget, Wanted};
use super::{Alignments, Threshold};
use crate::corpus::{Corpus, Workers, own_stretches};
use crate::seed::any_seed;
use crate::{CloneOptions, Fragment, Result, SetString, memory};
use exact::Twins;
use index::Index;
use partners::Partners;
use plan::Plan;
#[cfg(any(test, feature = "trace"))]
pub use trace::trace_near_clones;

/// Finds pairs of fragments of `documents` that are edited copies of each other. Both have
/// `min_length` positions or more, they do not overlap, and their similarity is `min_similarity` or
/// more, which must lie in (0, 1].
///
/// - **Sound**: what a pair keeps matches exactly, under one renaming.
/// - **Small**: `c` copies give a few pairs each, with close partners, which connect them all.
/// - **No exact clone is lost**, however common it is. Edited copies are found by short exact runs, so
///   one whose edits leave no run of about a quarter of `min_length` can be missed.
/// - **Stable**: the same for every seed, number of threads and numbering of the symbols. Fragment
///   `a` comes before `b` in the corpus, and the pairs that keep most come first.
///
/// With [marks](SetString::with_marks), whole units are paired as by
/// [`find_near_units`](crate::find_near_units), each with a few partners. The other pairs are whole
/// statements. None of those reaches out of a unit of `min_length` or more, so a copied file gives a
/// pair for each such unit.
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
    let corpus = Corpus::new(memory::collect(documents)?, min_length)?;
    options.check_owners(corpus.documents.len())?;
    search(&corpus, threshold, options, &|done, total| progress.borrow_mut()(done, total))
}

fn search(
    corpus: &Corpus<'_>,
    threshold: Threshold,
    options: &CloneOptions,
    progress: &dyn Fn(u64, u64) -> bool,
) -> Result<Alignments> {
    // A window counts twice for the exact search, once for its shingle, and then for its partners.
    let shares = 3 + partners::WORK + if corpus.is_marked { units::WORK } else { 0 };
    let workers = Workers::new(options.threads, progress, shares as u64 * corpus.windows() as u64);
    let prepared = prepare(corpus, threshold, options, &workers)?;
    let found = prepared.find_partners(&workers)?;
    let Prepared { plan, units, twins, index } = prepared;
    drop(index);
    let alignments = report::gather(&plan, &units, &found, &twins)?;
    workers.report()?;
    Ok(alignments)
}

/// What the search for partners starts from.
struct Prepared<'a> {
    plan: Plan<'a>,
    units: Vec<Drafts>,
    twins: Vec<Twins>,
    index: Index,
}

fn prepare<'a>(
    corpus: &'a Corpus<'a>,
    threshold: Threshold,
    options: &'a CloneOptions,
    workers: &Workers<'_>,
) -> Result<Prepared<'a>> {
    let (windows, seed) = (corpus.windows(), options.seed.unwrap_or_else(any_seed));
    let own = workers.stage(0, windows, |workers| own_stretches(corpus, options, seed, workers))?;
    let mut units = Vec::new();
    if corpus.is_marked {
        let wanted = Wanted::Connected(TUNING.unit_partners);
        let search = units::Search { corpus, options, threshold, wanted, seed };
        let long = memory::collect(units::long_units(corpus, &own))?;
        units = search.run(long, &Budget::new(wanted), workers)?;
    }
    let stretches = cut_at_units(corpus, &own)?;
    let clones = exact::find(corpus, &stretches, options, seed, workers)?;
    let mut plan = Plan::new(corpus, stretches, threshold, options, workers)?;
    plan.note_units(&units)?;
    let twins = exact::pair_up(&plan, clones)?;
    let index = workers.stage(windows, plan.positions, |workers| Index::new(&plan, workers))?;
    Ok(Prepared { plan, units, twins, index })
}

impl Prepared<'_> {
    fn find_partners(&self, workers: &Workers<'_>) -> Result<Vec<Drafts>> {
        let Self { plan, twins, index, .. } = self;
        let [share, work] =
            [plan.corpus.windows(), plan.positions].map(|it| it.saturating_mul(partners::WORK));
        workers.stage(share, work, |workers| {
            workers.map(
                plan.stretches.len(),
                || Partners::new(plan, index, twins),
                |partners, stretch, progress| partners.find(stretch, progress),
            )
        })
    }
}

/// The long units of `stretches` and what lies between them, where that has the least length. A copy
/// then cannot run on into the next function.
fn cut_at_units(corpus: &Corpus<'_>, stretches: &[Fragment]) -> Result<Vec<Fragment>> {
    let mut parts = Vec::new();
    for stretch in stretches {
        let units = units::long_units(corpus, std::slice::from_ref(stretch));
        let mut start = stretch.start;
        for end in units.flat_map(|unit| [unit.start, unit.end()]).chain([stretch.end()]) {
            if end - start >= corpus.window {
                memory::push(&mut parts, stretch.with_range(start..end))?;
            }
            start = end;
        }
    }
    Ok(parts)
}
