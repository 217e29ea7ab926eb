//! The longest common subsequence of two strings under a renaming, 64 cells at a time.
//!
//! The recurrence is that of `pairwise::subsequence`. Here the masks outlive a renaming, so trying
//! another costs little more than the table itself.

use super::canonical::Canonical;
use crate::near::run::Run;
use crate::{Result, memory};

/// A one-to-one map between some names of the two sides.
pub(super) struct Bindings {
    /// By side and name: the partner plus one, or 0 for a *free* name.
    partners: [Vec<u32>; 2],
}

impl Bindings {
    pub(super) fn none(pair: &Canonical) -> Result<Self> {
        let [a, b] = pair.sides.each_ref().map(|side| memory::zeroed(side.name_count));
        Ok(Self { partners: [a?, b?] })
    }

    #[inline(always)]
    pub(super) fn is_free(&self, side: usize, name: usize) -> bool {
        self.partners[side][name] == 0
    }

    /// Binds `name`, of `side`, to `partner`. Both are free.
    #[inline(always)]
    pub(super) fn bind(&mut self, side: usize, name: usize, partner: usize) {
        self.partners[side][name] = partner as u32 + 1;
        self.partners[1 - side][partner] = name as u32 + 1;
    }

    /// Frees `name` and its partner.
    #[inline(always)]
    pub(super) fn free(&mut self, side: usize, name: usize) {
        if let Some(partner) = std::mem::take(&mut self.partners[side][name]).checked_sub(1) {
            self.partners[1 - side][partner as usize] = 0;
        }
    }

    pub(super) fn clear(&mut self) {
        self.partners.iter_mut().for_each(|partners| partners.fill(0));
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        (0..2).for_each(|side| self.partners[side].copy_from_slice(&other.partners[side]));
    }
}

/// The renaming that keeps most so far.
pub(super) struct Best {
    pub(super) bindings: Bindings,
    pub(super) kept: usize,
}

impl Best {
    pub(super) fn take(&mut self, bindings: &Bindings, kept: usize) {
        self.bindings.copy_from(bindings);
        self.kept = kept;
    }
}

/// Which of several equally long subsequences to trace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ties {
    Early,
    Late,
}

/// What a free name may be paired with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Free {
    /// Nothing, so that the subsequence is an alignment.
    Unpaired,
    /// Any free name, so that no further bindings can give a longer one.
    Wild,
}

/// A *mask* is `words` words, with a bit for each position of side 0.
pub(super) struct Table<'a> {
    pub(super) pair: &'a Canonical,
    words: usize,
    /// By letter of side 0: where it is.
    of_letter: Vec<u64>,
    /// By name of side 0, plus one: where it is. Mask 0 is all ones.
    of_name: Vec<u64>,
    /// By number: the sets with so many free names. Mask 0 is all ones.
    with_free: Vec<u64>,
    /// By letter of side 1: the sets that it can be paired with. So each kind has its own sets.
    pairable: Vec<u64>,
    /// Before and after each position of side 1. A bit is 0 where the subsequence grows.
    rows: Vec<u64>,
}

impl<'a> Table<'a> {
    pub(super) fn new(pair: &'a Canonical) -> Result<Self> {
        let [a, b] = &pair.sides;
        let words = a.letters.len().div_ceil(64);
        let masks = |count: usize| memory::zeroed::<u64>(count * words);
        let mut table = Self {
            pair,
            words,
            of_letter: masks(pair.kinds + a.named.len())?,
            of_name: masks(1 + a.name_count)?,
            with_free: masks(1 + pair.widest_set())?,
            pairable: masks(pair.kinds + b.named.len())?,
            rows: masks(1 + b.letters.len())?,
        };
        for (position, &letter) in a.letters.iter().enumerate() {
            table.of_letter[letter as usize * words + position / 64] |= 1 << (position % 64);
        }
        let (of_kinds, of_named) = table.of_letter.split_at(pair.kinds * words);
        table.pairable[..of_kinds.len()].copy_from_slice(of_kinds);
        for (set, mask) in a.named.iter().zip(of_named.chunks_exact(words)) {
            add(&mut table.pairable, set.kind as usize, mask);
            a.names(set).iter().for_each(|&name| add(&mut table.of_name, name as usize + 1, mask));
        }
        for masks in [&mut table.of_name, &mut table.with_free, &mut table.rows] {
            masks[..words].fill(u64::MAX);
        }
        Ok(table)
    }

