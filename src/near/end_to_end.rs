//! Aligning two ranges whose ends are known, such as two functions, if they are alike enough.
//!
//! A longest common subsequence of shapes is an upper bound, and cheap. If it leaves hope, the names
//! along it vote on a renaming, and the ranges are aligned again under that.

use std::cmp::Reverse;

use super::Threshold;
use super::pairwise::{Aligner, Frame, common_length};
use super::run::{self, Run};
use super::tuning::TUNING;
use crate::seed::{GOLDEN, mix};
use crate::{Result, memory};

/// A larger table is first cut up at anchors, so that time stays linear.
const MOST_CELLS: usize = if cfg!(any(test, fuzzing)) { 96 * 96 } else { 1024 * 1024 };

/// The length of an anchor. In a table that was cut up, runs four times as long are not doubted.
const ANCHOR: usize = 12;

/// An alignment is tried again only if it keeps this share of what is needed. Trying more gains nothing.
const HOPEFUL: f64 = 0.9;

/// Aligns one frame after another, reusing its memory.
#[derive(Default)]
pub(super) struct EndToEnd {
    pub(super) aligner: Aligner,
    pub(super) path: Vec<Run>,
    carries: Vec<bool>,
}

impl EndToEnd {
    /// Whether the two ranges meet `threshold`. If so, their alignment is in `self.path`.
    pub(super) fn align(&mut self, frame: &Frame<'_>, threshold: Threshold) -> Result<bool> {
        let [a, b] = [0, 1].map(|side| &frame.strings[side].shapes()[frame.ranges[side].clone()]);
        let is_enough = |matched: usize| threshold.is_met(matched, a.len(), b.len());
        let is_large = a.len().next_multiple_of(64).saturating_mul(b.len()) > MOST_CELLS;
        let mut most = a.len().min(b.len());
        if !is_large && is_enough(most) {
            most = common_length(a, b, &mut self.carries)?;
        }
        if !is_enough(most) {
            return Ok(false);
        }
        self.aligner.begin(frame)?;
        let anchors = if is_large { anchors(frame, self.aligner.kinds())? } else { Vec::new() };
        run::copy(self.aligner.align_by_shape(frame, &anchors)?, &mut self.path)?;
        let mut matched = run::matched(&self.path);
        for _ in 0..TUNING.realignments {
            if matched == most || !is_enough((matched as f64 / HOPEFUL) as usize) {
                break;
            }
            let trusted = if is_large { 4 * ANCHOR } else { usize::MAX };
            let again = self.aligner.realign(frame, trusted, 2)?;
            if run::matched(again) <= matched {
                break;
            }
            matched = run::matched(again);
            run::copy(again, &mut self.path)?;
        }
        Ok(is_enough(matched))
    }
}

/// The longest path through the runs of `kinds` that each side has just once, as in patience diff.
fn anchors(frame: &Frame<'_>, kinds: [&[u32]; 2]) -> Result<Vec<Run>> {
    let hash = |run: &[u32]| run.iter().fold(GOLDEN, |hash, &it| mix(hash ^ u64::from(it), GOLDEN));
    let mut runs = memory::with_capacity(kinds[0].len() + kinds[1].len())?;
    for (side, kinds) in (0_u32..).zip(kinds) {
        let first = frame.ranges[side as usize].start as u32;
        runs.extend(
            (first..).zip(kinds.windows(ANCHOR)).map(|(start, run)| (hash(run), side, start)),
        );
    }
    runs.sort_unstable();
    let unique = runs.chunk_by(|a, b| a.0 == b.0).filter_map(|same| match *same {
        [(_, 0, a), (_, 1, b)] => Some((b, Reverse(a))),
        _ => None,
    });
    let mut hits = memory::collect(unique)?;
    hits.sort_unstable();
    run::longest_path(&hits, ANCHOR)
}
