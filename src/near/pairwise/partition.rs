//! All renamings that the positions kept so far allow.
//!
//! Parameters that those positions cannot tell apart form a *class*, which has equally many members
//! in both strings. Class 0 holds the ones not yet kept anywhere. Two sets can be paired if and only
//! if their constants are equal and they take equally many members from each class. Pairing them
//! moves those members to new classes. This is exact, in any order, at the cost of the sets' sizes.

use std::ops::Range;

use super::Frame;
use super::subsequence::LABEL_BITS;
use crate::near::run::Run;
use crate::{Pair, Result, SetString, memory};

/// The symbols of one range. Each is *named* by its first occurrence there, counted from 0.
#[derive(Default)]
struct Names {
    /// The range's first occurrence in its string.
    origin: usize,
    of_occurrence: Vec<u32>,
    /// By name. A constant stays in class 0.
    classes: Vec<u32>,
}

impl Names {
    fn begin(&mut self, string: &SetString, positions: Range<usize>) -> Result<()> {
        let span = string.span(positions);
        self.origin = span.start;
        self.classes.clear();
        memory::grow(&mut self.classes, span.len())?;
        memory::grow(&mut self.of_occurrence, span.len())?;
        let names = &mut self.of_occurrence[..span.len()];
        for (occurrence, &link) in string.links()[span.clone()].iter().enumerate() {
            // A link that leaves the range wraps around, and so names the occurrence itself.
            let previous = (link as usize).wrapping_sub(span.start + 1).min(occurrence);
            names[occurrence] = occurrence as u32;
            names[occurrence] = names[previous];
        }
        Ok(())
    }

    #[inline(always)]
    fn of(&self, occurrences: Range<usize>) -> &[u32] {
        &self.of_occurrence[occurrences.start - self.origin..occurrences.end - self.origin]
    }
}

#[derive(Clone, Copy, Default)]
struct Split {
    /// How many more members the set of `a` takes than that of `b`.
    surplus: i32,
    /// The class that they move to, or 0.
    into: u32,
}

#[derive(Default)]
pub(super) struct Partition {
    names: [Names; 2],
    last_class: u32,
    /// By class, and all zeros between two pairs of sets.
    splits: Vec<Split>,
    touched: Vec<u32>,
}

impl Partition {
    pub(super) fn begin(&mut self, frame: &Frame<'_>) -> Result<()> {
        self.last_class = 0;
        (0..2).try_for_each(|side| {
            self.names[side].begin(frame.strings[side], frame.ranges[side].clone())
        })
    }

    /// Allows every renaming again.
    pub(super) fn forget(&mut self) {
        self.last_class = 0;
        self.names.iter_mut().for_each(|names| names.classes.fill(0));
    }

    /// One more than the highest name on `side`.
    pub(super) fn name_limit(&self, side: usize) -> usize {
        self.names[side].classes.len()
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
        let are_tokens = frame.are_tokens();
        let mut is_whole = true;
        for &run in runs {
            let mut done = 0;
            while done < run.len() {
                let rest = run.part(done..run.len());
                let accepted = match are_tokens {
                    true => self.accept_tokens(frame, rest),
                    false => self.accept_sets(frame, rest)?,
                };
                if accepted > 0 {
                    memory::push(kept, rest.part(0..accepted))?;
                }
                is_whole &= accepted == rest.len();
                done += accepted + 1;
            }
        }
        Ok(is_whole)
    }

