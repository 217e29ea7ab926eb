//! What a search looks at, and the settings that follow from its input.

use std::ops::Range;

use super::surprise::Surprise;
use crate::near::Threshold;
use crate::near::pairwise::Frame;
use crate::near::seeds::Entropy;
use crate::near::trim::Costs;
use crate::{CloneOptions, Fragment, Result, SetString};

/// At least one window in so many is a seed.
const SPARSEST: usize = 3;

/// What a chain must be worth, in percent of the least length.
const LEAST: usize = 70;

/// A corpus of fewer positions is searched quickly anyway. All its windows are seeds, and chains need
/// be worth less.
const SMALL: u64 = if cfg!(any(test, fuzzing)) { 200 } else { 1 << 18 };
const SMALL_LEAST: usize = 40;

/// So many seeds fit end to end in the shortest clone.
const SEEDS_IN_A_CLONE: usize = 4;

pub(super) struct Plan<'a> {
    pub(super) documents: &'a [&'a SetString],
    pub(super) options: &'a CloneOptions,
    pub(super) min_length: usize,
    pub(super) threshold: Threshold,
    /// Where fragments may lie, in order of [`Self::key`].
    pub(super) stretches: Vec<Fragment>,
    /// The length of a seed.
    pub(super) window: usize,
    /// One window in so many is a seed.
    pub(super) sparsity: usize,
    pub(super) costs: Costs,
    pub(super) surprise: Surprise,
    pub(super) entropy: Entropy,
    /// A chain is aligned if its runs are worth so many positions.
    pub(super) least_worth: usize,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        documents: &'a [&'a SetString],
        mut stretches: Vec<Fragment>,
        min_length: usize,
        threshold: Threshold,
        options: &'a CloneOptions,
    ) -> Result<Self> {
        stretches.sort_unstable_by_key(|&stretch| Self::key(options, stretch));

        let positions: u64 = stretches.iter().map(|stretch| stretch.length as u64).sum();
        let is_small = positions < SMALL;
        let entropy = Entropy::of(documents);
        let window = entropy
            .window(positions * positions)
            .min(min_length.div_ceil(SEEDS_IN_A_CLONE).max(min_length.min(3)));
        Ok(Self {
            surprise: Surprise::learn(documents, &stretches)?,
            documents,
            options,
            min_length,
            threshold,
            stretches,
            window,
            sparsity: ((min_length - window) / 8).clamp(1, if is_small { 1 } else { SPARSEST }),
            costs: Costs::new(window, threshold),
            entropy,
            least_worth: min_length.saturating_mul(if is_small { SMALL_LEAST } else { LEAST })
                / 100,
        })
    }

    /// Fragments that may not be paired with one another are neighbours in this order.
    fn key(options: &CloneOptions, fragment: Fragment) -> (u32, usize, usize) {
        let owner = if options.across_documents { options.owner(fragment.document) } else { 0 };
        (owner, fragment.document, fragment.start)
    }

    /// The index of the stretch that has the middle of `fragment`.
    pub(super) fn stretch_of(&self, fragment: Fragment) -> Option<usize> {
        let middle =
            Fragment { start: fragment.start + fragment.length / 2, length: 1, ..fragment };
        let key = |fragment| Self::key(self.options, fragment);
        let index = self.stretches.partition_point(|&it| key(it) <= key(middle)).checked_sub(1)?;
        self.stretches[index].overlaps(middle).then_some(index)
    }

    /// The stretches that `stretch` may not be paired with, in a search across owners.
    pub(super) fn kin(&self, stretch: usize) -> Option<Range<usize>> {
        self.options.across_documents.then(|| {
            let owner = |stretch: &Fragment| self.options.owner(stretch.document);
            let own = owner(&self.stretches[stretch]);
            self.stretches.partition_point(|it| owner(it) < own)
                ..self.stretches.partition_point(|it| owner(it) <= own)
        })
    }

    pub(super) fn frame(&self, stretches: [usize; 2]) -> Frame<'a> {
        let stretches = stretches.map(|index| self.stretches[index]);
        Frame {
            strings: stretches.map(|stretch| self.documents[stretch.document]),
            ranges: stretches.map(|stretch| stretch.start..stretch.end()),
        }
    }

    /// A byte for each position, which a copy mostly keeps and other strings mostly do not.
    pub(super) fn tags(&self, string: &'a SetString) -> &'a [u8] {
        if self.entropy.shapes_tell() { string.shapes() } else { string.recencies() }
    }
}
