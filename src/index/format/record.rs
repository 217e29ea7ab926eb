//! One document in a layer: its units, its chunks and the host's data.

use std::ops::Range;

use super::blocks::{Content, Reader, partition_point};
use super::bytes::{Input, ensure, put_fixed};
use super::chunk::{self, CHUNK, Decoded, Form};
use crate::mark::{self, UNIT_END, UNIT_START};
use crate::string::Spelt;
use crate::{Error, MAX_SIZE, Result, SetString, Sets, memory};

/// The size of the fields that a record starts with.
const FIELDS: usize = 12;

const SPELT: [Spelt; 3] = [Spelt::Unknown, Spelt::BySymbol, Spelt::ByTable];

/// Writes one record after another, reusing its memory.
#[derive(Default)]
pub(in crate::index) struct Encoder {
    chunks: chunk::Encoder,
    bytes: Vec<u8>,
}

impl Encoder {
    pub(in crate::index) fn encode(&mut self, string: &SetString, data: &[u8]) -> Result<&[u8]> {
        let (out, form) = (&mut self.bytes, Form::of(string));
        out.clear();
        put_fixed(out, string.len() as u64, 4)?;
        put_fixed(out, string.units_from(0).count() as u64, 4)?;
        put_fixed(out, string.present_marks().into(), 2)?;
        let spelt = SPELT.iter().take_while(|&&it| it != form.spelt).count();
        memory::extend(out, &[form.has_sets.into(), spelt as u8])?;
        for bound in string.units_from(0).flat_map(|unit| [unit.start, unit.end]) {
            put_fixed(out, bound as u64, 4)?;
        }
        let (array, chunks) = (out.len(), string.len().div_ceil(CHUNK));
        memory::grow(out, array + 8 * (chunks + 1))?;
        for chunk in 0..=chunks {
            let offset = (out.len() as u64).to_le_bytes();
            out[array + 8 * chunk..][..8].copy_from_slice(&offset);
            if chunk < chunks {
                let positions = chunk * CHUNK..string.len().min((chunk + 1) * CHUNK);
                self.chunks.encode(string, form, positions, out)?;
            }
        }
        memory::extend(out, data)?;
        Ok(out)
    }
}

/// The memory that reading positions reuses.
#[derive(Default)]
pub(in crate::index) struct Scratch {
    bytes: Vec<u8>,
    decoded: Decoded,
}

/// A stored document, of which only the first fields have been read.
pub(in crate::index) struct Record<'a> {
    content: &'a Content,
    bytes: Range<u64>,
    pub(in crate::index) length: usize,
    units: usize,
    present_marks: u16,
    form: Form,
}

impl<'a> Record<'a> {
    pub(in crate::index) fn at(
        reader: &mut Reader,
        content: &'a Content,
        bytes: Range<u64>,
        first_parameter: u32,
    ) -> Result<Self> {
        let mut fields = [0; FIELDS];
        reader.fill(content, bytes.start, &mut fields)?;
        let mut input = Input(&fields);
        let (length, units, present_marks) = (input.fixed(4)?, input.fixed(4)?, input.fixed(2)?);
        let has_sets = input.fixed::<u8>(1)? != 0;
        let spelt = *SPELT.get(input.fixed::<usize>(1)?).ok_or(Error::IndexDamaged)?;
        // Each position takes a byte or more.
        ensure(length as u64 <= bytes.end - bytes.start && length <= MAX_SIZE && units <= length)?;
        ensure(present_marks & !mark::ALL == 0)?;
        let form = Form { first_parameter, has_sets, spelt };
        Ok(Self { content, bytes, length, units, present_marks, form })
    }

    pub(in crate::index) fn data(&self, reader: &mut Reader) -> Result<Vec<u8>> {
        let (start, mut data) =
            (self.chunk_start(reader, self.length.div_ceil(CHUNK))?, Vec::new());
        reader.read(self.content, start..self.bytes.end, &mut data)?;
        Ok(data)
    }

    /// The units that have any of `positions`, in order.
    pub(in crate::index) fn units(
        &self,
        reader: &mut Reader,
        positions: &Range<usize>,
    ) -> Result<Vec<Range<usize>>> {
        let array = self.bytes.start + FIELDS as u64;
        let mut bound = |index| reader.item::<usize>(self.content, array, 4, index);
        let first = partition_point(0..self.units, |it| Ok(bound(2 * it + 1)? <= positions.start))?;
        let mut units: Vec<Range<usize>> = Vec::new();
        for index in first..self.units {
            let unit = bound(2 * index)?..bound(2 * index + 1)?;
            if unit.start >= positions.end {
                break;
            }
            let follows = units.last().is_none_or(|before| before.end <= unit.start);
            ensure(
                follows && unit.start.max(positions.start) < unit.end && unit.end <= self.length,
            )?;
            memory::push(&mut units, unit)?;
        }
        Ok(units)
    }

    /// The string of just these `positions`. A unit that reaches out of them is cut short.
    pub(in crate::index) fn excerpt(
        &self,
        reader: &mut Reader,
        positions: Range<usize>,
        Scratch { bytes, decoded }: &mut Scratch,
    ) -> Result<SetString> {
        decoded.clear()?;
        for chunk in positions.start / CHUNK..positions.end.div_ceil(CHUNK) {
            let range = self.chunk_start(reader, chunk)?..self.chunk_start(reader, chunk + 1)?;
            reader.read(self.content, range, bytes)?;
            let (origin, length) = (chunk * CHUNK, (self.length - chunk * CHUNK).min(CHUNK));
            let wanted =
                positions.start.saturating_sub(origin)..(positions.end - origin).min(length);
            decoded.append(Input(bytes), self.form, length, wanted)?;
        }
        for unit in self.units(reader, &positions)?.iter().filter(|_| !positions.is_empty()) {
            decoded.marks[unit.start.saturating_sub(positions.start)] |= UNIT_START;
            decoded.marks[unit.end.min(positions.end) - 1 - positions.start] |= UNIT_END;
        }
        self.build(decoded).map_err(|error| match error {
            Error::OutOfMemory => error,
            _ => Error::IndexDamaged,
        })
    }

    fn build(
        &self,
        Decoded { symbols, spellings, marks, offsets, .. }: &Decoded,
    ) -> Result<SetString> {
        let sets = match self.form.has_sets {
            true => Sets::new(symbols, offsets)?,
            false => Sets::singletons(symbols)?,
        };
        let mut string = SetString::new(sets, self.form.first_parameter)?;
        string.restore_marks(marks, self.present_marks)?;
        string.restore_spellings(self.form.spelt, symbols, spellings)?;
        Ok(string)
    }

    fn chunk_start(&self, reader: &mut Reader, chunk: usize) -> Result<u64> {
        let array = self.bytes.start + FIELDS as u64 + 8 * self.units as u64;
        let start = self.bytes.start.saturating_add(reader.item(self.content, array, 8, chunk)?);
        ensure(start <= self.bytes.end)?;
        Ok(start)
    }
}
