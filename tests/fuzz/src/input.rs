//! From the fuzzer's bytes to strings. All are cut from one repetitive text, so that they match often.

use arbitrary::Arbitrary;

use crate::c::{self, Arrays, Layout, Outcome, Owned, Str};
use crate::definition::Text;
use crate::verdict::judge;

/// Enough for three blocks of the prefilter, and little enough for the definition.
const LONGEST: usize = 200;

#[derive(Arbitrary, Debug)]
pub struct Recipe {
    constants: u8,
    parameters: u8,
    /// Symbols are multiples of this, or consecutive.
    spacing: Option<u32>,
    only_singletons: bool,
    steps: Vec<Step>,
}

#[derive(Arbitrary, Debug)]
enum Step {
    Symbol(u8),
    /// Unsorted, perhaps with repeats.
    Set(Vec<u8>),
    /// A bit for each member, which makes wide sets cheap.
    Members(u32),
    /// A renamed copy, which is periodic if it overlaps its source.
    Repeat {
        back: u8,
        length: u8,
        rotation: u8,
    },
}

/// A part of the text, as a caller might pass it.
#[derive(Arbitrary, Debug)]
pub struct Cut {
    start: u8,
    length: u8,
    flaw: Flaw,
}

/// Values beyond those listed leave the cut alone, so most calls get past their checks.
#[derive(Arbitrary, Debug)]
pub struct Flaw {
    kind: u8,
    place: u8,
    value: i8,
}

pub struct Source {
    pub text: Text,
    pub first_parameter: u32,
}

/// A string that the library has built, and what it stands for.
pub struct Built {
    pub handle: Owned<Str>,
    pub sets: Text,
    pub first_parameter: u32,
}

impl Source {
    pub fn new(recipe: &Recipe) -> Self {
        let constants = u32::from(recipe.constants % 4);
        let parameters = u32::from(recipe.parameters % 28) + 1;
        let index = |byte: u8| u32::from(byte) % (constants + parameters);
        let mut text = Text::new();
        for step in &recipe.steps {
            match *step {
                Step::Symbol(byte) => text.push(vec![index(byte)]),
                Step::Set(ref bytes) => text.push(bytes.iter().copied().map(index).collect()),
                Step::Members(bits) => {
                    text.push((0..32).filter(|bit| bits >> bit & 1 == 1).map(index).collect());
                }
                Step::Repeat { .. } if text.is_empty() => {}
                Step::Repeat { back, length, rotation } => {
                    let rename = |&symbol: &u32| match symbol.checked_sub(constants) {
                        Some(rank) => constants + (rank + u32::from(rotation)) % parameters,
                        None => symbol,
                    };
                    for from in
                        (text.len() - 1 - usize::from(back) % text.len()..).take(length.into())
                    {
                        text.push(text[from].iter().map(rename).collect());
                    }
                }
            }
            text.truncate(LONGEST);
        }
        let spacing = recipe.spacing.unwrap_or(1);
        for set in &mut text {
            if recipe.only_singletons {
                set.resize(1, 0);
            }
            set.iter_mut().for_each(|symbol| *symbol = symbol.wrapping_mul(spacing));
        }
        Self { text, first_parameter: constants.wrapping_mul(spacing) }
    }

    /// The string for `cut`, unless the library rightly refuses it.
    pub fn build(&self, cut: &Cut) -> Option<Built> {
        let rest = &self.text[usize::from(cut.start) % (self.text.len() + 1)..];
        let arrays = cut.flaw.applied_to(&rest[..rest.len().min(cut.length.into())]);
        let first_parameter = self.first_parameter ^ u32::from(cut.flaw.kind == Flaw::ALPHABET);
        let (handle, sets) = accepted(&arrays, arrays.string(first_parameter))?;
        let size = crate::definition::positions(&sets).values().map(|at| at.len()).sum();
        assert_eq!(c::setpm_string_length(handle.get()), sets.len());
        assert_eq!(c::setpm_string_size(handle.get()), size);
        Some(Built { handle, sets, first_parameter })
    }

    pub fn build_all(&self, cuts: &[Cut], most: usize) -> Vec<Built> {
        cuts.iter().take(most).filter_map(|cut| self.build(cut)).collect()
    }
}

impl Flaw {
    const SYMBOL: u8 = 1;
    const OFFSET: u8 = 2;
    const LENGTH: u8 = 3;
    const ALPHABET: u8 = 4;

    pub fn applied_to(&self, sets: &[Vec<u32>]) -> Arrays {
        let mut arrays = Arrays::of(sets);
        let (place, value) = (usize::from(self.place), isize::from(self.value));
        match (self.kind, &mut arrays.layout) {
            (Self::SYMBOL, _) if place < arrays.symbols.len() => {
                arrays.symbols[place] =
                    arrays.symbols[place].wrapping_add_signed(self.value.into());
            }
            (Self::OFFSET, Layout::Offsets(offsets)) => {
                let place = place % offsets.len();
                offsets[place] = offsets[place].wrapping_add_signed(value);
            }
            (Self::LENGTH, layout) => *layout = Layout::Singletons { length: place },
            _ => {}
        }
        arrays
    }
}

/// The result of a call that took `arrays`, and the sets that they stand for, if they are valid.
pub fn accepted<T>(arrays: &Arrays, outcome: Outcome<T>) -> Option<(T, Text)> {
    let symbols = &arrays.symbols;
    match &arrays.layout {
        &Layout::Singletons { length } => {
            let result = judge(outcome, &[(c::LENGTH_MISMATCH, length != symbols.len())])?;
            Some((result, symbols.iter().map(|&symbol| vec![symbol]).collect()))
        }
        Layout::Offsets(offsets) => {
            let faults = [
                (c::FALLING_OFFSETS, !offsets.is_sorted()),
                (c::OFFSET_OUT_OF_RANGE, offsets.iter().any(|&offset| offset > symbols.len())),
            ];
            let result = judge(outcome, &faults)?;
            Some((result, offsets.windows(2).map(|at| symbols[at[0]..at[1]].to_vec()).collect()))
        }
    }
}

pub fn handles(strings: &[Built]) -> Vec<c::Ref<'_, Str>> {
    strings.iter().map(|string| string.handle.get()).collect()
}

/// The fault of a call that takes all of `strings`.
pub fn mixed<'a>(strings: impl IntoIterator<Item = &'a Built>) -> (c::Status, bool) {
    let mut alphabets = strings.into_iter().map(|string| string.first_parameter);
    let first = alphabets.next();
    (c::MIXED_ALPHABETS, alphabets.any(|other| Some(other) != first))
}
