//! Leaving out what everyone was given.
//!
//! Every position in a window that boilerplate has is left out, with all windows over it. Otherwise
//! two owners would share the end of their starter code for beginning their own with the same word.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::corpus::{BOILERPLATE, CloneOptions, Corpus, NO_WINDOW};
use crate::{Result, memory};

/// Sets the `representatives` of those windows to [`NO_WINDOW`].
pub(super) fn leave_out(
    corpus: &Corpus<'_>,
    options: &CloneOptions,
    representatives: &[AtomicU32],
) -> Result<()> {
    if !options.owners.contains(&BOILERPLATE) {
        return Ok(());
    }
    let documents = 0..corpus.documents.len();
    let windows_of = |document| &representatives[corpus.windows_of(document)];
    let bit_of = |window: &AtomicU32| {
        let representative = window.load(Relaxed);
        (representative as usize / 64, 1 << (representative % 64))
    };
    let mut given: Vec<u64> = memory::zeroed(representatives.len() / 64 + 1)?;
    for document in documents.clone().filter(|&document| options.owner(document) == BOILERPLATE) {
        windows_of(document).iter().map(bit_of).for_each(|(word, bit)| given[word] |= bit);
    }
    for windows in documents.map(windows_of) {
        // Where the last window of boilerplate ends.
        let mut end = 0;
        for (start, window) in windows.iter().enumerate() {
            let (word, bit) = bit_of(window);
            if given[word] & bit != 0 {
                let first = (start + 1).saturating_sub(corpus.window).max(end).min(start);
                windows[first..start].iter().for_each(|earlier| earlier.store(NO_WINDOW, Relaxed));
                end = start + corpus.window;
            }
            if start < end {
                window.store(NO_WINDOW, Relaxed);
            }
        }
    }
    Ok(())
}
