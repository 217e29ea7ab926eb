//! Layer 3: the hash of a window, `H = Σ M_j r^j`, rolled along a text as in the paper's Algorithm 2.
//!
//! Sorted by symbol, `H` is what it would be if every parameter were alone in the window, plus one
//! term for each that is not: `(weight(ψ) - weight(1)) · Σ r^position`. The first part comes from
//! prefix sums. For the second, a step *isolates* the old term of each parameter that changes and
//! *reintegrates* the new one. The *shift* is deferred, like the paper's global multiplier: powers
//! count from the start of the stretch, and a window's total is divided by `r^start` on the way out.
//!
//! Steps are taken in batches, so that the multiplications of a batch run in vector lanes.

use std::ops::Range;

use fearless_simd::Simd;

use super::field::{Element, extend_powers, invert_few};
use super::keys::Keys;
use super::layer1::{SlidingOffsets, Stretch};
use super::layer2;
use crate::cpu::vectorized;
use crate::{Result, SetString, memory};

/// About how many symbols enter in a batch: many against its one inversion, few for the cache.
const BATCH_SYMBOLS: usize = if cfg!(test) { 96 } else { 2048 };

/// Hashes windows of one length under one seed, reusing its tables from text to text.
pub(crate) struct Roller<const BITS: u32> {
    keys: Keys<BITS>,
    r_inverse: Element<BITS>,
    lone_weight: Element<BITS>,
    window: usize,
    powers: Vec<Element<BITS>>,
    inverse_powers: Vec<Element<BITS>>,
    offsets: SlidingOffsets<BITS>,
    /// Prefix sums over the stretch of `M_j r^j`, with every parameter taken as lone.
    lone_sums: Vec<Element<BITS>>,
    /// The total of the runs' terms before a batch, then after each of its changes.
    totals: Vec<Element<BITS>>,
    /// One value for each change of a batch.
    sums: Vec<Element<BITS>>,
    terms: Vec<Element<BITS>>,
}

impl<const BITS: u32> Roller<BITS> {
    pub(crate) fn new(seed: u64, window: usize) -> Self {
        let keys = Keys::from_seed(seed);
        let mut inverses = [keys.r, keys.y + Element::ONE];
        invert_few(&mut inverses, &mut [Element::ZERO; 2]);
        Self {
            keys,
            r_inverse: inverses[0],
            lone_weight: inverses[1],
            window,
            powers: Vec::new(),
            inverse_powers: Vec::new(),
            offsets: SlidingOffsets::default(),
            lone_sums: Vec::new(),
            totals: Vec::new(),
            sums: Vec::new(),
            terms: Vec::new(),
        }
    }

    /// How many windows of `text` are rolled from one fresh start. Restarting keeps all state near
    /// the size of a window, and costs a third more at most.
    pub(crate) fn stretch_windows(&self, text: &SetString) -> usize {
        self.window.saturating_mul(4).max(batch_steps(text)) - self.window + 1
    }

