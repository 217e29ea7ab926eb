//! Forgotten renames: a name that a copy changes everywhere but at one or two places.
//!
//! The alignment's renaming is not asked, as it keeps the longest runs, which may be those with the
//! old name. Instead each name of the original looks at the names that stand opposite it.

use std::ops::Range;

use super::filter::Filter;
use super::{Alignments, Piece};
use crate::mark::LITERAL;
use crate::{Error, Fragment, Result, SetString, memory};

/// A name that is left more often than this is left on purpose.
const MOST_LEFT: usize = 2;
/// So is one that the copy also uses for something else within this many positions.
const REACH: usize = if cfg!(test) { 20 } else { 500 };

/// A place where a copy still has a name that it renames elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C)]
pub struct ForgottenRename {
    /// The position in the string of fragment `a`, counted from that string's start.
    pub a: usize,
    /// The position opposite it, in the string of fragment `b`.
    pub b: usize,
    /// Which fragment is taken for the copy: 0 for `a`, 1 for `b`.
    pub copy: usize,
    /// In how many places the name was renamed.
    pub renamed: usize,
    /// The name that is left, as a symbol of the copy's string.
    pub name: u32,
    /// What it became in those places, likewise.
    pub expected: u32,
}

impl Alignments {
    /// The forgotten renames of the alignment at `index`, in order of position. `a` and `b` are the
    /// strings that its two fragments lie in, and either fragment may be the copy.
    ///
    /// A name is reported where the copy leaves it [spelt](SetString::with_marks) as in the original,
    /// if that is at one or two places, and it has one new name at all the others, which are more. It
    /// is not if the copy also uses it for something else within 500 positions.
    /// `docs/library/near-misses.md` has the details. Most such names are left on purpose, so rank
    /// them before showing them.
    ///
    /// An `index` past the end, or a fragment outside the strings, is [`Error::FragmentOutOfRange`].
    ///
    /// ```
    /// # use setpm::SetString;
    /// let [rx, tx] = [10, 11];
    /// let original = SetString::from_symbols(&[rx, 1, rx, 2, rx, 3], 10)?;
    /// let copy = SetString::from_symbols(&[tx, 1, tx, 2, rx, 3], 10)?;
    /// let found = setpm::align(&original, &copy)?.forgotten_renames(0, &original, &copy)?;
    /// assert_eq!(found.len(), 1);
    /// assert_eq!((found[0].copy, found[0].b, found[0].name, found[0].expected), (1, 4, rx, tx));
    /// # Ok::<(), setpm::Error>(())
    /// ```
    pub fn forgotten_renames(
        &self,
        index: usize,
        a: &SetString,
        b: &SetString,
    ) -> Result<Vec<ForgottenRename>> {
        a.check_alphabet(b.first_parameter())?;
        let pieces = self.pieces(index).ok_or(Error::FragmentOutOfRange)?;
        let alignment = self.items()[index];
        if alignment.a.end() > a.len() || alignment.b.end() > b.len() {
            return Err(Error::FragmentOutOfRange);
        }
        let (strings, fragments) = ([a, b], [alignment.a, alignment.b]);
        let places = places(strings, fragments, pieces)?;
        let mut found = Vec::new();
        for (copy, fragment) in fragments.into_iter().enumerate() {
            Reading { strings, copy, fragment, places: &places }.find(&mut found)?;
        }
        found.sort_unstable();
        Ok(found)
    }
}

/// Two positions that stand opposite each other and have names.
struct Place {
    positions: [usize; 2],
    is_kept: bool,
}

/// Those at either end of an edit, for as long as the two sides look alike, and those of the pieces
/// that may have a name of these. One renaming serves all that is kept, so only an edit can hide a
/// forgotten rename.
fn places(
    strings: [&SetString; 2],
    fragments: [Fragment; 2],
    pieces: &[Piece],
) -> Result<Vec<Place>> {
    let are_literals =
        |at: [usize; 2]| [0, 1].map(|side| strings[side].mark(at[side]) & LITERAL != 0);
    let look_alike = |at: &[usize; 2]| {
        let [a, b] = [0, 1].map(|side| {
            let string = strings[side];
            // Constants lead each set, in order.
            string.symbols()[string.set(at[side])]
                .iter()
                .map(|&it| it.min(string.first_parameter()))
        });
        a.eq(b) || are_literals(*at) == [true; 2]
    };
    let is_place =
        |at: [usize; 2]| !names(strings[0], at[0]).is_empty() && are_literals(at) == [false; 2];
    let mut places = Vec::new();
    let mut add = |positions: [usize; 2]| match is_place(positions) {
        true => memory::push(&mut places, Place { positions, is_kept: false }),
        false => Ok(()),
    };
    let mut from = fragments.map(|it| it.start);
    let end = Piece { a: fragments[0].end(), b: fragments[1].end(), length: 0 };
    for &Piece { a, b, length } in pieces.iter().chain([&end]) {
        let room = (a - from[0]).min(b - from[1]);
        let front = (0..room).map(|step| from.map(|it| it + step));
        let taken = front.clone().take_while(look_alike).count();
        let back = (1..=room - taken).map(|step| [a - step, b - step]).take_while(look_alike);
        front.take(taken).chain(back).try_for_each(&mut add)?;
        from = [a + length, b + length];
    }
    if places.is_empty() {
        return Ok(places);
    }
    let edited = [0, 1].map(|side| {
        let occurrences = places.iter().flat_map(|it| names(strings[side], it.positions[side]));
        Filter::of(occurrences.map(|it| strings[side].symbols()[it]))
    });
    let may_be_edited = |side: usize, position: usize| {
        let symbols = &strings[side].symbols()[strings[side].set(position)];
        symbols.iter().any(|&symbol| edited[side].may_have(symbol))
    };
    for &Piece { a, b, length } in pieces {
        for positions in (0..length).map(|step| [a + step, b + step]) {
            let may_matter = may_be_edited(0, positions[0]) | may_be_edited(1, positions[1]);
            if may_matter && is_place(positions) {
                memory::push(&mut places, Place { positions, is_kept: true })?;
            }
        }
    }
    Ok(places)
}

