//! Layer 3: the hash of a window, `H = Σ M_j r^j`, rolled along a text as in the paper's Algorithm 2.
//!
//! Sorted by symbol, `H` is what it would be if every parameter were alone in the window, plus one
//! term for each that is not: `(weight(ψ) - weight(1)) · Σ r^position`. The first part is a
//! running sum. For the second, a step *isolates* the old term of each parameter that changes and
//! *reintegrates* the new one. The *shift* is deferred, like the paper's global multiplier: powers
//! count from the start of the stretch, and a window's total is divided by `r^start` on the way out.
//!
//! Steps are taken in batches, so that the multiplications of a batch run in vector lanes. For sets
//! in a short window, [`Tables`] give each step's share directly.

use std::ops::Range;

use fearless_simd::Simd;

use super::field::{Element, accumulate, extend_powers, invert_few, multiply};
use super::keys::Keys;
use super::layer2;
use super::sliding::{Sliding, Stretch};
use super::tabulated::{LONGEST_WINDOW, Tables};
use crate::cpu::vectorized;
use crate::{Result, SetString, memory};

/// About how many symbols enter in a batch: many against its one inversion, few for the cache.
/// [`Sliding`] needs a multiple of 32.
const BATCH_SYMBOLS: usize = if cfg!(test) { 96 } else { 1024 };

