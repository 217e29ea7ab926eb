//! Every exact copy of a part of the query.
//!
//! A stored window that matches one of the query has all of its minimizers. So it is enough to read
//! around the cells of the rarest.

use std::ops::Range;

use super::matches::{Matcher, Outcome};
use super::source::{Document, Lookup, Source};
use crate::corpus::{Edge, Progress};
use crate::index::format::CELL;
use crate::index::format::minimizers::{Scheme, Winnower};
use crate::near::QueryCopies;
use crate::{Result, memory};

/// A window's rarest minimizer is sought among so many.
const CHOICES: usize = 16;

pub(super) fn find(
    source: &mut Source<'_>,
    copies: &mut QueryCopies<'_>,
    progress: &mut Progress<'_>,
) -> Result<()> {
    let min_length = copies.min_length;
    let searched = memory::zeroed(source.cell_count().div_ceil(64))?;
    let mut search = Search { matcher: Matcher::new(copies)?, source, copies, progress, searched };
    match [Scheme::LONG, Scheme::SHORT].into_iter().find(|it| it.guarantee() <= min_length) {
        Some(scheme) => search.look_up(scheme),
        None => (0..search.source.document_count()).try_for_each(|number| {
            let document = search.source.document(number)?;
            search.read(&document, document.cells.clone())
        }),
    }
}

struct Search<'a, 'index, 'query, 'progress> {
    source: &'a mut Source<'index>,
    copies: &'a mut QueryCopies<'query>,
    progress: &'a mut Progress<'progress>,
    matcher: Matcher<'query>,
    /// A bit for each cell, which is set once the windows that start there have been compared.
    searched: Vec<u64>,
}

/// A window of the query, and its rarest minimizer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    count: usize,
    key: u64,
    window: u32,
    minimizer: u32,
}

impl Search<'_, '_, '_, '_> {
    fn look_up(&mut self, scheme: Scheme) -> Result<()> {
        let (choices, lookups) = self.choose(scheme)?;
        let reach = (self.copies.min_length - scheme.window).div_ceil(CELL);
        let mut cells = Vec::new();
        for mut wanting in choices.chunk_by(|a, b| a.key == b.key) {
            cells.clear();
            let lookup = &lookups[wanting[0].minimizer as usize];
            self.source.for_each_cell(lookup, usize::MAX, |cell| memory::push(&mut cells, cell))?;
            for &cell in &cells {
                while wanting.first().is_some_and(|it| !self.matcher.wants(it.window as usize)) {
                    wanting = &wanting[1..];
                }
                if wanting.is_empty() {
                    break;
                }
                self.read_before(cell, reach)?;
            }
        }
        Ok(())
    }

    /// For the windows that may have a copy, the rarest first. Also each minimizer's lookup.
    fn choose(&mut self, scheme: Scheme) -> Result<(Vec<Choice>, Vec<Lookup>)> {
        let (query, min_length) = (self.copies.query, self.copies.min_length);
        let mut winnower = Winnower::new(scheme);
        let minimizers = winnower.minimizers(query)?;
        let mut lookups = memory::with_capacity(minimizers.len())?;
        for minimizer in minimizers {
            lookups.push(self.source.look_up(minimizer.key)?);
            self.progress.keep_alive(CELL)?;
        }
        let mut choices = Vec::new();
        for window in (0..query.window_count(min_length)).filter(|&it| self.matcher.wants(it)) {
            // Others may lie in the window too, but were picked for what stands beside it.
            let picked_by = |row: usize| minimizers.partition_point(|it| it.since <= row) - 1;
            let own = picked_by(window)..=picked_by(window + min_length - scheme.guarantee());
            let rarest = own.take(CHOICES).min_by_key(|&it| lookups[it].count);
            if let Some(index) = rarest.filter(|&it| lookups[it].count > 0) {
                let (count, key) = (lookups[index].count, minimizers[index].key);
                let (window, minimizer) = (window as u32, index as u32);
                memory::push(&mut choices, Choice { count, key, window, minimizer })?;
            }
        }
        choices.sort_unstable();
        Ok((choices, lookups))
    }

    /// Compares the windows that start in `cell`, or up to `reach` cells before it.
    fn read_before(&mut self, cell: usize, reach: usize) -> Result<()> {
        self.progress.keep_alive(1)?;
        let mut cells = cell.saturating_sub(reach)..=cell;
        let Some(first) = cells.find(|&it| !is_set(&self.searched, it)) else { return Ok(()) };
        match self.source.document_at(cell)? {
            Some(document) => self.read(&document, first.max(document.cells.start)..cell + 1),
            None => Ok(()),
        }
    }

    /// Compares the windows that start in `cells`, and in more if a match goes on past those.
    fn read(&mut self, document: &Document<'_>, mut cells: Range<usize>) -> Result<()> {
        let all = &document.cells;
        loop {
            let starts = document.positions(&cells);
            // With a position to spare at each end, a match that could go on reaches that end.
            let end = starts.end.saturating_add(self.copies.min_length);
            let positions = starts.start.saturating_sub(1)..end.min(document.len());
            let excerpt = self.source.excerpt(document, positions)?;
            let is_new = |start: usize| {
                starts.contains(&start) && !is_set(&self.searched, all.start + start / CELL)
            };
            let (is_cut, more) = ([starts.start > 0, end <= document.len()], 3 * cells.len());
            match self.matcher.search(&excerpt, is_new, is_cut, self.copies, self.progress)? {
                Outcome::Reaches(Edge::First) => {
                    cells.start = cells.start.saturating_sub(more).max(all.start);
                }
                Outcome::Reaches(Edge::Last) => cells.end = (cells.end + more).min(all.end),
                Outcome::Done => break,
            }
        }
        cells.for_each(|cell| self.searched[cell / 64] |= 1 << (cell % 64));
        Ok(())
    }
}

fn is_set(bits: &[u64], index: usize) -> bool {
    bits[index / 64] >> (index % 64) & 1 == 1
}
