//! From anchors to a sound alignment of two ranges.
//!
//! 1. The anchors bind names in a [`Partition`], and lose the positions that contradict it.
//! 2. Under those bindings two positions can be paired if and only if they have one *label*, so a
//!    [longest common subsequence](subsequence) of labels proposes what to keep of each gap.
//! 3. The proposals bind more names. If some contradict others, the gaps are filled again.
//!
//! Labels and [`votes`] only propose. Nothing is kept unless the partition accepts it.

mod names;
mod partition;
mod same_names;
mod subsequence;
mod votes;

use std::cmp::Reverse;
use std::mem;
use std::ops::Range;

use super::run::{self, Run};
use crate::{Fragment, Pair, Result, SetString, memory};
use partition::Partition;
use same_names::SameNames;
use subsequence::Subsequence;
pub(super) use subsequence::common_length;
use votes::Votes;

/// Two strings, and the positions of each that an alignment may keep.
#[derive(Clone)]
pub(super) struct Frame<'a> {
    pub(super) strings: [&'a SetString; 2],
    pub(super) ranges: [Range<usize>; 2],
}

impl<'a> Frame<'a> {
    pub(super) fn of(documents: &[&'a SetString], fragments: [Fragment; 2]) -> Self {
        Self {
            strings: fragments.map(|it| documents[it.document]),
            ranges: fragments.map(Fragment::range),
        }
    }

    fn are_tokens(&self) -> bool {
        self.strings.iter().all(|string| string.is_singletons())
    }
}

/// Aligns one frame after another, reusing its memory.
#[derive(Default)]
pub(super) struct Aligner {
    partition: Partition,
    subsequence: Subsequence,
    votes: Votes,
    same_names: SameNames,
    labels: [Vec<u16>; 2],
    kept: Vec<Run>,
    proposed: Vec<Run>,
    doubtful: Vec<Run>,
    /// By name: one more than the index of the last run that has it.
    last_runs: Vec<u32>,
}

impl Aligner {
    /// Aligns `frame` along `anchors`, a path inside it, filling the gaps at most `rounds` times.
    pub(super) fn align(
        &mut self,
        frame: &Frame<'_>,
        anchors: &[Run],
        rounds: usize,
    ) -> Result<&[Run]> {
        self.partition.begin(frame)?;
        self.kept.clear();
        run::copy(anchors, &mut self.proposed)?;
        self.accept_proposed(frame)?;
        self.fill(frame, rounds)?;
        Ok(&self.kept)
    }

    pub(super) fn begin(&mut self, frame: &Frame<'_>) -> Result<()> {
        self.partition.begin(frame)
    }

    /// The kind of each position of the frame that was begun.
    pub(super) fn kinds(&self) -> [&[u32]; 2] {
        self.partition.kinds.each_ref().map(Vec::as_slice)
    }

    /// Aligns the frame that was begun, with what lies between `anchors` paired by shape alone. That
    /// is `expected` to pair so many positions, which only saves time.
    pub(super) fn align_by_shape(
        &mut self,
        frame: &Frame<'_>,
        anchors: &[Run],
        expected: usize,
    ) -> Result<&[Run]> {
        run::copy(anchors, &mut self.kept)?;
        self.propose(frame, 0, expected)?;
        self.start_over_with_proposed(frame, 1)
    }

    /// Aligns the same frame again from the runs of `shortest` positions or more. The names stay
    /// bound as they are, so the subsequence sees past any anchor that led astray.
    pub(super) fn realign(
        &mut self,
        frame: &Frame<'_>,
        shortest: usize,
        rounds: usize,
    ) -> Result<&[Run]> {
        let matched = run::matched(&self.kept);
        self.kept.retain(|run| run.len() >= shortest);
        self.propose(frame, 0, matched)?;
        self.start_over_with_proposed(frame, rounds)
    }

    /// Aligns the same frame again with the gaps paired by shape alone, so that every use of a name
    /// has a vote on its partner.
    pub(super) fn rename_again(&mut self, frame: &Frame<'_>, rounds: usize) -> Result<&[Run]> {
        self.partition.forget();
        self.propose(frame, 0, 0)?;
        self.start_over_with_proposed(frame, rounds)
    }

