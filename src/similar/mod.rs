//! The most similar pairs of documents. `docs/library/similar.md` defines the [`score`].
//!
//! 1. [`owners`] groups the documents.
//! 2. [`counted`] finds which windows match, and leaves out those that count for nobody.
//! 3. [`index`] weighs them, and lists who has each.
//! 4. [`all_pairs`] or [`neighbours`] compares the owners, and [`pairs`] makes the result.
//!
//! [`passages`] shows what lies behind one score.

mod all_pairs;
mod boilerplate;
mod counted;
mod index;
mod neighbours;
mod owners;
mod pairs;
mod passages;
mod profile;
mod score;

use std::cell::RefCell;

use crate::corpus::{CloneOptions, Corpus, Workers};
use crate::{Error, Result, SetString, memory};
use owners::Owners;
pub use pairs::{Evidence, Similarities, Similarity};
pub use passages::{find_passages, find_passages_with_progress};
use profile::Profile;

/// The most documents, or owners, of which [`find_similar`] lists all pairs. Those shorter than the
/// window are not counted.
pub const MAX_ALL_PAIRS_DOCUMENTS: usize = 10_000;

/// Ranks pairs of `documents` by the windows of `window` positions that they share, rare ones
/// weighing more. Gives each document's `neighbours` most similar others, or with 0 every pair that
/// shares a window. Each pair comes once: the best first, then in order of `a` and `b`.
///
/// With [owners](CloneOptions::owners), all documents of one are compared as a whole. A window
/// counts for nobody if it overlaps one that boilerplate has, lacks [variety](CloneOptions::min_variety),
/// or has a position that is marked [`IGNORED`](crate::mark::IGNORED) or [`FILLER`](crate::mark::FILLER).
/// An [archive](CloneOptions::archive) is paired only with the others, and has no neighbours of its own.
///
/// Scores and shares are exact, and the result is the same for every seed, number of threads and
/// platform. With `neighbours`, a pair that shares mostly common windows may give way to a worse
/// one. Asking for more pairs than [`MAX_ALL_PAIRS_DOCUMENTS`] have is [`Error::TooManyPairs`].
///
/// ```
/// # use setpm::{CloneOptions, SetString};
/// let original = SetString::from_symbols(&[10, 1, 11, 2, 10, 3], 10)?;
/// let other = SetString::from_symbols(&[4, 10, 5, 11, 6, 7], 10)?;
/// let renamed = SetString::from_symbols(&[30, 1, 20, 2, 30, 3], 10)?;
/// let pairs = setpm::find_similar([&original, &other, &renamed], 3, 0, &CloneOptions::default())?;
/// assert_eq!(pairs.len(), 1);
/// assert_eq!((pairs[0].a, pairs[0].b, pairs[0].score), (0, 2, 1.0));
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn find_similar<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    window: usize,
    neighbours: usize,
    options: &CloneOptions,
) -> Result<Vec<Similarity>> {
    find_similar_with_progress(documents, window, neighbours, options, |_, _| true)
}

/// [`find_similar`] that calls `progress(done, total)` now and then, as
/// [`find_clones_with_progress`](crate::find_clones_with_progress) does.
pub fn find_similar_with_progress<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    window: usize,
    neighbours: usize,
    options: &CloneOptions,
    progress: impl FnMut(u64, u64) -> bool,
) -> Result<Vec<Similarity>> {
    Ok(find_similar_with_evidence(documents, window, neighbours, options, progress)?.items)
}

/// [`find_similar_with_progress`] that also gives the [`Evidence`] for each pair.
pub fn find_similar_with_evidence<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    window: usize,
    neighbours: usize,
    options: &CloneOptions,
    progress: impl FnMut(u64, u64) -> bool,
) -> Result<Similarities> {
    let corpus = Corpus::new(memory::collect(documents)?, window)?;
    options.check_owners(corpus.documents.len())?;
    let progress = RefCell::new(progress);
    search(&corpus, neighbours, options, &|done, total| progress.borrow_mut()(done, total))
}

fn search(
    corpus: &Corpus<'_>,
    neighbours: usize,
    options: &CloneOptions,
    progress: &dyn Fn(u64, u64) -> bool,
) -> Result<Similarities> {
    let owners = Owners::new(corpus, options)?;
    let count = owners.all.len();
    let possible = pairs_among(count) - pairs_among(count - owners.new);
    if possible > pairs_among(MAX_ALL_PAIRS_DOCUMENTS)
        && !(1..MAX_ALL_PAIRS_DOCUMENTS).contains(&neighbours)
    {
        return Err(Error::TooManyPairs);
    }
    let wants_all = neighbours == 0 || neighbours >= count.saturating_sub(1);
    let passes = index::PASSES + if wants_all { all_pairs::PASSES } else { neighbours::PASSES };
    let owned: u64 = owners.all.iter().map(|owner| owner.windows as u64).sum();
    let workers = Workers::new(options.threads, progress, corpus.windows() as u64 + passes * owned);

    let windows = counted::representatives(corpus, options, &workers)?;
    let comparable = pairs::comparable(&owners, &windows)?;
    let (index, classes) = workers
        .map(1, || (), |(), _, progress| index::build(&owners, &windows, progress))?
        .remove(0);
    let pairs = if wants_all {
        all_pairs::find(&index, &classes, &workers)?
    } else {
        let profiles = workers.map(count, Vec::new, |keys, owner, progress| {
            progress.advance(owners.all[owner].windows)?;
            Profile::new(&index, &classes, owner, keys)
        })?;
        drop(windows);
        neighbours::find(&index, &profiles, neighbours, &workers)?
    };
    let pairs = Similarities::new(pairs, &owners, &comparable)?;
    workers.report()?;
    Ok(pairs)
}

fn pairs_among(owners: usize) -> u64 {
    owners as u64 * owners.saturating_sub(1) as u64 / 2
}
