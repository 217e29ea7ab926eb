//! All renamings that the positions kept so far allow.
//!
//! Parameters that those positions cannot tell apart form a *cohort*, which has equally many members
//! in both strings. Class 0 holds the ones not yet kept anywhere. Two sets can be paired if and only
//! if their constants are equal and they take equally many members from each cohort. Pairing them
//! moves those members to new cohorts. This is exact, in any order, at the cost of the sets' sizes.

use std::ops::Range;

use super::Frame;
use super::names::{Names, constants};
use super::subsequence::LABEL_BITS;
use crate::exact::{Member, pair_members};
use crate::near::run::Run;
use crate::string::Kinds;
use crate::{Pair, Result, memory};

#[derive(Clone, Copy, Default)]
struct Split {
    /// How many more members the set of `a` takes than that of `b`.
    surplus: i32,
    /// The cohort that they move to, or 0.
    into: u32,
}

#[derive(Default)]
pub(super) struct Partition {
    names: [Names; 2],
    /// By name. A constant stays in cohort 0.
    cohorts: [Vec<u32>; 2],
    numbering: Kinds,
    /// By position in the range.
    pub(super) kinds: [Vec<u32>; 2],
    last_cohort: u32,
    /// By cohort, and all zeros between two pairs of sets.
    splits: Vec<Split>,
    touched: Vec<u32>,
}

impl Partition {
    pub(super) fn begin(&mut self, frame: &Frame<'_>) -> Result<()> {
        self.begin_without_kinds(frame)?;
        self.number_kinds(frame)
    }

    /// Enough for all but [`Self::label`].
    pub(super) fn begin_without_kinds(&mut self, frame: &Frame<'_>) -> Result<()> {
        self.last_cohort = 0;
        for side in 0..2 {
            let (string, range) = (frame.strings[side], || frame.ranges[side].clone());
            self.names[side].begin(string, range())?;
            self.cohorts[side].clear();
            memory::grow(&mut self.cohorts[side], string.span(range()).len())?;
        }
        Ok(())
    }

    pub(super) fn number_kinds(&mut self, frame: &Frame<'_>) -> Result<()> {
        self.numbering.clear();
        (0..2).try_for_each(|side| {
            let range = frame.ranges[side].clone();
            self.numbering.number(frame.strings[side], range, &mut self.kinds[side])
        })
    }

    /// Allows every renaming again.
    pub(super) fn forget(&mut self) {
        self.last_cohort = 0;
        self.cohorts.iter_mut().for_each(|cohorts| cohorts.fill(0));
    }

    /// Allows only the renamings that pair two `names`, which are in cohort 0.
    pub(super) fn bind(&mut self, names: [u32; 2]) {
        self.last_cohort += 1;
        (0..2).for_each(|side| self.cohorts[side][names[side] as usize] = self.last_cohort);
    }

    pub(super) fn may_pair(&self, [a, b]: [u32; 2]) -> bool {
        self.cohorts[0][a as usize] == self.cohorts[1][b as usize]
    }

    /// One more than the highest name on `side`.
    pub(super) fn name_limit(&self, side: usize) -> usize {
        self.cohorts[side].len()
    }

    /// Lists the first occurrence and the name of each parameter.
    pub(super) fn first_uses(
        &self,
        frame: &Frame<'_>,
        side: usize,
        uses: &mut Vec<(u32, u32)>,
    ) -> Result<()> {
        self.names[side].first_uses(frame.strings[side], self.name_limit(side), uses)
    }

    /// The names of all symbols at `positions`.
    pub(super) fn names(&self, frame: &Frame<'_>, side: usize, positions: Range<usize>) -> &[u32] {
        self.names[side].of(frame.strings[side].span(positions))
    }

    /// The names of the parameters at `position`.
    #[inline(always)]
    pub(super) fn parameters(&self, frame: &Frame<'_>, side: usize, position: usize) -> &[u32] {
        let string = frame.strings[side];
        let set = string.set(position);
        self.names[side].of(set.start + constants(string, set.clone()).len()..set.end)
    }

