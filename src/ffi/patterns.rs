//! `setpm_patterns`.

use std::mem::MaybeUninit;

use super::boundary::{create, required};
use super::matches::setpm_matches;
use super::status::setpm_status;
use super::string::{setpm_string, string, strings};
use crate::PatternSet;

/// Patterns of any lengths, compiled to be found in one pass. The set never changes, so threads
/// may share it.
pub struct setpm_patterns(pub(super) PatternSet);

/// Compiles `count` patterns, which it does not keep. None may be empty. Equal patterns each get
/// their matches, and a set of no patterns matches nothing.
///
/// Results are exact: `seed` only keys hash tables. Use a random one for patterns you do not trust.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_patterns_new(
    patterns: *const Option<&setpm_string>,
    count: usize,
    seed: u64,
    out: Option<&mut MaybeUninit<Option<Box<setpm_patterns>>>>,
) -> setpm_status {
    // SAFETY: the header asks for an array of `count` handles.
    create(out, || Ok(setpm_patterns(PatternSet::new(unsafe { strings(patterns, count) }?, seed)?)))
}

/// Finds every match of every pattern in `text`.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_patterns_match(
    patterns: Option<&setpm_patterns>,
    text: Option<&setpm_string>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_matches>>>>,
) -> setpm_status {
    create(out, || {
        Ok(setpm_matches::of_pattern_set(&required(patterns)?.0.find_all(string(text)?)?)?)
    })
}

/// Frees a pattern set. Streams made from it go on working.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_patterns_free(patterns: Option<Box<setpm_patterns>>) {
    drop(patterns);
}
