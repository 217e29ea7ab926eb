//! From repeats to groups of fragments that do not overlap.

use super::Search;
use super::cuts::Cutter;
use super::spellings::Splitter;
use super::sweep::{self, Sweep};
use super::tree::{Forest, Repeat};
use crate::clones::drafts::{Drafts, Rank, Start, apart, period_offset};
use crate::corpus::{Edge, Workers, lists};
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
            progress.keep_alive(members.len())?;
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
                progress.keep_alive(cost(&period))?;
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
    cutter: Cutter,
    cut_starts: Vec<Start>,
    splitter: Splitter,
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
        self.starts.clear();
        memory::reserve(&mut self.starts, members.len())?;
        self.starts
            .extend(members.iter().map(|&it| Start::from(search.stretches.spot(it as usize))));
        self.starts.sort_unstable();
        self.for_each_cut(search, repeat.length, |starts, length, splitter| {
            let gap = starts.windows(2).map(|pair| pair[0].gap_to(pair[1])).min().unwrap_or(0);
            let is_table = (gap as usize) < search.window();
            // A cut may have left out the documents that the repeat has from end to end.
            let is_whole = |it: &&Start| is_document(search, **it, repeat.length);
            let has_wholes = repeat.wholes > 0 && starts.iter().filter(is_whole).nth(1).is_some();
            if !has_wholes && search.is_periodic(length, gap) {
                return Ok(());
            }
            if !is_table {
                find_periods(search, starts, length, periods)?;
            }
            let mut runs = starts.chunk_by(|a, b| a.gap_to(*b) < length);
            let is_only_runs = runs.all(|run| run.len() > 1);
            if !has_wholes && is_only_runs && (!is_table || search.options.skip_overlapping) {
                return Ok(());
            }
            add(search, starts, length, Rank::Repeat, splitter, drafts)
        })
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
        self.for_each_cut(search, period.length, |starts, length, splitter| {
            add(search, starts, length, Rank::Period, splitter, drafts)
        })
    }

    /// Calls `each` with the starts and the length of the whole statements in `self.starts`.
    fn for_each_cut(
        &mut self,
        search: &Search<'_>,
        length: u32,
        mut each: impl FnMut(&[Start], u32, &mut Splitter) -> Result<()>,
    ) -> Result<()> {
        let corpus = search.stretches.corpus;
        if !corpus.is_marked {
            return each(&self.starts, length, &mut self.splitter);
        }
        let mut variety = search.variety();
        for (offsets, members) in self.cutter.cut(corpus, &self.starts, length as usize)? {
            let first = self.starts[members[0]];
            if variety.is_met(corpus.documents[first.document as usize], first.range(&offsets))? {
                self.cut_starts.clear();
                memory::reserve(&mut self.cut_starts, members.len())?;
                self.cut_starts
                    .extend(members.iter().map(|&it| self.starts[it].moved(offsets.start)));
                each(&self.cut_starts, offsets.len() as u32, &mut self.splitter)?;
            }
        }
        Ok(())
    }
}

/// Adds one period of each run among `starts`, which are a window or more apart.
fn find_periods(
    search: &Search<'_>,
    starts: &[Start],
    length: u32,
    periods: &mut Vec<Period>,
) -> Result<()> {
    let mut latest = 0;
    for run in starts.chunk_by(|a, b| a.gap_to(*b) < length) {
        for pair in run.windows(2) {
            let period = pair[0].gap_to(pair[1]);
            if std::mem::replace(&mut latest, period) == period {
                continue;
            }
            let start = pair[0].start as usize + best_offset(search, run[0], length, period);
            let Some(window) = search.stretches.window_at(pair[0].document as usize, start) else {
                continue;
            };
            let (window, offsets) = (window as u32, 0..=period - search.window() as u32);
            let rarest = offsets.min_by_key(|offset| class_size(search, window + offset));
            memory::push(periods, Period { window, length: period, rarest: rarest.unwrap_or(0) })?;
        }
    }
    Ok(())
}

/// Where a period begins in the first fragment of a run: so that it is whole units if it can be, or
/// else whole statements.
fn best_offset(search: &Search<'_>, first: Start, length: u32, period: u32) -> usize {
    let usual = period_offset(first, length, period) as usize;
    let statements = search.stretches.corpus.statements(first.document as usize);
    if !statements.string.is_marked() {
        return usual;
    }
    let range = |offset: usize| first.range(&(offset..offset + period as usize));
    let is_whole = |&offset: &usize| {
        Edge::BOTH.iter().all(|&edge| statements.is_edge(edge, edge.inside(&range(offset), 0)))
    };
    let offsets = || [usual].into_iter().chain(0..=(length - period) as usize);
    let units = offsets().find(|&offset| statements.is_whole_units(&range(offset)));
    units.or_else(|| offsets().find(is_whole)).unwrap_or(usual)
}

/// Whether the fragment of `length` at `start` is all of its document.
fn is_document(search: &Search<'_>, start: Start, length: u32) -> bool {
    let documents = &search.stretches.corpus.documents;
    start.start == 0 && documents[start.document as usize].len() == length as usize
}

/// Adds a group or, if it is of lists, those parts of it that are copies. Each has `rank`, unless its
/// own fragments earn it a better one.
fn add(
    search: &Search<'_>,
    starts: &[Start],
    length: u32,
    rank: Rank,
    splitter: &mut Splitter,
    drafts: &mut Drafts,
) -> Result<()> {
    let (corpus, offsets) = (search.stretches.corpus, 0..length as usize);
    let mut add = |starts: &[Start]| {
        let is_unit = |it: &Start| {
            corpus.documents[it.document as usize].unit_at(it.start as usize)
                == Some(it.range(&offsets))
        };
        let rank = if starts.iter().filter(|&&it| is_document(search, it, length)).count() > 1 {
            Rank::Whole
        } else if corpus.is_marked && apart(starts, length).filter(is_unit).nth(1).is_some() {
            Rank::Units
        } else {
            rank
        };
        drafts.add_apart(starts, length, rank, search.options)
    };
    let is_marked = |it: &&Start| corpus.documents[it.document as usize].is_marked();
    let is_list = |it: &Start| {
        lists::is_list(corpus.documents[it.document as usize], it.range(&offsets), corpus.window)
    };
    if search.options.skip_renamed_lists && starts.iter().find(is_marked).is_some_and(is_list) {
        return splitter.split(corpus, starts, length as usize, add);
    }
    add(starts)
}
