//! The units, in *groups* of those that match exactly, and which of them may be paired. If renamed
//! lists are skipped, the lists of a group are also spelt alike.

use std::ops::Range;

use super::Search;
use crate::corpus::{Workers, lists};
use crate::exact::label::{Labelling, singleton_label};
use crate::exact::{Extender, Place};
use crate::seed::{GOLDEN, mix, weakened};
use crate::{CloneOptions, Fragment, Result, SetString, memory};

const TASK_UNITS: usize = if cfg!(any(test, fuzzing)) { 3 } else { 256 };

pub(super) struct Groups<'a> {
    options: &'a CloneOptions,
    /// Group by group, the shortest first. In a group they are in order of [`Self::key`].
    pub(super) units: Vec<Fragment>,
    /// Where each group starts in `units`, then their number.
    starts: Vec<usize>,
}

impl<'a> Groups<'a> {
    pub(super) fn new(
        search: &Search<'a>,
        units: Vec<Fragment>,
        workers: &Workers<'_>,
    ) -> Result<Self> {
        let mut units = with_first_copies(search, &units, workers)?;
        let mut new = Self { options: search.options, units: Vec::new(), starts: Vec::new() };
        units.sort_unstable_by_key(|&(first, unit)| (unit.length, first, new.key(unit), unit));
        new.starts = memory::collect([0])?;
        for group in units.chunk_by(|a, b| a.0 == b.0) {
            let end = new.starts[new.len()] + group.len();
            memory::push(&mut new.starts, end)?;
        }
        new.units = memory::collect(units.iter().map(|&(_, unit)| unit))?;
        Ok(new)
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Indices of [`Self::units`].
    pub(super) fn members(&self, group: usize) -> Range<usize> {
        self.starts[group]..self.starts[group + 1]
    }

    /// The unit that stands for `group`.
    pub(super) fn first(&self, group: usize) -> Fragment {
        self.units[self.starts[group]]
    }

    /// How many groups, from the shortest on, have a length that passes `test`.
    pub(super) fn count_while(&self, test: impl Fn(usize) -> bool) -> usize {
        self.starts[..self.len()].partition_point(|&start| test(self.units[start].length))
    }

    /// Whether it is outside the archive, and its owner if that matters.
    fn key(&self, unit: Fragment) -> (bool, u32) {
        let owner =
            if self.options.across_documents { self.options.owner(unit.document) } else { 0 };
        (!self.options.is_archived(unit.document), owner)
    }

    /// The members of `group` that `unit` may be paired with. Those just after it come first, so
    /// that taking a few for each member joins them in a ring.
    pub(super) fn partners(&self, unit: usize, group: usize) -> [Range<usize>; 4] {
        let (all, (is_new, owner)) = (self.members(group), self.key(self.units[unit]));
        let from =
            |key| all.start + self.units[all.clone()].partition_point(|&it| self.key(it) < key);
        let around = |is_new: bool, part: Range<usize>| {
            let kin = match self.options.across_documents {
                // No unit is the boilerplate's, so no owner is the last number.
                true => from((is_new, owner))..from((is_new, owner + 1)),
                false if part.contains(&unit) => unit..unit + 1,
                false => part.start..part.start,
            };
            [kin.end..part.end, part.start..kin.start]
        };
        let border = from((true, 0));
        let [a, b] = around(true, border..all.end);
        let [c, d] = if is_new { around(false, all.start..border) } else { [0..0, 0..0] };
        [a, b, c, d]
    }

    pub(super) fn pairs_between(&self, one: usize, other: usize) -> u64 {
        let partners = |unit| self.partners(unit, other).map(|it| it.len() as u64);
        self.members(one).flat_map(partners).sum::<u64>() / if one == other { 2 } else { 1 }
    }

    /// Some member of `one` with one of another group, if any two may be paired.
    #[inline]
    pub(super) fn any_pair(&self, one: usize, other: usize) -> Option<[usize; 2]> {
        let members = self.members(one);
        if !self.options.across_documents && self.options.archive == 0 {
            return Some([members.start, self.starts[other]]);
        }
        let border =
            members.start + self.units[members.clone()].partition_point(|&it| !self.key(it).0);
        // These have the least and the greatest owner, inside the archive and outside.
        let ends = [members.start, border.wrapping_sub(1), border, members.end - 1];
        ends.into_iter()
            .filter(|unit| members.contains(unit))
            .find_map(|unit| Some([unit, self.partners(unit, other).into_iter().flatten().next()?]))
    }
}

/// Each unit, after the index of the first that matches it.
fn with_first_copies(
    search: &Search<'_>,
    units: &[Fragment],
    workers: &Workers<'_>,
) -> Result<Vec<(usize, Fragment)>> {
    let place =
        |it: Fragment| Place { string: search.corpus.documents[it.document], start: it.start };
    let tasks = units.len().div_ceil(TASK_UNITS);
    let hashes = workers.map(tasks, Labelling::default, |labelling, task, progress| {
        let mut hashes = memory::with_capacity(TASK_UNITS)?;
        for (index, &unit) in units.iter().enumerate().skip(task * TASK_UNITS).take(TASK_UNITS) {
            let hash = hash(place(unit).string, unit.range(), search.seed, labelling)?;
            hashes.push(((unit.length, weakened(hash), spelling(search, unit)), index));
            progress.keep_alive(unit.length)?;
        }
        Ok(hashes)
    })?;
    let mut hashes = memory::collect(hashes.into_iter().flatten())?;
    hashes.sort_unstable();

    let mut found = memory::with_capacity(units.len())?;
    let (mut extender, mut firsts) = (Extender::default(), Vec::new());
    for alike in hashes.chunk_by(|a, b| a.0 == b.0) {
        firsts.clear();
        'units: for &((length, ..), index) in alike {
            for &first in &firsts {
                if extender.matches(place(units[first]), place(units[index]), length)? {
                    found.push((first, units[index]));
                    continue 'units;
                }
            }
            memory::push(&mut firsts, index)?;
            found.push((index, units[index]));
        }
    }
    Ok(found)
}

/// Equal for ranges that match, whether their strings are stored as tokens or as sets.
fn hash(
    string: &SetString,
    range: Range<usize>,
    seed: u64,
    labelling: &mut Labelling,
) -> Result<u64> {
    // The terms do not wait for one another, as they would in a rolling hash.
    let term = |(index, word): (u64, u64)| mix(word ^ seed, index.wrapping_mul(GOLDEN) | 1);
    if string.is_singletons() {
        let labels = range.clone().map(|at| singleton_label(string, at, range.start));
        return Ok((1..).zip(labels).map(term).fold(0, u64::wrapping_add));
    }
    labelling.relabel(string, range.clone())?;
    let labels = (1..).zip(labelling.labels.iter().copied());
    let sizes =
        (1_u64 << 32..).zip(range.map(|at| string.set(at).len() as u64)).filter(|it| it.1 != 1);
    Ok(labels.chain(sizes).map(term).fold(0, u64::wrapping_add))
}

/// A hash of all the spellings of a list, if they matter.
fn spelling(search: &Search<'_>, unit: Fragment) -> Option<u64> {
    let string = search.corpus.documents[unit.document];
    let words = unit.range().map(|position| lists::word(string, position));
    (search.options.skip_renamed_lists
        && lists::is_list(string, unit.range(), search.corpus.window))
    .then(|| words.fold(GOLDEN, |hash, word| mix(hash ^ word, GOLDEN)))
}
