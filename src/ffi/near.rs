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

/// A diff that sees through renaming. It always gives one alignment, whose fragments are all of `a`
/// and all of `b`. Either may be empty. `s=s+n;` and `t=t+2*k;` give the pieces `s=s+` and `n;`,
/// with s renamed to t and n to k. That keeps 6 positions, for a similarity of 2 * 6 / (6 + 8).
///
/// Finding the alignment that keeps most is NP-hard, so this one may keep less than is possible.
/// `setpm_alignments_is_optimal` tells whether it is proven best. Strings that match are always
/// kept whole. Swapping `a` and `b` gives the same pieces, swapped.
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
/// Every exact match is there, as one piece, even if it overlaps another. An edited copy overlaps
/// no other alignment, so it is listed once, and not again for each shift by a position. It holds
/// no position of `text` that is marked as ignored.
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

/// Finds pairs of fragments of `count` documents that are edited copies of each other (Type-3
/// clones). Both have `min_length` positions or more, they do not overlap, and their similarity is
/// `min_similarity` or more, which must lie in (0, 1]. The result keeps neither the documents nor
/// the options, which may be NULL for the defaults. The option for classes does not apply.
///
/// - Sound: what a pair keeps matches exactly, under one renaming.
/// - Small: each copy is paired with a few close partners, not with every other copy. The pairs
///   connect them all, and `setpm_alignments_families` gathers them.
/// - Stable: the result is the same for every seed, number of threads and numbering of the symbols.
///   Fragment `a` comes before `b` in the corpus, and the pairs that keep most come first.
///
/// No exact clone is lost, however common it is. An edited copy is found through the short runs
/// that its edits left intact, so it can be missed if none of those is about a quarter of
/// `min_length` long. Which edited copies are found also depends on the other documents.
///
/// With marks, whole units are paired as by `setpm_near_units_find`, each with a few partners. The
/// other pairs are made of whole statements, and never reach out of a unit of `min_length` or more.
/// So a copied file with ten such units gives a pair for each of the ten.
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
/// or statements is one unit. Both units have `min_length` positions or more, and their similarity
/// is `min_similarity` or more, which must lie in (0, 1]. A unit is left out if any of it is
/// ignored or matches the boilerplate. `options` may be NULL.
///
/// With `neighbours` above 0, each unit is paired with that many of its closest partners. Among
/// thousands of copies, one that is nearly as close may be listed in place of the closest. With 0,
/// all pairs are listed. If those would take more than 4 GB, or more than the allocator gives, it
/// returns `SETPM_TOO_MANY_PAIRS`.
///
/// The pairs are sound, stable and in order as those of `setpm_near_clones_find` are. No exact copy
/// is missed. An edited copy is found only if it shares about a sixth of its windows of 12
/// positions with the original, where a window counts more the rarer it is in the corpus. So a copy
/// with an edit every 12 positions is missed.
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

/// Gathers `pairs` of near clones into families: twelve edited copies of a function are one family
/// and not thirty pairs. `documents` is the array that was searched.
///
/// In the result, a family is a run of alignments with the same fragment `a`. That fragment is the
/// family's first member, and each `b` is another. So the alignments (P, Q), (P, R), (S, T) are the
/// families P, Q, R and S, T. The families that keep most come first.
///
/// Each member has a similarity of `min_similarity` or more to the first. A series of copies of
/// copies that drifts further than that becomes several families.
///
/// If a pair has that similarity, each of its two fragments is in a family, or is stood in for
/// there by another fragment that has most of its positions. A pair outside the documents is
/// `SETPM_FRAGMENT_OUT_OF_RANGE`.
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
