//! The first block of a layer.

use super::blocks::{self, BLOCK};
use super::bytes::{Input, ensure, put_fixed};
use super::table::MOST_BUCKET_BITS;
use crate::index::file::File;
use crate::{Error, Result, memory};

/// As in PNG, the first and last bytes do not survive a transfer as text.
const MAGIC: [u8; 8] = *b"\x89setpm\r\n";

pub(super) const VERSION: u32 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::index) struct Header {
    pub(in crate::index) first_parameter: u32,
    pub(in crate::index) documents: u32,
    pub(in crate::index) removals: u32,
    pub(in crate::index) cells: u32,
    pub(in crate::index) bucket_bits: u32,
    pub(in crate::index) identity: u64,
    /// Where the array of the names' offsets is. Those of the records and first cells follow it.
    pub(in crate::index) name_offsets: u64,
    /// Where the array of the buckets' offsets is, which ends the content.
    pub(in crate::index) bucket_offsets: u64,
}

impl Header {
    pub(in crate::index) fn record_offsets(&self) -> u64 {
        self.name_offsets + 8 * (u64::from(self.documents) + u64::from(self.removals) + 1)
    }

    pub(in crate::index) fn first_cells(&self) -> u64 {
        self.record_offsets() + 8 * (u64::from(self.documents) + 1)
    }

    pub(in crate::index) fn content_size(&self) -> u64 {
        self.bucket_offsets + 8 * ((1 << self.bucket_bits) + 1)
    }

    pub(in crate::index) fn write(&self, file: &File) -> Result<()> {
        let mut block = memory::collect(MAGIC)?;
        let Self { first_parameter, documents, removals, cells, bucket_bits, .. } = *self;
        for field in [VERSION, first_parameter, documents, removals, cells, bucket_bits] {
            put_fixed(&mut block, field.into(), 4)?;
        }
        for field in [self.identity, self.name_offsets, self.bucket_offsets] {
            put_fixed(&mut block, field, 8)?;
        }
        memory::grow(&mut block, BLOCK)?;
        blocks::seal(&mut block, 0);
        file.write_at(&block, 0)
    }

    pub(in crate::index) fn read(file: &File) -> Result<Self> {
        let (size, mut block) = (file.size()?, Vec::new());
        memory::grow(&mut block, size.min(BLOCK as u64) as usize)?;
        file.read_at(&mut block, 0)?;
        if block.is_empty() || !MAGIC.starts_with(&block[..block.len().min(MAGIC.len())]) {
            return Err(Error::NotAnIndex);
        }
        // A later version may have other blocks and checksums.
        let mut input = Input(block.get(MAGIC.len()..).unwrap_or_default());
        let version: u32 = input.fixed(4).map_err(|_| Error::IndexTruncated)?;
        if version > VERSION {
            return Err(Error::IndexTooNew);
        }
        if block.len() < BLOCK {
            return Err(Error::IndexTruncated);
        }
        blocks::verify(&block, 0)?;
        let header = Self {
            first_parameter: input.fixed(4)?,
            documents: input.fixed(4)?,
            removals: input.fixed(4)?,
            cells: input.fixed(4)?,
            bucket_bits: input.fixed(4)?,
            identity: input.fixed(8)?,
            name_offsets: input.fixed(8)?,
            bucket_offsets: input.fixed(8)?,
        };
        ensure(version == VERSION && header.is_possible())?;
        match blocks::file_size(header.content_size()) {
            Some(whole) if size < whole => Err(Error::IndexTruncated),
            Some(whole) if size == whole => Ok(header),
            _ => Err(Error::IndexDamaged),
        }
    }

    /// Whether no offset overflows, and no count is more than the content has room for.
    fn is_possible(&self) -> bool {
        self.bucket_bits <= MOST_BUCKET_BITS
            && self.bucket_offsets < 1 << 62
            && self.name_offsets <= self.bucket_offsets
            && self.first_cells() <= self.bucket_offsets
            && u64::from(self.cells) <= self.name_offsets
    }
}