    /// Accepts positions up to the first that it cannot, and returns their number. A class of tokens
    /// has one member, so it never splits.
    fn accept_tokens(&mut self, frame: &Frame<'_>, run: Run) -> usize {
        let first_parameter = frame.strings[0].first_parameter();
        let [a, b] = run.start().map(|start| start..start + run.len());
        let symbols = frame.strings[0].symbols()[a.clone()]
            .iter()
            .zip(&frame.strings[1].symbols()[b.clone()]);
        let [left, right] = &mut self.names;
        let names = left.of_occurrence[a.start - left.origin..]
            .iter()
            .zip(&right.of_occurrence[b.start - right.origin..]);
        for (offset, ((&x, &y), (&x_name, &y_name))) in symbols.zip(names).enumerate() {
            let (x_class, y_class) =
                (&mut left.classes[x_name as usize], &mut right.classes[y_name as usize]);
            if (x.min(first_parameter), *x_class) != (y.min(first_parameter), *y_class) {
                return offset;
            }
            // Code alternates constants and parameters unpredictably, so this takes no branch.
            let is_new = u32::from((*x_class == 0) & (x >= first_parameter));
            self.last_class += is_new;
            *x_class += is_new * self.last_class;
            *y_class = *x_class;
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
        memory::grow(&mut self.splits, self.last_class as usize + 1)?;
        self.touched.clear();
        memory::reserve(&mut self.touched, 2 * parameters[0].len())?;
        for ((names, set), step) in self.names.iter().zip(&parameters).zip([1, -1]) {
            for &name in names.of(set.clone()) {
                let class = names.classes[name as usize];
                self.splits[class as usize].surplus += step;
                self.touched.push(class);
            }
        }
        let is_even = self.touched.iter().all(|&class| self.splits[class as usize].surplus == 0);
        if is_even {
            for (names, set) in self.names.iter_mut().zip(parameters) {
                for occurrence in set {
                    let name = names.of_occurrence[occurrence - names.origin];
                    let class = &mut names.classes[name as usize];
                    let split = &mut self.splits[*class as usize];
                    if split.into == 0 {
                        self.last_class += 1;
                        split.into = self.last_class;
                    }
                    *class = split.into;
                }
            }
        }
        self.touched.iter().for_each(|&class| self.splits[class as usize] = Split::default());
        Ok(is_even)
    }

    /// A hash of the constants and classes at each of `positions`. Sets that can be paired get equal
    /// labels.
    pub(super) fn label(
        &self,
        frame: &Frame<'_>,
        side: usize,
        positions: Range<usize>,
        salt: u32,
        labels: &mut Vec<u16>,
    ) -> Result<()> {
        let (string, names) = (frame.strings[side], &self.names[side]);
        let first_parameter = string.first_parameter();
        let hashes = |occurrences: Range<usize>| {
            let symbols = &string.symbols()[occurrences.clone()];
            symbols.iter().zip(names.of(occurrences)).map(|(&symbol, &name)| {
                let value = symbol.min(first_parameter).wrapping_add(names.classes[name as usize]);
                let value = value.wrapping_add(salt + 1).wrapping_mul(0x9E37_79B9);
                (value ^ value >> 15).wrapping_mul(0x2C1B_3C6D)
            })
        };
        let shorten = |hash: u32| (hash >> (32 - LABEL_BITS)) as u16;
        labels.clear();
        memory::reserve(labels, positions.len())?;
        if string.is_singletons() {
            labels.extend(hashes(positions).map(shorten));
        } else {
            let of_set = |position| hashes(string.set(position)).fold(0, u32::wrapping_add);
            labels.extend(positions.map(of_set).map(shorten));
        }
        Ok(())
    }

    /// One of the renamings, with the members of a class paired in order of value.
    pub(super) fn pairs(&self, frame: &Frame<'_>) -> Result<Vec<Pair>> {
        let members = |side: usize| -> Result<Vec<(u32, u32)>> {
            let names = &self.names[side];
            let symbols = &frame.strings[side].symbols()[names.origin..];
            let all = names.classes.iter().copied().zip(symbols.iter().copied());
            let mut members = memory::collect(all.filter(|&(class, _)| class != 0))?;
            members.sort_unstable();
            Ok(members)
        };
        let (sources, targets) = (members(0)?, members(1)?);
        let pairs = sources.iter().zip(&targets).map(|(&(_, from), &(_, to))| Pair { from, to });
        let mut pairs = memory::collect(pairs)?;
        pairs.sort_unstable();
        Ok(pairs)
    }
}

/// Constants lead each set, in ascending order.
#[inline(always)]
fn constants(string: &SetString, set: Range<usize>) -> &[u32] {
    let symbols = &string.symbols()[set];
    &symbols[..symbols.partition_point(|&symbol| symbol < string.first_parameter())]
}
