//! Pairs of whole units that are edited copies of each other.
//!
//! 1. [`groups`] gathers the units that match exactly, so that each is handled once.
//! 2. [`index`] lists the groups that have each window, from the hashes in [`batches`].
//! 3. [`candidates`] are the groups that share enough rare windows.
//! 4. [`links`] aligns those.
//! 5. [`pairs`] turns links between groups into pairs of units.

mod batches;
mod budget;
mod candidates;
mod groups;
mod index;
mod links;
mod pairs;

use std::cell::RefCell;

use super::alignments::Drafts;
use super::{Alignments, Threshold};
use crate::corpus::{Corpus, Variety, Workers, own_stretches};
use crate::mark::UNIT_START;
use crate::seed::any_seed;
use crate::{CloneOptions, Fragment, Result, SetString, memory};
pub(super) use budget::Budget;
use groups::Groups;
use index::Index;

/// Finds pairs of whole [units](crate::mark::UNIT_START) that are edited copies of each other. A
/// string with no marks of units or statements is one unit. Both units have `min_length` positions
/// or more, and their similarity is `min_similarity` or more, which must lie in (0, 1].
///
/// Gives each unit's `neighbours` closest partners, or with 0 all pairs. If those would take more
/// than 4 GB, it fails with [`Error::TooManyPairs`](crate::Error::TooManyPairs).
///
/// - **Sound**: what a pair keeps matches exactly, under one renaming.
/// - **Stable**: the same for every seed, number of threads and numbering of the symbols. Fragment
///   `a` comes before `b` in the corpus, and the pairs that keep most come first.
/// - **No exact copy is missed.** An edited one must share about a sixth of its windows of 12
///   positions, where a rare window counts more. So one with an edit every 12 positions is missed.
///
/// A unit is left out if any of it is ignored or matches the boilerplate.
///
/// ```
/// # use setpm::{CloneOptions, SetString};
/// let a = SetString::from_symbols(&[1, 10, 2, 11, 3, 10, 4, 5, 11, 6], 10)?;
/// let b = SetString::from_symbols(&[1, 20, 2, 30, 3, 20, 9, 4, 5, 30, 6], 10)?;
/// let found = setpm::find_near_units([&a, &b], 10, 0.9, 0, &CloneOptions::default())?;
/// let [pair] = found.items() else { panic!() };
/// assert_eq!((pair.a.length, pair.b.length, pair.matched), (10, 11, 10));
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn find_near_units<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    min_length: usize,
    min_similarity: f64,
    neighbours: usize,
    options: &CloneOptions,
) -> Result<Alignments> {
    find_near_units_with_progress(
        documents,
        min_length,
        min_similarity,
        neighbours,
        options,
        |_, _| true,
    )
}

/// [`find_near_units`] that calls `progress(done, total)` now and then, as
/// [`find_clones_with_progress`](crate::find_clones_with_progress) does.
pub fn find_near_units_with_progress<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    min_length: usize,
    min_similarity: f64,
    neighbours: usize,
    options: &CloneOptions,
    progress: impl FnMut(u64, u64) -> bool,
) -> Result<Alignments> {
    let threshold = Threshold::new(min_similarity)?;
    let corpus = Corpus::new(memory::collect(documents)?, min_length)?;
    options.check_owners(corpus.documents.len())?;
    let progress = RefCell::new(progress);
    let progress = |done, total| progress.borrow_mut()(done, total);
    let (share, seed) = (corpus.windows(), options.seed.unwrap_or_else(any_seed));
    let workers = Workers::new(options.threads, &progress, WORK as u64 * share as u64);
    let own = workers.stage(0, share, |workers| own_stretches(&corpus, options, seed, workers))?;
    let is_one_unit = |it: &&Fragment| {
        let string = corpus.documents[it.document];
        it.length == string.len() && !string.has_statements() && !string.has_mark(UNIT_START)
    };
    let wholes = own.iter().filter(is_one_unit).copied();
    let mut units = memory::collect(wholes.chain(long_units(&corpus, &own)))?;
    units.sort_unstable();
    let wanted = if neighbours == 0 { Wanted::All } else { Wanted::Closest(neighbours) };
    let search = Search { corpus: &corpus, options, threshold, wanted, seed };
    let budget = Budget::new(wanted);
    let found =
        search.run(units, &budget, &workers).and_then(|found| Alignments::best_first(&found));
    let alignments = found.map_err(|error| budget.explain(error))?;
    workers.report()?;
    Ok(alignments)
}

/// What a window of the corpus counts for in the progress.
pub(super) const WORK: usize = 8;

/// The marked units of the least length that lie in the `stretches`, in their order.
pub(super) fn long_units(
    corpus: &Corpus<'_>,
    stretches: &[Fragment],
) -> impl Iterator<Item = Fragment> {
    stretches.iter().flat_map(|&stretch| {
        let units = corpus.documents[stretch.document].units_from(stretch.start);
        let inside = units.take_while(move |unit| unit.end <= stretch.end());
        inside.filter(|unit| unit.len() >= corpus.window).map(move |unit| stretch.with_range(unit))
    })
}

/// Which pairs to report.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    All,
    /// So many for each unit.
    Closest(usize),
    /// The same, and as many more as it takes to connect the copies.
    Connected(usize),
}

impl Wanted {
    fn neighbours(self) -> Option<usize> {
        match self {
            Self::All => None,
            Self::Closest(neighbours) | Self::Connected(neighbours) => Some(neighbours),
        }
    }
}

/// What every step reads.
pub(super) struct Search<'a> {
    /// Its window is the least length.
    pub(super) corpus: &'a Corpus<'a>,
    pub(super) options: &'a CloneOptions,
    pub(super) threshold: Threshold,
    pub(super) wanted: Wanted,
    pub(super) seed: u64,
}

impl Search<'_> {
    /// Pairs up `units`, which are in order. Advances by [`WORK`] for each window of the corpus.
    pub(super) fn run(
        &self,
        mut units: Vec<Fragment>,
        budget: &Budget,
        workers: &Workers<'_>,
    ) -> Result<Vec<Drafts>> {
        let (share, mut variety) =
            (self.corpus.windows(), Variety::at_least(self.options.min_variety));
        let mut count = 0;
        for index in 0..units.len() {
            let (unit, statements) = (units[index], self.corpus.statements(units[index].document));
            units[count] = unit;
            count += usize::from(
                statements.is_long(unit.range())
                    && variety.is_met(statements.string, unit.range())?,
            );
        }
        units.truncate(count);
        let groups = Groups::new(self, units, workers)?;
        (0..groups.len()).try_for_each(|it| budget.spend(&groups, [it, it], 1))?;
        let index = workers.stage(2 * share, 1, |workers| Index::new(self, &groups, workers))?;
        let links = workers.stage((WORK - 3) * share, 2 * groups.len(), |workers| {
            links::find(self, &groups, index, budget, workers)
        })?;
        workers.stage(share, 1, |workers| pairs::find(self, &groups, &links, workers))
    }
}
