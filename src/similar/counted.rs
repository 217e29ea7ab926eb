//! Which windows count, for a score as for its passages.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::boilerplate;
use crate::corpus::{self, CloneOptions, Corpus, NO_WINDOW, Variety, Workers};
use crate::mark::{FILLER, IGNORED};
use crate::seed::any_seed;
use crate::{Result, memory};

/// The [representatives](corpus::representatives) of all windows, with [`NO_WINDOW`] for those that
/// count for nobody. Advances by the number of windows.
pub(super) fn representatives(
    corpus: &Corpus<'_>,
    options: &CloneOptions,
    workers: &Workers<'_>,
) -> Result<Vec<AtomicU32>> {
    let windows = corpus::representatives(corpus, options.seed.unwrap_or_else(any_seed), workers)?;
    // First, as it reads windows that the others would leave out.
    boilerplate::leave_out(corpus, options, &windows)?;
    leave_out_marked(corpus, &windows);
    if options.min_variety > 0 {
        leave_out_monotonous(corpus, options.min_variety, &windows)?;
    }
    Ok(windows)
}

fn leave_out_marked(corpus: &Corpus<'_>, representatives: &[AtomicU32]) {
    let documents = corpus.documents.iter().enumerate();
    for (document, string) in documents.filter(|(_, string)| string.has_mark(IGNORED | FILLER)) {
        let windows = &representatives[corpus.windows_of(document)];
        let mut next_marked = usize::MAX;
        for start in (0..string.len()).rev() {
            if string.mark(start) & (IGNORED | FILLER) != 0 {
                next_marked = start;
            }
            if start < windows.len() && next_marked - start < corpus.window {
                windows[start].store(NO_WINDOW, Relaxed);
            }
        }
    }
}

fn leave_out_monotonous(
    corpus: &Corpus<'_>,
    kinds: usize,
    representatives: &[AtomicU32],
) -> Result<()> {
    let mut variety = Variety::at_least(kinds);
    // Windows that match have the same variety, so one is tested for all.
    let mut is_varied: Vec<Option<bool>> = Vec::new();
    memory::grow(&mut is_varied, representatives.len() + 1)?;
    is_varied[NO_WINDOW as usize] = Some(false);
    for (document, string) in corpus.documents.iter().enumerate() {
        for (start, window) in representatives[corpus.windows_of(document)].iter().enumerate() {
            let is_varied = &mut is_varied[window.load(Relaxed) as usize];
            if is_varied.is_none() {
                *is_varied = Some(variety.is_met(string, start..start + corpus.window)?);
            }
            if *is_varied == Some(false) {
                window.store(NO_WINDOW, Relaxed);
            }
        }
    }
    Ok(())
}
