//! From one chain to the near clones around it.

use std::ops::Range;

use super::plan::Plan;
use super::reach;
use super::surprise::Worths;
use crate::near::pairwise::{Aligner, Frame};
use crate::near::run::{self, Run};
use crate::near::trim::{self, KEPT, Step, Trimmer};
use crate::near::tuning::TUNING;
use crate::{Result, memory};

/// How often the gaps are filled. A third time changes one pair in 20,000.
const ROUNDS: usize = 2;

/// Makes one attempt after another, reusing its memory.
pub(super) struct Attempt<'a> {
    plan: &'a Plan<'a>,
    pub(super) aligner: Aligner,
    worths: Worths,
    trimmer: Trimmer,
    /// The anchors, and then the alignment.
    pub(super) path: Vec<Run>,
    outwards: Vec<Run>,
    ties: Vec<i32>,
    steps: Vec<Step>,
    /// The parts of `path` that are near clones.
    pub(super) clones: Vec<Range<usize>>,
}

impl<'a> Attempt<'a> {
    pub(super) fn new(plan: &'a Plan<'a>) -> Self {
        Self {
            plan,
            aligner: Aligner::default(),
            worths: Worths::default(),
            trimmer: Trimmer::new(plan.threshold, plan.min_length),
            path: Vec::new(),
            outwards: Vec::new(),
            ties: Vec::new(),
            steps: Vec::new(),
            clones: Vec::new(),
        }
    }

    /// Aligns two `stretches` around `anchors`, and returns the ranges that it looked at. Within one
    /// stretch, the anchors must end in `a` before they start in `b`.
    pub(super) fn make(
        &mut self,
        stretches: [usize; 2],
        anchors: &[Run],
    ) -> Result<[Range<usize>; 2]> {
        let mut bounds = self.plan.frame(stretches);
        let is_shared = stretches[0] == stretches[1];
        self.clones.clear();
        self.worths.begin(
            &self.plan.surprise,
            &self.plan.tags,
            self.plan.stretches[stretches[1]],
        )?;
        self.reach(stretches, &bounds, anchors)?;
        let reached = run::extent(&self.path);
        let worth: i64 = self.path.iter().map(|&run| self.worths.of_run(run)).sum();
        if worth < self.plan.least_worth as i64 * KEPT
            && run::matched(&self.path) < self.plan.min_length
        {
            return Ok(reached);
        }
        if is_shared {
            let border = reached[0].end.midpoint(reached[1].start);
            (bounds.ranges[0].end, bounds.ranges[1].start) = (border, border);
        }
        let ranges = [0, 1].map(|side| {
            let (range, bound) = (&reached[side], &bounds.ranges[side]);
            range.start.saturating_sub(TUNING.margin).max(bound.start)
                ..(range.end + TUNING.margin).min(bound.end)
        });
        let frame = Frame { ranges, ..bounds };
        let path = self.aligner.align(&frame, &self.path, ROUNDS)?;
        run::copy(path, &mut self.path)?;
        self.score(&frame)?;
        for copy in trim::copies(&self.steps) {
            self.trimmer.add_sections(&self.path, copy, &mut self.clones)?;
        }
        Ok(reached)
    }

    /// Starts the path with `anchors`, and the runs that their tags lead on to.
    fn reach(&mut self, stretches: [usize; 2], bounds: &Frame<'a>, anchors: &[Run]) -> Result<()> {
        let (tags, is_shared) =
            (stretches.map(|it| self.plan.telling_tags(it)), stretches[0] == stretches[1]);
        let [a, b] = run::extent(anchors);
        let [mut a_bound, mut b_bound] = bounds.ranges.clone();
        if is_shared {
            b_bound.start = a.end;
        }
        let before = [&tags[0][a_bound.start..a.start], &tags[1][b_bound.start..b.start]];
        let worth = |start, length| self.worths.of(b.start - start - length..b.start - start);
        reach::runs::<true>(before, self.plan.costs, worth, &mut self.outwards)?;
        self.path.clear();
        for run in self.outwards.iter().rev() {
            let run = Run::new(a.start - run.end()[0], b.start - run.end()[1], run.len());
            run::append(&mut self.path, run)?;
        }
        anchors.iter().try_for_each(|&run| run::append(&mut self.path, run))?;
        if is_shared {
            a_bound.end = self.path[0].start()[1];
        }
        let after = [&tags[0][a.end..a_bound.end], &tags[1][b.end..b_bound.end]];
        let worth = |start, length| self.worths.of(b.end + start..b.end + start + length);
        reach::runs::<false>(after, self.plan.costs, worth, &mut self.outwards)?;
        self.outwards.iter().try_for_each(|run| {
            let run = Run::new(a.end + run.start()[0], b.end + run.start()[1], run.len());
            run::append(&mut self.path, run)
        })
    }

    fn score(&mut self, frame: &Frame<'_>) -> Result<()> {
        self.aligner.ties(frame, &mut self.ties)?;
        self.steps.clear();
        memory::reserve(&mut self.steps, self.path.len())?;
        for (index, &run) in self.path.iter().enumerate() {
            let ties = self.plan.entropy.names_recur.then_some(self.ties[index]);
            let gap = |&before: &Run| self.plan.costs.between(before, run, ties);
            let cost = self.path[..index].last().map_or(0, gap);
            self.steps.push(Step { worth: self.worths.of_run(run), cost });
        }
        Ok(())
    }
}