    /// Fills `out` with the hashes of the windows from `start` on, all of which are in `text`.
    pub(crate) fn hash_windows(
        &mut self,
        text: &SetString,
        start: usize,
        out: &mut [u64],
    ) -> Result<()> {
        let windows = self.stretch_windows(text);
        for (index, out) in out.chunks_mut(windows).enumerate() {
            vectorized!(simd => self.hash_stretch(simd, text, start + index * windows, out))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn hash_stretch<S: Simd>(
        &mut self,
        simd: S,
        text: &SetString,
        start: usize,
        out: &mut [u64],
    ) -> Result<()> {
        let length = out.len() + self.window - 1;
        extend_powers(&mut self.powers, self.keys.r, length)?;
        extend_powers(&mut self.inverse_powers, self.r_inverse, length)?;
        memory::grow(&mut self.lone_sums, length + 1)?;
        self.offsets.prepare(text.span(start..start + length).len())?;

        let mut total = Element::ZERO;
        let batch = batch_steps(text);
        for first_step in (0..length).step_by(batch) {
            let steps = first_step..length.min(first_step + batch);
            self.sum_as_lone(simd, text, start, steps.clone());
            let stretch = Stretch { text, start, window: self.window, powers: &self.powers };
            let changes = self.offsets.slide(stretch, steps.clone())?;
            self.compute_terms(simd, changes)?;
            total = self.exchange_terms(changes, total);
            self.shift(simd, steps, out);
        }
        Ok(())
    }

    #[inline(always)]
    fn sum_as_lone<S: Simd>(
        &mut self,
        simd: S,
        text: &SetString,
        start: usize,
        steps: Range<usize>,
    ) {
        let mut sum = self.lone_sums[steps.start];
        let sums = &mut self.lone_sums[steps.start + 1..=steps.end];
        layer2::mash_as_lone(text, start + steps.start, &self.keys, self.lone_weight, sums);
        for (mash, &power) in sums.iter_mut().zip(&self.powers[steps]) {
            *mash = mash.times(simd, power);
        }
        for value in sums {
            sum = sum + *value;
            *value = sum;
        }
    }

    /// The term of the run that each change leaves behind.
    #[inline(always)]
    fn compute_terms<S: Simd>(&mut self, simd: S, changes: usize) -> Result<()> {
        memory::grow(&mut self.sums, changes)?;
        memory::grow(&mut self.terms, changes)?;
        memory::grow(&mut self.totals, changes + 1)?;
        let (sums, terms) = (&mut self.sums[..changes], &mut self.terms[..changes]);
        for ((&change, sum), term) in
            self.offsets.changes.iter().zip(sums.iter_mut()).zip(terms.iter_mut())
        {
            let run = &mut self.offsets.runs[change.run as usize];
            run.apply(change, &self.powers);
            (*sum, *term) = (run.sum, self.inverse_powers[run.first as usize]);
        }
        // Each slot holds r^-first, then ψ, then its weight, then the term.
        for (term, &sum) in terms.iter_mut().zip(sums.iter()) {
            *term = term.times(simd, sum);
        }
        layer2::weigh(simd, &self.keys, terms, &mut self.totals);
        for (term, &sum) in terms.iter_mut().zip(sums.iter()) {
            *term = (*term - self.lone_weight).times(simd, sum);
        }
        Ok(())
    }

    /// Isolates the old term and reintegrates the new one, for each change in turn.
    #[inline(always)]
    fn exchange_terms(&mut self, changes: usize, mut total: Element<BITS>) -> Element<BITS> {
        self.totals[0] = total;
        let updates = self.offsets.changes.iter().zip(&self.terms[..changes]);
        for ((change, &term), after) in updates.zip(&mut self.totals[1..]) {
            let old_term =
                std::mem::replace(&mut self.offsets.runs[change.run as usize].term, term);
            total = total + (term - old_term);
            *after = total;
        }
        total
    }

    /// Writes the hashes of the windows that `steps` complete.
    #[inline(always)]
    fn shift<S: Simd>(&self, simd: S, steps: Range<usize>, out: &mut [u64]) {
        let windows = (steps.start + 1).saturating_sub(self.window)
            ..(steps.end + 1).saturating_sub(self.window);
        let out = &mut out[windows.clone()];
        let changes_by_window = &self.offsets.changes_by_step[steps.len() - windows.len()..];
        for (hash, &changes) in out.iter_mut().zip(changes_by_window) {
            *hash = self.totals[changes as usize].value();
        }
        let lone_sums = self.lone_sums[windows.start..]
            .iter()
            .zip(&self.lone_sums[windows.start + self.window..]);
        for ((hash, (&before, &after)), &divisor) in
            out.iter_mut().zip(lone_sums).zip(&self.inverse_powers[windows])
        {
            *hash = (Element::new(*hash) + (after - before)).times(simd, divisor).value();
        }
    }
}

fn batch_steps(text: &SetString) -> usize {
    (BATCH_SYMBOLS / text.size().div_ceil(text.len().max(1)).max(1)).max(1)
}
