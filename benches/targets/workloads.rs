//! The texts, as the flat arrays that a caller would hold.

use std::ops::Range;
use std::path::Path;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use setpm::{SetString, Sets};

use crate::{lexer, plays};

#[derive(Clone)]
pub struct Flat {
    pub symbols: Vec<u32>,
    /// `None` for one symbol per position.
    pub offsets: Option<Vec<usize>>,
    pub first_parameter: u32,
}

impl Flat {
    fn from_sets(sets: impl Iterator<Item = Vec<u32>>) -> Self {
        let (mut symbols, mut offsets) = (Vec::new(), vec![0]);
        for mut set in sets {
            // The paper's algorithm expects no repeats.
            let mut seen = Vec::new();
            set.retain(|symbol| {
                !seen.contains(symbol) && {
                    seen.push(*symbol);
                    true
                }
            });
            symbols.extend(set);
            offsets.push(symbols.len());
        }
        Self { symbols, offsets: Some(offsets), first_parameter: 0 }
    }

    pub fn len(&self) -> usize {
        self.offsets.as_ref().map_or(self.symbols.len(), |offsets| offsets.len() - 1)
    }

    #[inline(always)]
    pub fn set(&self, position: usize) -> Range<usize> {
        self.offsets
            .as_ref()
            .map_or(position..position + 1, |offsets| offsets[position]..offsets[position + 1])
    }

    pub fn build(&self) -> SetString {
        let sets = match &self.offsets {
            Some(offsets) => Sets::new(&self.symbols, offsets),
            None => Sets::singletons(&self.symbols),
        };
        sets.and_then(|sets| SetString::new(sets, self.first_parameter)).expect("a valid workload")
    }

    pub fn slice(&self, positions: Range<usize>) -> Self {
        let span = self.set(positions.start).start..self.set(positions.end - 1).end;
        let rebase = |offsets: &Vec<usize>| {
            offsets[positions.start..=positions.end]
                .iter()
                .map(|offset| offset - span.start)
                .collect()
        };
        Self {
            offsets: self.offsets.as_ref().map(rebase),
            symbols: self.symbols[span].to_vec(),
            ..*self
        }
    }

    /// `count` slices from random places, with lengths drawn from `lengths`.
    pub fn random_slices(&self, count: usize, lengths: Range<usize>) -> Vec<Self> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(count as u64);
        let mut slice = || {
            let length = random.random_range(lengths.clone());
            let start = random.random_range(0..=self.len() - length);
            self.slice(start..start + length)
        };
        (0..count).map(|_| slice()).collect()
    }

    /// The same text with its parameters scattered over the upper 2^31 values.
    pub fn sparse(&self) -> Self {
        let scatter = |symbol: u32| {
            let mixed = symbol.wrapping_mul(0x2C1B_3C6D) & 0x7FFF_FFFF;
            (mixed ^ mixed >> 15).wrapping_mul(0x297A_2D39) | 1 << 31
        };
        let symbols = self
            .symbols
            .iter()
            .map(|&symbol| if symbol < self.first_parameter { symbol } else { scatter(symbol) });
        Self { symbols: symbols.collect(), ..self.clone() }
    }
}

pub fn tokens(folder: &Path) -> Flat {
    let files =
        lexer::files(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    Flat { symbols: files.concat(), offsets: None, first_parameter: lexer::FIRST_PARAMETER }
}

/// The plays end to end, each with names of its own, repeated to 2 million positions.
pub fn scenes() -> Option<Flat> {
    let (plays, mut next_name) = (plays::plays()?, 0);
    let scenes = plays.iter().cycle().flat_map(|(_, scenes)| {
        let first_name = next_name;
        next_name += scenes.iter().flatten().max().map_or(0, |last| last + 1);
        scenes.iter().map(move |scene| scene.iter().map(|name| first_name + name).collect())
    });
    Some(Flat::from_sets(scenes.take(2_000_000)))
}

pub fn wide() -> Flat {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut symbols: Vec<u32> = (0..64).collect();
    Flat::from_sets((0..600_000).map(|_| {
        let size = random.random_range(4..=12);
        symbols.shuffle(&mut random);
        symbols[..size].to_vec()
    }))
}

/// Position `i` is {i, i + 1, i + 3} mod 7. From `renamed_from` on, symbol 0 is called 7.
pub fn periodic(length: usize, renamed_from: usize) -> Flat {
    let symbol = |at: usize, step: usize| {
        if (at + step).is_multiple_of(7) && at >= renamed_from {
            7
        } else {
            ((at + step) % 7) as u32
        }
    };
    Flat::from_sets((0..length).map(|at| [0, 1, 3].map(|step| symbol(at, step)).to_vec()))
}
