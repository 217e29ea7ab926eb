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

/// How many more positions the shapes of two copies usually pair than their kinds, at most.
const COLLISIONS: usize = 4;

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
            let least = threshold.least_matched(a.len(), b.len());
            most = common_length(a, b, least, &mut self.carries)?.unwrap_or(0);
        }
        if !is_enough(most) {
            return Ok(false);
        }
        self.aligner.begin(frame)?;
        let anchors = if is_large { anchors(frame, self.aligner.kinds())? } else { Vec::new() };
        let expected = if is_large { 0 } else { most.saturating_sub(COLLISIONS) };
        run::copy(self.aligner.align_by_shape(frame, &anchors, expected)?, &mut self.path)?;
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
    // A run is its hash, above its side and its start.
    let hash = |run: &[u32]| run.iter().fold(GOLDEN, |hash, &it| mix(hash ^ u64::from(it), GOLDEN));
    let mut runs = memory::with_capacity(kinds[0].len() + kinds[1].len())?;
    for (side, kinds) in kinds.into_iter().enumerate() {
        let places = (side << 31 | frame.ranges[side].start) as u64..;
        runs.extend(places.zip(kinds.windows(ANCHOR)).map(|(place, run)| hash(run) << 32 | place));
    }
    runs.sort_unstable();
    let place = |run: u64| (run >> 31 & 1, run as u32 & u32::MAX >> 1);
    let unique = runs.chunk_by(|a, b| a >> 32 == b >> 32).filter_map(|same| {
        match <[u64; 2]>::try_from(same).ok()?.map(place) {
            [(0, a), (1, b)] => Some((b, Reverse(a))),
            _ => None,
        }
    });
    let mut hits = memory::collect(unique)?;
    hits.sort_unstable_by_key(|hit| hit.0);
    run::longest_path(&hits, ANCHOR)
}
