//! From what a writer has gathered to a layer, in which documents stand in order of name.

use std::cmp::Reverse;
use std::ops::Range;

use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::file::File;
use super::format::blocks::BlockWriter;
use super::format::header::Header;
use super::format::table::{self, TableWriter};
use super::postings::{PARTITIONS, Postings};
use crate::{Result, memory};

/// How many bytes of a record are copied at a time.
const COPY_SIZE: usize = 1 << 16;

/// A call that added a document or removed one.
pub(super) struct Change {
    pub(super) name: Range<usize>,
    pub(super) document: Option<Stored>,
}

/// A document in the scratch file.
pub(super) struct Stored {
    pub(super) bytes: Range<u64>,
    pub(super) hash: u64,
    pub(super) cells: Range<u32>,
    pub(super) postings: u64,
}

/// All that a writer has gathered.
pub(super) struct Spool<'a> {
    pub(super) file: &'a File,
    pub(super) names: &'a [u8],
    pub(super) changes: &'a [Change],
    pub(super) postings: &'a mut Postings,
}

pub(super) fn write(spool: Spool<'_>, first_parameter: u32, file: &File) -> Result<()> {
    let entries = entries(spool.names, spool.changes)?;
    let documents = memory::collect(entries.iter().filter_map(|it| it.1))?;
    let identity = entries.iter().fold(first_parameter.into(), |hash, (name, document)| {
        xxh3_64_with_seed(name, hash) ^ document.map_or(0, |it| it.hash)
    });
    let mut out = BlockWriter::new(file, identity)?;

    let (mut records, mut buffer) = (memory::collect([0])?, Vec::new());
    for document in &documents {
        copy(spool.file, document.bytes.clone(), &mut buffer, &mut out)?;
        memory::push(&mut records, out.offset())?;
    }
    let mut names = memory::collect([out.offset()])?;
    for (name, _) in &entries {
        out.put(name)?;
        memory::push(&mut names, out.offset())?;
    }
    let name_offsets = out.offset();
    out.put_offsets(&names)?;
    out.put_offsets(&records)?;
    let (mut moves, mut cells) = (memory::with_capacity(documents.len())?, 0_u32);
    for document in &documents {
        out.put(&cells.to_le_bytes())?;
        moves.push(Move { from: document.cells.clone(), to: cells });
        cells += document.cells.len() as u32;
    }
    out.put(&cells.to_le_bytes())?;

    let bucket_bits = table::bucket_bits(documents.iter().map(|it| it.postings).sum());
    let bucket_offsets =
        write_table(spool.file, spool.postings, moves, bucket_bits, cells, &mut out)?;
    out.finish()?;
    let header = Header {
        first_parameter,
        documents: documents.len() as u32,
        removals: (entries.len() - documents.len()) as u32,
        cells,
        bucket_bits,
        identity,
        name_offsets,
        bucket_offsets,
    };
    header.write(file)
}

/// The last change of each name: the documents in order, and then the removals.
fn entries<'a>(
    names: &'a [u8],
    changes: &'a [Change],
) -> Result<Vec<(&'a [u8], Option<&'a Stored>)>> {
    let name = |index: usize| &names[changes[index].name.clone()];
    let mut order = memory::collect(0..changes.len())?;
    order.sort_unstable_by_key(|&index| (name(index), Reverse(index)));
    order.dedup_by_key(|index| name(*index));
    let all = order.iter().map(|&index| (name(index), changes[index].document.as_ref()));
    memory::collect(all.clone().filter(|it| it.1.is_some()).chain(all.filter(|it| it.1.is_none())))
}

fn copy(
    from: &File,
    bytes: Range<u64>,
    buffer: &mut Vec<u8>,
    out: &mut BlockWriter<'_>,
) -> Result<()> {
    for start in bytes.clone().step_by(COPY_SIZE) {
        let size = (bytes.end - start).min(COPY_SIZE as u64) as usize;
        memory::grow(buffer, size)?;
        from.read_at(&mut buffer[..size], start)?;
        out.put(&buffer[..size])?;
    }
    Ok(())
}

/// The cells that a document was given when it was added, and the first that it has in the layer.
struct Move {
    from: Range<u32>,
    to: u32,
}

fn write_table(
    scratch: &File,
    postings: &mut Postings,
    mut moves: Vec<Move>,
    bucket_bits: u32,
    cells: u32,
    out: &mut BlockWriter<'_>,
) -> Result<u64> {
    moves.sort_unstable_by_key(|it| (it.from.start, it.from.end));
    let (mut table, mut sorted) = (TableWriter::new(bucket_bits, cells)?, Vec::new());
    for partition in 0..PARTITIONS {
        let mut moves = &moves[..];
        sorted.clear();
        postings.for_each(scratch, partition, |key, cell| {
            while moves.first().is_some_and(|it| it.from.end <= cell) {
                moves = &moves[1..];
            }
            let Some(it) = moves.first().filter(|it| it.from.start <= cell) else { return Ok(()) };
            let cell = it.to + (cell - it.from.start);
            memory::push(&mut sorted, table::kept_bits(key, bucket_bits) << 32 | u64::from(cell))
        })?;
        sorted.sort_unstable();
        sorted.dedup();
        for list in sorted.chunk_by(|a, b| a >> 32 == b >> 32) {
            let key = (partition as u64) << 32 | list[0] >> 32;
            table.add(out, key, list.iter().map(|&posting| posting as u32))?;
        }
    }
    table.finish(out)
}
