//! The table that lists the cells of each minimizer: an inverted index.
//!
//! A key's high bits choose its bucket, and the next [`REMAINDER_BITS`] tell it from the others
//! there. Its other bits are dropped, so a list may be that of several keys.

use std::ops::Range;

use super::IS_TEST;
use super::blocks::{BlockWriter, Content, Reader};
use super::bytes::{Input, LONGEST_VARINT, ensure, put_fixed, put_varint, width_for};
use super::header::Header;
use super::minimizers::KEY_BITS;
use crate::{Result, memory};

/// With these, one key in 60 to 130 shares its list.
const REMAINDER_BITS: u32 = if IS_TEST { 8 } else { 12 };

/// A bucket has up to 2 to this power postings, on average.
const BUCKET_LOAD_BITS: u32 = if IS_TEST { 2 } else { 6 };

pub(super) const MOST_BUCKET_BITS: u32 = KEY_BITS - REMAINDER_BITS;

/// How much of a bucket is read at a time: most often all of it.
const READ_AHEAD: u64 = if IS_TEST { 40 } else { 512 };

/// The most bytes that stand before the cells of a list.
const LONGEST_HEAD: usize = 3 * LONGEST_VARINT;

pub(in crate::index) fn bucket_bits(postings: u64) -> u32 {
    postings.next_power_of_two().ilog2().saturating_sub(BUCKET_LOAD_BITS).min(MOST_BUCKET_BITS)
}

/// The bits of `key` that a table keeps, with the others 0.
pub(in crate::index) fn kept_bits(key: u64, bucket_bits: u32) -> u64 {
    let dropped = MOST_BUCKET_BITS - bucket_bits;
    key >> dropped << dropped
}

fn bucket_and_remainder(key: u64, bucket_bits: u32) -> (usize, u64) {
    let kept = key >> (MOST_BUCKET_BITS - bucket_bits);
    ((kept >> REMAINDER_BITS) as usize, kept % (1 << REMAINDER_BITS))
}

pub(in crate::index) struct TableWriter {
    bucket_bits: u32,
    cell_width: usize,
    /// Of the buckets that have been begun.
    offsets: Vec<u64>,
    remainder: u64,
    head: Vec<u8>,
    cells: Vec<u8>,
}

impl TableWriter {
    pub(in crate::index) fn new(bucket_bits: u32, cells: u32) -> Result<Self> {
        Ok(Self {
            bucket_bits,
            cell_width: width_for(cells as usize),
            offsets: memory::with_capacity((1 << bucket_bits) + 1)?,
            remainder: 0,
            head: Vec::new(),
            cells: Vec::new(),
        })
    }

    /// Keys come in ascending order, and so do the `cells` of each, of which there is one or more.
    pub(in crate::index) fn add(
        &mut self,
        out: &mut BlockWriter<'_>,
        key: u64,
        cells: impl ExactSizeIterator<Item = u32>,
    ) -> Result<()> {
        let (count, mut before) = (cells.len(), None);
        self.cells.clear();
        for cell in cells {
            match before.replace(cell) {
                None => put_fixed(&mut self.cells, cell.into(), self.cell_width)?,
                Some(before) => put_varint(&mut self.cells, (cell - before).into())?,
            }
        }
        let (bucket, remainder) = bucket_and_remainder(key, self.bucket_bits);
        if self.offsets.len() <= bucket {
            self.offsets.resize(bucket + 1, out.offset());
            self.remainder = 0;
        }
        let step = remainder - std::mem::replace(&mut self.remainder, remainder);
        self.head.clear();
        put_varint(&mut self.head, 2 * step + u64::from(count > 1))?;
        if count > 1 {
            put_varint(&mut self.head, count as u64)?;
            put_varint(&mut self.head, self.cells.len() as u64)?;
        }
        out.put(&self.head)?;
        out.put(&self.cells)
    }

    /// Writes the offsets of the buckets, and returns where those are.
    pub(in crate::index) fn finish(mut self, out: &mut BlockWriter<'_>) -> Result<u64> {
        let offset = out.offset();
        self.offsets.resize((1 << self.bucket_bits) + 1, offset);
        out.put_offsets(&self.offsets)?;
        Ok(offset)
    }
}

/// Where the cells of one key are.
pub(in crate::index) struct List {
    pub(in crate::index) count: usize,
    bytes: Range<u64>,
}

/// The table of an open layer. `bytes` is scratch space throughout.
pub(in crate::index) struct Table<'a> {
    pub(in crate::index) header: &'a Header,
    pub(in crate::index) content: &'a Content,
}

impl Table<'_> {
    pub(in crate::index) fn list(
        &self,
        reader: &mut Reader,
        key: u64,
        bytes: &mut Vec<u8>,
    ) -> Result<Option<List>> {
        let (bucket, wanted) = bucket_and_remainder(key, self.header.bucket_bits);
        let Range { mut start, end } =
            reader.span(self.content, self.header.bucket_offsets, bucket)?;
        let (mut remainder, cell_width) = (0, width_for(self.header.cells as usize));
        while start < end {
            let (origin, read) = (start, (start + READ_AHEAD).min(end));
            reader.read(self.content, origin..read, bytes)?;
            while start < read && (read == end || start + LONGEST_HEAD as u64 <= read) {
                let mut input = Input(&bytes[(start - origin) as usize..]);
                let head: u32 = input.varint()?;
                let (count, size): (usize, u64) = match head % 2 {
                    0 => (1, cell_width as u64),
                    _ => (input.varint()?, input.varint()?),
                };
                let cells = read - input.0.len() as u64;
                ensure(size <= end - cells && count as u64 <= size)?;
                (start, remainder) = (cells + size, remainder + u64::from(head / 2));
                if remainder >= wanted {
                    return Ok((remainder == wanted).then_some(List { count, bytes: cells..start }));
                }
            }
        }
        Ok(None)
    }

    /// Calls `each` with the cells of `list` in order, but with no more than the first `most`.
    pub(in crate::index) fn cells(
        &self,
        reader: &mut Reader,
        list: &List,
        most: usize,
        bytes: &mut Vec<u8>,
        mut each: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        let count = list.count.min(most);
        // No cell takes more than 5 bytes.
        let end = list.bytes.end.min(list.bytes.start + 5 * count as u64);
        reader.read(self.content, list.bytes.start..end, bytes)?;
        let (mut input, mut cell) = (Input(bytes), 0);
        for index in 0..count {
            cell += u64::from(match index {
                0 => input.fixed::<u32>(width_for(self.header.cells as usize))?,
                _ => input.varint()?,
            });
            ensure(cell < self.header.cells.into())?;
            each(cell as usize)?;
        }
        Ok(())
    }
}
