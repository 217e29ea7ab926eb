//! Comparing, searching for one pattern, and fingerprints.

use std::mem::MaybeUninit;
use std::slice;

use super::boundary::{Outcome, answer, check_count, create, guard};
use super::matches::setpm_matches;
use super::status::setpm_status::{self, SETPM_NO_MATCH, SETPM_NULL_ARGUMENT};
use super::string::{setpm_string, string};
use crate::Engine::{self, Exact, Seeded};
use crate::{SetString, compare, count, find_all, find_first, fingerprints};

fn all(pattern: &SetString, text: &SetString, engine: Engine) -> Outcome<setpm_matches> {
    Ok(setpm_matches::of_one_pattern(find_all(pattern, text, engine)?))
}

fn first(pattern: &SetString, text: &SetString, engine: Engine) -> Outcome<u64> {
    find_first(pattern, text, engine)?.ok_or(SETPM_NO_MATCH)
}

/// Whether `a` and `b` match, by hashing (the paper's Algorithm 1). Strings of different lengths
/// do not, and two empty ones do.
///
/// It never denies a match. With a seed chosen independently of the strings, it claims a false one
/// with probability at most 1/m, for m positions. Every seed is valid, 0 too.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_compare(
    a: Option<&setpm_string>,
    b: Option<&setpm_string>,
    seed: u64,
    out: Option<&mut MaybeUninit<bool>>,
) -> setpm_status {
    answer(out, || Ok(compare(string(a)?, string(b)?, Seeded(seed))?))
}

/// `setpm_compare` without chance: deterministic and never wrong.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_compare_exact(
    a: Option<&setpm_string>,
    b: Option<&setpm_string>,
    out: Option<&mut MaybeUninit<bool>>,
) -> setpm_status {
    answer(out, || Ok(compare(string(a)?, string(b)?, Exact)?))
}

/// Finds every window of `text` that matches `pattern`, overlapping ones too, by hashing (the
/// paper's Algorithm 2). An empty pattern is an error; one longer than the text has no match.
///
/// It never misses a match. With a seed chosen independently of the strings, it reports any false
/// one with probability at most 1/n, for a text of n positions. Someone who knows the seed can
/// forge a match.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_match(
    pattern: Option<&setpm_string>,
    text: Option<&setpm_string>,
    seed: u64,
    out: Option<&mut MaybeUninit<Option<Box<setpm_matches>>>>,
) -> setpm_status {
    create(out, || all(string(pattern)?, string(text)?, Seeded(seed)))
}

/// `setpm_match` without chance: deterministic, never wrong, and linear in the worst case. If in
/// doubt, use this one.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_match_exact(
    pattern: Option<&setpm_string>,
    text: Option<&setpm_string>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_matches>>>>,
) -> setpm_status {
    create(out, || all(string(pattern)?, string(text)?, Exact))
}

/// `setpm_match` that stops at the first match and gives its start, or returns `SETPM_NO_MATCH`.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_match_first(
    pattern: Option<&setpm_string>,
    text: Option<&setpm_string>,
    seed: u64,
    out: Option<&mut MaybeUninit<u64>>,
) -> setpm_status {
    answer(out, || first(string(pattern)?, string(text)?, Seeded(seed)))
}

/// `setpm_match_exact` that stops at the first match and gives its start, or returns
/// `SETPM_NO_MATCH`.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_match_first_exact(
    pattern: Option<&setpm_string>,
    text: Option<&setpm_string>,
    out: Option<&mut MaybeUninit<u64>>,
) -> setpm_status {
    answer(out, || first(string(pattern)?, string(text)?, Exact))
}

/// `setpm_match` that counts the matches without storing them.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_match_count(
    pattern: Option<&setpm_string>,
    text: Option<&setpm_string>,
    seed: u64,
    out: Option<&mut MaybeUninit<u64>>,
) -> setpm_status {
    answer(out, || Ok(count(string(pattern)?, string(text)?, Seeded(seed))?))
}

/// `setpm_match_exact` that counts the matches without storing them.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_match_count_exact(
    pattern: Option<&setpm_string>,
    text: Option<&setpm_string>,
    out: Option<&mut MaybeUninit<u64>>,
) -> setpm_status {
    answer(out, || Ok(count(string(pattern)?, string(text)?, Exact)?))
}

/// Writes the hash of each of the `length - window + 1` windows of `text` to `out`, which has room
/// for `capacity` values. A text shorter than `window` has none. If there is too little room,
/// nothing is written; if memory runs out, what has been written means nothing.
///
/// Matching windows have equal fingerprints, in any text with the same `first_parameter`. Values
/// are below 2^61, and a seed gives the same ones on every machine and in every release.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_fingerprints(
    text: Option<&setpm_string>,
    window: usize,
    seed: u64,
    out: *mut u64,
    capacity: usize,
) -> setpm_status {
    guard(|| {
        let text = string(text)?;
        check_count::<u64>(capacity, usize::MAX)?;
        if out.is_null() && capacity > 0 {
            return Err(SETPM_NULL_ARGUMENT);
        }
        let room = match text.window_count(window) {
            needed if window == 0 || needed == 0 || needed > capacity => &mut [],
            // SAFETY: the header asks for room for `capacity` values that nothing else uses during
            // the call. They may be uninitialised, so they are zeroed before they become a slice.
            needed => unsafe {
                out.write_bytes(0, needed);
                slice::from_raw_parts_mut(out, needed)
            },
        };
        fingerprints(text, window, seed, room)?;
        Ok(())
    })
}
