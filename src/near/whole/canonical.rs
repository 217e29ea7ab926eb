//! Two strings, numbered so that only what an alignment can see is left.
//!
//! Whatever is computed from this form is the same however the caller numbered the symbols.

use std::ops::Range;

use crate::string::Kinds;
use crate::{Result, SetString, Sets, memory};

/// The *kind* of a set is its constants and its size. Kinds are numbered in order of appearance.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Canonical {
    pub(super) kinds: usize,
    pub(super) sides: [Side; 2],
}

/// One string. Its parameters, the *names*, are numbered in order of their lists of positions.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Side {
    /// By position: the kind of a set without names, or else the number of kinds plus an index into
    /// `named`. All uses of a name in a string of tokens share one.
    pub(super) letters: Vec<u32>,
    pub(super) named: Vec<Named>,
    pub(super) name_count: usize,
    names: Vec<u32>,
}

/// A set that has names.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Named {
    pub(super) kind: u32,
    start: u32,
    end: u32,
}

impl Canonical {
    pub(super) fn of(strings: [&SetString; 2]) -> Result<Self> {
        let are_tokens = strings.iter().all(|string| string.is_singletons());
        let (kinds, [a, b]) =
            if are_tokens { kinds_of_tokens(strings)? } else { kinds_of_sets(strings)? };
        let side = if are_tokens { Side::of_tokens } else { Side::of_sets };
        Ok(Self { kinds, sides: [side(strings[0], a, kinds)?, side(strings[1], b, kinds)?] })
    }

    /// The names of the set at `position`.
    #[inline(always)]
    pub(super) fn names_at(&self, side: usize, position: usize) -> &[u32] {
        let side = &self.sides[side];
        let index = (side.letters[position] as usize).wrapping_sub(self.kinds);
        side.named.get(index).map_or(&[], |set| side.names(set))
    }

    /// How many names each of the `named` sets has.
    pub(super) fn name_counts(&self) -> impl Iterator<Item = usize> {
        self.sides.iter().flat_map(|side| &side.named).map(|set| (set.end - set.start) as usize)
    }

    /// The most names in any set.
    pub(super) fn widest_set(&self) -> usize {
        self.name_counts().max().unwrap_or(0)
    }

    /// Strings that align as the `originals` do. One constant stands for all those of a set.
    pub(super) fn strings(&self, originals: [&SetString; 2]) -> Result<[SetString; 2]> {
        Ok([self.string(0, originals[0])?, self.string(1, originals[1])?])
    }

    fn string(&self, side: usize, original: &SetString) -> Result<SetString> {
        let (Side { letters, named, .. }, kinds) = (&self.sides[side], self.kinds as u32);
        let mut symbols = memory::with_capacity(original.size())?;
        let mut offsets = Vec::new();
        for (position, &letter) in letters.iter().enumerate() {
            if !original.is_singletons() {
                memory::push(&mut offsets, symbols.len())?;
            }
            let names = self.names_at(side, position);
            if names.len() < original.set(position).len() {
                symbols
                    .push(letter.checked_sub(kinds).map_or(letter, |it| named[it as usize].kind));
            }
            symbols.extend(names.iter().map(|name| kinds + name));
        }
        if original.is_singletons() {
            return SetString::from_symbols(&symbols, kinds);
        }
        memory::push(&mut offsets, symbols.len())?;
        SetString::new(Sets::new(&symbols, &offsets)?, kinds)
    }
}

impl Side {
    #[inline(always)]
    pub(super) fn names(&self, set: &Named) -> &[u32] {
        &self.names[set.start as usize..set.end as usize]
    }

    /// `letters` starts as the kind of each position.
    fn of_tokens(string: &SetString, mut letters: Vec<u32>, kinds: usize) -> Result<Self> {
        let mut named = Vec::new();
        for (position, (&symbol, &link)) in string.symbols().iter().zip(string.links()).enumerate()
        {
            let previous = (link as usize).wrapping_sub(1).min(position);
            letters[position] = letters[previous];
            if (link == 0) & (symbol >= string.first_parameter()) {
                let name = named.len() as u32;
                memory::push(
                    &mut named,
                    Named { kind: letters[position], start: name, end: name + 1 },
                )?;
                letters[position] = kinds as u32 + name;
            }
        }
        let names = memory::collect(0..named.len() as u32)?;
        Ok(Self { letters, name_count: named.len(), named, names })
    }