/// Hashes windows of one length under one seed, reusing its tables from text to text.
pub(crate) struct Roller<const BITS: u32> {
    keys: Keys<BITS>,
    r_inverse: Element<BITS>,
    lone_weight: Element<BITS>,
    window: usize,
    powers: Vec<Element<BITS>>,
    inverse_powers: Vec<Element<BITS>>,
    sliding: Sliding<BITS>,
    /// For sets in a short window, once `windows_hashed` shows that they will repay making them.
    tables: Option<Tables<BITS>>,
    windows_hashed: usize,
    /// What leaves with each position of the stretch, apart from runs, after a window of zeros.
    lone_terms: Vec<Element<BITS>>,
    /// For each step of a batch, what it adds to the total, and then the total after it.
    totals: Vec<Element<BITS>>,
    /// One value for each change of a batch.
    sums: Vec<Element<BITS>>,
    terms: Vec<Element<BITS>>,
    scratch: Vec<Element<BITS>>,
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
            sliding: Sliding::default(),
            tables: None,
            windows_hashed: 0,
            lone_terms: Vec::new(),
            totals: Vec::new(),
            sums: Vec::new(),
            terms: Vec::new(),
            scratch: Vec::new(),
        }
    }

    /// How many windows of `text` are rolled from one fresh start. Restarting keeps all state near
    /// the size of a window, and costs a third more at most.
    pub(crate) fn stretch_windows(&self, text: &SetString) -> usize {
        self.window.saturating_mul(4).max(2 * batch_steps(text)) - self.window + 1
    }

    /// Fills `out` with the hashes of the windows from `start` on, all of which are in `text`.
    pub(crate) fn hash_windows(
        &mut self,
        text: &SetString,
        start: usize,
        out: &mut [u64],
    ) -> Result<()> {
        self.windows_hashed = self.windows_hashed.saturating_add(out.len());
        if self.tables.is_none()
            && !text.is_singletons()
            && self.window <= LONGEST_WINDOW
            && self.windows_hashed > 64 + (1 << self.window)
        {
            self.tables = Some(Tables::new(&self.keys, self.r_inverse, self.window)?);
        }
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
        memory::grow(&mut self.lone_terms, self.window + length)?;
        let stretch = Stretch { text, start, window: self.window };
        let Some(tables) = self.tables.as_mut().filter(|_| !text.is_singletons()) else {
            return self.roll_by_runs(simd, stretch, out);
        };
        memory::grow(&mut self.totals, length)?;
        let (shares, leaving) =
            (&mut self.totals[..length], &mut self.lone_terms[self.window..][..length]);
        tables.shares(stretch, &self.keys, shares, leaving)?;
        multiply(simd, shares, &self.powers);
        multiply(simd, leaving, &self.powers);
        for (share, &leaving) in shares.iter_mut().zip(&self.lone_terms) {
            *share = *share - leaving;
        }
        accumulate(shares, Element::ZERO);
        self.shift(simd, 0..length, out);
        Ok(())
    }

    #[inline(always)]
    fn roll_by_runs<S: Simd>(
        &mut self,
        simd: S,
        stretch: Stretch<'_>,
        out: &mut [u64],
    ) -> Result<()> {
        let length = out.len() + self.window - 1;
        self.sliding.begin(stretch, &self.powers[..length])?;
        let (batch, mut total) = (batch_steps(stretch.text), Element::ZERO);
        memory::grow(&mut self.totals, batch.min(length))?;
        for first_step in (0..length).step_by(batch) {
            let steps = first_step..length.min(first_step + batch);
            self.exchange_lone_terms(simd, stretch, steps.clone());
            let changes = self.sliding.slide(stretch, steps.clone())?;
            self.compute_run_terms(simd, changes)?;
            self.exchange_run_terms(changes, first_step);
            total = accumulate(&mut self.totals[..steps.len()], total);
            self.shift(simd, steps, out);
        }
        Ok(())
    }

    /// Starts each step's share of the total: the lone term that enters, less the one that leaves.
    #[inline(always)]
    fn exchange_lone_terms<S: Simd>(
        &mut self,
        simd: S,
        Stretch { text, start, window }: Stretch<'_>,
        steps: Range<usize>,
    ) {
        let entering = &mut self.lone_terms[window..][steps.clone()];
        layer2::mash_as_lone(
            simd,
            text,
            start + steps.start,
            &self.keys,
            self.lone_weight,
            entering,
        );
        multiply(simd, entering, &self.powers[steps.clone()]);
        let terms = self.lone_terms[window..][steps.clone()].iter().zip(&self.lone_terms[steps]);
        for (share, (&entering, &leaving)) in self.totals.iter_mut().zip(terms) {
            *share = entering - leaving;
        }
    }

    /// The term of the run that each change leaves behind.
    #[inline(always)]
    fn compute_run_terms<S: Simd>(&mut self, simd: S, changes: usize) -> Result<()> {
        for values in [&mut self.sums, &mut self.terms, &mut self.scratch] {
            memory::grow(values, changes)?;
        }
        let (sums, terms) = (&mut self.sums[..changes], &mut self.terms[..changes]);
        // Each of `terms` is r^-first, then ψ, then its weight, and at last the term.
        self.sliding.apply(&self.inverse_powers, sums, terms);
        multiply(simd, terms, sums);
        layer2::weigh(simd, &self.keys, terms, &mut self.scratch);
        for (term, &sum) in terms.iter_mut().zip(sums.iter()) {
            *term = (*term - self.lone_weight).times(simd, sum);
        }
        Ok(())
    }

    /// Isolates the old term and reintegrates the new one, for each change in turn.
    #[inline(never)]
    fn exchange_run_terms(&mut self, changes: usize, first_step: usize) {
        let (runs, shares) = (&mut self.sliding.runs[..], &mut self.totals[..]);
        for (change, &term) in self.sliding.changes.iter().zip(&self.terms[..changes]) {
            let old_term = std::mem::replace(&mut runs[change.run as usize].term, term);
            let share = &mut shares[change.event as usize / 2 - first_step];
            *share = *share + (term - old_term);
        }
    }

    /// Writes the hashes of the windows that `steps` complete.
    #[inline(always)]
    fn shift<S: Simd>(&self, simd: S, steps: Range<usize>, out: &mut [u64]) {
        let windows = (steps.start + 1).saturating_sub(self.window)
            ..(steps.end + 1).saturating_sub(self.window);
        let factors = self.totals[steps.len() - windows.len()..]
            .iter()
            .zip(&self.inverse_powers[windows.clone()]);
        for (hash, (total, &divisor)) in out[windows].iter_mut().zip(factors) {
            *hash = total.times(simd, divisor).value();
        }
    }
}

fn batch_steps(text: &SetString) -> usize {
    (BATCH_SYMBOLS / text.size().div_ceil(text.len().max(1)).max(1)).max(1)
}
