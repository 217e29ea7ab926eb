//! Gathers documents in a scratch file, to be written as one layer.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use xxhash_rust::xxh3::xxh3_64;

use super::Index;
use super::assembly::{self, Change, Spool, Stored};
use super::file::{Destination, File};
use super::format::CELL;
use super::format::blocks::Reader;
use super::format::minimizers::{Minimizer, Scheme, Winnower};
use super::format::record::{Encoder, Scratch};
use super::postings::Postings;
use crate::{Error, Result, SetString, memory};

/// Writes one file of an [`Index`]: a *layer*.
///
/// What is added goes to a nameless file beside the path, so memory stays far below the size of the
/// corpus. A call that fails leaves the writer as it was, and one that is dropped writes nothing.
/// The same documents give the same bytes, in any order and on any platform.
pub struct IndexWriter {
    first_parameter: u32,
    /// `None` once finished.
    draft: Option<Draft>,
}

struct Draft {
    destination: Destination,
    scratch: File,
    /// Where the next bytes go in `scratch`.
    end: u64,
    /// Those of all changes, end to end.
    names: Vec<u8>,
    changes: Vec<Change>,
    /// How many cells have been given out, in the order of adding.
    cells: u32,
    postings: Postings,
    encoder: Encoder,
    winnowers: [Winnower; 2],
}

impl IndexWriter {
    /// Starts a layer that will replace the file at `path`, for strings with this `first_parameter`.
    pub fn new(path: impl AsRef<Path>, first_parameter: u32) -> Result<Self> {
        let destination = Destination::new(path.as_ref())?;
        let draft = Draft {
            scratch: destination.scratch()?,
            destination,
            end: 0,
            names: Vec::new(),
            changes: Vec::new(),
            cells: 0,
            postings: Postings::default(),
            encoder: Encoder::default(),
            winnowers: [Scheme::LONG, Scheme::SHORT].map(Winnower::new),
        };
        Ok(Self { first_parameter, draft: Some(draft) })
    }

    /// Adds a document, in place of any of that `name` in this layer or an earlier one. `data` is the
    /// host's own, such as a table of lines, and comes back unchanged.
    pub fn add(&mut self, name: impl AsRef<[u8]>, document: &SetString, data: &[u8]) -> Result<()> {
        let draft = self.draft.as_mut().ok_or(Error::WriterFinished)?;
        document.check_alphabet(self.first_parameter)?;
        draft.add(name.as_ref(), document, data)
    }

    /// Removes the document of that `name` from this layer and all earlier ones, if there is one.
    pub fn remove(&mut self, name: impl AsRef<[u8]>) -> Result<()> {
        self.draft.as_mut().ok_or(Error::WriterFinished)?.note(name.as_ref(), None)
    }

    /// Repeats the removals and adds the documents of `index`, so that this layer can stand for all
    /// of its layers.
    pub fn add_index(&mut self, index: &Index) -> Result<()> {
        let draft = self.draft.as_mut().ok_or(Error::WriterFinished)?;
        index.check_alphabet(self.first_parameter)?;
        let before = draft.changes.len();
        draft.add_index(index).inspect_err(|_| draft.changes.truncate(before))
    }

    /// Writes the layer. The file appears whole, or what was there stays. Of several writers of one
    /// path, the last to finish wins.
    pub fn finish(&mut self) -> Result<()> {
        let draft = self.draft.as_mut().ok_or(Error::WriterFinished)?;
        draft.end = draft.postings.spill(&draft.scratch, draft.end)?;
        let Draft { scratch, names, changes, postings, .. } = draft;
        let spool = Spool { file: scratch, names, changes, postings };
        draft.destination.replace(|file| assembly::write(spool, self.first_parameter, file))?;
        self.draft = None;
        Ok(())
    }
}

impl fmt::Debug for IndexWriter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let changes = self.draft.as_ref().map(|draft| draft.changes.len());
        f.debug_struct("IndexWriter").field("changes", &changes).finish_non_exhaustive()
    }
}

impl Draft {
    /// Until its change is noted, a document's bytes and postings are nobody's, and are left out.
    fn add(&mut self, name: &[u8], document: &SetString, data: &[u8]) -> Result<()> {
        if self.postings.is_full() {
            self.end = self.postings.spill(&self.scratch, self.end)?;
        }
        let record = self.encoder.encode(document, data)?;
        let (bytes, hash) = (self.end..self.end + record.len() as u64, xxh3_64(record));
        self.scratch.write_at(record, bytes.start)?;
        self.end = bytes.end;
        let cells = self.take_cells(document.len().div_ceil(CELL))?;
        let mut postings = 0;
        for winnower in &mut self.winnowers {
            for cell in
                winnower.minimizers(document)?.chunk_by(|a, b| a.start / CELL == b.start / CELL)
            {
                for (index, &Minimizer { key, start, .. }) in cell.iter().enumerate() {
                    // In a table, every position can have the same.
                    if cell[..index].iter().all(|earlier| earlier.key != key) {
                        self.postings.add(key, cells.start + (start / CELL) as u32)?;
                        postings += 1;
                    }
                }
            }
        }
        self.note(name, Some(Stored { bytes, hash, cells, postings }))
    }

    fn take_cells(&mut self, count: usize) -> Result<Range<u32>> {
        let end = self.cells.checked_add(count as u32).ok_or(Error::TooLarge)?;
        Ok(std::mem::replace(&mut self.cells, end)..end)
    }

    fn note(&mut self, name: &[u8], document: Option<Stored>) -> Result<()> {
        if name.contains(&0) {
            return Err(Error::InvalidName);
        }
        if self.changes.len() == crate::MAX_TOTAL_SIZE {
            return Err(Error::TooLarge);
        }
        let start = self.names.len();
        memory::extend(&mut self.names, name)?;
        memory::push(&mut self.changes, Change { name: start..self.names.len(), document })
    }

    fn add_index(&mut self, index: &Index) -> Result<()> {
        let (mut reader, mut scratch, mut name) = (Reader::new()?, Scratch::default(), Vec::new());
        for layer in &index.layers {
            for entry in layer.removals() {
                layer.name(&mut reader, entry, &mut name)?;
                self.note(&name, None)?;
            }
        }
        for number in 0..index.len() {
            index.read_name(&mut reader, number, &mut name)?;
            let record = index.record(&mut reader, number)?;
            let string = record.excerpt(&mut reader, 0..record.length, &mut scratch)?;
            self.add(&name, &string, &record.data(&mut reader)?)?;
        }
        Ok(())
    }
}
