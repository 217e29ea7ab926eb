//! From repeats to lists of fragments that do not overlap.

use super::Search;
use super::sweep::{self, Sweep};
use super::tree::{Forest, Repeat};
use crate::clones::drafts::{Drafts, Rank, Start, period_offset};
use crate::corpus::Workers;
use crate::{Result, memory};

/// The lists may have so many fragments, and [`FRAGMENTS_PER_WINDOW`] more for each window.
const FRAGMENTS: usize = 1 << 21;
const FRAGMENTS_PER_WINDOW: usize = 2;
const TASK_PERIODS: usize = 64;

/// One of several copies that follow one another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Period {
    window: u32,
    length: u32,
    /// The offset of its rarest window, among whose occurrences its own are.
    rarest: u32,
}

pub(super) fn write(
    search: &Search<'_>,
    forests: &[Forest],
    workers: &Workers<'_>,
) -> Result<Drafts> {
    let repeats = || forests.iter().flat_map(|forest| &forest.repeats);
    let most = most_members(search, || repeats().map(|repeat| repeat.members.len()))?;
    let written = workers.map(forests.len(), Lister::default, |lister, task, progress| {
        let (forest, mut drafts, mut periods) = (&forests[task], Drafts::default(), Vec::new());
        for repeat in &forest.repeats {
            let mut members =
                &forest.windows[repeat.members.start as usize..][..repeat.members.len()];
            if members.len() > most && !is_all_of_a_class(search, repeat, members[0]) {
                members = &members[..repeat.wholes as usize];
            }
            lister.list_repeat(search, repeat, members, &mut drafts, &mut periods)?;
            progress.advance(0)?;
        }
        Ok((drafts, periods))
    })?;

    let mut periods = memory::collect(written.iter().flat_map(|(_, periods)| periods).copied())?;
    periods.sort_unstable();
    periods.dedup();
    let cost = |it: &Period| class_size(search, it.window + it.rarest);
    let most = most_members(search, || periods.iter().map(cost))?;
    periods.retain(|period| cost(period) <= most);
    let more = workers.map(
        periods.len().div_ceil(TASK_PERIODS),
        Lister::default,
        |lister, task, progress| {
            let mut drafts = Drafts::default();
            for &period in periods[task * TASK_PERIODS..].iter().take(TASK_PERIODS) {
                lister.list_period(search, period, &mut drafts)?;
                progress.advance(0)?;
            }
            Ok(drafts)
        },
    )?;
    Drafts::concatenate(written.into_iter().map(|(drafts, _)| drafts).chain(more))
}

/// The greatest size such that all lists up to it fit the bound together.
fn most_members<I: Iterator<Item = usize>>(
    search: &Search<'_>,
    sizes: impl Fn() -> I,
) -> Result<usize> {
    let windows = search.stretches.corpus.windows() as u64;
    let bound = FRAGMENTS as u64 + FRAGMENTS_PER_WINDOW as u64 * windows;
    if sizes().map(|size| size as u64).sum::<u64>() <= bound {
        return Ok(usize::MAX);
    }
    let mut sizes = memory::collect(sizes().map(|size| size as u32))?;
    sizes.sort_unstable();
    let mut total = 0;
    let too_large = sizes.into_iter().find(|&size| {
        total += u64::from(size);
        total > bound
    });
    Ok(too_large.map_or(usize::MAX, |size| size as usize - 1))
}

fn class_size(search: &Search<'_>, window: u32) -> usize {
    search.repeats.size(search.repeats.class(window as usize))
}

/// Whether the repeat has a window that occurs nowhere else. Such lists are linear in all.
fn is_all_of_a_class(search: &Search<'_>, repeat: &Repeat, member: u32) -> bool {
    let ends = repeat.least_length..=repeat.length;
    ends.map(|end| member + (end - search.window() as u32))
        .any(|window| class_size(search, window) == repeat.members.len())
}

#[derive(Default)]
struct Lister {
    windows: Vec<u32>,
    starts: Vec<Start>,
    sweep: sweep::Scratch,
}

impl Lister {
    /// Lists `members`, unless they are only a run. Adds the runs among them to `periods`.
    fn list_repeat(
        &mut self,
        search: &Search<'_>,
        repeat: &Repeat,
        members: &[u32],
        drafts: &mut Drafts,
        periods: &mut Vec<Period>,
    ) -> Result<()> {
        self.windows.clear();
        self.starts.clear();
        memory::reserve(&mut self.windows, members.len())?;
        memory::reserve(&mut self.starts, members.len())?;
        self.windows.extend(members);
        self.windows.sort_unstable();
        self.starts
            .extend(self.windows.iter().map(|&it| Start::from(search.stretches.spot(it as usize))));

        let (starts, length) = (&self.starts, repeat.length);
        let overlap = |a: &Start, b: &Start| a.gap_to(*b) < length;
        let shortest = starts.windows(2).map(|pair| pair[0].gap_to(pair[1])).min();
        let is_table = shortest.is_some_and(|gap| (gap as usize) < search.window());
        let (mut first, mut all_in_runs, mut latest) = (0, true, 0);
        for run in starts.chunk_by(overlap) {
            all_in_runs &= run.len() > 1;
            for (&window, pair) in
                self.windows[first..].iter().zip(run.windows(2)).filter(|_| !is_table)
            {
                let period = pair[0].gap_to(pair[1]);
                if std::mem::replace(&mut latest, period) != period {
                    let window = window + period_offset(run[0], length, period);
                    let offsets = 0..=period - search.window() as u32;
                    let rarest = offsets.min_by_key(|offset| class_size(search, window + offset));
                    memory::push(
                        periods,
                        Period { window, length: period, rarest: rarest.unwrap_or(0) },
                    )?;
                }
            }
            first += run.len();
        }
        match repeat.wholes {
            0 if all_in_runs && (!is_table || search.options.skip_overlapping) => Ok(()),
            0 => drafts.add_apart(starts, length, Rank::Repeat, search.options),
            _ => drafts.add_apart(starts, length, Rank::Whole, search.options),
        }
    }

    fn list_period(
        &mut self,
        search: &Search<'_>,
        period: Period,
        drafts: &mut Drafts,
    ) -> Result<()> {
        let (pivot, length) =
            (search.stretches.spot(period.window as usize), period.length as usize);
        let place = search.stretches.place(pivot);
        if !search.variety().is_met(place.string, place.start..place.start + length)? {
            return Ok(());
        }
        let class = search.repeats.class((period.window + period.rarest) as usize);
        self.windows.clear();
        self.starts.clear();
        memory::reserve(&mut self.windows, search.repeats.size(class))?;
        self.windows.extend(search.repeats.members(class).map(|window| window as u32));
        let mut sweep = Sweep::new(search.stretches, pivot, &mut self.sweep);
        for &window in self.windows.iter().rev() {
            let spot = search.stretches.spot(window as usize).moved_back(period.rarest);
            if let Some(spot) = spot
                && sweep.reach(spot, 0, length)? == length
            {
                memory::push(&mut self.starts, Start::from(spot))?;
            }
        }
        drafts.add_apart(&self.starts, period.length, Rank::Period, search.options)
    }
}
