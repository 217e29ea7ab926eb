//! Where an alignment starts and ends.
//!
//! Unrelated code keeps half its positions, so similarity alone lets a copy run on into its
//! neighbours. What gives chance away is that it keeps them in crumbs, and that it has names of its
//! own. So each run has a worth, each gap has a cost that falls with the names kept on both its
//! sides, and a copy is a section whose score no trimming raises.

use std::ops::Range;

use super::Threshold;
use super::run::{self, Run};
use super::tuning::TUNING;
use crate::{Result, memory};

/// The mean worth of a kept position.
pub(super) const KEPT: i64 = 256;

/// What gaps cost.
#[derive(Clone, Copy)]
pub(super) struct Costs {
    opening: i64,
    /// For each position that one side of a gap has beyond the other.
    inserted: i64,
    /// For each position that both sides have.
    changed: i64,
}

impl Costs {
    /// The longer a shingle must be, the more is kept by chance, and the more a gap must cost.
    pub(super) fn new(window: usize, threshold: Threshold) -> Self {
        // The costs were tuned on source code, whose shingles are no longer than this.
        let window = window.min(12) as i64;
        // A low threshold asks for long gaps.
        let most = (KEPT as f64 * threshold.0 / 2.0) as i64;
        Self {
            opening: window * TUNING.opening,
            inserted: (window * TUNING.inserted).min(most),
            changed: (window * TUNING.changed).min(2 * most),
        }
    }

    /// For the chains of a whole pattern, where a detour through the text lowers the similarity.
    pub(super) fn of_detours(threshold: Threshold) -> Self {
        let inserted = (KEPT as f64 * threshold.0 / 3.0) as i64;
        Self { opening: KEPT / 2, inserted, changed: 2 * inserted }
    }

    /// The cost of leaving out `a` positions of one string and `b` of the other.
    #[inline(always)]
    pub(super) fn of_gap(self, a: usize, b: usize) -> i64 {
        // A copy that stays in step is more than chance.
        let opening = if a == b { self.opening / 4 } else { self.opening };
        opening + self.inserted * a.abs_diff(b) as i64 + self.changed * a.min(b) as i64
    }

    /// The cost of the gap between two runs of an alignment, with so many names kept on both sides.
    /// That is `None` where names seldom recur, so that their absence says nothing.
    pub(super) fn between(self, before: Run, after: Run, ties: Option<i32>) -> i64 {
        let (from, to) = (before.end(), after.start());
        let cost = self.of_gap(to[0] - from[0], to[1] - from[1]);
        ties.map_or(cost / 2, |ties| cost * TUNING.untied / (100 + TUNING.tie * i64::from(ties)))
    }
}
/// A run's worth, and the cost of the gap before it.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) worth: i64,
    pub(super) cost: i64,
}

/// The sections of a path that look like copies, in order.
pub(super) fn copies(steps: &[Step]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        let mut score = steps.get(start)?.worth;
        let mut best = score;
        end += 1;
        for (index, step) in steps.iter().enumerate().skip(end) {
            score -= step.cost;
            if score < 0 {
                break;
            }
            score += step.worth;
            if score >= best {
                (best, end) = (score, index + 1);
            }
        }
        Some(start..end)
    })
}
/// Finds the sections of a path that are long and similar enough, reusing its memory.
pub(super) struct Trimmer {
    threshold: Threshold,
    min_length: usize,
    /// For each run, the greatest surplus at its end or any later one.
    peaks: Vec<f64>,
}

impl Trimmer {
    pub(super) fn new(threshold: Threshold, min_length: usize) -> Self {
        Self { threshold, min_length, peaks: Vec::new() }
    }

    fn is_long(&self, path: &[Run]) -> bool {
        run::extent(path).iter().all(|range| range.len() >= self.min_length)
    }

    fn qualifies(&self, path: &[Run]) -> bool {
        let [a, b] = run::extent(path);
        self.is_long(path) && self.threshold.is_met(run::matched(path), a.len(), b.len())
    }

    /// Adds the sections of `path` within `copy` that qualify, each as long as it can be.
    pub(super) fn add_sections(
        &mut self,
        path: &[Run],
        copy: Range<usize>,
        found: &mut Vec<Range<usize>>,
    ) -> Result<()> {
        let path = &path[copy.clone()];
        if self.qualifies(path) {
            return memory::push(found, copy);
        }
        if !self.is_long(path) {
            return Ok(());
        }
        // A section is similar enough if this surplus is no lower at its end than at its start.
        let surplus = |matched: usize, [a, b]: [usize; 2]| {
            2.0 * matched as f64 - self.threshold.0 * (a as f64 + b as f64)
        };
        self.peaks.clear();
        memory::grow(&mut self.peaks, path.len())?;
        let (mut matched, mut peak) = (run::matched(path), f64::MIN);
        for (run, saved) in path.iter().zip(&mut self.peaks).rev() {
            peak = peak.max(surplus(matched, run.end()));
            (*saved, matched) = (peak, matched - run.len());
        }
        let mut first = 0;
        while first < path.len() {
            let start = surplus(matched, path[first].start());
            let end = first + self.peaks[first..].partition_point(|&peak| peak >= start).max(1);
            let end = if self.is_long(&path[first..end]) { end } else { first + 1 };
            if self.qualifies(&path[first..end]) {
                memory::push(found, copy.start + first..copy.start + end)?;
            }
            matched += run::matched(&path[first..end]);
            first = end;
        }
        Ok(())
    }
}
