//! A longest common subsequence of labels, 64 cells of the table at a time.
//!
//! The recurrence is that of Crochemore, Iliopoulos, Pinzon and Reid: bit `i` of a row is 0 where the
//! `i`th label of `a` lengthens the subsequence.

use std::ops::Range;

use crate::near::run::Run;
use crate::{Result, memory};

pub(super) const LABEL_BITS: u32 = 12;

/// A table with more cells than this squared is crossed in tiles, which keeps the cost linear.
const TILE: usize = if cfg!(any(test, fuzzing)) { 96 } else { 1024 };

#[derive(Default)]
pub(super) struct Subsequence {
    /// Where each label is among 64 of `a`. All zeros between calls.
    masks: Vec<u64>,
    /// For each 64 labels of `a`, the row after each label of `b`.
    rows: Vec<u64>,
    carries: Vec<bool>,
}

impl Subsequence {
    /// Adds the runs of a common subsequence to `runs`, in no order. If it has the `expected` length,
    /// it is found sooner. That changes no result.
    pub(super) fn find(
        &mut self,
        a: &[u16],
        b: &[u16],
        expected: usize,
        runs: &mut Vec<Run>,
    ) -> Result<()> {
        let mut from = [0, 0];
        loop {
            let (a, b) = (&a[from[0]..], &b[from[1]..]);
            if a.len().next_multiple_of(64).saturating_mul(b.len()) <= TILE * TILE {
                return self.cross(a, b, if from == [0, 0] { expected } else { 0 }, from, runs);
            }
            // The far half of a tile's path is bent by its corner, so only the near half counts.
            let first = runs.len();
            let [a, b] = [a, b].map(|labels| &labels[..labels.len().min(TILE)]);
            self.cross(a, b, 0, from, runs)?;
            let half = from.map(|start| start..start + TILE / 2);
            let mut end = first;
            for index in first..runs.len() {
                if let Some(run) = runs[index].within(&half) {
                    runs[end] = run;
                    end += 1;
                }
            }
            runs.truncate(end);
            let reached = runs[first..].iter().max().map_or(from, |last| last.end());
            let is_stuck = (0..2).all(|side| reached[side] < from[side] + TILE / 4);
            let skipped = [from[0] + a.len().min(TILE / 2), from[1] + b.len().min(TILE / 2)];
            from = if is_stuck { skipped } else { reached };
        }
    }

    fn cross(
        &mut self,
        a: &[u16],
        b: &[u16],
        expected: usize,
        at: [usize; 2],
        runs: &mut Vec<Run>,
    ) -> Result<()> {
        if a.is_empty() || b.is_empty() {
            return Ok(());
        }
        let length = self.tabulate(a, b, expected)?;
        if length < expected {
            self.tabulate(a, b, length)?;
        }
        let bit =
            |i: usize, j: usize| self.rows[(i - 1) / 64 * b.len() + j - 1] >> ((i - 1) % 64) & 1;
        // Walking back, skip all that can be skipped and then take all that can be taken. That
        // gathers the positions into few runs.
        let (mut i, mut j) = (a.len(), b.len());
        while i > 0 && j > 0 {
            if bit(i, j) == 1 {
                i -= 1;
            } else if j > 1 && bit(i, j - 1) == 0 {
                j -= 1;
            } else {
                let pairs = a[..i].iter().rev().zip(b[..j].iter().rev());
                let length = pairs.take_while(|(x, y)| x == y).count().max(1);
                (i, j) = (i - length, j - length);
                memory::push(runs, Run::new(at[0] + i, at[1] + j, length))?;
            }
        }
        Ok(())
    }

