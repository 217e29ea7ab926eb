//! From shingles that hit to chains of anchors, as in read mappers.

use std::cmp::Reverse;
use std::ops::Range;

use super::run::{self, Run};
use super::trim::{Costs, KEPT};
use super::tuning::TUNING;
use crate::{Result, memory};

const DIAGONALS: usize = 256;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Anchor {
    run: Run,
    /// Anchors chain only within a group: the stretch that `a` counts from.
    group: u32,
    weight: u32,
    /// Of the best chain that ends here.
    score: i64,
    previous: u32,
    is_taken: bool,
}

/// Anchors that may belong to one alignment.
#[derive(Clone)]
pub(super) struct Chain {
    pub(super) group: usize,
    /// The sum over its hits.
    pub(super) weight: u64,
    runs: Range<usize>,
}

/// A chain is worth aligning if it has this weight, or else covers this many positions.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub(super) weight: u64,
    pub(super) positions: usize,
}

impl Wanted {
    fn includes(self, weight: u64, positions: usize) -> bool {
        weight >= self.weight || positions >= self.positions
    }
}

/// Gathers hits and chains them, reusing its memory.
pub(super) struct Chainer {
    anchors: Vec<Anchor>,
    /// The latest anchor on each diagonal, as far as these tell them apart.
    latest: [u32; DIAGONALS],
    order: Vec<(Reverse<i64>, u32)>,
    backwards: Vec<Run>,
    path: Vec<Run>,
    runs: Vec<Run>,
    pub(super) chains: Vec<Chain>,
}

impl Chainer {
    pub(super) fn new() -> Self {
        Self {
            anchors: Vec::new(),
            latest: [NONE; DIAGONALS],
            order: Vec::new(),
            backwards: Vec::new(),
            path: Vec::new(),
            runs: Vec::new(),
            chains: Vec::new(),
        }
    }

    /// Adds a hit. They come in order of `b`, and those that touch become one anchor.
    #[inline(always)]
    pub(super) fn hit(&mut self, group: u32, run: Run, weight: u32) -> Result<()> {
        let diagonal = run.a.wrapping_sub(run.b);
        let slot = diagonal.wrapping_add(group.wrapping_mul(157)) as usize % DIAGONALS;
        if let Some(last) = self.anchors.get_mut(self.latest[slot] as usize)
            && (last.group, last.run.a.wrapping_sub(last.run.b)) == (group, diagonal)
            && run.b <= last.run.b + last.run.length
        {
            last.run.length = run.b + run.length - last.run.b;
            last.weight = last.weight.saturating_add(weight);
            return Ok(());
        }
        self.latest[slot] = self.anchors.len() as u32;
        let anchor = Anchor { run, group, weight, score: 0, previous: NONE, is_taken: false };
        memory::push(&mut self.anchors, anchor)
    }

    /// Turns the hits into those [`Self::chains`] that are `wanted`, and forgets them. `along` is the
    /// side in which the anchors of one chain lie closest together.
    pub(super) fn chain(&mut self, costs: Costs, along: usize, wanted: Wanted) -> Result<()> {
        self.anchors.sort_unstable_by_key(|it| {
            let [first, second] = [along, 1 - along].map(|side| it.run.start()[side] as u128);
            u128::from(it.group) << 64 | first << 32 | second
        });
        self.link(costs, along);
        self.order.clear();
        memory::reserve(&mut self.order, self.anchors.len())?;
        let ends = (0..).zip(&self.anchors).filter(|(_, it)| {
            it.previous != NONE || wanted.includes(it.weight.into(), it.run.len())
        });
        self.order.extend(ends.map(|(index, it)| (Reverse(it.score), index)));
        self.order.sort_unstable();
        self.runs.clear();
        self.chains.clear();
        for index in 0..self.order.len() {
            self.take_chain(self.order[index].1, wanted)?;
        }
        self.anchors.clear();
        self.latest = [NONE; DIAGONALS];
        Ok(())
    }

    pub(super) fn put_heaviest_first(&mut self) {
        self.chains.sort_unstable_by_key(|chain| (Reverse(chain.weight), chain.runs.start));
    }

    pub(super) fn path(&self, chain: &Chain) -> &[Run] {
        &self.runs[chain.runs.clone()]
    }

    fn link(&mut self, costs: Costs, along: usize) {
        for index in 0..self.anchors.len() {
            let Anchor { run, group, .. } = self.anchors[index];
            let mut best = (run.len() as i64 * KEPT, NONE);
            for earlier in (index.saturating_sub(TUNING.look_back)..index).rev() {
                let before = self.anchors[earlier];
                if before.group != group {
                    break;
                }
                let from = before.run.end();
                if from[along] + TUNING.widest_gap < run.start()[along] {
                    continue;
                }
                let Some(rest) = run.within(&from.map(|end| end..usize::MAX)) else { continue };
                let [a, b] = [0, 1].map(|side| rest.start()[side] - from[side]);
                // Shingles miss much of what a gap keeps, so only its change of diagonal counts in full.
                let cost = costs.of_gap(a.abs_diff(b), 0) + a.min(b) as i64 * KEPT / 32;
                let score = before.score + rest.len() as i64 * KEPT - cost;
                if score > best.0 && a.max(b) <= TUNING.widest_gap {
                    best = (score, earlier as u32);
                }
            }
            (self.anchors[index].score, self.anchors[index].previous) = best;
        }
    }

    /// Takes the anchors back from `last`, up to one that a better chain has.
    fn take_chain(&mut self, last: u32, wanted: Wanted) -> Result<()> {
        let (mut index, mut weight) = (last, 0);
        self.backwards.clear();
        while let Some(anchor) = self.anchors.get_mut(index as usize).filter(|it| !it.is_taken) {
            memory::push(&mut self.backwards, anchor.run)?;
            (anchor.is_taken, index) = (true, anchor.previous);
            weight += u64::from(anchor.weight);
        }
        if self.backwards.is_empty() {
            return Ok(());
        }
        self.path.clear();
        self.backwards.iter().rev().try_for_each(|&run| run::append(&mut self.path, run))?;
        if !wanted.includes(weight, run::matched(&self.path)) {
            return Ok(());
        }
        let first = self.runs.len();
        memory::extend(&mut self.runs, &self.path)?;
        let group = self.anchors[last as usize].group as usize;
        memory::push(&mut self.chains, Chain { group, weight, runs: first..self.runs.len() })
    }
}
