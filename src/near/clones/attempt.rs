//! From one chain to the near clones around it.

use std::ops::Range;

use super::plan::Plan;
use super::reach;
use super::surprise::Worths;
use crate::near::pairwise::{Aligner, Frame};
use crate::near::run::{self, Run};
use crate::near::trim::{self, KEPT, Step, Trimmer};
use crate::{Result, memory};

/// How often the gaps are filled.
const ROUNDS: usize = 2;
/// How many positions past its anchors an alignment is first given.
const MARGIN: usize = 16;

/// Makes one attempt after another, reusing its memory.
pub(super) struct Attempt<'a> {
    plan: &'a Plan<'a>,
    pub(super) aligner: Aligner,
    pub(super) worths: Worths,
    trimmer: Trimmer,
    /// The anchors, and then the alignment.
    pub(super) path: Vec<Run>,
    outwards: Vec<Run>,
    ties: Vec<i32>,
    steps: Vec<Step>,
    stretches: Vec<Range<usize>>,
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
            stretches: Vec::new(),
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
        self.reach(stretches, &bounds, anchors)?;
        let mut reached = run::extent(&self.path);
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
        let mut margin = MARGIN;
        loop {
            let ranges = [0, 1].map(|side| {
                let (range, bound) = (&reached[side], &bounds.ranges[side]);
                range.start.saturating_sub(margin).max(bound.start)
                    ..range.end.saturating_add(margin).min(bound.end)
            });
            let frame = Frame { ranges, ..bounds };
            let path = self.aligner.align(&frame, &self.path, ROUNDS)?;
            run::copy(path, &mut self.path)?;
            self.score(&frame)?;
            let core = self.core();
            if !is_cramped(&self.path[core.clone()], &frame, &bounds) {
                self.trim()?;
                return Ok(reached);
            }
            self.path.truncate(core.end);
            self.path.drain(..core.start);
            reached = run::extent(&self.path);
            // Growing in proportion keeps the total linear.
            margin = margin.saturating_mul(2).max(reached[1].len() / 4);
        }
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

    /// From the first copy on the path that is more than crumbs to the last.
    fn core(&self) -> Range<usize> {
        let mut copies = trim::copies(&self.steps).filter(|copy| {
            run::matched(&self.path[copy.clone()]) >= self.plan.least_worth.max(self.plan.window)
        });
        let first = copies.next().unwrap_or_default();
        first.start..copies.last().map_or(first.end, |last| last.end)
    }

    fn trim(&mut self) -> Result<()> {
        for copy in trim::copies(&self.steps) {
            let copy = self.lengthened(copy);
            self.trimmer.stretches(&self.path[copy.clone()], &mut self.stretches)?;
            for stretch in &self.stretches {
                let clone = copy.start + stretch.start..copy.start + stretch.end;
                if self.clones.last().is_none_or(|last| last.end <= clone.start) {
                    memory::push(&mut self.clones, clone)?;
                }
            }
        }
        Ok(())
    }

    /// A copy that is a little too short takes the nearest runs, as an edit may lie close to its end.
    fn lengthened(&self, mut copy: Range<usize>) -> Range<usize> {
        let path = &self.path;
        if run::extent(&path[copy.clone()])[1].len()
            < self.plan.min_length - self.plan.min_length / 4
        {
            return copy;
        }
        while !self.trimmer.is_long(&path[copy.clone()]) {
            let before = copy
                .start
                .checked_sub(1)
                .map(|added| self.steps[added].worth - self.steps[copy.start].cost);
            let after = self.steps.get(copy.end).map(|added| added.worth - added.cost);
            match (before, after) {
                (None, None) => break,
                _ if before > after => copy.start -= 1,
                _ => copy.end += 1,
            }
        }
        copy
    }
}

/// Whether `path` comes close to an edge of `frame` that both strings go on past.
fn is_cramped(path: &[Run], frame: &Frame<'_>, bounds: &Frame<'_>) -> bool {
    if path.is_empty() {
        return false;
    }
    let extent = run::extent(path);
    let is_cramped_at = |edge: fn(&Range<usize>) -> usize| {
        let room =
            |to: &Frame<'_>, side: usize| edge(&extent[side]).abs_diff(edge(&to.ranges[side]));
        let least = |to: &Frame<'_>| room(to, 0).min(room(to, 1));
        least(frame) < (MARGIN / 2).min(least(bounds))
    };
    is_cramped_at(|range| range.start) || is_cramped_at(|range| range.end)
}
