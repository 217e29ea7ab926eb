//! From repeated windows to maximal copies.
//!
//! Every window that has an earlier match ends up inside a copy of something earlier, which makes
//! the search complete. Fingerprints only propose; every choice is made on exact comparisons, so no
//! collision changes the result.

use crate::corpus::{Progress, Repeats, Spot, Stretches, Workers};
use crate::exact::Extender;
use crate::{Result, memory};

/// How many windows pass between looks at the progress callback.
const REPORT_EVERY: usize = 1 << 16;

/// Two matching fragments that cannot both grow, each named by its first window.
#[derive(Clone, Copy)]
pub(super) struct Duplicate {
    pub(super) source: u32,
    /// Later than `source`.
    pub(super) target: u32,
    pub(super) length: u32,
}

/// The copies in order of their targets, no two of which start together.
pub(super) fn find(
    stretches: &Stretches<'_>,
    repeats: &Repeats,
    workers: &Workers<'_>,
) -> Result<Vec<Duplicate>> {
    let by_document = workers.map(
        stretches.corpus.documents.len(),
        Extender::default,
        |extender, document, progress| {
            Search { stretches, repeats, extender, copies: Vec::new() }.run(document, progress)
        },
    )?;
    let mut copies = memory::with_capacity(by_document.iter().map(Vec::len).sum())?;
    copies.extend(by_document.into_iter().flatten());
    Ok(copies)
}

/// The search for the copies whose targets lie in one document.
struct Search<'a> {
    stretches: &'a Stretches<'a>,
    repeats: &'a Repeats,
    extender: &'a mut Extender,
    copies: Vec<Duplicate>,
}

/// An earlier window, and how far it matches the current one.
#[derive(Clone, Copy)]
struct Source {
    window: usize,
    length: usize,
}

impl Search<'_> {
    fn run(mut self, document: usize, progress: &mut Progress<'_>) -> Result<Vec<Duplicate>> {
        let windows = self.stretches.windows_of(document);
        let (mut window, mut reported) = (windows.start, windows.start);
        while window < windows.end {
            if let Some((first, latest)) = self.repeats.earlier(window) {
                let here = self.stretches.spot(window);
                if let Some(source) = self.best_source(here, first, latest)? {
                    let mut copy = self.extend_left(here, window, source)?;
                    let mut length = source.length;
                    if let Some(longer) = self.periodic_source(here, copy, length)? {
                        (copy, length) = (self.extend_left(here, window, longer)?, longer.length);
                    }
                    while self.copies.pop_if(|swallowed| swallowed.target >= copy.target).is_some()
                    {
                    }
                    memory::push(&mut self.copies, copy)?;
                    window += length - self.stretches.corpus.window;
                }
            }
            window += 1;
            if window - reported >= REPORT_EVERY || window == windows.end {
                progress.advance(window - std::mem::replace(&mut reported, window))?;
            }
        }
        Ok(self.copies)
    }

    /// `window` as a source, if it truly matches.
    fn verify(&mut self, here: Spot, window: usize) -> Result<Option<Source>> {
        let there = self.stretches.spot(window);
        let [a, b] = [here, there].map(|spot| self.stretches.place(spot));
        let length = self.extender.common_length(a, b, here.room.min(there.room) as usize)?;
        Ok((length >= self.stretches.corpus.window).then_some(Source { window, length }))
    }

    /// The first or the latest earlier match, whichever reaches further. The first gathers many
    /// copies in one group, so it wins ties; the latest finds a periodic run in one piece.
    fn best_source(&mut self, here: Spot, first: usize, latest: usize) -> Result<Option<Source>> {
        let mut oldest = self.verify(here, first)?;
        let (mut newest, mut proposed) = (None, latest);
        // Without a collision, this loop looks at `latest` only.
        let collided = oldest.is_none();
        while proposed != first && (newest.is_none() || collided) {
            if let Some(source) = self.verify(here, proposed)? {
                newest = newest.or(Some(source));
                oldest = if collided { Some(source) } else { oldest };
            }
            proposed = self.repeats.earlier(proposed).map_or(first, |(_, latest)| latest);
        }
        Ok(match (oldest, newest) {
            (Some(oldest), Some(newest)) if newest.length > oldest.length => Some(newest),
            _ => oldest,
        })
    }

    /// A source that reaches further than `reach`, found by noticing that `copy` repeats a copy.
    ///
    /// If every window of a periodic run also occurs inside the period, neither the first nor the
    /// latest match is ever a period away, and the same few copies recur without end. As in Brent's
    /// cycle finding, a few earlier copies, ever further back, are enough to see that.
    fn periodic_source(
        &mut self,
        here: Spot,
        copy: Duplicate,
        reach: usize,
    ) -> Result<Option<Source>> {
        let mut anchor = self.copies.len();
        while anchor > 0 {
            let earlier = self.copies[anchor - 1];
            if (earlier.source, earlier.length) == (copy.source, copy.length)
                && earlier.target < copy.target
            {
                let start_of = |copy: Duplicate| self.stretches.spot(copy.target as usize).start;
                let start = here.start - (start_of(copy) - start_of(earlier));
                let source = match self.stretches.window_at(here.document as usize, start as usize)
                {
                    Some(window) => self.verify(here, window)?,
                    None => None,
                };
                if source.is_some_and(|source| source.length > reach) {
                    return Ok(source);
                }
            }
            anchor &= anchor - 1;
        }
        Ok(None)
    }

    fn extend_left(&mut self, here: Spot, window: usize, source: Source) -> Result<Duplicate> {
        let there = self.stretches.spot(source.window);
        let places = [here, there].map(|spot| self.stretches.place(spot));
        let limit = here.before.min(there.before) as usize;
        let back = self.extender.common_before(places, source.length, limit)?;
        Ok(Duplicate {
            source: (source.window - back) as u32,
            target: (window - back) as u32,
            length: (source.length + back) as u32,
        })
    }
}
