//! True renamings: a name that both strings have is paired with itself, where that keeps as much.
//!
//! When two statements change places, parts of the one can be kept opposite the other, under a
//! renaming that nobody made.

use super::{Aligner, Frame};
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
        self.compare_spellings(frame, path)?;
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

    fn compare_spellings(&mut self, frame: &Frame<'_>, path: &[Run]) -> Result<()> {
        self.partition.begin(frame)?;
        self.kept.clear();
        self.partition.accept_runs(frame, path, &mut self.kept)?;
        let SameNames { spelt, uses, pairs } = &mut self.same_names;
        for side in 0..2 {
            let parameters = self.partition.first_uses(frame, side);
            let spelling = |(name, first)| (frame.strings[side].spelling(first), name);
            memory::refill(&mut spelt[side], parameters.map(spelling))?;
            spelt[side].sort_unstable();
            let zeros = std::iter::repeat_n(0, self.partition.name_limit(side));
            memory::refill(&mut uses[side], zeros)?;
            for run in path {
                let names = self.partition.names(frame, side, run.start()[side]..run.end()[side]);
                names.iter().for_each(|&name| uses[side][name as usize] += 1);
            }
        }
        pairs.clear();
        let mut others = spelt[1].iter().peekable();
        for &(spelling, name) in &spelt[0] {
            while others.next_if(|other| other.0 < spelling).is_some() {}
            let Some(&(_, other)) = others.next_if(|other| other.0 == spelling) else { continue };
            let fate = match uses[0][name as usize].max(uses[1][other as usize]) {
                _ if self.partition.may_pair([name, other]) => Fate::Same,
                1 => Fate::RenamedOnce,
                _ => Fate::RenamedOften,
            };
            memory::push(pairs, ([name, other], fate))?;
        }
        // The spellings' values must not decide anything.
        pairs.sort_unstable();
        Ok(())
    }
}
