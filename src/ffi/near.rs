//! The searches for near misses.

use std::mem::MaybeUninit;

use super::alignments::setpm_alignments;
use super::boundary::{create, required};
use super::clone_options::{setpm_clone_options, with_options};
use super::status::setpm_status;
use super::string::{setpm_string, string, strings};
use crate::{
    align, find_near, find_near_clones_with_progress, find_near_units_with_progress, memory,
};

/// A diff that sees through renaming: always one alignment, whose fragments are all of `a` and all
/// of `b`. Either may be empty. Keeping the most is NP-hard, so it may keep less than is possible,
/// but strings that match are kept whole. `setpm_alignments_is_optimal` tells whether it is
/// proven best. Swapping `a` and `b` gives the same pieces, swapped.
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
/// overlap nothing, so a place comes once and not for each shift of it. They hold no position of `text`
/// that is marked as ignored.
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
/// - stable: the same for every seed, number of threads and numbering of the symbols. Fragment `a`
///   comes before `b` in the corpus, and the pairs that keep most come first.
///
/// No exact clone is lost, however common it is. Edited copies are found by short exact runs, so one whose
/// edits leave no run of about a quarter of `min_length` can be missed. Classes do not apply.
///
/// With marks, whole units are paired as by `setpm_near_units_find`, each with a few partners. The other
/// pairs are whole statements. None of those reaches out of a unit of `min_length` or more, so a copied
/// file gives a pair for each such unit.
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

/// Finds pairs of whole units that are edited copies of each other. A string with no marks of units
/// or statements is one unit. Both units have `min_length` positions or more, and their similarity is
/// `min_similarity` or more, which must lie in (0, 1]. A unit is left out if any of it is ignored or
/// matches the boilerplate. `options` may be NULL.
///
/// Gives each unit's `neighbours` closest partners, or with 0 all pairs. If those would take more than
/// 4 GB, or more than the allocator gives, it returns `SETPM_TOO_MANY_PAIRS`. Among thousands of
/// copies, a neighbour may give way to one that is nearly as close.
///
/// The pairs are sound, stable and in order as those of `setpm_near_clones_find` are. No exact copy is
/// missed. An edited one must share about a sixth of its windows of 12 positions, where a rare window
/// counts more. So one with an edit every 12 positions is missed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_near_units_find(
    documents: *const Option<&setpm_string>,
    count: usize,
    min_length: usize,
    min_similarity: f64,
    neighbours: usize,
    options: Option<&setpm_clone_options>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_alignments>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for an array of `count` handles.
        let documents = unsafe { strings(documents, count) }?;
        let found = with_options(options, |options, progress| {
            find_near_units_with_progress(
                documents,
                min_length,
                min_similarity,
                neighbours,
                options,
                progress,
            )
        });
        Ok(setpm_alignments(found?))
    })
}

/// Gathers `pairs` of near clones into families: twelve edited copies of a function are one family and
/// not thirty pairs. `documents` is the array that was searched.
///
/// In the result, a family is a run of alignments with the same fragment `a`, which is its first. Each
/// `b` is another member, with a similarity of `min_similarity` or more to the first, so a series of
/// pairs that drifts becomes several families. The families that keep most come first.
///
/// Every fragment of a pair that has this similarity is in a family, or another fragment with most of its
/// positions is. A pair outside the documents is `SETPM_FRAGMENT_OUT_OF_RANGE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_alignments_families(
    pairs: Option<&setpm_alignments>,
    documents: *const Option<&setpm_string>,
    count: usize,
    min_similarity: f64,
    out: Option<&mut MaybeUninit<Option<Box<setpm_alignments>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for an array of `count` handles.
        let documents = memory::collect(unsafe { strings(documents, count) }?)?;
        Ok(setpm_alignments(required(pairs)?.0.families(&documents, min_similarity)?))
    })
}