    /// About how many steps of a word [`Table::fill`] takes.
    pub(super) fn cost(&self) -> usize {
        self.rows.len() + self.pair.name_counts().sum::<usize>() * self.words
    }

    /// Returns the length of the longest common subsequence.
    pub(super) fn fill(&mut self, bindings: &Bindings, free: Free) -> usize {
        // A constant number of words unrolls every loop.
        match self.words {
            1 => self.fill_words(1, bindings, free),
            2 => self.fill_words(2, bindings, free),
            3 => self.fill_words(3, bindings, free),
            words => self.fill_words(words, bindings, free),
        }
    }

    #[inline(always)]
    fn fill_words(&mut self, words: usize, bindings: &Bindings, free: Free) -> usize {
        let ([a, b], kinds) = (&self.pair.sides, self.pair.kinds);
        self.with_free[words..].fill(0);
        if free == Free::Wild {
            for (set, mask) in
                a.named.iter().zip(self.of_letter[kinds * words..].chunks_exact(words))
            {
                let is_free = |&&name: &&u32| bindings.is_free(0, name as usize);
                add(&mut self.with_free, a.names(set).iter().filter(is_free).count(), mask);
            }
        }
        let (of_kinds, of_named) = self.pairable.split_at_mut(kinds * words);
        for (set, mask) in b.named.iter().zip(of_named.chunks_exact_mut(words)) {
            mask.copy_from_slice(&of_kinds[set.kind as usize * words..][..words]);
            let mut free_names = 0;
            for &name in b.names(set) {
                let partner = bindings.partners[1][name as usize] as usize;
                intersect(mask, &self.of_name, partner);
                free_names += usize::from(partner == 0);
            }
            intersect(mask, &self.with_free, free_names);
        }

        let (mut row, rest) = self.rows.split_at_mut(words);
        for (&letter, next) in b.letters.iter().zip(rest.chunks_exact_mut(words)) {
            let (mask, mut carry) = (&self.pairable[letter as usize * words..][..words], 0);
            for word in 0..words {
                let hits = row[word] & mask[word];
                let sum = u128::from(row[word]) + u128::from(hits) + carry;
                next[word] = sum as u64 | (row[word] ^ hits);
                carry = sum >> 64;
            }
            row = next;
        }
        row.iter().map(|word| word.count_zeros() as usize).sum()
    }

    /// The best alignment under `bindings`.
    pub(super) fn path(&mut self, bindings: &Bindings) -> Result<Vec<Run>> {
        self.fill(bindings, Free::Unpaired);
        let mut path = Vec::new();
        self.trace(Ties::Early, |run| memory::push(&mut path, run))?;
        path.reverse();
        Ok(path)
    }

    /// Calls `each` with the runs of the last subsequence, from its end.
    #[inline(always)]
    pub(super) fn trace(&self, ties: Ties, mut each: impl FnMut(Run) -> Result<()>) -> Result<()> {
        let ([a, b], words) = (&self.pair.sides, self.words);
        let bit = |masks: &[u64], index: usize, at: usize| {
            masks[index * words + at / 64] >> (at % 64) & 1 == 1
        };
        let pairs = |i: usize, j: usize| bit(&self.pairable, b.letters[j - 1] as usize, i - 1);
        // Taking all of a run that can be taken makes few runs.
        let (mut i, mut j) = (a.letters.len(), b.letters.len());
        while i > 0 && j > 0 {
            let may_skip = ties == Ties::Early || !pairs(i, j);
            if may_skip && bit(&self.rows, j, i - 1) {
                i -= 1;
            } else if may_skip && !bit(&self.rows, j - 1, i - 1) {
                j -= 1;
            } else {
                let length = (0..i.min(j)).take_while(|back| pairs(i - back, j - back)).count();
                (i, j) = (i - length, j - length);
                each(Run::new(i, j, length))?;
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn add(masks: &mut [u64], index: usize, mask: &[u64]) {
    masks[index * mask.len()..][..mask.len()]
        .iter_mut()
        .zip(mask)
        .for_each(|(own, word)| *own |= word);
}

#[inline(always)]
fn intersect(mask: &mut [u64], masks: &[u64], index: usize) {
    let other = &masks[index * mask.len()..][..mask.len()];
    mask.iter_mut().zip(other).for_each(|(own, word)| *own &= word);
}
