//! The three searches for near misses.

use std::mem::MaybeUninit;

use super::alignments::setpm_alignments;
use super::boundary::create;
use super::clone_options::{setpm_clone_options, with_options};
use super::status::setpm_status;
use super::string::{setpm_string, string, strings};
use crate::{align, find_near, find_near_clones_with_progress};

/// A diff that sees through renaming: always one alignment, whose fragments are all of `a` and all
/// of `b`. Either may be empty. Keeping the most is NP-hard, so it may keep less than is possible,
/// but strings that match are kept whole.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_align(
    a: Option<&setpm_string>,
    b: Option<&setpm_string>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_alignments>>>>,
) -> setpm_status {
    create(out, || Ok(setpm_alignments(align(string(a)?, string(b)?)?)))
}

/// Finds the places in `text` that are like `pattern`, in order. Fragment `a` of each alignment is
/// the whole pattern, and its similarity is `min_similarity` or more, which must lie in (0, 1]. An
/// empty pattern is an error.
///
/// Every exact match is there, as one piece, even if it overlaps another. The other alignments
/// overlap nothing, so a place comes once and not for each shift of it.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_match_near(
    pattern: Option<&setpm_string>,
    text: Option<&setpm_string>,
    min_similarity: f64,
    out: Option<&mut MaybeUninit<Option<Box<setpm_alignments>>>>,
) -> setpm_status {
    create(out, || {
        Ok(setpm_alignments(find_near(string(pattern)?, string(text)?, min_similarity)?))
    })
}

/// Finds pairs of fragments of `count` documents that are edited copies of each other. Both have
/// `min_length` positions or more, they do not overlap, and their similarity is `min_similarity` or
/// more, which must lie in (0, 1]. The result keeps neither the documents nor the options, which may
/// be NULL for the defaults. The pairs are:
///
/// - sound: what a pair keeps matches exactly, under one renaming;
/// - small: c copies give a few pairs each, with close partners, which connect them all;
/// - stable: the same for every seed and number of threads. Fragment `a` comes before `b` in the
///   corpus, and the pairs that keep most come first.
///
/// No exact clone is lost, however common it is. Edited copies are found by their seeds, so one whose
/// edits leave no run of about a quarter of `min_length` can be missed. Classes do not apply.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_near_clones_find(
    documents: *const Option<&setpm_string>,
    count: usize,
    min_length: usize,
    min_similarity: f64,
    options: Option<&setpm_clone_options>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_alignments>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for an array of `count` handles.
        let documents = unsafe { strings(documents, count) }?;
        let found = with_options(options, |options, progress| {
            find_near_clones_with_progress(documents, min_length, min_similarity, options, progress)
        });
        Ok(setpm_alignments(found?))
    })
}
