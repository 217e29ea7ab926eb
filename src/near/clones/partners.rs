//! The closest partners of each part of one stretch.
//!
//! Every copy looks for partners before it, so each is joined to the first. Chains of rare seeds go
//! first, as what only two copies share says that they are closest.

use std::cmp::Reverse;
use std::ops::Range;

use super::attempt::Attempt;
use super::exact::Twins;
use super::fit::fit;
use super::index::{Index, Place, Repeat};
use super::ledger::{Entry, Ledger};
use super::plan::Plan;
use crate::corpus::{Progress, Variety};
use crate::near::alignments::{Alignment, Drafts};
use crate::near::chain::{Chainer, Wanted};
use crate::near::lists::is_no_renamed_list;
use crate::near::pairwise::Frame;
use crate::near::run::{self, Run};
use crate::{Fragment, Result, memory};

/// What a position counts for in the progress.
pub(super) const WORK: usize = 8;

/// How many of its places a seed proposes, and how many if it has more than `COMMON`.
const PLACES: usize = 8;
const COMMON_PLACES: usize = 1;
const COMMON: usize = 16;

/// A hit weighs this, over the number of its seed's places.
const UNIQUE: u32 = 1 << 20;

/// A chain is tried if it weighs as much as one seed with `RARE` places, or if it covers `COVER`
/// percent of a short clone. Any other is most likely an idiom.
const RARE: u64 = 3;
const COVER: usize = 55;
/// A position with this many partners, or this many attempts, gets no more.
const PARTNERS: usize = 3;
const ATTEMPTS: usize = 10;

/// An exact clone needs no pair of its own if it lies in this many longer ones.
const CLOSER: usize = 2;

/// All attempts together look at no more than this many times the stretch.
const BUDGET: usize = 16;

/// Searches one stretch after another, reusing its memory.
pub(super) struct Partners<'a> {
    plan: &'a Plan<'a>,
    index: &'a Index,
    twins: &'a [Twins],
    chainer: Chainer,
    anchors: Vec<Run>,
    kept: Vec<Run>,
    order: Vec<Twins>,
    attempt: Attempt<'a>,
    ledger: Ledger,
    variety: Variety,
    target: usize,
    budget: usize,
    found: Drafts,
}

