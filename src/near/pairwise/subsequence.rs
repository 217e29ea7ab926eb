//! A longest common subsequence of labels, 64 cells of the table at a time.
//!
//! The recurrence is that of Crochemore, Iliopoulos, Pinzon and Reid: bit `i` of a row is 0 where the
//! `i`th label of `a` lengthens the subsequence.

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
    /// Adds the runs of a common subsequence to `runs`, in no order.
    pub(super) fn find(&mut self, a: &[u16], b: &[u16], runs: &mut Vec<Run>) -> Result<()> {
        let mut from = [0, 0];
        loop {
            let (a, b) = (&a[from[0]..], &b[from[1]..]);
            if a.len().next_multiple_of(64).saturating_mul(b.len()) <= TILE * TILE {
                return self.cross(a, b, from, runs);
            }
            // The far half of a tile's path is bent by its corner, so only the near half counts.
            let first = runs.len();
            let [a, b] = [a, b].map(|labels| &labels[..labels.len().min(TILE)]);
            self.cross(a, b, from, runs)?;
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

    fn cross(&mut self, a: &[u16], b: &[u16], at: [usize; 2], runs: &mut Vec<Run>) -> Result<()> {
        if a.is_empty() || b.is_empty() {
            return Ok(());
        }
        self.tabulate(a, b)?;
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

    fn tabulate(&mut self, a: &[u16], b: &[u16]) -> Result<()> {
        memory::grow(&mut self.masks, 1 << LABEL_BITS)?;
        memory::grow(&mut self.rows, a.len().div_ceil(64) * b.len())?;
        self.carries.clear();
        memory::grow(&mut self.carries, b.len())?;
        let masks = &mut self.masks[..1 << LABEL_BITS];
        let slot = |label: u16| usize::from(label) % (1 << LABEL_BITS);
        for (labels, rows) in a.chunks(64).zip(self.rows.chunks_mut(b.len())) {
            labels.iter().enumerate().for_each(|(bit, &label)| masks[slot(label)] |= 1 << bit);
            let mut row = u64::MAX;
            for ((&label, carry), saved) in b.iter().zip(&mut self.carries).zip(rows) {
                row = step(row, masks[slot(label)], carry);
                *saved = row;
            }
            labels.iter().for_each(|&label| masks[slot(label)] = 0);
        }
        Ok(())
    }
}

/// The length of a longest common subsequence, which needs no table. `carries` is scratch space.
pub(in crate::near) fn common_length(a: &[u8], b: &[u8], carries: &mut Vec<bool>) -> Result<usize> {
    memory::refill(carries, b.iter().map(|_| false))?;
    let (mut masks, mut length) = ([0_u64; 256], 0);
    for tags in a.chunks(64) {
        tags.iter().enumerate().for_each(|(bit, &tag)| masks[usize::from(tag)] |= 1 << bit);
        let columns = b.iter().zip(&mut *carries);
        let row =
            columns.fold(u64::MAX, |row, (&tag, carry)| step(row, masks[usize::from(tag)], carry));
        length += row.count_zeros() as usize;
        tags.iter().for_each(|&tag| masks[usize::from(tag)] = 0);
    }
    Ok(length)
}

/// One word of the next row, where `mask` has the places of that row's label.
#[inline(always)]
fn step(row: u64, mask: u64, carry: &mut bool) -> u64 {
    let hits = row & mask;
    let sum = u128::from(row) + u128::from(hits) + u128::from(*carry);
    *carry = sum >> 64 != 0;
    sum as u64 | (row ^ hits)
}
