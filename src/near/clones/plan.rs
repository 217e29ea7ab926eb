//! What a search looks at, and the settings that follow from its input.

use std::ops::Range;

use super::surprise::Surprise;
use super::tags::Tags;
use crate::corpus::{Corpus, Variety, Workers};
use crate::near::Threshold;
use crate::near::alignments::{Alignment, Drafts};
use crate::near::pairwise::Frame;
use crate::near::shingles::Entropy;
use crate::near::trim::Costs;
use crate::near::tuning::TUNING;
use crate::union_find::UnionFind;
use crate::{CloneOptions, Fragment, Result, memory};

pub(super) struct Plan<'a> {
    pub(super) corpus: &'a Corpus<'a>,
    pub(super) tags: Tags<'a>,
    pub(super) options: &'a CloneOptions,
    pub(super) min_length: usize,
    pub(super) threshold: Threshold,
    /// Where fragments may lie, in order of [`Self::key`].
    pub(super) stretches: Vec<Fragment>,
    /// Of all stretches.
    pub(super) positions: usize,
    /// For each stretch that is a unit with a partner, a number that all of its copies have.
    pub(super) copies: Vec<Option<u32>>,
    /// The length of a shingle.
    pub(super) window: usize,
    /// One window in so many is a shingle.
    pub(super) sparsity: usize,
    pub(super) costs: Costs,
    pub(super) surprise: Surprise,
    pub(super) entropy: Entropy,
    /// A chain is aligned if its runs are worth so many positions.
    pub(super) least_worth: usize,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        corpus: &'a Corpus<'a>,
        mut stretches: Vec<Fragment>,
        threshold: Threshold,
        options: &'a CloneOptions,
        workers: &Workers<'_>,
    ) -> Result<Self> {
        let (tags, min_length) = (Tags::new(&corpus.documents, workers)?, corpus.window);
        stretches.sort_unstable_by_key(|&stretch| Self::key(options, stretch));

        let positions: u64 = stretches.iter().map(|stretch| stretch.length as u64).sum();
        let size = positions.max(options.whole_size);
        let is_small = size < TUNING.small_corpus;
        let entropy =
            Entropy::of_tags(&corpus.documents, |it| [tags.shapes(it), tags.recencies(it)]);
        let window = entropy
            .window(size.saturating_mul(size))
            .min(min_length.div_ceil(TUNING.shingles_in_a_clone).max(min_length.min(3)));
        Ok(Self {
            surprise: Surprise::learn(&tags, &stretches)?,
            copies: memory::collect(stretches.iter().map(|_| None))?,
            corpus,
            tags,
            options,
            min_length,
            threshold,
            stretches,
            positions: positions as usize,
            window,
            sparsity: ((min_length - window) / 8)
                .clamp(1, if is_small { 1 } else { TUNING.sparsest }),
            costs: Costs::new(window, threshold),
            entropy,
            least_worth: min_length.saturating_mul(TUNING.least_worth[usize::from(is_small)]) / 100,
        })
    }

    /// Notes which stretches are in the `pairs` of whole units.
    pub(super) fn note_units(&mut self, pairs: &[Drafts]) -> Result<()> {
        let mut copies = UnionFind::new(self.stretches.len())?;
        for (pair, _) in pairs.iter().flat_map(Drafts::iter) {
            if let [Some(a), Some(b)] = [pair.a, pair.b].map(|unit| self.stretch_of(unit)) {
                copies.join(a, b);
                (self.copies[a], self.copies[b]) = (Some(0), Some(0));
            }
        }
        for (stretch, number) in self.copies.iter_mut().enumerate() {
            *number = number.map(|_| copies.root(stretch) as u32);
        }
        Ok(())
    }

    /// Fragments that may not be paired with one another are neighbours in this order.
    fn key(options: &CloneOptions, fragment: Fragment) -> (Option<u32>, usize, usize) {
        let owner = if options.across_documents { options.owner(fragment.document) } else { 0 };
        (
            (!options.is_archived(fragment.document)).then_some(owner),
            fragment.document,
            fragment.start,
        )
    }

    /// The index of the stretch that has the middle of `fragment`.
    pub(super) fn stretch_of(&self, fragment: Fragment) -> Option<usize> {
        let middle =
            Fragment { start: fragment.start + fragment.length / 2, length: 1, ..fragment };
        let key = |fragment| Self::key(self.options, fragment);
        let index = self.stretches.partition_point(|&it| key(it) <= key(middle)).checked_sub(1)?;
        self.stretches[index].overlaps(middle).then_some(index)
    }

    /// The stretches that `stretch` may not be paired with: its owner's, or the archive's.
    pub(super) fn kin(&self, stretch: usize) -> Option<Range<usize>> {
        let owner = |stretch: &Fragment| Self::key(self.options, *stretch).0;
        let own = owner(&self.stretches[stretch]);
        (self.options.across_documents || own.is_none()).then(|| {
            self.stretches.partition_point(|it| owner(it) < own)
                ..self.stretches.partition_point(|it| owner(it) <= own)
        })
    }

    /// One owner may have documents both in the archive and outside it.
    pub(super) fn compares(&self, stretches: [usize; 2]) -> bool {
        self.options.compares(stretches.iter().map(|&it| self.stretches[it].document))
    }

    pub(super) fn has_variety(&self, variety: &mut Variety, pair: Alignment) -> Result<bool> {
        let mut is_met =
            |it: Fragment| variety.is_met(self.corpus.documents[it.document], it.range());
        Ok(is_met(pair.a)? && is_met(pair.b)?)
    }

    pub(super) fn frame(&self, stretches: [usize; 2]) -> Frame<'a> {
        Frame::of(&self.corpus.documents, stretches.map(|index| self.stretches[index]))
    }

    /// A byte for each position of the document of `stretch`, which a copy mostly keeps and other
    /// strings mostly do not.
    pub(super) fn telling_tags(&self, stretch: usize) -> &[u8] {
        let document = self.stretches[stretch].document;
        if self.entropy.shapes_tell() {
            self.tags.shapes(document)
        } else {
            self.tags.recencies(document)
        }
    }
}
