//! Fitting a pair of fragments to whole statements.

use std::ops::Range;

use super::plan::Plan;
use crate::corpus::{Edge, Statements};
use crate::near::alignments::Alignment;
use crate::near::run::{self, Run};
use crate::{Fragment, Result, memory};

/// A fragment grows by no more positions than this to reach the end of its statement.
const FARTHEST: usize = 64;

type Ranges = [Range<usize>; 2];

/// The pair of whole statements at `core`, if there is one that is long and similar enough. What it
/// keeps of `path`, the alignment that `core` is part of, goes to `kept`.
pub(super) fn fit(
    plan: &Plan<'_>,
    stretches: [usize; 2],
    path: &[Run],
    core: Range<usize>,
    kept: &mut Vec<Run>,
) -> Result<Option<Alignment>> {
    let bounds = stretches.map(|index| plan.stretches[index]);
    let sides = bounds.map(|it| plan.corpus.statements(it.document));
    if !sides.iter().any(|side| side.string.is_marked()) {
        run::copy(&path[core], kept)?;
        return Ok(Some(Alignment::along(bounds.map(|it| it.document), kept)));
    }
    let fitting = Fitting { plan, bounds, sides, path };
    let extent = run::extent(&path[core]);
    // The edits that widening takes in may cost too much.
    for ranges in [fitting.widened(extent.clone()), extent] {
        let Some(ranges) = fitting.cut(ranges, |_, _, _| 0) else { continue };
        let tidy = fitting.cut(ranges.clone(), Statements::block_stub).filter(|it| *it != ranges);
        for ranges in tidy.into_iter().chain([ranges]) {
            if let Some(pair) = fitting.pair(ranges, kept)? {
                return Ok(Some(pair));
            }
        }
    }
    Ok(None)
}

struct Fitting<'a> {
    plan: &'a Plan<'a>,
    bounds: [Fragment; 2],
    sides: [Statements<'a>; 2],
    path: &'a [Run],
}

impl<'a> Fitting<'a> {
    /// Takes in the rest of a statement at each end, where that is the smaller part of it.
    fn widened(&self, mut ranges: Ranges) -> Ranges {
        for edge in Edge::BOTH {
            let missing = [0, 1]
                .map(|side| self.missing(side, edge, &ranges[side], &self.bounds[side].range()));
            let [Some(a), Some(b)] = missing else { continue };
            let inside =
                |side: usize| self.sides[side].depth(edge, &ranges[side]).unwrap_or(FARTHEST);
            if a + b <= inside(0) + inside(1) {
                ranges = [edge.widen(&ranges[0], a), edge.widen(&ranges[1], b)];
            }
        }
        ranges
    }

    /// How much `range` must grow at one `edge`, within `bounds`, to be whole there.
    fn missing(
        &self,
        side: usize,
        edge: Edge,
        range: &Range<usize>,
        bounds: &Range<usize>,
    ) -> Option<usize> {
        let room = edge.inside(range, 0).abs_diff(edge.inside(bounds, 0));
        (0..=room.min(FARTHEST))
            .find(|&more| self.sides[side].is_edge(edge, edge.inside(&edge.widen(range, more), 0)))
    }

    /// Cuts a `stub` off each end, and then what is left of a statement.
    fn cut(
        &self,
        mut ranges: Ranges,
        stub: impl Fn(Statements<'a>, Edge, &Range<usize>) -> usize,
    ) -> Option<Ranges> {
        for (range, &statements) in ranges.iter_mut().zip(&self.sides) {
            for edge in Edge::BOTH {
                *range = edge.cut(range, stub(statements, edge, range));
                *range = edge.cut(range, statements.depth(edge, range)?);
            }
        }
        Some(ranges)
    }

    /// Leaves out the statements at the ends of which nothing is kept, and checks what is left.
    fn pair(&self, mut ranges: Ranges, kept: &mut Vec<Run>) -> Result<Option<Alignment>> {
        memory::refill(kept, self.path.iter().filter_map(|run| run.within(&ranges)))?;
        if kept.is_empty() {
            return Ok(None);
        }
        for (side, mut tight) in run::extent(kept).into_iter().enumerate() {
            for edge in Edge::BOTH {
                let all = edge.inside(&tight, 0).abs_diff(edge.inside(&ranges[side], 0));
                tight = edge
                    .widen(&tight, self.missing(side, edge, &tight, &ranges[side]).unwrap_or(all));
            }
            ranges[side] = tight;
        }
        let [a, b] = [0, 1].map(|side| self.bounds[side].with_range(ranges[side].clone()));
        let matched = run::matched(kept);
        let qualifies = self.sides[0].is_long(a.range())
            && self.sides[1].is_long(b.range())
            && !a.overlaps(b)
            && self.plan.threshold.is_met(matched, a.length, b.length);
        Ok(qualifies.then_some(Alignment { a, b, matched }))
    }
}
