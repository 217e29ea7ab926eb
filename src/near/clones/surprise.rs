//! How much each position tells, given the few before it.
//!
//! `; } static int f ( struct s *` is in every file, so two files that share it there have shown
//! nothing. A position is therefore *worth* more the less its shape could have been guessed.

use std::ops::Range;

use super::tags::Tags;
use crate::near::run::Run;
use crate::near::shingles::{BIT, bits};
use crate::near::trim::KEPT;
use crate::near::tuning::TUNING;
use crate::{Fragment, Result, memory};

/// How many shapes before a position help to guess it.
const CONTEXT: usize = 3;

/// The guesses are learnt from at most about this many positions, in blocks spread over the corpus.
const SAMPLE: usize = 1 << 19;
const BLOCK: usize = 64;

const MOST_SLOT_BITS: u32 = 16;

/// The most bits that a position counts as.
const CEILING: u64 = 8;

/// What a position is worth, by the hash of its shape and context. The mean is [`KEPT`].
pub(super) struct Surprise {
    worths: Vec<u16>,
}

impl Surprise {
    pub(super) fn learn(tags: &Tags<'_>, stretches: &[Fragment]) -> Result<Self> {
        let total: usize = stretches.iter().map(|stretch| stretch.length).sum();
        let slots = (4 * total.clamp(1, 1 << (MOST_SLOT_BITS - 2))).next_power_of_two();
        let (mut contexts, mut grams): (Vec<u32>, Vec<[u32; 2]>) =
            (memory::zeroed(slots)?, memory::zeroed(slots)?);
        let blocks = stretches
            .iter()
            .flat_map(|stretch| tags.shapes(stretch.document)[stretch.range()].chunks(BLOCK));
        for block in blocks.step_by((total / SAMPLE) | 1) {
            for gram in grams_of(block).skip(CONTEXT) {
                let context = slot(gram >> 8, slots);
                contexts[context] += 1;
                let [count, its_context] = &mut grams[slot(gram, slots)];
                (*count, *its_context) = (*count + 1, context as u32);
            }
        }
        let information = |&[count, context]: &[u32; 2]| {
            let guessed = || {
                bits(u64::from(contexts[context as usize]) + 2).saturating_sub(bits(count.into()))
            };
            TUNING.least_surprise * BIT / 100
                + if count == 0 { CEILING * BIT / 2 } else { guessed().min(CEILING * BIT) }
        };
        let seen: u64 = grams.iter().map(|gram| u64::from(gram[0])).sum();
        let sum: u64 = grams.iter().map(|gram| u64::from(gram[0]) * information(gram)).sum();
        let worth = |gram| {
            (information(gram) * KEPT as u64 * seen).checked_div(sum).unwrap_or(KEPT as u64) as u16
        };
        Ok(Self { worths: memory::collect(grams.iter().map(worth))? })
    }
}

/// Each shape, below those of its context.
fn grams_of(shapes: &[u8]) -> impl Iterator<Item = u64> {
    shapes.iter().scan(0, |gram, &shape| {
        *gram = (*gram << 8 | u64::from(shape)) & (u64::MAX >> (56 - 8 * CONTEXT));
        Some(*gram)
    })
}

#[inline(always)]
fn slot(gram: u64, slots: usize) -> usize {
    (gram.wrapping_mul(crate::seed::GOLDEN) >> (64 - MOST_SLOT_BITS)) as usize & (slots - 1)
}

/// What any range of one stretch is worth, reusing its memory.
#[derive(Default)]
pub(super) struct Worths {
    stretch: Option<Fragment>,
    start: usize,
    /// Of all positions before each.
    sums: Vec<i64>,
}

impl Worths {
    pub(super) fn begin(
        &mut self,
        surprise: &Surprise,
        tags: &Tags<'_>,
        stretch: Fragment,
    ) -> Result<()> {
        if self.stretch == Some(stretch) {
            return Ok(());
        }
        memory::grow(&mut self.sums, stretch.length + 1)?;
        (self.stretch, self.start) = (Some(stretch), stretch.start);
        let (worths, mut sum) = (&surprise.worths[..], 0);
        let grams = grams_of(&tags.shapes(stretch.document)[stretch.range()]);
        for (saved, gram) in self.sums[1..].iter_mut().zip(grams) {
            sum += i64::from(worths[slot(gram, worths.len())]);
            *saved = sum;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn of(&self, positions: Range<usize>) -> i64 {
        self.sums[positions.end - self.start] - self.sums[positions.start - self.start]
    }

    /// Of a run whose side `b` lies in the stretch.
    #[inline(always)]
    pub(super) fn of_run(&self, run: Run) -> i64 {
        self.of(run.start()[1]..run.end()[1])
    }
}