    /// Tries each position of `runs` in turn, and adds what it accepts to `kept`. Returns whether
    /// that was all of them.
    pub(super) fn accept_runs(
        &mut self,
        frame: &Frame<'_>,
        runs: &[Run],
        kept: &mut Vec<Run>,
    ) -> Result<bool> {
        let mut is_whole = true;
        for &run in runs {
            let mut done = 0;
            while done < run.len() {
                let rest = run.part(done..run.len());
                let accepted = self.accept(frame, rest)?;
                if accepted > 0 {
                    memory::push(kept, rest.part(0..accepted))?;
                }
                is_whole &= accepted == rest.len();
                done += accepted + 1;
            }
        }
        Ok(is_whole)
    }

    /// Whether it accepts all of `runs`. It stops where it does not.
    pub(super) fn accept_whole(&mut self, frame: &Frame<'_>, runs: &[Run]) -> Result<bool> {
        for &run in runs {
            if self.accept(frame, run)? < run.len() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Accepts positions up to the first that it cannot, and returns their number.
    #[inline(always)]
    fn accept(&mut self, frame: &Frame<'_>, run: Run) -> Result<usize> {
        match frame.are_tokens() {
            true => Ok(self.accept_tokens(frame, run)),
            false => self.accept_sets(frame, run),
        }
    }

    /// A cohort of tokens has one member, so it never splits.
    fn accept_tokens(&mut self, frame: &Frame<'_>, run: Run) -> usize {
        let first_parameter = frame.strings[0].first_parameter();
        let [a, b] = run.start().map(|start| start..start + run.len());
        let symbols = frame.strings[0].symbols()[a.clone()]
            .iter()
            .zip(&frame.strings[1].symbols()[b.clone()]);
        let ([left, right], [x_cohorts, y_cohorts]) = (&self.names, &mut self.cohorts);
        let names = left.of_occurrence[a.start - left.origin..]
            .iter()
            .zip(&right.of_occurrence[b.start - right.origin..]);
        for (offset, ((&x, &y), (&x_name, &y_name))) in symbols.zip(names).enumerate() {
            let (x_cohort, y_cohort) =
                (&mut x_cohorts[x_name as usize], &mut y_cohorts[y_name as usize]);
            if (x.min(first_parameter), *x_cohort) != (y.min(first_parameter), *y_cohort) {
                return offset;
            }
            // Code alternates constants and parameters unpredictably, so this takes no branch.
            let is_new = u32::from((*x_cohort == 0) & (x >= first_parameter));
            self.last_cohort += is_new;
            let cohort = *x_cohort + is_new * self.last_cohort;
            (*x_cohort, *y_cohort) = (cohort, cohort);
        }
        run.len()
    }

    fn accept_sets(&mut self, frame: &Frame<'_>, run: Run) -> Result<usize> {
        for offset in 0..run.len() {
            if !self.accept_set(frame, run.start().map(|start| start + offset))? {
                return Ok(offset);
            }
        }
        Ok(run.len())
    }

    fn accept_set(&mut self, frame: &Frame<'_>, positions: [usize; 2]) -> Result<bool> {
        let [a, b] = [0, 1].map(|side| frame.strings[side].set(positions[side]));
        if a.len() != b.len() {
            return Ok(false);
        }
        let fixed = constants(frame.strings[0], a.clone());
        if fixed != constants(frame.strings[1], b.clone()) {
            return Ok(false);
        }
        let parameters = [a, b].map(|set| set.start + fixed.len()..set.end);
        memory::grow(&mut self.splits, self.last_cohort as usize + 1)?;
        self.touched.clear();
        memory::reserve(&mut self.touched, 2 * parameters[0].len())?;
        for (side, step) in [(0, 1), (1, -1)] {
            for &name in self.names[side].of(parameters[side].clone()) {
                let cohort = self.cohorts[side][name as usize];
                self.splits[cohort as usize].surplus += step;
                self.touched.push(cohort);
            }
        }
        let is_even = self.touched.iter().all(|&cohort| self.splits[cohort as usize].surplus == 0);
        if is_even {
            for (side, set) in parameters.into_iter().enumerate() {
                for &name in self.names[side].of(set) {
                    let cohort = &mut self.cohorts[side][name as usize];
                    let split = &mut self.splits[*cohort as usize];
                    if split.into == 0 {
                        self.last_cohort += 1;
                        split.into = self.last_cohort;
                    }
                    *cohort = split.into;
                }
            }
        }
        self.touched.iter().for_each(|&cohort| self.splits[cohort as usize] = Split::default());
        Ok(is_even)
    }

    /// A number for the kind and the cohorts at each of `positions`. Sets that can be paired get
    /// equal labels, and others seldom do.
    pub(super) fn label(
        &self,
        frame: &Frame<'_>,
        side: usize,
        positions: Range<usize>,
        salt: u32,
        labels: &mut Vec<u16>,
    ) -> Result<()> {
        let (string, names, cohorts) =
            (frame.strings[side], &self.names[side], &self.cohorts[side]);
        let kinds = &self.kinds[side][positions.start - frame.ranges[side].start..];
        let cohort = |&name: &u32| cohorts[name as usize];
        if frame.are_tokens() && self.numbering.count() + self.last_cohort < 1 << LABEL_BITS {
            let count = self.numbering.count();
            let label = |(&kind, cohort)| if cohort == 0 { kind } else { count + cohort } as u16;
            return memory::refill(
                labels,
                kinds.iter().zip(names.of(positions).iter().map(cohort)).map(label),
            );
        }
        let hash = |value: u32| {
            let value = value.wrapping_add(salt + 1).wrapping_mul(0x9E37_79B9);
            (value ^ value >> 15).wrapping_mul(0x2C1B_3C6D)
        };
        let label = |(position, &kind): (usize, &u32)| {
            let cohorts = names.of(string.set(position)).iter().map(cohort);
            (cohorts.map(hash).fold(hash(!kind), u32::wrapping_add) >> (32 - LABEL_BITS)) as u16
        };
        memory::refill(labels, positions.zip(kinds).map(label))
    }

    /// One of the renamings.
    pub(super) fn pairs(&self, frame: &Frame<'_>) -> Result<Vec<Pair>> {
        let mut pairs =
            if frame.are_tokens() { self.token_pairs(frame)? } else { self.set_pairs(frame)? };
        pairs.sort_unstable_by_key(|pair| pair.from);
        Ok(pairs)
    }

    /// Each cohort is one pair, and a name is the index of its first occurrence.
    fn token_pairs(&self, frame: &Frame<'_>) -> Result<Vec<Pair>> {
        let mut pairs = memory::collect((0..=self.last_cohort).map(|_| Pair { from: 0, to: 0 }))?;
        let [from, to] = [0, 1].map(|side| {
            self.cohorts[side]
                .iter()
                .zip(&frame.strings[side].symbols()[frame.ranges[side].clone()])
        });
        from.for_each(|(&cohort, &symbol)| pairs[cohort as usize].from = symbol);
        to.for_each(|(&cohort, &symbol)| pairs[cohort as usize].to = symbol);
        pairs.swap_remove(0);
        Ok(pairs)
    }

    fn set_pairs(&self, frame: &Frame<'_>) -> Result<Vec<Pair>> {
        let mut uses = Vec::new();
        let mut members = |side: usize| {
            self.first_uses(frame, side, &mut uses)?;
            let member = |&(first, name): &(u32, u32)| {
                Member::new(frame.strings[side], first as usize, self.cohorts[side][name as usize])
            };
            memory::collect(uses.iter().map(member).filter(|it| it.cohort != 0))
        };
        pair_members([members(0)?, members(1)?])
    }
}
