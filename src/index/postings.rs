//! The writer's *postings*, each a minimizer's key and its cell. There are too many for memory, so
//! they go to a scratch file in partitions by key, each of which is later sorted by itself.

use std::ops::Range;

use super::file::File;
use super::format::IS_TEST;
use super::format::minimizers::KEY_BITS;
use crate::{Result, memory};

pub(super) const PARTITIONS: usize = 1 << (KEY_BITS - 32);

/// How many postings wait in memory.
const PENDING: usize = if IS_TEST { 50 } else { 1 << 20 };

/// A posting within its partition: the low half of its key, above its cell.
type Packed = u64;

#[derive(Default)]
pub(super) struct Postings {
    /// The partition of each, and the rest of it.
    pending: Vec<(u8, Packed)>,
    /// For each batch in the file, where each partition starts, and then where the last ends.
    batches: Vec<[u64; PARTITIONS + 1]>,
    bytes: Vec<u8>,
}

impl Postings {
    pub(super) fn is_full(&self) -> bool {
        self.pending.len() >= PENDING
    }

    pub(super) fn add(&mut self, key: u64, cell: u32) -> Result<()> {
        memory::push(&mut self.pending, ((key >> 32) as u8, key << 32 | u64::from(cell)))
    }

    /// Moves the pending postings to `file` at `offset`, and returns where they end.
    pub(super) fn spill(&mut self, file: &File, offset: u64) -> Result<u64> {
        let mut starts = [0; PARTITIONS + 1];
        self.pending.iter().for_each(|it| starts[usize::from(it.0) + 1] += size_of::<Packed>());
        (0..PARTITIONS).for_each(|partition| starts[partition + 1] += starts[partition]);
        let bounds = starts.map(|start| offset + start as u64);
        memory::grow(&mut self.bytes, starts[PARTITIONS])?;
        for &(partition, packed) in &self.pending {
            let start = &mut starts[usize::from(partition)];
            self.bytes[*start..][..size_of::<Packed>()].copy_from_slice(&packed.to_ne_bytes());
            *start += size_of::<Packed>();
        }
        file.write_at(&self.bytes[..starts[PARTITIONS]], offset)?;
        memory::push(&mut self.batches, bounds)?;
        self.pending.clear();
        Ok(bounds[PARTITIONS])
    }

    /// Calls `each` with the key and the cell of the spilt postings of `partition`, in the order in
    /// which they were added.
    pub(super) fn for_each(
        &mut self,
        file: &File,
        partition: usize,
        mut each: impl FnMut(u64, u32) -> Result<()>,
    ) -> Result<()> {
        for bounds in &self.batches {
            let Range { start, end } = bounds[partition]..bounds[partition + 1];
            let bytes = &mut self.bytes[..(end - start) as usize];
            file.read_at(bytes, start)?;
            for packed in bytes.as_chunks().0.iter().map(|&bytes| Packed::from_ne_bytes(bytes)) {
                each((partition as u64) << 32 | packed >> 32, packed as u32)?;
            }
        }
        Ok(())
    }
}
