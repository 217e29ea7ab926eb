//! The layers of an index as one search reads them, with their cells numbered end to end.

use std::ops::Range;

use crate::index::Index;
use crate::index::format::CELL;
use crate::index::format::blocks::Reader;
use crate::index::format::record::{Record, Scratch};
use crate::index::format::table::List;
use crate::index::numbering::Entry;
use crate::near::Excerpt;
use crate::{Error, Result, memory};

pub(super) struct Source<'a> {
    index: &'a Index,
    /// Of each layer, and then the number of all cells.
    first_cells: Vec<usize>,
    /// Those of every [`Lookup`], each with its layer.
    lists: Vec<(usize, List)>,
    reader: Reader,
    scratch: Scratch,
    bytes: Vec<u8>,
}

/// Where the cells of one minimizer are listed.
pub(super) struct Lookup {
    /// With those of the documents that are gone.
    pub(super) count: usize,
    lists: Range<usize>,
}

pub(super) struct Document<'a> {
    pub(super) number: usize,
    pub(super) cells: Range<usize>,
    record: Record<'a>,
}

impl Document<'_> {
    pub(super) fn len(&self) -> usize {
        self.record.length
    }

    /// Those of its positions that are in `cells`.
    pub(super) fn positions(&self, cells: &Range<usize>) -> Range<usize> {
        let own = |cell: usize| cell.clamp(self.cells.start, self.cells.end) - self.cells.start;
        own(cells.start) * CELL..(own(cells.end) * CELL).min(self.len())
    }

    /// The cells that have any of `positions`.
    pub(super) fn cells_of(&self, positions: &Range<usize>) -> Range<usize> {
        self.cells.start + positions.start / CELL..self.cells.start + positions.end.div_ceil(CELL)
    }
}

impl<'a> Source<'a> {
    pub(super) fn new(index: &'a Index) -> Result<Self> {
        let (mut first_cells, mut cells) = (memory::collect([0])?, 0_usize);
        for layer in &index.layers {
            cells = cells.checked_add(layer.header.cells as usize).ok_or(Error::TooLarge)?;
            memory::push(&mut first_cells, cells)?;
        }
        let (reader, scratch) = (Reader::new()?, Scratch::default());
        Ok(Self { index, first_cells, lists: Vec::new(), reader, scratch, bytes: Vec::new() })
    }

    pub(super) fn cell_count(&self) -> usize {
        self.first_cells[self.index.layers.len()]
    }

    pub(super) fn look_up(&mut self, key: u64) -> Result<Lookup> {
        let (first, mut count) = (self.lists.len(), 0_usize);
        for (number, layer) in self.index.layers.iter().enumerate() {
            if let Some(list) = layer.table().list(&mut self.reader, key, &mut self.bytes)? {
                count = count.saturating_add(list.count);
                memory::push(&mut self.lists, (number, list))?;
            }
        }
        Ok(Lookup { count, lists: first..self.lists.len() })
    }

    /// Calls `each` with no more than `most` of the cells.
    pub(super) fn for_each_cell(
        &mut self,
        lookup: &Lookup,
        mut most: usize,
        mut each: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        for (layer, list) in &self.lists[lookup.lists.clone()] {
            let (layer, first) = (&self.index.layers[*layer], self.first_cells[*layer]);
            most -= layer
                .cells(&mut self.reader, list, most, &mut self.bytes, |it| each(first + it))?;
        }
        Ok(())
    }

    /// The document that has `cell`, unless it has been replaced or removed.
    pub(super) fn document_at(&mut self, cell: usize) -> Result<Option<Document<'a>>> {
        let layer = self.first_cells.partition_point(|&first| first <= cell) - 1;
        let own = cell - self.first_cells[layer];
        let index = self.index.layers[layer].entry_at(&mut self.reader, own)?;
        self.index.numbering.number(Entry { layer, index }).map(|it| self.document(it)).transpose()
    }

    pub(super) fn document_count(&self) -> usize {
        self.index.len()
    }

    pub(super) fn document(&mut self, number: usize) -> Result<Document<'a>> {
        let Entry { layer, index } = self.index.numbering.entry(number)?;
        let (record, cells) = self.index.layers[layer].record_and_cells(&mut self.reader, index)?;
        let first = self.first_cells[layer];
        Ok(Document { number, cells: first + cells.start..first + cells.end, record })
    }

    /// The units that have any of `positions`.
    pub(super) fn units(
        &mut self,
        document: &Document<'_>,
        positions: &Range<usize>,
    ) -> Result<Vec<Range<usize>>> {
        document.record.units(&mut self.reader, positions)
    }

    pub(super) fn excerpt(
        &mut self,
        document: &Document<'_>,
        positions: Range<usize>,
    ) -> Result<Excerpt> {
        let start = positions.start;
        let string = document.record.excerpt(&mut self.reader, positions, &mut self.scratch)?;
        Ok(Excerpt { document: document.number, start, string })
    }
}
