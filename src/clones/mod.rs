//! All repeated stretches of a corpus, without a pattern.
//!
//! The windows of the minimum length are classed by fingerprint. From there:
//!
//! - the default search extends windows to pairs of [`copies`], and joins those into [`maximal`] groups;
//! - [`classes`] finds each repeat with all its occurrences.

mod classes;
mod copies;
mod drafts;
mod foreign;
mod groups;
mod maximal;

use std::cell::RefCell;

use crate::corpus::{self, BOILERPLATE, CloneOptions, Corpus, Fragment, Workers};
use crate::exact::{self, Pair, Place};
use crate::seed::any_seed;
use crate::{Error, Result, SetString, memory};
pub(crate) use classes::PairCutter;
pub use groups::Clones;

/// Finds the groups of matching fragments of at least `min_length` positions in `documents`.
///
/// With default options the groups are:
///
/// - **sound**: a group's fragments match one another, verified exactly;
/// - **maximal**: no group can grow by a position, left or right, with all its fragments;
/// - **complete**: any two matching windows of `min_length` are joined, directly or through others,
///   by lying at the same offset in two fragments of a group;
/// - **small**: linear in the input, with `c` copies as one group and a periodic run as a few
///   overlapping fragments;
/// - **stable**: the same, in the same order, for every seed and number of threads.
///
/// With [classes](CloneOptions::classes), groups are sound and stable, no two fragments of one
/// overlap, and they are:
///
/// - **full**: a group lists every place that matches it, except those that would overlap one
///   already listed;
/// - **together**: all copies of a repeated stretch are in one group, whatever stands beside each;
/// - **longest**: a place that matches another lies inside one fragment;
/// - **quiet**: a group is left out if it adds fewer than `min_length / 2` positions to each of its
///   fragments in one with as many or more, so the two promises above hold up to that fringe.
///   Documents that match from end to end are always one group, whole;
/// - **back to back**: copies of `min_length` or more that follow one another get a fragment each,
///   and a run with a shorter period gives a few groups at most. Inside a run this overrides
///   "together" and "longest".
///
/// Thousands of near copies can have more such groups than fit in linear room. Past about 2
/// fragments a position, and 2 million more, the groups with the most fragments are left out. Each
/// window's copies then still share a group, as do documents that match from end to end.
///
/// If any document has [marks](SetString::with_marks), the groups are classes, and a place counts only if marks allow it:
///
/// - It is whole statements, has `min_length` positions besides its filler, and none that is ignored.
/// - If it has only a part of a unit, that part has `min_length` positions. So a copied function comes
///   without the `return 0; }` that ends the one before it.
///
/// The promises then hold for those places, so further documents never hide a copy. "Quiet" applies
/// only if classes are asked for, and not to units that match from end to end. Inside a run, a group
/// may not be full. And if the copies of one text are marked in very many different ways, only
/// the first 16 starts and ends count.
///
/// ```
/// # use setpm::{CloneOptions, Fragment, SetString};
/// let a = SetString::from_symbols(&[0, 10, 1, 11, 2, 10], 10)?;
/// let b = SetString::from_symbols(&[20, 1, 30, 2, 20, 3], 10)?;
/// let clones = setpm::find_clones([&a, &b], 4, &CloneOptions::default())?;
/// let fragment = |document, start| Fragment { document, start, length: 5 };
/// assert!(clones.iter().eq([&[fragment(0, 1), fragment(1, 0)]]));
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn find_clones<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    min_length: usize,
    options: &CloneOptions,
) -> Result<Clones> {
    find_clones_with_progress(documents, min_length, options, |_, _| true)
}

/// [`find_clones`] that calls `progress(done, total)` now and then, on the calling thread only.
///
/// `done` never falls and ends at `total`. Returning false ends the search with
/// [`Error::Cancelled`].
pub fn find_clones_with_progress<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    min_length: usize,
    options: &CloneOptions,
    progress: impl FnMut(u64, u64) -> bool,
) -> Result<Clones> {
    let progress = RefCell::new(progress);
    search(memory::collect(documents)?, min_length, options, &|done, total| {
        progress.borrow_mut()(done, total)
    })
}

fn search(
    documents: Vec<&SetString>,
    min_length: usize,
    options: &CloneOptions,
    progress: &dyn Fn(u64, u64) -> bool,
) -> Result<Clones> {
    options.check_owners(documents.len())?;
    let corpus = Corpus::new(documents, min_length)?;
    let (share, seed) = (corpus.windows(), options.seed.unwrap_or_else(any_seed));
    let first_share = if options.owners.contains(&BOILERPLATE) { share } else { 0 };
    let workers = Workers::new(options.threads, progress, first_share as u64 + 2 * share as u64);
    let own = workers.stage(first_share, share, |workers| {
        corpus::own_stretches(&corpus, options, seed, workers)
    })?;
    let clones = find_within(&corpus, own, options, seed, &workers)?;
    workers.report()?;
    Ok(clones)
}

/// The clones whose fragments each lie in one of `parts`, which are in order. Advances by twice the
/// windows of the corpus.
pub(crate) fn find_within(
    corpus: &Corpus<'_>,
    parts: impl IntoIterator<Item = Fragment>,
    options: &CloneOptions,
    seed: u64,
    workers: &Workers<'_>,
) -> Result<Clones> {
    let (stretches, repeats) = corpus::classify(corpus, parts, seed, workers)?;
    // The default search links a window to one partner, which may be the one that is cut off or left out.
    let needs_classes = options.classes || options.archive > 0 || corpus.is_marked;
    let find = if needs_classes { classes::find } else { maximal::find };
    Clones::of(find(&stretches, repeats, options, workers, corpus.windows())?)
}

/// How the parameters of fragment `from` are renamed in fragment `to`, ascending by the former, or
/// `None` if the two do not match. Any two fragments of a group do.
///
/// `documents` is the list that was searched, of strings or of references to them.
pub fn renaming_between(
    documents: &[impl std::borrow::Borrow<SetString>],
    from: Fragment,
    to: Fragment,
) -> Result<Option<Vec<Pair>>> {
    let document =
        |fragment: Fragment| documents.get(fragment.document).ok_or(Error::FragmentOutOfRange);
    renaming_of_fragments((document(from)?.borrow(), from), (document(to)?.borrow(), to))
}

pub(crate) fn renaming_of_fragments(
    from: (&SetString, Fragment),
    to: (&SetString, Fragment),
) -> Result<Option<Vec<Pair>>> {
    from.0.check_alphabet(to.0.first_parameter())?;
    let [source, target] = [from, to].map(|(string, Fragment { start, length, .. })| {
        let fits = start.checked_add(length).is_some_and(|end| end <= string.len());
        fits.then_some(Place { string, start }).ok_or(Error::FragmentOutOfRange)
    });
    let (source, target) = (source?, target?);
    if from.1.length != to.1.length {
        return Ok(None);
    }
    exact::renaming(source, target, from.1.length)
}
