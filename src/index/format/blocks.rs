//! A layer's *content*, stored in blocks that each end with a checksum.

use std::ops::Range;

use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::IS_TEST;
use super::bytes::{ensure, fixed, narrow};
use crate::index::file::File;
use crate::{Result, memory};

/// A query reads a few bytes in each of many blocks. With 4,096, a quarter of its time goes on reading.
pub(super) const BLOCK: usize = if IS_TEST { 96 } else { 1024 };
const PAYLOAD: usize = BLOCK - size_of::<u64>();

/// The most bytes that are read or written at a time.
const BATCH: usize = if IS_TEST { 3 } else { 128 } * BLOCK;

/// How many blocks a reader keeps.
const SLOTS: usize = if IS_TEST { 3 } else { 512 };

/// The size of a file with a header and so much content.
pub(super) fn file_size(content: u64) -> Option<u64> {
    (content.div_ceil(PAYLOAD as u64) + 1).checked_mul(BLOCK as u64)
}

pub(super) fn seal(block: &mut [u8], key: u64) {
    let (payload, checksum) = block.split_at_mut(PAYLOAD);
    checksum.copy_from_slice(&xxh3_64_with_seed(payload, key).to_le_bytes());
}

pub(super) fn verify(block: &[u8], key: u64) -> Result<()> {
    let (payload, checksum) = block.split_at(PAYLOAD);
    ensure(xxh3_64_with_seed(payload, key) == fixed(checksum))
}

pub(in crate::index) struct BlockWriter<'a> {
    file: &'a File,
    /// It keys the checksums, so that a block of another layer is not taken for one of this.
    identity: u64,
    /// The blocks that are not written yet. Only the last may be unsealed.
    batch: Vec<u8>,
    /// The number of the block that is being filled. The header is block 0.
    block: u64,
}

impl<'a> BlockWriter<'a> {
    pub(in crate::index) fn new(file: &'a File, identity: u64) -> Result<Self> {
        Ok(Self { file, identity, batch: memory::with_capacity(BATCH)?, block: 1 })
    }

    /// The size of the content so far.
    pub(in crate::index) fn offset(&self) -> u64 {
        (self.block - 1) * PAYLOAD as u64 + (self.batch.len() % BLOCK) as u64
    }

    pub(in crate::index) fn put(&mut self, mut bytes: &[u8]) -> Result<()> {
        while !bytes.is_empty() {
            let room = PAYLOAD - self.batch.len() % BLOCK;
            let (part, rest) = bytes.split_at(room.min(bytes.len()));
            self.batch.extend_from_slice(part);
            bytes = rest;
            if part.len() == room {
                self.end_block();
            }
            if self.batch.len() == BATCH {
                self.write_batch()?;
            }
        }
        Ok(())
    }

    pub(in crate::index) fn put_offsets(&mut self, offsets: &[u64]) -> Result<()> {
        offsets.iter().try_for_each(|offset| self.put(&offset.to_le_bytes()))
    }

    pub(in crate::index) fn finish(mut self) -> Result<()> {
        if !self.batch.len().is_multiple_of(BLOCK) {
            self.end_block();
        }
        self.write_batch()
    }

    fn end_block(&mut self) {
        let start = self.batch.len() / BLOCK * BLOCK;
        self.batch.resize(start + BLOCK, 0);
        seal(&mut self.batch[start..], self.identity.wrapping_add(self.block));
        self.block += 1;
    }

    fn write_batch(&mut self) -> Result<()> {
        self.file.write_at(&self.batch, self.block * BLOCK as u64 - self.batch.len() as u64)?;
        self.batch.clear();
        Ok(())
    }
}

/// The content of an open layer.
pub(in crate::index) struct Content {
    pub(in crate::index) file: File,
    pub(in crate::index) identity: u64,
    pub(in crate::index) size: u64,
}

impl Content {
    fn read_blocks(&self, first: u64, bytes: &mut [u8]) -> Result<()> {
        self.file.read_at(bytes, first * BLOCK as u64)?;
        let mut blocks = (first..).zip(bytes.chunks(BLOCK));
        blocks.try_for_each(|(number, block)| verify(block, self.identity.wrapping_add(number)))
    }
}

