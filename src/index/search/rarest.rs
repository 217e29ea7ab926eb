//! Where a window of the query could have a match.
//!
//! A stored window that matches it has all of its minimizers, so the cells of the rarest are enough.

use super::source::{Lookup, Source};
use crate::index::format::minimizers::{Minimizer, Scheme, Winnower};
use crate::{Result, SetString, memory};

/// A window's rarest minimizer is sought among so many.
const CHOICES: usize = 16;

pub(super) struct Rarest {
    pub(super) scheme: Scheme,
    length: usize,
    minimizers: Vec<(Minimizer, Lookup)>,
}

/// A minimizer. The rarest come first, and those with one key together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Choice {
    count: usize,
    pub(super) key: u64,
    index: usize,
}

impl Rarest {
    /// For windows of `length`, unless those are too short to have a minimizer.
    pub(super) fn new(
        source: &mut Source<'_>,
        query: &SetString,
        length: usize,
        mut keep_alive: impl FnMut() -> Result<()>,
    ) -> Result<Option<Self>> {
        let schemes = [Scheme::LONG, Scheme::SHORT];
        let Some(scheme) = schemes.into_iter().find(|it| it.guarantee() <= length) else {
            return Ok(None);
        };
        let mut minimizers = Vec::new();
        for &minimizer in Winnower::new(scheme).minimizers(query)? {
            memory::push(&mut minimizers, (minimizer, source.look_up(minimizer.key)?))?;
            keep_alive()?;
        }
        Ok(Some(Self { scheme, length, minimizers }))
    }

    /// `None` if the window that starts there has no match.
    pub(super) fn of_window(&self, start: usize) -> Option<Choice> {
        // Others may lie in the window too, but were picked for what stands beside it.
        let picked_by = |row: usize| self.minimizers.partition_point(|it| it.0.since <= row) - 1;
        let own = picked_by(start)..=picked_by(start + self.length - self.scheme.guarantee());
        let choice = |index: usize| {
            let (minimizer, lookup) = &self.minimizers[index];
            Choice { count: lookup.count, key: minimizer.key, index }
        };
        own.take(CHOICES).map(choice).min().filter(|it| it.count > 0)
    }

    /// Appends the cells of `choice`.
    pub(super) fn cells(
        &self,
        source: &mut Source<'_>,
        choice: Choice,
        cells: &mut Vec<usize>,
    ) -> Result<()> {
        source.for_each_cell(&self.minimizers[choice.index].1, usize::MAX, |it| {
            memory::push(cells, it)
        })
    }
}
