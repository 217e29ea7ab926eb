//! The prefilter of a pattern set: a bitmap of the shapes with which its patterns begin.

use crate::seed::{GOLDEN, mix, weakened};
use crate::{Result, SetString, memory};

/// A pattern is entered under the longest of these that fits it, so that a few short patterns do
/// not blunt the filter for the long ones.
const GRAM_LENGTHS: [usize; 6] = [1, 2, 4, 8, 16, LONGEST];
pub(super) const LONGEST: usize = 24;
const BITS_PER_PATTERN: usize = 128;

/// Whether a text may go on. If so, a pattern may begin at any of its last few positions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Open,
    Closed,
}

pub(super) struct Grams {
    /// For each length in use, the bytes of three words that belong to the gram.
    masks: Vec<[u64; 3]>,
    bitmap: Vec<u64>,
    shift: u32,
    keys: [u64; 3],
}

impl Grams {
    pub(super) fn new(patterns: &[&SetString], seed: u64) -> Result<Self> {
        let bits = patterns
            .len()
            .saturating_mul(BITS_PER_PATTERN)
            .clamp(1 << 12, 1 << 30)
            .next_power_of_two();
        let mut grams = Self {
            masks: memory::with_capacity(GRAM_LENGTHS.len())?,
            bitmap: memory::zeroed(bits / 64)?,
            shift: 64 - bits.ilog2(),
            keys: [1, 2, 3].map(|index| mix(seed ^ GOLDEN.rotate_left(index), GOLDEN) | 1),
        };
        for pattern in patterns {
            let length =
                GRAM_LENGTHS[GRAM_LENGTHS.partition_point(|&length| length <= pattern.len()) - 1];
            let (mut gram, mut mask) = ([0; LONGEST], [0; LONGEST]);
            gram[..length].copy_from_slice(&pattern.shapes()[..length]);
            mask[..length].fill(0xFF);
            let mask = words(&mask);
            if !grams.masks.contains(&mask) {
                grams.masks.push(mask);
            }
            let bit = grams.bit(&gram, mask);
            grams.bitmap[bit / 64] |= 1 << (bit % 64);
        }
        Ok(grams)
    }

    /// The first start at or after `from` where a pattern may begin, or the end of `shapes`.
    #[inline]
    pub(super) fn next_candidate(&self, shapes: &[u8], from: usize, end: End) -> usize {
        let mut grams = shapes[from..].windows(LONGEST).filter_map(<[u8]>::first_chunk);
        let found = match self.masks[..] {
            [mask] => grams.position(|gram| self.holds(gram, &[mask])),
            _ => grams.position(|gram| self.holds(gram, &self.masks)),
        };
        if let Some(skipped) = found {
            return from + skipped;
        }
        let tail = from.max(shapes.len().saturating_sub(LONGEST - 1));
        if end == End::Open {
            return tail;
        }
        let mut padded = [0; 2 * LONGEST];
        padded[..shapes.len() - tail].copy_from_slice(&shapes[tail..]);
        let grams =
            padded.windows(LONGEST).filter_map(<[u8]>::first_chunk).take(shapes.len() - tail);
        tail + grams.take_while(|gram| !self.holds(gram, &self.masks)).count()
    }

    #[inline(always)]
    fn holds(&self, gram: &[u8; LONGEST], masks: &[[u64; 3]]) -> bool {
        masks
            .iter()
            .map(|&mask| self.bit(gram, mask))
            .any(|bit| self.bitmap[bit / 64] >> (bit % 64) & 1 == 1)
    }

    #[inline(always)]
    fn bit(&self, gram: &[u8; LONGEST], mask: [u64; 3]) -> usize {
        let words = words(gram);
        let hash = (0..3).fold(0u64, |sum, at| {
            sum.wrapping_add((words[at] & mask[at]).wrapping_mul(self.keys[at]))
        });
        (weakened(hash) >> self.shift) as usize
    }
}

#[inline(always)]
fn words(gram: &[u8; LONGEST]) -> [u64; 3] {
    let words = gram.as_chunks().0;
    [0, 1, 2].map(|index| u64::from_le_bytes(words[index]))
}