    /// For each run of the alignment, how many names it or a later run shares with those before it.
    pub(super) fn ties(&mut self, frame: &Frame<'_>, ties: &mut Vec<i32>) -> Result<()> {
        ties.clear();
        memory::grow(ties, self.kept.len() + 1)?;
        self.last_runs.clear();
        memory::grow(&mut self.last_runs, self.partition.name_limit(1))?;
        for (after, run) in (1..).zip(&self.kept) {
            for &name in self.partition.names(frame, 1, run.start()[1]..run.end()[1]) {
                let last = mem::replace(&mut self.last_runs[name as usize], after);
                // A constant has a name of its own each time, so it ties nothing.
                ties[if last == 0 { after } else { last } as usize] += 1;
                ties[after as usize] -= 1;
            }
        }
        (1..ties.len()).for_each(|index| ties[index] += ties[index - 1]);
        Ok(())
    }

    fn start_over_with_proposed(&mut self, frame: &Frame<'_>, rounds: usize) -> Result<&[Run]> {
        memory::reserve(&mut self.proposed, self.kept.len())?;
        self.proposed.append(&mut self.kept);
        run::tidy(&mut self.proposed);
        self.partition.forget();
        self.accept_proposed(frame)?;
        self.fill(frame, rounds)?;
        Ok(&self.kept)
    }

    fn fill(&mut self, frame: &Frame<'_>, rounds: usize) -> Result<()> {
        for round in 0..rounds {
            self.propose(frame, round as u32, 0)?;
            self.proposed.sort_unstable_by_key(|run| (Reverse(run.length), run.a));
            let is_whole = self.partition.accept_runs(frame, &self.proposed, &mut self.kept)?;
            run::tidy(&mut self.kept);
            if is_whole {
                break;
            }
        }
        Ok(())
    }

    /// Binds the first names. Where the proposals disagree about a name, the majority decides.
    fn accept_proposed(&mut self, frame: &Frame<'_>) -> Result<()> {
        self.proposed.sort_unstable_by_key(|run| (Reverse(run.length), run.a));
        if self.partition.accept_whole(frame, &self.proposed)? {
            run::copy(&self.proposed, &mut self.kept)?;
        } else {
            self.partition.forget();
            let mut agreed = mem::take(&mut self.kept);
            self.votes.count(frame, &self.partition, &self.proposed)?;
            self.votes.sort(
                frame,
                &self.partition,
                &self.proposed,
                &mut agreed,
                &mut self.doubtful,
            )?;
            self.kept = mem::replace(&mut self.proposed, agreed);
            self.kept.clear();
            self.partition.accept_runs(frame, &self.proposed, &mut self.kept)?;
            self.partition.accept_runs(frame, &self.doubtful, &mut self.kept)?;
        }
        run::tidy(&mut self.kept);
        Ok(())
    }

    /// Proposes runs for every gap. Each `salt` has labels that collide differently. If the whole
    /// frame is one gap, it is `expected` to keep so many positions.
    fn propose(&mut self, frame: &Frame<'_>, salt: u32, expected: usize) -> Result<()> {
        let expected = if self.kept.is_empty() { expected } else { 0 };
        self.proposed.clear();
        let mut from = frame.ranges.clone().map(|range| range.start);
        let end = frame.ranges.clone().map(|range| range.end);
        for index in 0..=self.kept.len() {
            let next = self.kept.get(index).copied();
            let to = next.map_or(end, Run::start);
            if from[0] < to[0] && from[1] < to[1] {
                for (side, labels) in self.labels.iter_mut().enumerate() {
                    self.partition.label(frame, side, from[side]..to[side], salt, labels)?;
                }
                // Ties go to the start of a gap, but the first gap belongs with the run after it.
                self.propose_for_gap(from, to, expected, index == 0 && next.is_some())?;
            }
            from = next.map_or(end, Run::end);
        }
        Ok(())
    }

    fn propose_for_gap(
        &mut self,
        from: [usize; 2],
        to: [usize; 2],
        expected: usize,
        backwards: bool,
    ) -> Result<()> {
        if backwards {
            self.labels.iter_mut().for_each(|labels| labels.reverse());
        }
        let first = self.proposed.len();
        self.subsequence.find(&self.labels[0], &self.labels[1], expected, &mut self.proposed)?;
        for run in &mut self.proposed[first..] {
            let [a, b] = [0, 1].map(|side| match backwards {
                true => to[side] - run.end()[side],
                false => from[side] + run.start()[side],
            });
            *run = Run::new(a, b, run.len());
        }
        Ok(())
    }
}

/// The renaming under which the strings match along `path`, if there is one.
pub(super) fn renaming(frame: &Frame<'_>, path: &[Run]) -> Result<Option<Vec<Pair>>> {
    let mut partition = Partition::default();
    partition.begin_without_kinds(frame)?;
    let matches = partition.accept_whole(frame, path)?;
    matches.then(|| partition.pairs(frame)).transpose()
}
