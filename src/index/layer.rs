//! One open file of an index.

use std::ops::Range;
use std::path::Path;

use super::file::File;
use super::format::CELL;
use super::format::blocks::{Content, Reader, partition_point};
use super::format::bytes::ensure;
use super::format::header::Header;
use super::format::record::Record;
use super::format::table::{List, Table};
use crate::{Result, memory};

/// Its *entries* are its documents in order of name, and then its removals in order of name.
pub(super) struct Layer {
    pub(super) header: Header,
    content: Content,
    /// The cells of the documents that later layers replace or remove, in order.
    gone: Vec<Range<usize>>,
}

impl Layer {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let file = File::open(path)?;
        let header = Header::read(&file)?;
        let content = Content { file, identity: header.identity, size: header.content_size() };
        Ok(Self { header, content, gone: Vec::new() })
    }

    /// Leaves these documents out of [`Self::cells`]. They come in order.
    pub(super) fn hide(&mut self, reader: &mut Reader, entries: Range<usize>) -> Result<()> {
        if entries.is_empty() {
            return Ok(());
        }
        let cells =
            self.first_cell(reader, entries.start)?..self.first_cell(reader, entries.end)?;
        memory::push(&mut self.gone, cells)
    }

    /// Calls `each` with the first `most` cells of `list` that are not hidden, and returns how many
    /// there were.
    pub(super) fn cells(
        &self,
        reader: &mut Reader,
        list: &List,
        most: usize,
        bytes: &mut Vec<u8>,
        mut each: impl FnMut(usize) -> Result<()>,
    ) -> Result<usize> {
        let (mut gone, mut count) = (&self.gone[..], 0);
        let needed = if gone.is_empty() { most } else { usize::MAX };
        self.table().cells(reader, list, needed, bytes, |cell| {
            if gone.first().is_some_and(|it| it.end <= cell) {
                gone = &gone[gone.partition_point(|it| it.end <= cell)..];
            }
            if count == most || gone.first().is_some_and(|it| it.start <= cell) {
                return Ok(());
            }
            count += 1;
            each(cell)
        })?;
        Ok(count)
    }

    pub(super) fn documents(&self) -> Range<usize> {
        0..self.header.documents as usize
    }

    pub(super) fn removals(&self) -> Range<usize> {
        let first = self.documents().end;
        first..first.saturating_add(self.header.removals as usize)
    }

    pub(super) fn table(&self) -> Table<'_> {
        Table { header: &self.header, content: &self.content }
    }

    pub(super) fn name(&self, reader: &mut Reader, entry: usize, name: &mut Vec<u8>) -> Result<()> {
        let span = reader.span(&self.content, self.header.name_offsets, entry)?;
        reader.read(&self.content, span, name)?;
        ensure(!name.contains(&0))
    }

    pub(super) fn record(&self, reader: &mut Reader, entry: usize) -> Result<Record<'_>> {
        let span = reader.span(&self.content, self.header.record_offsets(), entry)?;
        Record::at(reader, &self.content, span, self.header.first_parameter)
    }

    /// The document that has `cell`.
    pub(super) fn entry_at(&self, reader: &mut Reader, cell: usize) -> Result<usize> {
        let mut first_cell = |entry| self.first_cell(reader, entry);
        let entry = partition_point(self.documents(), |entry| Ok(first_cell(entry + 1)? <= cell))?;
        ensure(entry < self.documents().end && first_cell(entry)? <= cell)?;
        Ok(entry)
    }

    /// The record of `entry`, checked against the cells that the layer gives it.
    pub(super) fn record_and_cells(
        &self,
        reader: &mut Reader,
        entry: usize,
    ) -> Result<(Record<'_>, Range<usize>)> {
        let cells = self.first_cell(reader, entry)?..self.first_cell(reader, entry + 1)?;
        let record = self.record(reader, entry)?;
        ensure(cells.start <= cells.end && cells.len() == record.length.div_ceil(CELL))?;
        Ok((record, cells))
    }

    /// Verifies the checksum of every block, the header's too.
    pub(super) fn verify(&self, reader: &mut Reader) -> Result<()> {
        ensure(Header::read(&self.content.file)? == self.header)?;
        reader.verify_all(&self.content)
    }

    fn first_cell(&self, reader: &mut Reader, entry: usize) -> Result<usize> {
        let cell = reader.item(&self.content, self.header.first_cells(), 4, entry)?;
        ensure(cell <= self.header.cells as usize)?;
        Ok(cell)
    }
}
