//! Clone classes: each repeat with all its occurrences. `docs/algorithms.md` has the reasoning.
//!
//! 1. [`tree`] finds the repeats that begin with each class of windows, helped by [`restarts`].
//! 2. [`occurrences`] writes them out within a bound, and cuts runs into periods. With marks,
//!    [`cuts`] leaves whole statements and [`spellings`] splits lists.
//! 3. [`quiet`] drops the groups that add only a fringe to another.

mod cuts;
mod occurrences;
mod quiet;
mod restarts;
mod spellings;
mod sweep;
mod tree;

use std::cmp::Reverse;

use super::drafts::Drafts;
use crate::corpus::{self, CloneOptions, Repeats, Stretches, Variety, Workers};
use crate::{Result, memory};
use tree::{Builder, Forest};

const TASK_CLASSES: usize = if cfg!(any(test, fuzzing)) { 3 } else { 256 };
const HUGE_CLASS: usize = if cfg!(any(test, fuzzing)) { 8 } else { 1 << 10 };
/// A new restart has its class built again. A class of `c` is owed `2 + REBUILT / c` builds.
const REBUILT: usize = 1 << 12;
/// Further builds may have so many members in all, and one more for every 16 windows.
const SPARE: usize = 1 << 16;

/// What every step reads.
struct Search<'a> {
    stretches: &'a Stretches<'a>,
    repeats: &'a Repeats,
    options: &'a CloneOptions,
    /// For each window, [`RESTART`] and how often the class that it names was built.
    notes: Vec<u8>,
    /// The restarts that the last round found, ascending.
    fresh: Vec<u32>,
}

const RESTART: u8 = 0x80;

impl Search<'_> {
    fn window(&self) -> usize {
        self.stretches.corpus.window
    }

    fn variety(&self) -> Variety {
        Variety::at_least(self.options.min_variety)
    }

    /// A run has a repeat for each number of periods, and the shortest stands for them all. Says
    /// whether one of `length` that recurs after `gap` is another of them.
    fn is_periodic(&self, length: u32, gap: u32) -> bool {
        length.saturating_sub(gap) >= gap.max(self.window() as u32)
    }

    fn is_restart(&self, window: u32) -> bool {
        self.notes[window as usize] & RESTART != 0
    }

    fn is_fresh_restart(&self, window: u32) -> bool {
        self.is_restart(window) && self.fresh.binary_search(&window).is_ok()
    }

    fn builds(&self, class: u32) -> u8 {
        self.notes[class as usize] & !RESTART
    }
}

/// Advances by `share`.
pub(super) fn find(
    stretches: &Stretches<'_>,
    mut repeats: Repeats,
    options: &CloneOptions,
    workers: &Workers<'_>,
    share: usize,
) -> Result<Drafts> {
    let classes = corpus::confirm(stretches, &mut repeats, workers)?;
    let mut notes = Vec::new();
    memory::grow(&mut notes, stretches.windows())?;
    let mut search = Search { stretches, repeats: &repeats, options, notes, fresh: Vec::new() };
    let forests =
        workers.stage(share, classes.len(), |workers| grow(&mut search, classes, workers))?;
    let drafts = occurrences::write(&search, &forests, workers)?;
    drop((forests, search));
    drop(repeats);
    // With a minimum length of 1 or 2 there is no fringe, but a group that adds nothing still goes.
    let fringe = if options.classes { (stretches.corpus.window as u32 / 2).max(1) } else { 1 };
    quiet::thin_out(drafts, stretches.corpus, fringe, workers)
}

/// Builds the trees of `classes`, then the parts that new restarts add, until there are none.
fn grow(
    search: &mut Search<'_>,
    mut classes: Vec<u32>,
    workers: &Workers<'_>,
) -> Result<Vec<Forest>> {
    let mut forests = Vec::new();
    let mut spare = SPARE + search.stretches.corpus.windows() / 16;
    while !classes.is_empty() {
        classes.iter().for_each(|&class| search.notes[class as usize] += 1);
        let tasks = share_out(search, &mut classes)?;
        let grown = workers.map(tasks.len(), Builder::default, |builder, task, progress| {
            let mut forest = Forest::default();
            for &class in tasks[task] {
                builder.build(search, class as usize, &mut forest, progress)?;
            }
            progress.advance(tasks[task].len())?;
            Ok(forest)
        })?;
        classes.clear();
        search.fresh.clear();
        for mut forest in grown {
            for window in std::mem::take(&mut forest.restarts) {
                if !search.is_restart(window) {
                    search.notes[window as usize] |= RESTART;
                    memory::push(&mut search.fresh, window)?;
                    memory::push(&mut classes, search.repeats.class(window as usize) as u32)?;
                }
            }
            memory::push(&mut forests, forest)?;
        }
        search.fresh.sort_unstable();
        classes.sort_unstable();
        classes.dedup();
        classes.retain(|&class| {
            let (size, builds) = (search.repeats.size(class as usize), search.builds(class));
            let is_owed = usize::from(builds) < 2 + REBUILT / size;
            let is_spared = !is_owed && size <= spare;
            spare -= if is_spared { size } else { 0 };
            builds < !RESTART && (is_owed || is_spared)
        });
    }
    Ok(forests)
}

/// Cuts `classes` into tasks. The classes of a table are few, huge and neighbours, so each of
/// those is a task of its own, and they go first.
fn share_out<'a>(search: &Search<'_>, classes: &'a mut [u32]) -> Result<Vec<&'a [u32]>> {
    let size = |class: u32| search.repeats.size(class as usize);
    let is_huge = |class: u32| size(class) > HUGE_CLASS;
    classes.sort_unstable_by_key(|&it| (Reverse(if is_huge(it) { size(it) } else { 0 }), it));
    let (huge, others) = classes.split_at(classes.partition_point(|&it| is_huge(it)));
    memory::collect(huge.chunks(1).chain(others.chunks(TASK_CLASSES)))
}