impl<'a> Partners<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, index: &'a Index, twins: &'a [Twins]) -> Self {
        Self {
            plan,
            index,
            twins,
            chainer: Chainer::new(),
            anchors: Vec::new(),
            kept: Vec::new(),
            order: Vec::new(),
            attempt: Attempt::new(plan),
            ledger: Ledger::default(),
            variety: Variety::at_least(plan.options.min_variety),
            target: 0,
            budget: 0,
            found: Drafts::default(),
        }
    }

    /// The pairs of the stretch `target` with its partners.
    pub(super) fn find(&mut self, target: usize, progress: &mut Progress<'_>) -> Result<Drafts> {
        let stretch = self.plan.stretches[target];
        self.target = target;
        self.budget =
            if self.plan.threshold.is_exact() { 0 } else { stretch.length.saturating_mul(BUDGET) };
        self.found.clear();
        self.ledger.begin(stretch.start..stretch.end(), self.plan.min_length)?;
        self.attempt.worths.begin(&self.plan.surprise, &self.plan.tags, stretch)?;
        self.chain_seeds()?;
        let chains = self.chainer.chains.len();
        let share = (stretch.length / (chains + 1)) * WORK;
        for index in 0..chains {
            let chain = self.chainer.chains[index].clone();
            run::copy(self.chainer.path(&chain), &mut self.anchors)?;
            self.try_chain(chain.group)?;
            if index % 64 == 63 {
                progress.advance(64 * share)?;
            }
        }
        self.add_twins()?;
        progress.advance(stretch.length.saturating_mul(WORK) - chains / 64 * 64 * share)?;
        self.found.put_in_order();
        self.found.try_clone()
    }

    fn chain_seeds(&mut self) -> Result<()> {
        let (kin, stretch) = (self.plan.kin(self.target), self.target as u32);
        // Two units that have their partners are not searched for parts of each other.
        let is_paired = |stretch: usize| self.plan.copies[stretch].is_some();
        let is_open = |source: usize| !(is_paired(self.target) && is_paired(source));
        for Repeat { start, earlier, later } in self.index.repeats(self.target) {
            let count = earlier.len() + 1 + later.len();
            let most = if count > COMMON { COMMON_PLACES } else { PLACES };
            let limit = match &kin {
                Some(kin) => Place { stretch: kin.start as u32, start: 0 },
                None => Place {
                    stretch,
                    start: (start + 1).saturating_sub(self.plan.min_length as u32),
                },
            };
            let end = match earlier.last() {
                Some(&last) if last >= limit => earlier.partition_point(|&place| place < limit),
                _ => earlier.len(),
            };
            let proposed = match &kin {
                // The first owner's copies have nothing before them, and would be left unconnected.
                Some(kin) if end == 0 => {
                    &later[later.partition_point(|it| (it.stretch as usize) < kin.end)..]
                }
                _ => &earlier[end.saturating_sub(most)..end],
            };
            let weight = UNIQUE / count as u32;
            for place in proposed.iter().take(most).filter(|it| is_open(it.stretch as usize)) {
                let run = Run { a: place.start, b: start, length: self.plan.window as u32 };
                self.chainer.hit(place.stretch, run, weight)?;
            }
        }
        let positions = self.plan.min_length.min(4 * self.plan.window) * COVER / 100;
        self.chainer.chain(
            self.plan.costs,
            0,
            Wanted { weight: u64::from(UNIQUE) / RARE, positions },
        )?;
        self.chainer.put_heaviest_first();
        Ok(())
    }

    /// A chain that runs on into its own copy is taken a copy at a time.
    fn try_chain(&mut self, source: usize) -> Result<()> {
        if source != self.target {
            return self.try_anchors(source, 0..self.anchors.len());
        }
        let mut first = 0;
        while let Some(&Run { b: border, .. }) = self.anchors.get(first) {
            let count = self.anchors[first..].partition_point(|run| run.a < border);
            let last = self.anchors[first + count - 1];
            let inside = last.len().min((border - last.a) as usize);
            self.anchors[first + count - 1] = last.part(0..inside);
            self.try_anchors(source, first..first + count)?;
            first += count;
            if inside < last.len() {
                first -= 1;
                self.anchors[first] = last.part(inside..last.len());
            }
        }
        Ok(())
    }

    fn try_anchors(&mut self, source: usize, anchors: Range<usize>) -> Result<()> {
        let path = &self.anchors[anchors.clone()];
        let samples = [0, path.len() / 2, path.len() - 1].map(|index| path[index]);
        if self.budget > 0
            && self.plan.compares([source, self.target])
            && samples.into_iter().any(|run| self.is_open(source, run))
        {
            self.align(source, anchors)?;
        }
        Ok(())
    }

    /// Whether the middle of `run` is still to be tried.
    fn is_open(&self, source: usize, run: Run) -> bool {
        let [a, b] = run.start().map(|start| start + run.len() / 2);
        let (mut partners, mut attempts) = (0, 0);
        self.ledger.at(b).all(|entry| {
            *(if entry.pair.is_some() { &mut partners } else { &mut attempts }) += 1;
            let is_known = entry.source == source && entry.ranges[0].contains(&a);
            !is_known && partners < PARTNERS && attempts < ATTEMPTS
        })
    }

    fn align(&mut self, source: usize, anchors: Range<usize>) -> Result<()> {
        let ranges = self.attempt.make([source, self.target], &self.anchors[anchors])?;
        self.budget = self.budget.saturating_sub(ranges[0].len().max(ranges[1].len()));
        self.ledger.add(Entry { source, ranges, pair: None })?;
        let Plan { corpus, options, min_length, .. } = self.plan;
        for index in 0..self.attempt.clones.len() {
            let (path, core) = (&self.attempt.path, self.attempt.clones[index].clone());
            let Some(pair) = fit(self.plan, [source, self.target], path, core, &mut self.kept)?
            else {
                continue;
            };
            if self.is_found(pair) || !has_variety(self.plan, &mut self.variety, pair)? {
                continue;
            }
            let frame = Frame::of(&corpus.documents, [pair.a, pair.b]);
            self.attempt.aligner.prefer_same_names(&frame, &mut self.kept)?;
            let pair = Alignment { matched: run::matched(&self.kept), ..pair };
            if is_no_renamed_list(&corpus.documents, *min_length, options, pair, &self.kept)? {
                let index = Some(self.found.items.len());
                self.ledger.add(Entry { source, ranges: frame.ranges, pair: index })?;
                self.found.push(pair, &self.kept)?;
            }
        }
        Ok(())
    }

    fn documents(&self, source: usize) -> [usize; 2] {
        [source, self.target].map(|stretch| self.plan.stretches[stretch].document)
    }

    /// The pairs found so far that have the middle of `fragment`, with their indices.
    fn pairs_at(&self, fragment: Fragment) -> impl Iterator<Item = (usize, Alignment)> {
        let entries = self.ledger.at(fragment.start + fragment.length / 2).take(16 * ATTEMPTS);
        entries.filter_map(|entry| entry.pair).map(|pair| (pair, self.found.items[pair].alignment))
    }

    fn is_found(&self, alignment: Alignment) -> bool {
        self.pairs_at(alignment.b).any(|(_, pair)| alignment.is_mostly_in(pair))
    }

    /// Sees to it that each exact clone is part of a pair, unless it has closer partners.
    fn add_twins(&mut self) -> Result<()> {
        let twins =
            &self.twins[self.twins.partition_point(|it| (it.target as usize) < self.target)..];
        let twins = &twins[..twins.partition_point(|it| it.target as usize == self.target)];
        self.order.clear();
        memory::reserve(&mut self.order, twins.len())?;
        self.order.extend_from_slice(twins);
        self.order.sort_unstable_by_key(|&it| (Reverse(it.run.length), it));
        for index in 0..self.order.len() {
            let (source, run) = (self.order[index].source as usize, self.order[index].run);
            let exact = Alignment::along(self.documents(source), &[run]);
            let closer = self.pairs_at(exact.b).filter(|(_, pair)| {
                pair.matched > exact.matched && pair.b == hull(pair.b, exact.b)
            });
            if closer.count() >= CLOSER || self.absorb(source, exact) {
                continue;
            }
            if self.budget > 0 {
                run::copy(&[run], &mut self.anchors)?;
                self.align(source, 0..1)?;
            }
            if !self.absorb(source, exact) && has_variety(self.plan, &mut self.variety, exact)? {
                let pair = Some(self.found.items.len());
                self.ledger.add(Entry { source, ranges: run::extent(&[run]), pair })?;
                self.found.push(exact, &[run])?;
            }
        }
        Ok(())
    }

    /// Whether a pair holds `exact`, if need be after growing a little. A pair stops short of an
    /// exact clone whose outermost names break the pair's renaming.
    fn absorb(&mut self, source: usize, exact: Alignment) -> bool {
        let bounds = self.plan.stretches[source];
        let holder = self.pairs_at(exact.b).find_map(|(index, pair)| {
            let (a, b) = (hull(pair.a, exact.a), hull(pair.b, exact.b));
            let holds = exact.is_mostly_in(pair)
                && bounds.overlaps(pair.a)
                && !a.overlaps(b)
                && self.plan.threshold.is_met(pair.matched, a.length, b.length);
            holds.then_some((index, Alignment { a, b, ..pair }))
        });
        holder.map(|(index, grown)| self.found.items[index].alignment = grown).is_some()
    }
}

fn hull(one: Fragment, other: Fragment) -> Fragment {
    let start = one.start.min(other.start);
    Fragment { start, length: one.end().max(other.end()) - start, ..one }
}

pub(super) fn has_variety(plan: &Plan<'_>, variety: &mut Variety, pair: Alignment) -> Result<bool> {
    let mut is_met = |it: Fragment| variety.is_met(plan.corpus.documents[it.document], it.range());
    Ok(is_met(pair.a)? && is_met(pair.b)?)
}