/// Reads content through a direct-mapped cache. Each call has its own, so threads share nothing.
pub(in crate::index) struct Reader {
    slots: Vec<Slot>,
    /// For a long range, which is read past the cache.
    batch: Vec<u8>,
}

#[derive(Default)]
struct Slot {
    /// The address of the content, and the number of the block.
    holds: Option<(usize, u64)>,
    bytes: Vec<u8>,
}

impl Reader {
    pub(in crate::index) fn new() -> Result<Self> {
        Ok(Self { slots: memory::collect((0..SLOTS).map(|_| Slot::default()))?, batch: Vec::new() })
    }

    /// Replaces `out` with the bytes in `range`.
    pub(in crate::index) fn read(
        &mut self,
        content: &Content,
        range: Range<u64>,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        ensure(range.start <= range.end && range.end <= content.size)?;
        out.clear();
        memory::reserve(out, narrow(range.end - range.start)?)?;
        self.for_each_part(content, range, |part| out.extend_from_slice(part))
    }

    /// Fills `out` with the bytes from `offset` on.
    pub(super) fn fill(
        &mut self,
        content: &Content,
        offset: u64,
        mut out: &mut [u8],
    ) -> Result<()> {
        let end = offset.saturating_add(out.len() as u64);
        ensure(end <= content.size)?;
        self.for_each_part(content, offset..end, |part| {
            let (filled, rest) = std::mem::take(&mut out).split_at_mut(part.len());
            filled.copy_from_slice(part);
            out = rest;
        })
    }

    /// The number at `index` in the array of `width` bytes each at `array`.
    pub(in crate::index) fn item<T: TryFrom<u64>>(
        &mut self,
        content: &Content,
        array: u64,
        width: usize,
        index: usize,
    ) -> Result<T> {
        let mut bytes = [0; 8];
        let offset = array.saturating_add(index as u64 * width as u64);
        self.fill(content, offset, &mut bytes[..width])?;
        narrow(u64::from_le_bytes(bytes))
    }

    /// From the offset at `index` in `array` to the next.
    pub(in crate::index) fn span(
        &mut self,
        content: &Content,
        array: u64,
        index: usize,
    ) -> Result<Range<u64>> {
        let span = self.item(content, array, 8, index)?..self.item(content, array, 8, index + 1)?;
        ensure(span.start <= span.end && span.end <= content.size)?;
        Ok(span)
    }

    pub(in crate::index) fn verify_all(&mut self, content: &Content) -> Result<()> {
        self.for_each_part(content, 0..content.size, |_| {})
    }

    #[inline]
    fn for_each_part(
        &mut self,
        content: &Content,
        mut range: Range<u64>,
        mut each: impl FnMut(&[u8]),
    ) -> Result<()> {
        while !range.is_empty() {
            let first = range.start / PAYLOAD as u64 + 1;
            let blocks = match range.end.div_ceil(PAYLOAD as u64) + 1 - first {
                ..=2 => self.block(content, first)?,
                count => {
                    let size = (count * BLOCK as u64).min(BATCH as u64) as usize;
                    memory::grow(&mut self.batch, size)?;
                    content.read_blocks(first, &mut self.batch[..size])?;
                    &self.batch[..size]
                }
            };
            for block in blocks.chunks(BLOCK) {
                let start = (range.start % PAYLOAD as u64) as usize;
                let length = (range.end - range.start).min((PAYLOAD - start) as u64);
                each(&block[start..][..length as usize]);
                range.start += length;
            }
        }
        Ok(())
    }

    #[inline]
    fn block(&mut self, content: &Content, number: u64) -> Result<&[u8]> {
        let slot = &mut self.slots[(content.identity.wrapping_add(number) % SLOTS as u64) as usize];
        let wanted = Some((std::ptr::from_ref(content).addr(), number));
        if slot.holds != wanted {
            slot.holds = None;
            memory::grow(&mut slot.bytes, BLOCK)?;
            content.read_blocks(number, &mut slot.bytes)?;
            slot.holds = wanted;
        }
        Ok(&slot.bytes)
    }
}

/// `slice::partition_point` for items that have to be read.
pub(in crate::index) fn partition_point(
    mut range: Range<usize>,
    mut is_before: impl FnMut(usize) -> Result<bool>,
) -> Result<usize> {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        range = if is_before(middle)? { middle + 1..range.end } else { range.start..middle };
    }
    Ok(range.start)
}
