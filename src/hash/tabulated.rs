//! Layers 1 and 2 by table, for short windows.
//!
//! A window of `m` positions has only `2^(m-1)` offset sets, each a bit mask. What an occurrence
//! adds to the hash when it enters, and takes from it when it leaves, then depends only on the mask
//! of its symbol's nearby positions. That needs no division and no state per symbol.

use std::hint::select_unpredictable;

use super::batch::{Loose, extend_powers};
use super::field::Element;
use super::keys::Keys;
use super::layer2;
use super::sliding::Stretch;
use crate::{Result, memory};

/// The tables for longer windows would outgrow the nearest cache.
pub(super) const LONGEST_WINDOW: usize = 12;

pub(super) struct Tables<const BITS: u32> {
    /// For an occurrence at position 0 whose symbol is `d` earlier wherever the mask has bit `d`.
    entering: Vec<Element<BITS>>,
    /// The same, `d` later.
    leaving: Vec<Element<BITS>>,
    occurrences: Vec<Occurrence>,
}

/// Entry 0 of a stretch's occurrences stands for all that are too far back, or none.
#[derive(Clone, Copy, Default)]
struct Occurrence {
    position: u32,
    previous: u32,
    /// Both masks have bit 0 for a parameter, and are 0 for a constant.
    earlier: u16,
    later: u16,
}

impl<const BITS: u32> Tables<BITS> {
    pub(super) fn new(keys: &Keys<BITS>, r_inverse: Element<BITS>, window: usize) -> Result<Self> {
        let (mut powers, mut inverse_powers) = (Vec::new(), Vec::new());
        extend_powers(&mut powers, keys.r, window)?;
        extend_powers(&mut inverse_powers, r_inverse, window)?;

        // The offset set of mask `2i + 1` is at index `i`.
        let mut hashes = memory::with_capacity(1 << (window - 1))?;
        hashes.push(Element::ONE);
        for &power in &powers[1..] {
            (0..hashes.len()).for_each(|index| hashes.push(hashes[index] + power));
        }
        let mut weights = memory::collect(hashes.iter().map(|&hash| Loose::from(hash)))?;
        layer2::weigh(keys, &mut weights, &mut Vec::new())?;

        // The term of a symbol at the positions in `mask`.
        let term = |mask: usize| {
            let first = mask.trailing_zeros() as usize;
            powers.get(first).map_or(Element::ZERO, |&power| {
                power * hashes[mask >> first >> 1] * weights[mask >> first >> 1].reduced()
            })
        };
        let entering = (0..1usize << window).map(|earlier| {
            let (mask, last) =
                (earlier.reverse_bits() >> (usize::BITS as usize - window), window - 1);
            (term(mask) - term(mask & !(1 << last))) * inverse_powers[last]
        });
        let leaving = (0..1 << window).map(|later| term(later) - term(later & !1));
        Ok(Self {
            entering: memory::collect(entering)?,
            leaving: memory::collect(leaving)?,
            occurrences: Vec::new(),
        })
    }

    /// For each position `t` of the stretch, writes what it adds to the hash when it enters and what
    /// it takes when it leaves, both still to be multiplied by `r^t`.
    pub(super) fn shares(
        &mut self,
        Stretch { text, start, window }: Stretch<'_>,
        keys: &Keys<BITS>,
        entering: &mut [Loose<BITS>],
        leaving: &mut [Loose<BITS>],
    ) -> Result<()> {
        let span = text.span(start..start + entering.len());
        memory::grow(&mut self.occurrences, span.len() + 1)?;
        let (occurrences, table) = (&mut self.occurrences[..=span.len()], &self.entering[..]);
        let in_window = (1 << window) - 1;
        let shifted = |mask: u16, gap: u32| (u32::from(mask) << gap.min(16)) as u16 & in_window;

        let mut next = 1;
        for (position, (entering, leaving)) in (0..).zip(entering.iter_mut().zip(&mut *leaving)) {
            let (constants, parameters) =
                layer2::mash_constants(text, start + position as usize, keys);
            let first_parameter = parameters.start - span.start + 1;
            occurrences[next..first_parameter].fill(Occurrence::default());
            next = first_parameter + parameters.len();
            let mut sum = constants;
            for (index, &link) in (first_parameter..).zip(&text.links()[parameters]) {
                let previous = link.saturating_sub(span.start as u32);
                let before = occurrences[previous as usize];
                let earlier = 1 | shifted(before.earlier, position - before.position);
                let previous = select_unpredictable(earlier == 1, 0, previous);
                occurrences[index] = Occurrence { position, previous, earlier, later: 1 };
                sum = sum + table[usize::from(earlier)];
            }
            (*entering, *leaving) = (sum.into(), constants.into());
        }

        for index in (1..occurrences.len()).rev() {
            let Occurrence { position, previous, later, .. } = occurrences[index];
            let before = &mut occurrences[previous as usize];
            before.later = 1 | shifted(later, position - before.position);
            let share = &mut leaving[position as usize];
            *share = (*share + self.leaving[usize::from(later)].into()).folded();
        }
        Ok(())
    }
}
