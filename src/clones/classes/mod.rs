//! Clone classes: each repeat with all its occurrences. `docs/internals/algorithms.md` has the
//! reasoning.
//!
//! 1. [`tree`] finds the repeats that begin with each class of windows, helped by [`restarts`].
//! 2. [`occurrences`] writes them out within a bound, and cuts runs into periods. With marks,
//!    [`cuts`] leaves whole statements and [`spellings`] splits lists.
//! 3. [`quiet`] drops the groups that add only a fringe to another.

mod cuts;
mod early;
mod occurrences;
mod quiet;
mod restarts;
mod spellings;
mod sweep;
mod tree;

use std::cmp::Reverse;

use super::drafts::Drafts;
use crate::corpus::{self, CloneOptions, Progress, Repeats, Stretches, Variety, Workers};
use crate::{Result, memory};
pub(crate) use cuts::PairCutter;
use restarts::{Restart, Spans};
use tree::{Builder, Forest};

const TASK_CLASSES: usize = if cfg!(any(test, fuzzing)) { 3 } else { 256 };
const HUGE_CLASS: usize = if cfg!(any(test, fuzzing)) { 8 } else { 1 << 10 };
/// A new restart has its class built again. A class of `c` is owed `2 + REBUILT / c` builds.
const REBUILT: usize = 1 << 12;
/// Further builds may have so many members in all, and one more for every 16 windows.
const SPARE: usize = 1 << 16;
const MOST_BUILDS: u8 = 127;

/// What every step reads.
struct Search<'a> {
    stretches: &'a Stretches<'a>,
    repeats: &'a Repeats,
    options: &'a CloneOptions,
    /// By window.
    notes: Vec<Note>,
}

#[derive(Clone, Copy, Default)]
struct Note {
    /// How often the class that the window names was built.
    builds: u8,
    spans: Spans,
}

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

    fn builds(&self, class: u32) -> u8 {
        self.notes[class as usize].builds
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
    let mut search = Search { stretches, repeats: &repeats, options, notes };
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
    let (mut forests, mut fresh) = (Vec::new(), Vec::new());
    let mut spare = SPARE + search.stretches.corpus.windows() / 16;
    while !classes.is_empty() {
        classes.iter().for_each(|&class| search.notes[class as usize].builds += 1);
        let grown = build(search, &classes, workers)?;
        classes.clear();
        for window in fresh.drain(..) {
            let spans: &mut Spans = &mut search.notes[window as usize].spans;
            spans.old = spans.now;
        }
        for mut forest in grown {
            for Restart { window, span } in std::mem::take(&mut forest.restarts) {
                let spans = &mut search.notes[window as usize].spans;
                if spans.now < span {
                    spans.now = span;
                    memory::push(&mut fresh, window)?;
                    memory::push(&mut classes, search.repeats.class(window as usize) as u32)?;
                }
            }
            memory::push(&mut forests, forest)?;
        }
        classes.sort_unstable();
        classes.dedup();
        classes.retain(|&class| {
            let (size, builds) = (search.repeats.size(class as usize), search.builds(class));
            let is_owed = usize::from(builds) < 2 + REBUILT / size;
            let is_spared = !is_owed && size <= spare;
            spare -= if is_spared { size } else { 0 };
            builds < MOST_BUILDS && (is_owed || is_spared)
        });
    }
    Ok(forests)
}

fn build(search: &Search<'_>, classes: &[u32], workers: &Workers<'_>) -> Result<Vec<Forest>> {
    let batches = memory::collect(classes.chunks(TASK_CLASSES))?;
    let gathered = workers.map(
        batches.len(),
        || (),
        |(), batch, progress| gather(search.repeats, batches[batch], progress),
    )?;
    let mut lists = memory::with_capacity(classes.len())?;
    for mut rest in gathered.iter().map(Vec::as_slice) {
        while let Some(&class) = rest.first() {
            lists.extend(rest.split_off(..search.repeats.size(class as usize)));
        }
    }
    let tasks = share_out(&mut lists)?;
    workers.map(tasks.len(), Builder::default, |builder, task, progress| {
        let mut forest = Forest::default();
        for windows in tasks[task] {
            builder.build(search, windows, &mut forest, progress)?;
        }
        progress.advance(tasks[task].len())?;
        Ok(forest)
    })
}

/// The windows of each class in turn, ascending. Each step along a class waits for memory, so all
/// classes take their steps together.
fn gather(repeats: &Repeats, classes: &[u32], progress: &mut Progress<'_>) -> Result<Vec<u32>> {
    let mut total = 0;
    let mut walks = memory::collect(classes.iter().map(|&class| {
        total += repeats.size(class as usize);
        (repeats.members(class as usize), total)
    }))?;
    let mut windows = memory::zeroed(total)?;
    while !walks.is_empty() {
        progress.keep_alive(walks.len())?;
        walks.retain_mut(|(members, slot)| {
            let Some(window) = members.next() else { return false };
            *slot -= 1;
            windows[*slot] = window as u32;
            true
        });
    }
    Ok(windows)
}

/// Cuts `classes` into tasks. The classes of a table are few, huge and neighbours, so each of
/// those is a task of its own, and they go first.
fn share_out<'a, 'b>(classes: &'a mut [&'b [u32]]) -> Result<Vec<&'a [&'b [u32]]>> {
    let is_huge = |windows: &[u32]| windows.len() > HUGE_CLASS;
    classes.sort_unstable_by_key(|it| (Reverse(if is_huge(it) { it.len() } else { 0 }), it[0]));
    let (huge, others) = classes.split_at(classes.partition_point(|it| is_huge(it)));
    memory::collect(huge.chunks(1).chain(others.chunks(TASK_CLASSES)))
}
