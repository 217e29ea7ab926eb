//! The two [tags](crate::string::tags) of each position, in a form that does not depend on how the
//! host has numbered its symbols. All that proposes pairs reads these.

use crate::corpus::Workers;
use crate::string::Kinds;
use crate::{Result, SetString, memory};

/// So many positions are numbered at a time, which keeps them in the cache.
const BATCH: usize = if cfg!(any(test, fuzzing)) { 32 } else { 1 << 14 };

pub(super) struct Tags<'a> {
    documents: &'a [&'a SetString],
    /// By document, the low byte of each position's kind.
    shapes: Vec<Vec<u8>>,
    /// By document. Empty for tokens, whose own will do.
    recencies: Vec<Vec<u8>>,
}

impl<'a> Tags<'a> {
    pub(super) fn new(documents: &'a [&'a SetString], workers: &Workers<'_>) -> Result<Self> {
        let (mut kinds, mut numbers) = (Kinds::default(), Vec::new());
        let [mut shapes, mut recencies] = [Vec::new(), Vec::new()];
        let mut progress = workers.progress();
        for string in documents {
            let mut own = memory::with_capacity(string.len())?;
            for start in (0..string.len()).step_by(BATCH) {
                kinds.number(string, start..string.len().min(start + BATCH), &mut numbers)?;
                own.extend(numbers.iter().map(|&kind| kind as u8));
                progress.keep_alive(numbers.len())?;
            }
            memory::push(&mut shapes, own)?;
            let sets = 0..if string.is_singletons() { 0 } else { string.len() };
            memory::push(&mut recencies, memory::collect(sets.map(|at| recency(string, at)))?)?;
        }
        Ok(Self { documents, shapes, recencies })
    }

    pub(super) fn shapes(&self, document: usize) -> &[u8] {
        &self.shapes[document]
    }

    pub(super) fn recencies(&self, document: usize) -> &[u8] {
        let string = self.documents[document];
        if string.is_singletons() { string.recencies() } else { &self.recencies[document] }
    }
}

/// That of a set of one counts back to some member of an earlier set, and which it is depends on the
/// numbering. This counts back to the last.
fn recency(string: &SetString, position: usize) -> u8 {
    let set = string.set(position);
    match string.links()[set.clone()] {
        [link] if link != 0 => {
            let earlier = string.set(string.position_of(link as usize - 1));
            (set.end - earlier.end).min(255) as u8
        }
        _ => string.recencies()[position],
    }
}
