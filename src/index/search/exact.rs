//! Every exact copy of a part of the query, from the cells in which its windows could have a match.

use std::ops::Range;

use super::matches::{Matcher, Outcome};
use super::rarest::Rarest;
use super::source::{Document, Source};
use crate::corpus::{Edge, Progress};
use crate::index::format::CELL;
use crate::near::QueryCopies;
use crate::{Result, memory};

pub(super) fn find(
    source: &mut Source<'_>,
    copies: &mut QueryCopies<'_>,
    progress: &mut Progress<'_>,
) -> Result<()> {
    let rarest =
        Rarest::new(source, copies.query, copies.min_length, || progress.keep_alive(CELL))?;
    let searched = memory::zeroed(source.cell_count().div_ceil(64))?;
    let mut search = Search { matcher: Matcher::new(copies)?, source, copies, progress, searched };
    match rarest {
        Some(rarest) => search.look_up(&rarest),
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

impl Search<'_, '_, '_, '_> {
    /// Takes the rarest windows first, so that a common one's share of places goes to long copies.
    fn look_up(&mut self, rarest: &Rarest) -> Result<()> {
        let min_length = self.copies.min_length;
        let windows =
            (0..self.copies.query.window_count(min_length)).filter(|&it| self.matcher.wants(it));
        let mut choices =
            memory::collect(windows.filter_map(|it| Some((rarest.of_window(it)?, it))))?;
        choices.sort_unstable();
        let (reach, mut cells) = ((min_length - rarest.scheme.window).div_ceil(CELL), Vec::new());
        for mut wanting in choices.chunk_by(|a, b| a.0.key == b.0.key) {
            cells.clear();
            rarest.cells(self.source, wanting[0].0, &mut cells)?;
            for &cell in &cells {
                while wanting.first().is_some_and(|&(_, window)| !self.matcher.wants(window)) {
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

    /// Compares the windows that start in `cell`, or up to `reach` cells before it.
    fn read_before(&mut self, cell: usize, reach: usize) -> Result<()> {
        self.progress.keep_alive(1)?;
        let mut cells = cell.saturating_sub(reach)..=cell;
        let Some(first) = cells.find(|&it| !is_set(&self.searched, it)) else { return Ok(()) };
        match self.source.document_at(cell)? {
            // For a long window, reading ahead saves reading the same again for the next cell.
            Some(document) => {
                let end = (cell + reach.max(1)).min(document.cells.end);
                self.read(&document, first.max(document.cells.start)..end)
            }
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
