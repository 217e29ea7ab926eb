//! `setpm_similarities`.

use std::mem::{MaybeUninit, offset_of};

use super::boundary::{create, start_of};
use super::clone_options::{setpm_clone_options, with_options};
use super::status::setpm_status;
use super::string::{setpm_string, strings};
use crate::{Evidence, Similarities, Similarity, find_similar_with_evidence};

/// The most documents, or owners, of which `setpm_similar_find` lists all pairs. Those shorter than
/// the window are not counted.
pub const SETPM_MAX_ALL_PAIRS_DOCUMENTS: usize = 10000;

/// How alike two documents are, or two owners if those are set.
#[repr(C)]
pub struct setpm_similarity {
    /// The index of a document, or the number of an owner.
    pub a: usize,
    /// The other, which is greater.
    pub b: usize,
    /// For ranking: above 0, and 1 if the two have the same windows.
    pub score: f64,
    /// For people: the share of `a`'s positions that lie in a window that `b` has too.
    pub share_a: f64,
    /// The same for `b`.
    pub share_b: f64,
}

/// How much a pair's score rests on. A score of 1 means little if only 15 positions could be compared.
#[repr(C)]
pub struct setpm_evidence {
    /// How many of `a`'s positions lie in a window that `b` has too.
    pub shared_a: usize,
    /// The same for `b`.
    pub shared_b: usize,
    /// How many of `a`'s positions could have been shared: those in a window that counts.
    pub comparable_a: usize,
    /// The same for `b`.
    pub comparable_b: usize,
}

// Pairs and their evidence are handed out without copying.
const _: () = assert!(
    SETPM_MAX_ALL_PAIRS_DOCUMENTS == crate::MAX_ALL_PAIRS_DOCUMENTS
        && size_of::<setpm_similarity>() == size_of::<Similarity>()
        && offset_of!(setpm_similarity, b) == offset_of!(Similarity, b)
        && offset_of!(setpm_similarity, score) == offset_of!(Similarity, score)
        && offset_of!(setpm_similarity, share_a) == offset_of!(Similarity, share_a)
        && offset_of!(setpm_similarity, share_b) == offset_of!(Similarity, share_b)
        && size_of::<setpm_evidence>() == size_of::<Evidence>()
        && offset_of!(setpm_evidence, shared_b) == offset_of!(Evidence, shared_b)
        && offset_of!(setpm_evidence, comparable_a) == offset_of!(Evidence, comparable_a)
        && offset_of!(setpm_evidence, comparable_b) == offset_of!(Evidence, comparable_b)
);

/// The pairs that `setpm_similar_find` found. They never change, so threads may share them.
pub struct setpm_similarities(Similarities);

/// Ranks pairs of the `count` documents by the windows of `window` positions that they share, in
/// any order. A rare window weighs more than a common one. A `window` of 12 suits source code. A
/// score is a reason to look at a pair, not a verdict; docs/library/similar.md defines it.
///
/// With `neighbours` above 0, each document is paired with that many of its most similar others.
/// With 0, every pair that shares a window is listed.
///
/// `options` may be NULL. With owners, all documents of one owner are compared as a whole. Archived
/// documents are paired only with the others, and get no neighbours of their own. The options for
/// classes, lists, overlapping and across documents have no effect. A window counts for nobody if:
///
/// - it overlaps a window that a document of `SETPM_BOILERPLATE` has too,
/// - it has fewer kinds of position than `min_variety`, or
/// - it has a position marked `SETPM_MARK_IGNORED` or `SETPM_MARK_FILLER`.
///
/// Scores and shares are exact, and the result is the same for every seed, number of threads and
/// platform. With `neighbours`, a pair that shares mostly common windows may be missed, and a worse
/// one listed in its place.
///
/// All pairs are listed only if there can be no more of them than `SETPM_MAX_ALL_PAIRS_DOCUMENTS`
/// documents would have. Pairs inside an archive are not counted. Past that limit, `neighbours`
/// must be above 0 and below `SETPM_MAX_ALL_PAIRS_DOCUMENTS`, or the call returns
/// `SETPM_TOO_MANY_PAIRS` at once.
///
/// Besides the documents, the search needs up to about 20 bytes per position and 100 per pair. The
/// result keeps 72 per pair.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_similar_find(
    documents: *const Option<&setpm_string>,
    count: usize,
    window: usize,
    neighbours: usize,
    options: Option<&setpm_clone_options>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_similarities>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for an array of `count` handles.
        let documents = unsafe { strings(documents, count) }?;
        let found = with_options(options, |options, progress| {
            find_similar_with_evidence(documents, window, neighbours, options, progress)
        });
        Ok(setpm_similarities(found?))
    })
}

/// The number of pairs.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_similarities_count(similarities: Option<&setpm_similarities>) -> usize {
    similarities.map_or(0, |pairs| pairs.0.items().len())
}

/// The pairs, each once: the best first, then in order of `a` and `b`.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_similarities_items(
    similarities: Option<&setpm_similarities>,
) -> *const setpm_similarity {
    start_of(similarities.map_or(&[], |pairs| pairs.0.items())).cast()
}

/// The evidence for each pair, in the same order.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_similarities_evidence(
    similarities: Option<&setpm_similarities>,
) -> *const setpm_evidence {
    start_of(similarities.map_or(&[], |pairs| pairs.0.evidence())).cast()
}

/// Frees the pairs and their evidence.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_similarities_free(similarities: Option<Box<setpm_similarities>>) {
    drop(similarities);
}