/// The occurrences of the parameters at `position`.
fn names(string: &SetString, position: usize) -> Range<usize> {
    let set = string.set(position);
    let is_constant = |&symbol: &u32| symbol < string.first_parameter();
    set.start + string.symbols()[set.clone()].partition_point(is_constant)..set.end
}

/// A name of the original at one place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    name: u32,
    /// The copy's symbol there that is spelt alike. The name is *left* if there is one.
    namesake: Option<u32>,
    place: u32,
}

/// A name of the copy at a place where the original has none that is spelt alike.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct NewName {
    place: u32,
    name: u32,
}

/// An alignment, with one side taken for the copy.
struct Reading<'a> {
    strings: [&'a SetString; 2],
    copy: usize,
    /// That of the copy.
    fragment: Fragment,
    places: &'a [Place],
}

impl Reading<'_> {
    fn find(&self, found: &mut Vec<ForgottenRename>) -> Result<()> {
        let (uses, new_names) = self.read()?;
        for uses in uses.chunk_by(|x, y| x.name == y.name) {
            let (changed, left) = uses.split_at(uses.partition_point(|it| it.namesake.is_none()));
            let Some(name) = left.first().and_then(|it| it.namesake) else { continue };
            let any_kept = |uses: &[Use]| uses.iter().any(|it| self.place(it).is_kept);
            if left.len() > MOST_LEFT
                || changed.len() <= left.len()
                || left.iter().any(|it| it.namesake != Some(name))
                || any_kept(left) && any_kept(changed)
            {
                continue;
            }
            if let Some(expected) = only_new_name(&new_names, changed, left)
                && !self.has_other_use(name, left)
            {
                for [a, b] in left.iter().map(|it| self.place(it).positions) {
                    let (copy, renamed) = (self.copy, changed.len());
                    memory::push(found, ForgottenRename { a, b, copy, renamed, name, expected })?;
                }
            }
        }
        Ok(())
    }

    /// All uses and all new names, each sorted.
    fn read(&self) -> Result<(Vec<Use>, Vec<NewName>)> {
        let (mut uses, mut new_names) = (memory::with_capacity(self.places.len())?, Vec::new());
        let mut spelt = [Vec::new(), Vec::new()];
        for (place, Place { positions, .. }) in (0..).zip(self.places) {
            for (side, spelt) in spelt.iter_mut().enumerate() {
                let (string, names) =
                    (self.strings[side], names(self.strings[side], positions[side]));
                spelt.clear();
                memory::reserve(spelt, names.len())?;
                spelt.extend(names.map(|it| (string.spelling(it), string.symbols()[it])));
                spelt.sort_unstable();
            }
            let (original, copy) = (&spelt[1 - self.copy], &spelt[self.copy]);
            for &(spelling, name) in original {
                let namesakes = spelt_as(copy, spelling);
                // Two namesakes make two uses, and so rule the name out.
                for &(_, namesake) in namesakes.iter().take(2) {
                    memory::push(&mut uses, Use { name, namesake: Some(namesake), place })?;
                }
                if namesakes.is_empty() {
                    memory::push(&mut uses, Use { name, namesake: None, place })?;
                }
            }
            for &(_, name) in copy.iter().filter(|it| spelt_as(original, it.0).is_empty()) {
                memory::push(&mut new_names, NewName { place, name })?;
            }
        }
        uses.sort_unstable();
        new_names.sort_unstable();
        Ok((uses, new_names))
    }

    fn place(&self, of: &Use) -> &Place {
        &self.places[of.place as usize]
    }

    /// Whether the copy has `name` near a place where it is `left`, other than at such places.
    fn has_other_use(&self, name: u32, left: &[Use]) -> bool {
        let string = self.strings[self.copy];
        let positions = || left.iter().map(|it| self.place(it).positions[self.copy]);
        positions().any(|position| {
            let near = position.saturating_sub(REACH).max(self.fragment.start)
                ..(position + REACH + 1).min(self.fragment.end());
            let symbols = &string.symbols()[string.span(near.clone())];
            symbols.iter().filter(|&&symbol| symbol == name).count()
                > positions().filter(|it| near.contains(it)).count()
        })
    }
}

/// The name that is new wherever the old one is `changed`, and nowhere that it is `left`.
fn only_new_name(all: &[NewName], changed: &[Use], left: &[Use]) -> Option<u32> {
    let place = changed[0].place;
    let from_place = &all[all.partition_point(|it| it.place < place)..];
    let at_place = from_place.iter().take_while(|it| it.place == place);
    let mut fitting = at_place.map(|it| it.name).filter(|&name| {
        let is_at = |it: &Use| all.binary_search(&NewName { place: it.place, name }).is_ok();
        changed.iter().all(is_at) && !left.iter().any(is_at)
    });
    fitting.next().filter(|_| fitting.next().is_none())
}

/// Those of the sorted `(spelling, symbol)` that have this `spelling`.
fn spelt_as(names: &[(u32, u32)], spelling: u32) -> &[(u32, u32)] {
    &names
        [names.partition_point(|it| it.0 < spelling)..names.partition_point(|it| it.0 <= spelling)]
}