    /// Fills the table for subsequences of the `least` length or more, and returns the longest.
    fn tabulate(&mut self, a: &[u16], b: &[u16], least: usize) -> Result<usize> {
        memory::grow(&mut self.masks, 1 << LABEL_BITS)?;
        memory::grow(&mut self.rows, a.len().div_ceil(64) * b.len())?;
        self.carries.clear();
        memory::grow(&mut self.carries, b.len())?;
        let (masks, mut length) = (&mut self.masks[..1 << LABEL_BITS], 0);
        let slot = |label: u16| usize::from(label) % (1 << LABEL_BITS);
        for (word, (labels, rows)) in a.chunks(64).zip(self.rows.chunks_mut(b.len())).enumerate() {
            labels.iter().enumerate().for_each(|(bit, &label)| masks[slot(label)] |= 1 << bit);
            let (band, mut row) = (band(word, [a.len(), b.len()], least), u64::MAX);
            rows[..band.start].fill(row);
            let columns = b[band.clone()].iter().zip(&mut self.carries[band.clone()]);
            for ((&label, carry), saved) in columns.zip(&mut rows[band.clone()]) {
                row = step(row, masks[slot(label)], carry);
                *saved = row;
            }
            rows[band.end..].fill(row);
            length += row.count_zeros() as usize;
            labels.iter().for_each(|&label| masks[slot(label)] = 0);
        }
        Ok(length)
    }
}

/// The length of a longest common subsequence, if that is `least` or more. It needs no table, and
/// `carries` is scratch space.
pub(in crate::near) fn common_length(
    a: &[u8],
    b: &[u8],
    least: usize,
    carries: &mut Vec<bool>,
) -> Result<Option<usize>> {
    memory::refill(carries, b.iter().map(|_| false))?;
    let (mut masks, mut length) = ([0_u64; 256], 0);
    for (word, tags) in a.chunks(64).enumerate() {
        if length + (a.len() - 64 * word) < least {
            break;
        }
        tags.iter().enumerate().for_each(|(bit, &tag)| masks[usize::from(tag)] |= 1 << bit);
        let band = band(word, [a.len(), b.len()], least);
        let columns = b[band.clone()].iter().zip(&mut carries[band]);
        let row =
            columns.fold(u64::MAX, |row, (&tag, carry)| step(row, masks[usize::from(tag)], carry));
        length += row.count_zeros() as usize;
        tags.iter().for_each(|&tag| masks[usize::from(tag)] = 0);
    }
    Ok((length >= least).then_some(length))
}

/// The labels of `b` that a subsequence of the `least` length can pair with one `word` of `a`. It
/// skips only so many of each, and so stays near the diagonal.
#[inline(always)]
fn band(word: usize, lengths: [usize; 2], least: usize) -> Range<usize> {
    let [a_spare, b_spare] = lengths.map(|length| length.saturating_sub(least));
    let end = (64 * (word + 1) + b_spare).min(lengths[1]);
    (64 * word).saturating_sub(a_spare).min(end)..end
}

/// One word of the next row, where `mask` has the places of that row's label.
#[inline(always)]
fn step(row: u64, mask: u64, carry: &mut bool) -> u64 {
    let hits = row & mask;
    let sum = u128::from(row) + u128::from(hits) + u128::from(*carry);
    *carry = sum >> 64 != 0;
    sum as u64 | (row ^ hits)
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;
    use rand::rngs::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn an_expected_length_changes_no_result() -> Result<()> {
        let (mut random, mut subsequence) =
            (Xoshiro256PlusPlus::seed_from_u64(0), Subsequence::default());
        for _ in 0..2000 {
            let (letters, length) = (random.random_range(2..30), random.random_range(1..300));
            let a = Vec::from_iter((0..length).map(|_| random.random_range(0..letters)));
            let mut b = a.clone();
            for _ in 0..random.random_range(0..6) {
                let start = random.random_range(0..b.len());
                let end = (start + random.random_range(0..40)).min(b.len());
                b.splice(start..end, a.iter().copied().take(random.random_range(1..40)));
            }
            let labels = [&a, &b].map(|it| Vec::from_iter(it.iter().map(|&tag: &u8| tag.into())));
            let mut find = |expected| {
                let mut runs = Vec::new();
                subsequence
                    .cross(&labels[0], &labels[1], expected, [0, 0], &mut runs)
                    .map(|()| runs)
            };
            let longest = find(0)?;
            let length = crate::near::run::matched(&longest);
            for least in [length / 2, length, length + 1, a.len() + b.len()] {
                assert_eq!(find(least)?, longest);
                let found = common_length(&a, &b, least, &mut Vec::new())?;
                assert_eq!(found, (length >= least).then_some(length));
            }
        }
        Ok(())
    }
}
