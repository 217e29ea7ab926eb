//! A saved index: documents in files, and a table that says which of them a query may copy from.
//!
//! A [`writer`] makes one [`layer`], in the [`format`] that is promised for good. An [`Index`] is a
//! list of layers, with one [`numbering`] of their documents, that can be [searched](search).

mod assembly;
mod file;
mod format;
mod layer;
mod numbering;
mod postings;
mod search;
mod writer;

use std::cell::RefCell;
use std::fmt;
use std::path::Path;

use xxhash_rust::xxh3::xxh3_64;

use crate::{Alignments, CloneOptions, Error, Result, SetString, memory};
use format::IS_TEST;
use format::blocks::{Reader, partition_point};
use format::minimizers::Scheme;
use format::record::{Record, Scratch};
use layer::Layer;
use numbering::Numbering;
pub use writer::IndexWriter;

/// Every [`text_number`] is below this, so it is a good first parameter.
pub const TEXT_NUMBERS: u32 = 1 << 31;

/// A number for `text` that is the same in every run, on every platform and in every release, as
/// the constants and spellings of a saved [`Index`] must be. Two texts get one number with a chance
/// of 1 in 2 billion.
///
/// ```
/// assert_eq!(setpm::text_number(b"while"), 1959522057);
/// ```
pub fn text_number(text: &[u8]) -> u32 {
    (xxh3_64(text) >> 33) as u32
}

/// Saved documents, in which the copies of a query are found without reading the rest.
///
/// An index is a list of files, its *layers*, each made by an [`IndexWriter`]. A later layer replaces
/// or removes documents of an earlier one by name. The files stay open until the index is dropped,
/// and what is read of them is verified by checksums.
///
/// ```
/// # use setpm::{CloneOptions, Index, IndexWriter, SetString};
/// # let path = std::env::temp_dir().join(format!("setpm-{}.index", std::process::id()));
/// let mut writer = IndexWriter::new(&path, 10)?;
/// writer.add("old.c", &SetString::from_symbols(&[7, 1, 10, 2, 11, 3, 10], 10)?, b"")?;
/// writer.finish()?;
///
/// let index = Index::open(&[&path])?;
/// let query = SetString::from_symbols(&[1, 20, 2, 30, 3, 20], 10)?;
/// let found = index.find(&query, 5, 1.0, &CloneOptions::default())?;
/// let [copy] = found.items() else { panic!() };
/// assert_eq!((index.name(copy.b.document)?, copy.b.start), (b"old.c".to_vec(), 1));
/// # drop(index);
/// # std::fs::remove_file(path).unwrap();
/// # Ok::<(), setpm::Error>(())
/// ```
pub struct Index {
    layers: Vec<Layer>,
    numbering: Numbering,
}

impl Index {
    /// A search with a smaller least length reads every document. It is as right, but slow.
    pub const FAST_LENGTH: usize = Scheme::LONG.guarantee();

    /// Of a stretch with more exact copies than this, such as a row of zeros, only so many are looked
    /// at.
    pub const MAX_PLACES: usize = if IS_TEST { 12 } else { 1000 };

    /// Opens the layers at `paths`, the oldest first.
    pub fn open(paths: &[impl AsRef<Path>]) -> Result<Self> {
        let mut layers = memory::with_capacity(paths.len())?;
        for path in paths {
            layers.push(Layer::open(path.as_ref())?);
        }
        let (numbering, mut reader) = (Numbering::of(&layers)?, Reader::new()?);
        for (number, layer) in layers.iter_mut().enumerate() {
            let mut gone = numbering.gone(number, layer.documents().len());
            gone.try_for_each(|entries| layer.hide(&mut reader, entries))?;
        }
        let index = Self { layers, numbering };
        index.check_alphabet(index.first_parameter())?;
        Ok(index)
    }

    /// The number of documents. They are numbered from 0, in the order of the bytes of their names.
    pub fn len(&self) -> usize {
        self.numbering.count
    }

    /// Whether there are no documents.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// That of all documents, or 0 if there are no layers.
    pub fn first_parameter(&self) -> u32 {
        self.layers.first().map_or(0, |layer| layer.header.first_parameter)
    }

