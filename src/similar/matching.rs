//! Which windows match, exactly.
//!
//! All threads fill one table, in which the first window of each class to arrive stands for it. A
//! fingerprint only says where to look: every hit is compared. The comparison runs on past the
//! window, and so settles the rest of a copied passage without the table.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::corpus::{Corpus, Workers};
use crate::exact::{Extender, Place};
use crate::hash::{FIELD_BITS, Roller};
use crate::seed::{GOLDEN, mix, weakened};
use crate::{Result, memory};

const BATCH_WINDOWS: usize = if cfg!(any(test, fuzzing)) { 16 } else { 1 << 14 };
/// How many windows ahead a slot is fetched into the cache.
const LOOKAHEAD: usize = 16;

/// Not a representative, as those count from 1.
pub(super) const NO_WINDOW: u32 = 0;

/// For each window, the number plus one of the window that stands for all that match it. Which one
/// that is depends on how the threads ran.
pub(super) fn representatives(
    corpus: &Corpus<'_>,
    seed: u64,
    workers: &Workers<'_>,
) -> Result<Vec<AtomicU32>> {
    let windows = corpus.windows();
    let table = Table {
        corpus,
        slots: memory::zeroed(windows.saturating_add(windows / 2 + 1))?,
        number_mask: u32::MAX >> (windows as u32 | 1).leading_zeros(),
        representatives: memory::zeroed(windows)?,
    };
    // A batch starts by hashing one window afresh, which must not outweigh the rest.
    let batch_windows = BATCH_WINDOWS.max(corpus.window);
    workers.map(
        windows.div_ceil(batch_windows),
        || (Roller::<FIELD_BITS>::new(seed, corpus.window), Extender::default(), Vec::new()),
        |(roller, extender, prints), batch, progress| {
            let mut next = batch * batch_windows;
            let end = next + batch_windows.min(windows - next);
            while next < end {
                let place = corpus.place(next);
                let count = (place.room() + 1 - corpus.window).min(end - next);
                memory::grow(prints, count)?;
                let prints = &mut prints[..count];
                roller.hash_windows(place.string, place.start, prints)?;
                // Windows that differ only in their first constant have close fingerprints.
                prints.iter_mut().for_each(|print| *print = mix(weakened(*print), GOLDEN));
                table.settle(next..next + count, place, prints, extender)?;
                progress.advance(count)?;
                next += count;
            }
            Ok(())
        },
    )?;
    Ok(table.representatives)
}

struct Table<'a> {
    corpus: &'a Corpus<'a>,
    /// Under linear probing, a window's number plus one, and bits of its fingerprint above that.
    slots: Vec<AtomicU32>,
    number_mask: u32,
    /// [`NO_WINDOW`] until settled.
    representatives: Vec<AtomicU32>,
}

impl Table<'_> {
    /// Finds the representatives of `windows`, which lie in one document from `first` on.
    fn settle(
        &self,
        windows: Range<usize>,
        first: Place<'_>,
        prints: &[u64],
        extender: &mut Extender,
    ) -> Result<()> {
        let own = &self.representatives[windows.clone()];
        // The windows that the next ones are known to match, one for one.
        let mut copied = 0..0;
        for (index, (own, &print)) in own.iter().zip(prints).enumerate() {
            if let Some(&ahead) = prints.get(index + LOOKAHEAD) {
                memory::prefetch(&self.slots[self.home(ahead)]);
            }
            let known =
                copied.next().map_or(NO_WINDOW, |it: usize| self.representatives[it].load(Relaxed));
            if known != NO_WINDOW {
                own.store(known, Relaxed);
                continue;
            }
            let place = Place { start: first.start + index, ..first };
            let most = windows.len() - index;
            copied = self.find_or_add(windows.start + index, place, print, most, extender)?;
            own.store(copied.start as u32 + 1, Relaxed);
            copied.next();
        }
        Ok(())
    }

    #[inline(always)]
    fn home(&self, print: u64) -> usize {
        ((u128::from(print) * self.slots.len() as u128) >> 64) as usize
    }

    /// The representative of `window`, which is at `place`, and the windows after it that match
    /// those after `window`: `most` in all, or fewer.
    #[inline(always)]
    fn find_or_add(
        &self,
        window: usize,
        place: Place<'_>,
        print: u64,
        most: usize,
        extender: &mut Extender,
    ) -> Result<Range<usize>> {
        let (tag, overhang) = (print as u32 & !self.number_mask, self.corpus.window - 1);
        let mut index = self.home(print);
        loop {
            let slot = &self.slots[index];
            let entry = match slot.load(Relaxed) {
                0 => match slot.compare_exchange(0, tag | (window as u32 + 1), Relaxed, Relaxed) {
                    Ok(_) => return Ok(window..window + 1),
                    Err(entry) => entry,
                },
                entry => entry,
            };
            if entry & !self.number_mask == tag {
                let other = (entry & self.number_mask) as usize - 1;
                let length =
                    extender.common_length(place, self.corpus.place(other), most + overhang)?;
                if length > overhang {
                    return Ok(other..other + length - overhang);
                }
            }
            index = if index + 1 == self.slots.len() { 0 } else { index + 1 };
        }
    }
}
