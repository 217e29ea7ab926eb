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

use std::hint::select_unpredictable;
use std::ops::Range;

use super::batch::{self, Loose, extend_powers};
use super::field::Element;
use super::keys::Keys;
use super::layer2;
use super::sliding::{Change, Powers, Sliding, Stretch};
use super::tabulated::{LONGEST_WINDOW, Tables};
use crate::cpu::vectorized;
use crate::{Result, SetString, memory};

/// About how many symbols enter in a batch: many against its one inversion, few for the cache.
/// [`Sliding`] needs a multiple of 32.
const BATCH_SYMBOLS: usize = if cfg!(test) { 96 } else { 2048 };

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
    lone_terms: Vec<Loose<BITS>>,
    /// What each run of the stretch now adds to the total.
    run_terms: Vec<Loose<BITS>>,
    /// For each step of a batch, what it adds to the total, and then the total after it.
    totals: Vec<Loose<BITS>>,
    scratch: Vec<Loose<BITS>>,
}

impl<const BITS: u32> Roller<BITS> {
    pub(crate) fn new(seed: u64, window: usize) -> Self {
        let keys = Keys::from_seed(seed);
        let mut inverses = [keys.r, keys.y + Element::ONE].map(Loose::from);
        batch::invert_few(&mut inverses);
        let [r_inverse, lone_weight] = inverses.map(Loose::reduced);
        Self {
            keys,
            r_inverse,
            lone_weight,
            window,
            powers: Vec::new(),
            inverse_powers: Vec::new(),
            sliding: Sliding::default(),
            tables: None,
            windows_hashed: 0,
            lone_terms: Vec::new(),
            run_terms: Vec::new(),
            totals: Vec::new(),
            scratch: Vec::new(),
        }
    }

    /// How many windows of `text` are rolled from one fresh start. Restarting keeps all state near
    /// the size of a window. It costs a third more at most, and far less for a short window.
    pub(crate) fn stretch_windows(&self, text: &SetString) -> usize {
        let batch = batch_steps(text);
        let usual = self.window.saturating_mul(32).clamp(2 * batch, 8 * batch);
        self.window.saturating_mul(4).max(usual) - self.window + 1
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
            let stretch = Stretch { text, start: start + index * windows, window: self.window };
            self.hash_stretch(stretch, out)?;
        }
        Ok(())
    }

    fn hash_stretch(&mut self, stretch: Stretch<'_>, out: &mut [u64]) -> Result<()> {
        let length = out.len() + self.window - 1;
        extend_powers(&mut self.powers, self.keys.r, length)?;
        extend_powers(&mut self.inverse_powers, self.r_inverse, length)?;
        memory::grow(&mut self.lone_terms, self.window + length)?;
        let Some(tables) = self.tables.as_mut().filter(|_| !stretch.text.is_singletons()) else {
            return self.roll_by_runs(stretch, out);
        };
        memory::grow(&mut self.totals, length)?;
        memory::grow(&mut self.scratch, length)?;
        let (entering, leaving) =
            (&mut self.scratch[..length], &mut self.lone_terms[self.window..][..length]);
        tables.shares(stretch, &self.keys, entering, leaving)?;
        batch::multiply(entering, &self.powers);
        batch::multiply(leaving, &self.powers);
        let shares = &mut self.totals[..length];
        shares.fill(Loose::ZERO);
        batch::exchange(shares, entering, &self.lone_terms);
        batch::accumulate(shares, Loose::ZERO);
        self.shift(0..length, out);
        Ok(())
    }

    fn roll_by_runs(&mut self, stretch: Stretch<'_>, out: &mut [u64]) -> Result<()> {
        let length = out.len() + self.window - 1;
        self.run_terms.clear();
        memory::grow(&mut self.run_terms, self.sliding.begin(stretch, length)?)?;
        let (batch, mut total) = (batch_steps(stretch.text), Loose::ZERO);
        memory::grow(&mut self.totals, batch.min(length))?;
        for first_step in (0..length).step_by(batch) {
            let steps = first_step..length.min(first_step + batch);
            let powers = Powers { rising: &self.powers, falling: &self.inverse_powers };
            let changes = self.sliding.slide(stretch, powers, steps.clone())?;
            self.compute_run_terms(changes)?;
            self.exchange_run_terms(changes, steps.clone());
            self.exchange_lone_terms(stretch, steps.clone());
            total = batch::accumulate(&mut self.totals[..steps.len()], total);
            self.shift(steps, out);
        }
        Ok(())
    }

    /// Replaces each change's divisor by the term of the run that it leaves behind.
    fn compute_run_terms(&mut self, changes: usize) -> Result<()> {
        let (sums, terms) = (&self.sliding.sums[..changes], &mut self.sliding.divisors[..changes]);
        // Each of `terms` becomes ψ, then its weight, and at last the term.
        batch::multiply(terms, sums);
        layer2::weigh(&self.keys, terms, &mut self.scratch)?;
        batch::add_and_multiply(terms, Element::ZERO - self.lone_weight, sums);
        Ok(())
    }

    /// Starts each step's share of the total: for each change in turn, isolates the old term and
    /// reintegrates the new one.
    #[inline(never)]
    fn exchange_run_terms(&mut self, changes: usize, steps: Range<usize>) {
        let (run_terms, shares) = (&mut self.run_terms[..], &mut self.totals[..steps.len()]);
        shares.fill(Loose::ZERO);
        // A step's share is kept in a register, as reading it back would wait for the store.
        let (mut share, mut last_step) = (Loose::ZERO, 0);
        let terms = &self.sliding.divisors[..changes];
        for (&Change { run, step }, &term) in self.sliding.changes.iter().zip(terms) {
            let old_term = std::mem::replace(&mut run_terms[run as usize], term);
            share = select_unpredictable(step == last_step, share, Loose::ZERO);
            (share, last_step) = ((share + (term - old_term)).folded(), step);
            shares[step as usize - steps.start] = share;
        }
    }

    /// Adds to each step's share the lone term that enters, less the one that leaves.
    fn exchange_lone_terms(
        &mut self,
        Stretch { text, start, window }: Stretch<'_>,
        steps: Range<usize>,
    ) {
        let entering = &mut self.lone_terms[window..][steps.clone()];
        let (from, keys) = (start + steps.start, &self.keys);
        let (weight, powers) = (self.lone_weight, &self.powers[steps.clone()]);
        vectorized!(simd => layer2::lone_terms(simd, text, from, keys, weight, powers, entering));
        batch::exchange(
            &mut self.totals,
            &self.lone_terms[window..][steps.clone()],
            &self.lone_terms[steps],
        );
    }

    /// Writes the hashes of the windows that `steps` complete.
    fn shift(&self, steps: Range<usize>, out: &mut [u64]) {
        let windows = (steps.start + 1).saturating_sub(self.window)
            ..(steps.end + 1).saturating_sub(self.window);
        let totals = &self.totals[steps.len() - windows.len()..];
        batch::multiply_into(totals, &self.inverse_powers[windows.clone()], &mut out[windows]);
    }
}

fn batch_steps(text: &SetString) -> usize {
    (BATCH_SYMBOLS / text.size().div_ceil(text.len().max(1)).max(1)).max(1)
}