    fn of_sets(string: &SetString, letters: Vec<u32>, kinds: usize) -> Result<Self> {
        let (by_occurrence, name_count) = number_names(string)?;
        let mut side = Self { letters, name_count, ..Self::default() };
        for (position, letter) in side.letters.iter_mut().enumerate() {
            let (names, start) = (&by_occurrence[parameters(string, position)], side.names.len());
            if !names.is_empty() {
                memory::reserve(&mut side.names, names.len())?;
                side.names.extend_from_slice(names);
                side.names[start..].sort_unstable();
                let set =
                    Named { kind: *letter, start: start as u32, end: side.names.len() as u32 };
                *letter = (kinds + side.named.len()) as u32;
                memory::push(&mut side.named, set)?;
            }
        }
        Ok(side)
    }
}

/// A number above every kind, and the kind of each position.
fn kinds_of_tokens(strings: [&SetString; 2]) -> Result<(usize, [Vec<u32>; 2])> {
    let (mut kinds, mut numbers) = (Kinds::default(), [Vec::new(), Vec::new()]);
    for (string, numbers) in strings.into_iter().zip(&mut numbers) {
        kinds.number(string, 0..string.len(), numbers)?;
    }
    Ok((kinds.count() as usize + 1, numbers))
}

/// [`Kinds`] tells sets apart by a hash, which is not enough for what is kept unchecked.
fn kinds_of_sets([a, b]: [&SetString; 2]) -> Result<(usize, [Vec<u32>; 2])> {
    // Positions count through `a` and on through `b`.
    let kind = |position: u32| {
        let position = position as usize;
        let (string, position) = position.checked_sub(a.len()).map_or((a, position), |it| (b, it));
        let set = string.set(position);
        (set.len(), &string.symbols()[set.start..parameters(string, position).start])
    };
    let mut order = memory::collect(0..(a.len() + b.len()) as u32)?;
    order.sort_unstable_by_key(|&position| (kind(position), position));
    let mut alike = memory::collect(order.chunk_by(|&x, &y| kind(x) == kind(y)))?;
    alike.sort_unstable_by_key(|positions| positions[0]);
    let mut kinds: Vec<u32> = memory::zeroed(order.len())?;
    for (number, positions) in (0..).zip(&alike) {
        positions.iter().for_each(|&position| kinds[position as usize] = number);
    }
    let of_b = memory::collect(kinds.drain(a.len()..))?;
    Ok((alike.len(), [kinds, of_b]))
}

/// The name at each occurrence of a parameter, and the number of names.
fn number_names(string: &SetString) -> Result<(Vec<u32>, usize)> {
    // Each use, as the first occurrence of its parameter and its position.
    let mut uses = Vec::new();
    let mut firsts: Vec<u32> = memory::zeroed(string.size())?;
    for position in 0..string.len() {
        for occurrence in parameters(string, position) {
            let previous = string.links()[occurrence].checked_sub(1);
            firsts[occurrence] = previous.map_or(occurrence as u32, |it| firsts[it as usize]);
            memory::push(&mut uses, (firsts[occurrence], position as u32))?;
        }
    }
    uses.sort_unstable();
    let mut lists = memory::collect(uses.chunk_by(|x, y| x.0 == y.0))?;
    lists.sort_unstable_by(|x, y| x.iter().map(|it| it.1).cmp(y.iter().map(|it| it.1)));
    let mut by_first: Vec<u32> = memory::zeroed(string.size())?;
    (0..).zip(&lists).for_each(|(name, list)| by_first[list[0].0 as usize] = name);
    firsts.iter_mut().for_each(|first| *first = by_first[*first as usize]);
    Ok((firsts, lists.len()))
}

/// The occurrences of parameters at `position`. Constants lead each set.
fn parameters(string: &SetString, position: usize) -> Range<usize> {
    let set = string.set(position);
    let constants =
        string.symbols()[set.clone()].partition_point(|&it| it < string.first_parameter());
    set.start + constants..set.end
}
