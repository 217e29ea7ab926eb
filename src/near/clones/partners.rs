//! The closest partners of each part of one stretch.
//!
//! Every copy looks for partners before it, so each is joined to the first. Chains of rare shingles go
//! first, as what only two copies share says that they are closest.

use std::ops::Range;

use super::attempt::Attempt;
use super::exact::Twins;
use super::fit::fit;
use super::index::{Index, Place, Repeat};
use super::plan::Plan;
use crate::corpus::{Progress, Variety};
use crate::intervals::Intervals;
use crate::near::alignments::{Alignment, Drafts};
use crate::near::chain::{Chainer, Wanted};
use crate::near::lists::is_no_renamed_list;
use crate::near::pairwise::Frame;
use crate::near::run::{self, Run};
use crate::near::tuning::TUNING;
use crate::{Fragment, Result};

/// What a position counts for in the progress.
pub(super) const WORK: usize = 8;

/// A hit weighs this, over the number of its shingle's places.
const UNIQUE: u32 = 1 << 20;

/// What was tried or found at some positions of the target.
struct Entry {
    source: usize,
    /// The positions of the source.
    opposite: Range<usize>,
    /// The index of the pair that was found, or `None` for what an attempt looked at.
    pair: Option<usize>,
}

/// Searches one stretch after another, reusing its memory.
pub(super) struct Partners<'a> {
    plan: &'a Plan<'a>,
    index: &'a Index,
    twins: &'a [Twins],
    chainer: Chainer,
    anchors: Vec<Run>,
    kept: Vec<Run>,
    attempt: Attempt<'a>,
    /// By position in the target, counted from its start.
    ledger: Intervals<Entry>,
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
            attempt: Attempt::new(plan),
            ledger: Intervals::new(),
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
        self.budget = if self.plan.threshold.is_exact() {
            0
        } else {
            stretch.length.saturating_mul(TUNING.budget)
        };
        self.found.clear();
        self.ledger.clear();
        self.chain_shingles()?;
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
        self.try_twins()?;
        progress.advance(stretch.length.saturating_mul(WORK) - chains / 64 * 64 * share)?;
        self.found.put_in_order();
        self.found.try_clone()
    }

    fn chain_shingles(&mut self) -> Result<()> {
        let (kin, stretch) = (self.plan.kin(self.target), self.target as u32);
        // Two units that have their partners are not searched for parts of each other.
        let is_paired = |stretch: usize| self.plan.copies[stretch].is_some();
        let is_open = |source: usize| !(is_paired(self.target) && is_paired(source));
        for Repeat { start, earlier, later } in self.index.repeats(self.target) {
            let count = earlier.len() + 1 + later.len();
            let most = if count > TUNING.common { 1 } else { TUNING.places };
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
        let positions = self.plan.min_length.min(4 * self.plan.window) * TUNING.cover / 100;
        self.chainer.chain(
            self.plan.costs,
            0,
            Wanted {
                weight: u64::from(UNIQUE) / TUNING.rare[usize::from(self.plan.corpus.is_marked)],
                positions,
            },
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
        self.entries_at(b).all(|entry| {
            *(if entry.pair.is_some() { &mut partners } else { &mut attempts }) += 1;
            let is_known = entry.source == source && entry.opposite.contains(&a);
            !is_known && partners < TUNING.partners && attempts < TUNING.attempts
        })
    }

    fn align(&mut self, source: usize, anchors: Range<usize>) -> Result<()> {
        let ranges = self.attempt.make([source, self.target], &self.anchors[anchors])?;
        self.budget = self.budget.saturating_sub(ranges[0].len().max(ranges[1].len()));
        self.note(source, ranges, None)?;
        let Plan { corpus, options, min_length, .. } = self.plan;
        for index in 0..self.attempt.clones.len() {
            let (path, core) = (&self.attempt.path, self.attempt.clones[index].clone());
            let Some(pair) = fit(self.plan, [source, self.target], path, core, &mut self.kept)?
            else {
                continue;
            };
            if self.is_found(pair) || !self.plan.has_variety(&mut self.variety, pair)? {
                continue;
            }
            let frame = Frame::of(&corpus.documents, [pair.a, pair.b]);
            self.attempt.aligner.prefer_same_names(&frame, &mut self.kept)?;
            let pair = Alignment { matched: run::matched(&self.kept), ..pair };
            if is_no_renamed_list(&corpus.documents, *min_length, options, pair, &self.kept)? {
                self.note(source, frame.ranges, Some(self.found.items.len()))?;
                self.found.push(pair, &self.kept)?;
            }
        }
        Ok(())
    }

    fn note(
        &mut self,
        source: usize,
        [opposite, own]: [Range<usize>; 2],
        pair: Option<usize>,
    ) -> Result<()> {
        let origin = self.plan.stretches[self.target].start;
        self.ledger.add(own.start - origin..own.end - origin, Entry { source, opposite, pair })
    }

    fn entries_at(&self, position: usize) -> impl Iterator<Item = &Entry> {
        self.ledger.at(position - self.plan.stretches[self.target].start, 0).map(|(_, entry)| entry)
    }

    /// The pairs found so far that have the middle of `fragment`.
    fn pairs_at(&self, fragment: Fragment) -> impl Iterator<Item = Alignment> {
        let entries =
            self.entries_at(fragment.start + fragment.length / 2).take(16 * TUNING.attempts);
        entries.filter_map(|entry| Some(self.found.items[entry.pair?].alignment))
    }

    fn is_found(&self, alignment: Alignment) -> bool {
        self.pairs_at(alignment.b).any(|pair| alignment.is_mostly_in(pair))
    }

    /// Aligns around each exact clone, the longest first, unless longer pairs hold it. These are
    /// the anchors of copies whose shingles are all common.
    fn try_twins(&mut self) -> Result<()> {
        let (twins, target) = (self.twins, self.target);
        let twins = &twins[twins.partition_point(|it| (it.target as usize) < target)..];
        for twins in twins.iter().take_while(|it| it.target as usize == target) {
            let source = twins.source as usize;
            let exact = Alignment::along(
                [source, target].map(|it| self.plan.stretches[it].document),
                &[twins.run],
            );
            let is_closer = |pair: &Alignment| {
                pair.matched > exact.matched && pair.b.shared(exact.b) == exact.b.length
            };
            if self.budget > 0
                && !self.is_found(exact)
                && self.pairs_at(exact.b).filter(is_closer).count() + 1 < TUNING.partners
            {
                run::copy(&[twins.run], &mut self.anchors)?;
                self.align(source, 0..1)?;
            }
        }
        Ok(())
    }

    /// After [`Self::find`], whether a chain joins two `places`, and whether an attempt looked at them.
    #[cfg(any(test, feature = "trace"))]
    pub(super) fn has_chained_and_tried(&self, source: usize, places: [Fragment; 2]) -> [bool; 2] {
        let ranges = places.map(Fragment::range);
        let chains = self.chainer.chains.iter().filter(|chain| chain.group == source);
        let mut anchors = chains.flat_map(|chain| self.chainer.path(chain));
        let is_tried = |entry: &Entry| {
            entry.source == source
                && places[0].with_range(entry.opposite.clone()).overlaps(places[0])
        };
        let target = self.plan.stretches[self.target].range();
        let mut entries =
            ranges[1].clone().filter(|it| target.contains(it)).flat_map(|it| self.entries_at(it));
        [anchors.any(|run| run.within(&ranges).is_some()), entries.any(is_tried)]
    }
}
