//! Which windows match, exactly.

use std::sync::atomic::AtomicU32;

use super::{Corpus, Spot, Workers, classify, confirm};
use crate::{Result, memory};

/// Not a representative, as those count from 1.
pub(crate) const NO_WINDOW: u32 = 0;

/// For each window, the number plus one of the first window that matches it. Advances by the number
/// of windows.
pub(crate) fn representatives(
    corpus: &Corpus<'_>,
    seed: u64,
    workers: &Workers<'_>,
) -> Result<Vec<AtomicU32>> {
    let (stretches, mut repeats) = classify(corpus, corpus.wholes(), seed, workers)?;
    confirm(&stretches, &mut repeats, workers)?;
    let number = |spot: Spot| corpus.windows_of(spot.document as usize).start + spot.start as usize;
    let mut all = memory::collect((1..=corpus.windows() as u32).map(AtomicU32::new))?;
    for (part, spot) in stretches.parts(0..stretches.windows()) {
        for (own, window) in all[number(spot)..].iter_mut().zip(part) {
            *own.get_mut() = number(stretches.spot(repeats.class(window))) as u32 + 1;
        }
        workers.report()?;
    }
    Ok(all)
}