    /// The number of the document of that `name`.
    pub fn number(&self, name: impl AsRef<[u8]>) -> Result<Option<usize>> {
        let (mut reader, mut stored) = (Reader::new()?, Vec::new());
        let mut compare = |number| {
            self.read_name(&mut reader, number, &mut stored)?;
            Ok::<_, Error>(stored[..].cmp(name.as_ref()))
        };
        let number = partition_point(0..self.len(), |number| Ok(compare(number)?.is_lt()))?;
        Ok((number < self.len() && compare(number)?.is_eq()).then_some(number))
    }

    /// A document's name. A `number` past the end is [`Error::FragmentOutOfRange`], here and below.
    pub fn name(&self, number: usize) -> Result<Vec<u8>> {
        let mut name = Vec::new();
        self.read_name(&mut Reader::new()?, number, &mut name)?;
        Ok(name)
    }

    /// The data that a document was added with.
    pub fn data(&self, number: usize) -> Result<Vec<u8>> {
        let mut reader = Reader::new()?;
        self.record(&mut reader, number)?.data(&mut reader)
    }

    /// A document as it was added, with its marks and spellings.
    pub fn string(&self, number: usize) -> Result<SetString> {
        let mut reader = Reader::new()?;
        let record = self.record(&mut reader, number)?;
        record.excerpt(&mut reader, 0..record.length, &mut Scratch::default())
    }

    /// Verifies every byte of every layer, where other calls verify only what they read.
    pub fn check(&self) -> Result<()> {
        let mut reader = Reader::new()?;
        self.layers.iter().try_for_each(|layer| layer.verify(&mut reader))
    }

    /// Finds what `query` copies from the documents. Fragment `a` of each alignment is in the query,
    /// and `b` in the document of that number. Both have `min_length` positions or more, and are whole
    /// statements if there are marks. Those that keep most come first.
    ///
    /// With a `min_similarity` of 1, they are all the exact copies, each as long as it can be. With
    /// less, edited copies are found too, as by [`find_near_clones`](crate::find_near_clones). An
    /// edited copy must have kept some runs of 15 positions that are not everywhere.
    ///
    /// Of the `options`, the least variety and those that skip lists and overlapping runs apply.
    pub fn find(
        &self,
        query: &SetString,
        min_length: usize,
        min_similarity: f64,
        options: &CloneOptions,
    ) -> Result<Alignments> {
        self.find_with_progress(query, min_length, min_similarity, options, |_, _| true)
    }

    /// [`Self::find`] that calls `progress(done, total)` now and then, as
    /// [`find_clones_with_progress`](crate::find_clones_with_progress) does.
    pub fn find_with_progress(
        &self,
        query: &SetString,
        min_length: usize,
        min_similarity: f64,
        options: &CloneOptions,
        progress: impl FnMut(u64, u64) -> bool,
    ) -> Result<Alignments> {
        self.check_alphabet(query.first_parameter())?;
        let progress = RefCell::new(progress);
        let progress = |done, total| progress.borrow_mut()(done, total);
        search::find(self, query, min_length, min_similarity, options, &progress)
    }

    /// The numbers of the documents that may have a match of some `length` positions in a row of
    /// `query`, ascending. None is missed, whatever its marks and however many there are, but some
    /// may have no match. With a `length` below 15, they are all documents.
    pub fn candidates(&self, query: &SetString, length: usize) -> Result<Vec<usize>> {
        self.check_alphabet(query.first_parameter())?;
        search::candidates(self, query, length)
    }

    fn check_alphabet(&self, first_parameter: u32) -> Result<()> {
        match self.layers.iter().all(|layer| layer.header.first_parameter == first_parameter) {
            true => Ok(()),
            false => Err(Error::MixedAlphabets),
        }
    }

    fn read_name(&self, reader: &mut Reader, number: usize, name: &mut Vec<u8>) -> Result<()> {
        let entry = self.numbering.entry(number)?;
        self.layers[entry.layer].name(reader, entry.index, name)
    }

    fn record(&self, reader: &mut Reader, number: usize) -> Result<Record<'_>> {
        let entry = self.numbering.entry(number)?;
        self.layers[entry.layer].record(reader, entry.index)
    }
}

impl fmt::Debug for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (layers, documents) = (self.layers.len(), self.len());
        f.debug_struct("Index").field("layers", &layers).field("documents", &documents).finish()
    }
}
