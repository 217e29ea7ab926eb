//! Tables, enums and rows of accessors, which match under renaming without being copies.

use std::ops::Range;

use crate::mark::{LIST, LITERAL, STATEMENT_START, UNIT_START};
use crate::seed::{GOLDEN, mix};
use crate::{Result, SetString, memory};

/// Distinct statements with this many positions in all do not match by chance.
const SUBSTANCE: usize = 25;

/// Longer rows make a list too, if there are at least five of each, up to this many positions.
const LONGEST_ROWS: usize = 100;

/// A getter has about 10 tokens, and a setter that returns its object 19.
const LONGEST_ACCESSOR: usize = 24;

/// How many of a list's names stand for all. Thousands of lists can match one another, each with
/// thousands of names.
pub(crate) const SAMPLE: usize = 32;

/// In a table with this many literals for each name, the literals are the content. In other lists
/// they mostly count up, whatever the list is of.
const LITERALS_PER_NAME: usize = 4;

pub(crate) fn is_list(string: &SetString, range: Range<usize>, min_length: usize) -> bool {
    let substance =
        SUBSTANCE.min(min_length / 2).min(range.len() / 4).max(LONGEST_ROWS.min(range.len() / 5));
    2 * data_positions(string, &range, min_length) > range.len()
        || string.has_statements()
            && is_repetitive(string, &range, substance)
            && !mostly_reuses_names(string, &range)
}

/// Those that the host has marked, or else those of very short units.
fn data_positions(string: &SetString, range: &Range<usize>, min_length: usize) -> usize {
    let accessors = string
        .units_from(range.start)
        .take_while(|unit| unit.end <= range.end)
        .filter(|unit| unit.len() <= LONGEST_ACCESSOR.min(min_length / 2));
    let unmarked = |unit: Range<usize>| unit.len() - string.count_marked(unit, LIST);
    string.count_marked(range.clone(), LIST) + accessors.map(unmarked).sum::<usize>()
}

fn statements(string: &SetString, range: &Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let Range { mut start, end } = *range;
    std::iter::from_fn(move || {
        let starts = |&at: &usize| string.mark(at) & (STATEMENT_START | UNIT_START) != 0;
        let next = (start + 1..end).find(starts).unwrap_or(end);
        (start < end).then(|| std::mem::replace(&mut start, next)..next)
    })
}

/// Whether the statements have fewer than `least` positions, if those count once that differ only
/// in names and literals.
fn is_repetitive(string: &SetString, range: &Range<usize>, least: usize) -> bool {
    let kind = |position: usize| match string.mark(position) & LITERAL {
        0 => hash_set(string, position, |_, symbol| symbol.min(string.first_parameter())),
        _ => 0,
    };
    let (mut forms, mut count, mut substance) = ([0; LONGEST_ROWS], 0, 0);
    statements(string, range).all(|statement| {
        let form = statement.clone().fold(0, |form, at| mix(form ^ kind(at) ^ GOLDEN, GOLDEN));
        if !forms[..count].contains(&form) {
            (forms[count], substance) = (form, substance + statement.len());
            count += 1;
        }
        substance < least
    })
}

/// Each item of a list brings a name of its own. Code goes on with those that it has.
fn mostly_reuses_names(string: &SetString, range: &Range<usize>) -> bool {
    let (mut all, mut reusing) = (0, 0);
    for statement in statements(string, range) {
        let has_name = string.span(statement.clone()).any(|it| string.is_parameter(it));
        all += 1;
        reusing += usize::from(has_name && !statement.clone().any(|at| is_new(string, range, at)));
    }
    2 * reusing >= all
}

/// Whether `position` has a name that `range` has not had before.
fn is_new(string: &SetString, range: &Range<usize>, position: usize) -> bool {
    let origin = string.offset(range.start);
    string.set(position).any(|it| string.is_parameter(it) && string.links()[it] as usize <= origin)
}

fn hash_set(string: &SetString, position: usize, value: impl Fn(usize, u32) -> u32) -> u64 {
    let hash = |it: usize| mix(u64::from(value(it, string.symbols()[it])) ^ GOLDEN, GOLDEN);
    string.set(position).map(hash).fold(1, u64::wrapping_add)
}

/// Equal for two positions that are spelt alike.
pub(crate) fn word(string: &SetString, position: usize) -> u64 {
    hash_set(string, position, |it, symbol| match string.is_parameter(it) {
        true => !string.spelling(it),
        false => symbol,
    })
}

/// Lists up to [`SAMPLE`] offsets in `range`, evenly spread, whose [words](word) say what the list
/// is of. A copy keeps more than half of them.
pub(crate) fn telling_offsets(
    string: &SetString,
    range: Range<usize>,
    offsets: &mut Vec<usize>,
) -> Result<()> {
    let names = range.clone().filter(|&at| is_new(string, &range, at)).count();
    let literals = string.count_marked(range.clone(), LITERAL);
    let is_table = literals > LITERALS_PER_NAME * names;
    let count = match (is_table, names) {
        (true, _) => literals,
        (false, 0) => range.len(),
        (false, _) => names,
    };
    let telling = range.clone().filter(|&at| match is_table {
        true => string.mark(at) & LITERAL != 0,
        false => names == 0 || is_new(string, &range, at),
    });
    offsets.clear();
    memory::reserve(offsets, SAMPLE)?;
    offsets.extend(telling.step_by(count.div_ceil(SAMPLE)).map(|at| at - range.start));
    // A table of zeros is of nothing, and so is one whose host has made all literals one.
    let word = |offset: &usize| word(string, range.start + offset);
    if offsets.windows(2).all(|pair| word(&pair[0]) == word(&pair[1])) && is_table {
        offsets.clear();
    }
    Ok(())
}
