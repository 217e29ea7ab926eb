//! From one chain to the near clones around it.

use std::ops::Range;

use super::plan::Plan;
use super::reach;
use crate::near::pairwise::{Aligner, Frame};
use crate::near::run::{self, Run};
use crate::near::trim::Trimmer;
use crate::{Result, memory};

const ROUNDS: usize = 2;

/// How many positions past its anchors an alignment is first given.
const MARGIN: usize = 16;

/// Makes one attempt after another, reusing its memory.
pub(super) struct Attempt<'a> {
    plan: &'a Plan<'a>,
    aligner: Aligner,
    trimmer: Trimmer,
    /// The anchors, and then the alignment.
    pub(super) path: Vec<Run>,
    outwards: Vec<Run>,
    stretches: Vec<Range<usize>>,
    /// The parts of `path` that are near clones.
    pub(super) clones: Vec<Range<usize>>,
    least: usize,
}

impl<'a> Attempt<'a> {
    pub(super) fn new(plan: &'a Plan<'a>) -> Self {
        Self {
            plan,
            aligner: Aligner::default(),
            trimmer: Trimmer::new(plan.threshold, plan.min_length),
            path: Vec::new(),
            outwards: Vec::new(),
            stretches: Vec::new(),
            clones: Vec::new(),
            least: plan.min_length / 5 * 3,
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
        self.reach(&bounds, is_shared, anchors)?;
        let mut reached = run::extent(&self.path);
        if reached.iter().any(|range| range.len() < self.least) {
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
    fn reach(&mut self, bounds: &Frame<'a>, is_shared: bool, anchors: &[Run]) -> Result<()> {
        let tags = bounds.strings.map(|string| self.plan.tags(string));
        let [a, b] = run::extent(anchors);
        let [mut a_bound, mut b_bound] = bounds.ranges.clone();
        if is_shared {
            b_bound.start = a.end;
        }
        let before = [&tags[0][a_bound.start..a.start], &tags[1][b_bound.start..b.start]];
        reach::runs::<true>(before, self.plan.costs, &mut self.outwards)?;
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
        reach::runs::<false>(after, self.plan.costs, &mut self.outwards)?;
        self.outwards.iter().try_for_each(|run| {
            let run = Run::new(a.end + run.start()[0], b.end + run.start()[1], run.len());
            run::append(&mut self.path, run)
        })
    }

    /// From the first copy on the path that is more than crumbs to the last.
    fn core(&self) -> Range<usize> {
        let mut copies = self.plan.costs.copies(&self.path).filter(|copy| {
            run::matched(&self.path[copy.clone()]) >= self.least.max(self.plan.window)
        });
        let first = copies.next().unwrap_or_default();
        first.start..copies.last().map_or(first.end, |last| last.end)
    }

    fn trim(&mut self) -> Result<()> {
        for copy in self.plan.costs.copies(&self.path) {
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
            let gain =
                |pair: &[Run], added: usize| self.plan.costs.gain(pair[0], pair[1], pair[added]);
            let before = copy.start.checked_sub(1).map(|first| gain(&path[first..], 0));
            let after = path.get(copy.end - 1..copy.end + 1).map(|pair| gain(pair, 1));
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
