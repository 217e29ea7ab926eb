//! One pattern, with either engine.

use crate::exact::{self, Extender, Pair, Place, Scanner};
use crate::hash::{self, FIELD_BITS, Roller};
use crate::prefilter::Candidates;
use crate::{Error, Result, SetString, memory};

/// How a comparison or search decides whether two windows match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Deterministic and never wrong, in linear time.
    #[default]
    Exact,
    /// Lewenstein and Porat's hashing, with keys from this seed. It never misses a match. With a
    /// seed chosen independently of the input, it reports a false one with probability at most
    /// 1/n, for a text (or compared strings) of n positions.
    Seeded(u64),
}

/// Whether one renaming of the parameters turns `a` into `b`.
///
/// ```
/// # use setpm::{Engine, SetString};
/// let a = SetString::from_sets([&[1, 2][..], &[2]], 0)?;
/// let b = SetString::from_sets([&[8, 9][..], &[8]], 0)?;
/// assert!(setpm::compare(&a, &b, Engine::Seeded(7))?);
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn compare(a: &SetString, b: &SetString, engine: Engine) -> Result<bool> {
    compare_in_field::<FIELD_BITS>(a, b, engine)
}

/// The start of every window of `text` that matches `pattern`, ascending.
pub fn find_all(pattern: &SetString, text: &SetString, engine: Engine) -> Result<Vec<u64>> {
    find_all_in_field::<FIELD_BITS>(pattern, text, engine)
}

/// The start of the first window of `text` that matches `pattern`. The search stops there.
pub fn find_first(pattern: &SetString, text: &SetString, engine: Engine) -> Result<Option<u64>> {
    let mut first = None;
    search::<FIELD_BITS>(pattern, text, engine, |start| {
        first = Some(start);
        Ok(false)
    })?;
    Ok(first)
}

/// The number of windows of `text` that match `pattern`, without storing them.
pub fn count(pattern: &SetString, text: &SetString, engine: Engine) -> Result<u64> {
    let mut count = 0;
    search::<FIELD_BITS>(pattern, text, engine, |_| {
        count += 1;
        Ok(true)
    })?;
    Ok(count)
}

/// How the parameters of `pattern` are renamed in the window of `text` at `position`, ascending by
/// the pattern's symbol, or `None` if there is no match there.
///
/// Parameters with the same positions could be paired in any way; they are paired in order.
///
/// ```
/// # use setpm::{Pair, SetString};
/// let pattern = SetString::from_symbols(&[1, 2, 1], 0)?;
/// let text = SetString::from_symbols(&[5, 9, 7, 9], 0)?;
/// let pairs = vec![Pair { from: 1, to: 9 }, Pair { from: 2, to: 7 }];
/// assert_eq!(setpm::renaming(&pattern, &text, 1)?, Some(pairs));
/// assert_eq!(setpm::renaming(&pattern, &text, 0)?, None);
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn renaming(pattern: &SetString, text: &SetString, position: u64) -> Result<Option<Vec<Pair>>> {
    check_pattern(pattern, text.first_parameter())?;
    let start = usize::try_from(position).unwrap_or(usize::MAX);
    exact::renaming(
        Place { string: pattern, start: 0 },
        Place { string: text, start },
        pattern.len(),
    )
}

pub(super) fn check_pattern(pattern: &SetString, first_parameter: u32) -> Result<()> {
    pattern.check_alphabet(first_parameter)?;
    if pattern.is_empty() {
        return Err(Error::EmptyPattern);
    }
    Ok(())
}

pub(crate) fn compare_in_field<const BITS: u32>(
    a: &SetString,
    b: &SetString,
    engine: Engine,
) -> Result<bool> {
    a.check_alphabet(b.first_parameter())?;
    if a.len() != b.len() || a.size() != b.size() {
        return Ok(false);
    }
    if let Engine::Seeded(seed) = engine {
        let alike = hash::mashed_alike::<BITS>(a, b, seed)?;
        if !alike || hash::is_safe_enough::<BITS>(a, 1, a.len()) {
            return Ok(alike);
        }
    }
    Extender::default().matches(
        Place { string: a, start: 0 },
        Place { string: b, start: 0 },
        a.len(),
    )
}

pub(crate) fn find_all_in_field<const BITS: u32>(
    pattern: &SetString,
    text: &SetString,
    engine: Engine,
) -> Result<Vec<u64>> {
    let mut starts = Vec::new();
    search::<BITS>(pattern, text, engine, |start| memory::push(&mut starts, start).map(|()| true))?;
    Ok(starts)
}

/// Reports matches in order for as long as `report` returns true.
fn search<const BITS: u32>(
    pattern: &SetString,
    text: &SetString,
    engine: Engine,
    mut report: impl FnMut(u64) -> Result<bool>,
) -> Result<()> {
    check_pattern(pattern, text.first_parameter())?;
    if pattern.len() > text.len() {
        return Ok(());
    }
    let mut candidates = Candidates::new(pattern, text);
    // Most short texts have no candidate, and then no engine needs setting up.
    let Some(first) = candidates.next() else { return Ok(()) };
    if let Engine::Seeded(seed) = engine {
        return search_by_hash::<BITS>(pattern, text, seed, first, candidates, report);
    }
    let mut scanner = Scanner::new(pattern, text)?;
    for start in std::iter::once(first).chain(candidates) {
        if scanner.matches_at(start) && !report(start as u64)? {
            break;
        }
    }
    Ok(())
}

/// The paper's Algorithm 2, rolled over each cluster of candidates.
fn search_by_hash<const BITS: u32>(
    pattern: &SetString,
    text: &SetString,
    seed: u64,
    mut first: usize,
    mut candidates: Candidates<'_>,
    mut report: impl FnMut(u64) -> Result<bool>,
) -> Result<()> {
    let length = pattern.len();
    let mut roller = Roller::<BITS>::new(seed, length);
    let mut wanted = [0];
    roller.hash_windows(pattern, 0, &mut wanted)?;
    // Where the field is too small for the promised bound, the exact engine has the last word.
    let is_safe = hash::is_safe_enough::<BITS>(pattern, text.window_count(length), text.len());
    let mut second_opinion = if is_safe { None } else { Some(Scanner::new(pattern, text)?) };

    let most_windows = roller.stretch_windows(text);
    let mut hashes = Vec::new();
    loop {
        // Rolling on to a candidate within a pattern's length is cheaper than starting afresh.
        let mut last = first;
        while let Some(next) =
            candidates.next_below((last + length + 1).min(first.saturating_add(most_windows)))
        {
            last = next;
        }
        memory::grow(&mut hashes, last + 1 - first)?;
        let hashes = &mut hashes[..=last - first];
        roller.hash_windows(text, first, hashes)?;
        for (start, &hash) in (first..).zip(hashes.iter()) {
            let matches = hash == wanted[0]
                && text.span(start..start + length).len() == pattern.size()
                && second_opinion.as_mut().is_none_or(|scanner| scanner.matches_at(start));
            if matches && !report(start as u64)? {
                return Ok(());
            }
        }
        let Some(next) = candidates.next() else { return Ok(()) };
        first = next;
    }
}
