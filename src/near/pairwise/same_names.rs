//! True renamings: a name that both strings have is paired with itself, where that keeps as much.
//!
//! When two statements change places, parts of the one can be kept opposite the other, under a
//! renaming that nobody made.

use super::{Aligner, Frame};
use crate::near::filter::Filter;
use crate::near::run::{self, Run};
use crate::{Result, memory};

/// Shorter runs may be such parts, and are aligned afresh.
const TRUSTED_RUN: usize = 16;
const ROUNDS: usize = 2;

#[derive(Default)]
pub(super) struct SameNames {
    /// The spelling and the name of each parameter.
    spelt: [Vec<(u32, u32)>; 2],
    /// By name, how often the path keeps it.
    uses: [Vec<u32>; 2],
    /// The names that are spelt alike, and what the path does with them.
    pairs: Vec<([u32; 2], Fate)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    /// They are paired with each other, or neither is kept.
    Same,
    /// One is paired with another name, in one place.
    RenamedOnce,
    RenamedOften,
}

impl Aligner {
    /// Replaces `path` by one that pairs more names with themselves, if it finds one as good.
    pub(in crate::near) fn prefer_same_names(
        &mut self,
        frame: &Frame<'_>,
        path: &mut Vec<Run>,
    ) -> Result<()> {
        let matched = run::matched(path);
        let is_exact = frame.ranges.iter().all(|range| range.len() == matched);
        if is_exact || !frame.strings.iter().all(|string| string.has_spellings()) {
            return Ok(());
        }
        if !self.renames_a_shared_name(frame, path)? {
            return Ok(());
        }
        self.count_renamings(frame, path)?;
        self.partition.number_kinds(frame)?;
        // Two names may truly have changed places, and yet a third be paired by chance.
        for undone in [Fate::RenamedOften, Fate::RenamedOnce] {
            if self.same_names.pairs.iter().all(|&(_, fate)| fate != undone) {
                continue;
            }
            self.partition.forget();
            for &(names, _) in self.same_names.pairs.iter().filter(|&&(_, fate)| fate <= undone) {
                self.partition.bind(names);
            }
            self.kept.clear();
            self.partition.accept_runs(frame, path, &mut self.kept)?;
            self.kept.retain(|run| run.len() >= TRUSTED_RUN);
            self.fill(frame, ROUNDS)?;
            if run::matched(&self.kept) >= matched {
                return run::copy(&self.kept, path);
            }
        }
        Ok(())
    }

    /// Lists the names that are spelt alike, and says whether `path` pairs any with another.
    fn renames_a_shared_name(&mut self, frame: &Frame<'_>, path: &[Run]) -> Result<bool> {
        self.partition.begin_without_kinds(frame)?;
        let SameNames { spelt, pairs, .. } = &mut self.same_names;
        for (side, spelt) in spelt.iter_mut().enumerate() {
            self.partition.first_uses(frame, side, spelt)?;
            spelt.iter_mut().for_each(|it| it.0 = frame.strings[side].spelling(it.0 as usize));
        }
        // Sorting is the slowest step, and what only one side has needs none.
        for side in 0..2 {
            let others = Filter::of(spelt[1 - side].iter().map(|it| it.0));
            spelt[side].retain(|it| others.may_have(it.0));
            spelt[side].sort_unstable_by_key(|&(it, name)| u64::from(it) << 32 | u64::from(name));
        }
        pairs.clear();
        let mut others = spelt[1].iter().peekable();
        for &(spelling, name) in &spelt[0] {
            while others.next_if(|other| other.0 < spelling).is_some() {}
            if let Some(&(_, other)) = others.next_if(|other| other.0 == spelling) {
                memory::push(pairs, ([name, other], Fate::Same))?;
            }
        }
        if !pairs.is_empty() {
            self.kept.clear();
            self.partition.accept_runs(frame, path, &mut self.kept)?;
        }
        Ok(pairs.iter().any(|&(names, _)| !self.partition.may_pair(names)))
    }

    /// Gives those names their fates.
    fn count_renamings(&mut self, frame: &Frame<'_>, path: &[Run]) -> Result<()> {
        let SameNames { uses, pairs, .. } = &mut self.same_names;
        for (side, uses) in uses.iter_mut().enumerate() {
            memory::refill(uses, std::iter::repeat_n(0, self.partition.name_limit(side)))?;
            for run in path {
                let names = self.partition.names(frame, side, run.start()[side]..run.end()[side]);
                names.iter().for_each(|&name| uses[name as usize] += 1);
            }
        }
        for ([a, b], fate) in pairs.iter_mut().filter(|it| !self.partition.may_pair(it.0)) {
            let is_once = uses[0][*a as usize].max(uses[1][*b as usize]) == 1;
            *fate = if is_once { Fate::RenamedOnce } else { Fate::RenamedOften };
        }
        // The spellings' values must not decide anything.
        pairs.sort_unstable();
        Ok(())
    }
}
