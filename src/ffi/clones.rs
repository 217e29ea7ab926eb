//! `setpm_clones`.

use std::mem::{MaybeUninit, offset_of};

use super::boundary::{array, create, required, start_of};
use super::clone_options::{setpm_clone_options, with_options};
use super::renaming::setpm_renaming;
use super::status::setpm_status::{self, SETPM_FRAGMENT_OUT_OF_RANGE};
use super::string::{setpm_string, string, strings};
use crate::clones::renaming_of_fragments;
use crate::{Clones, Fragment, MAX_TOTAL_SIZE, find_clones_with_progress};

/// A stretch of one document.
#[repr(C)]
pub struct setpm_fragment {
    /// The document's index in the array that was searched.
    pub document: usize,
    /// The first position.
    pub start: usize,
    /// The number of positions.
    pub length: usize,
}

// Groups are handed out without copying.
const _: () = assert!(
    size_of::<setpm_fragment>() == size_of::<Fragment>()
        && offset_of!(setpm_fragment, start) == offset_of!(Fragment, start)
        && offset_of!(setpm_fragment, length) == offset_of!(Fragment, length)
);

/// The groups that a clone search found. They never change, so threads may share them.
pub struct setpm_clones(Clones);

/// Finds the groups of matching fragments of at least `min_length` positions in `count` documents.
/// The result keeps neither the documents nor the options. `options` may be NULL for the defaults.
///
/// There are two kinds of result. Ask for classes if people will read it. The default is cheaper,
/// and is enough to tell which code is repeated. The examples have a `min_length` of 4.
///
/// THE DEFAULT
///
/// - Sound: a group's fragments match one another. That is verified exactly.
/// - Maximal: no group can grow by a position, left or right, with all its fragments.
/// - Complete: any two matching windows of `min_length` are joined, directly or through others. Two
///   windows are joined directly if they lie at the same offset in two fragments of a group. So
///   `ABCDEF`, `ABCDEF` and `ABCDX` may give two groups of two: one joins the first document to the
///   second, and the other joins one of those to the third.
/// - Small: the result is linear in the input. Any number of copies make one group, and a periodic
///   run makes a few overlapping fragments. `ABCDABCDABCD` gives `ABCDABCD` at 0 and at 4.
/// - Stable: the result is the same, in the same order, for every seed and number of threads.
///
/// CLASSES
///
/// Groups are sound and stable, and no two fragments of one group overlap. They are also:
///
/// - Full: a group lists every place that matches it, except those that would overlap one already
///   listed.
/// - Together: all copies of a repeated stretch are in one group, whatever stands beside each.
///   `ABCDEFX`, `ABCDEFY` and `ABCDZ` give a group with all three of `ABCD`.
/// - Longest: a place that matches another lies inside one fragment. So the same documents also
///   give a group with both of `ABCDEF`.
/// - Quiet: a group is left out if it adds little to another that has at least as many fragments.
///   "Little" means that each of its fragments has fewer than `min_length / 2` positions outside a
///   fragment of the other. So `ABCDEX`, `ABCDEY` and `ABCDZ` give only the group of `ABCD`, as
///   `ABCDE` would add just one position. "Together" and "longest" hold except for such a fringe.
///   Documents that match from end to end are always one group, whole.
/// - Back to back: copies of `min_length` or more that follow one another get a fragment each, so
///   `ABCDABCDABCD` gives three of `ABCD`. A run with a shorter period, such as `ABABABAB`, gives a
///   few groups at most. Inside a run this rule overrides "together" and "longest".
///
/// Thousands of near copies can have more such groups than fit in linear memory. So the result is
/// capped at about 2 million fragments plus 2 per position, and past the cap the groups with the
/// most fragments are left out. The copies of each window then still share a group, as do documents
/// that match from end to end.
///
/// WITH MARKS
///
/// If any document has marks, the groups are classes, and a place counts only if the marks allow
/// it:
///
/// - It is made of whole statements, has `min_length` positions besides its filler, and has none
///   that is ignored.
/// - If it has only a part of a unit, that part has `min_length` positions. So a copied function
///   comes without the `return 0; }` that ends the one before it.
///
/// The promises then hold for the places that count, so adding documents never hides a copy. There
/// are three exceptions:
///
/// - "Quiet" applies only if classes are asked for, and not to units that match from end to end.
/// - Inside a run, a group may not be full.
/// - If the copies of one text are marked in very many different ways, only the first 16 starts and
///   ends count.
///
/// MEMORY
///
/// Besides the documents and the result, the search needs about 3 bytes per position on source
/// code, and 10 where everything repeats. That can rise to 100 where `min_length` is a large part
/// of the input or, with classes, where most windows are alike.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_clones_find(
    documents: *const Option<&setpm_string>,
    count: usize,
    min_length: usize,
    options: Option<&setpm_clone_options>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_clones>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for an array of `count` handles.
        let documents = unsafe { strings(documents, count) }?;
        let found = with_options(options, |options, progress| {
            find_clones_with_progress(documents, min_length, options, progress)
        });
        Ok(setpm_clones(found?))
    })
}

/// The number of groups. They come longest first, then in order of their first fragments.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clones_count(clones: Option<&setpm_clones>) -> usize {
    clones.map_or(0, |clones| clones.0.len())
}

/// The two or more fragments of the group at `index`, in order of document and start. Their number
/// goes to `fragment_count` unless that is NULL. Past the last group, NULL and 0.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clones_group(
    clones: Option<&setpm_clones>,
    index: usize,
    fragment_count: Option<&mut MaybeUninit<usize>>,
) -> *const setpm_fragment {
    let group = clones.and_then(|clones| clones.0.get(index)).unwrap_or_default();
    if let Some(count) = fragment_count {
        count.write(group.len());
    }
    start_of(group).cast()
}

/// Works out how the parameters of fragment `from` are renamed in fragment `to`, both of them in
/// the `count` `documents`. Returns `SETPM_NO_MATCH` if they do not match; any two of a group do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_renaming_between(
    documents: *const Option<&setpm_string>,
    count: usize,
    from: Option<&setpm_fragment>,
    to: Option<&setpm_fragment>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_renaming>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for an array of `count` handles.
        let documents = unsafe { array(documents, count, MAX_TOTAL_SIZE) }?;
        let [from, to] = [from, to].map(|fragment| {
            let &setpm_fragment { document, start, length } = required(fragment)?;
            let handle = *documents.get(document).ok_or(SETPM_FRAGMENT_OUT_OF_RANGE)?;
            string(handle).map(|string| (string, Fragment { document, start, length }))
        });
        setpm_renaming::of(renaming_of_fragments(from?, to?)?)
    })
}

/// Frees the groups and their fragments.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_clones_free(clones: Option<Box<setpm_clones>>) {
    drop(clones);
}
