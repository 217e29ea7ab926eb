//! The passages behind a score.

use std::mem::MaybeUninit;

use super::alignments::setpm_alignments;
use super::boundary::create;
use super::clone_options::{setpm_clone_options, with_options};
use super::status::setpm_status;
use super::string::{setpm_string, strings};
use crate::find_passages_with_progress;

/// Finds the stretches behind the score of `a` and `b`, which are documents or owners as in a
/// `setpm_similarity`. Give it the documents, window and options that `setpm_similar_find` had.
///
/// Each passage is an exact match of `window` positions or more. It is given as an alignment of one
/// piece, whose first fragment is `a`'s. It is made only of windows that count, so it holds no
/// boilerplate. The longest passages come first, and no position is in two: what `a` has twice and
/// `b` once is one passage.
///
/// Only the documents of `a`, `b` and the boilerplate are read. Returns
/// `SETPM_FRAGMENT_OUT_OF_RANGE` if `a` and `b` are not two different owners of documents, or if
/// one is `SETPM_BOILERPLATE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_passages_find(
    documents: *const Option<&setpm_string>,
    count: usize,
    window: usize,
    a: usize,
    b: usize,
    options: Option<&setpm_clone_options>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_alignments>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for an array of `count` handles.
        let documents = unsafe { strings(documents, count) }?;
        let found = with_options(options, |options, progress| {
            find_passages_with_progress(documents, window, a, b, options, progress)
        });
        Ok(setpm_alignments(found?))
    })
}
