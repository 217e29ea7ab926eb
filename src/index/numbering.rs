//! Which documents of the layers are in the index, and their numbers.
//!
//! The names of all layers are merged. A merge that skips ahead by binary search reads few of a
//! large layer's names, so the time to open an index depends on its updates and not on its size.

use std::cmp::Reverse;
use std::ops::Range;

use super::format::blocks::{Reader, partition_point};
use super::layer::Layer;
use crate::{Error, Result, memory};

/// A document or a removal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    pub(super) layer: usize,
    pub(super) index: usize,
}

/// Documents that follow one another both in a layer and in the index.
#[derive(Clone, Copy)]
struct Span {
    first: Entry,
    number: usize,
    count: usize,
}

#[derive(Default)]
pub(super) struct Numbering {
    by_number: Vec<Span>,
    by_entry: Vec<Span>,
    pub(super) count: usize,
}

/// Entries of one layer that are still to be merged, and the name of the first.
struct Cursor {
    name: Vec<u8>,
    layer: usize,
    entries: Range<usize>,
}

impl Cursor {
    /// Of equal names, that of the latest layer comes first.
    fn key(&self) -> (&[u8], Reverse<usize>) {
        (&self.name, Reverse(self.layer))
    }
}

struct Merge<'a> {
    layers: &'a [Layer],
    reader: Reader,
    /// In descending order of key.
    cursors: Vec<Cursor>,
}

impl Merge<'_> {
    fn queue(&mut self, mut cursor: Cursor) -> Result<()> {
        if !cursor.entries.is_empty() {
            self.layers[cursor.layer].name(
                &mut self.reader,
                cursor.entries.start,
                &mut cursor.name,
            )?;
            let index = self.cursors.partition_point(|other| other.key() > cursor.key());
            memory::reserve(&mut self.cursors, 1)?;
            self.cursors.insert(index, cursor);
        }
        Ok(())
    }

    /// Steps past the entries of earlier layers that have `name`.
    fn skip(&mut self, name: &[u8]) -> Result<()> {
        while let Some(mut replaced) = self.cursors.pop_if(|other| other.name == name) {
            replaced.entries.start += 1;
            self.queue(replaced)?;
        }
        Ok(())
    }

    /// The end of the entries of `cursor` that come before every other cursor's.
    fn end_of_lead(&mut self, cursor: &Cursor, name: &mut Vec<u8>) -> Result<usize> {
        let Some(next) = self.cursors.last() else { return Ok(cursor.entries.end) };
        let mut leads = |entry| {
            self.layers[cursor.layer].name(&mut self.reader, entry, name)?;
            Ok(*name < next.name)
        };
        // Galloping, as layers that were written apart take turns.
        let (Range { start, end }, mut step) = (cursor.entries.clone(), 1);
        while step < end - start && leads(start + step)? {
            step *= 2;
        }
        partition_point(start + step / 2 + 1..end.min(start + step), leads)
    }
}

impl Numbering {
    pub(super) fn of(layers: &[Layer]) -> Result<Self> {
        let mut merge = Merge { layers, reader: Reader::new()?, cursors: Vec::new() };
        for (layer, it) in layers.iter().enumerate() {
            merge.queue(Cursor { name: Vec::new(), layer, entries: it.documents() })?;
            // The first layer has nothing to remove.
            if layer > 0 {
                merge.queue(Cursor { name: Vec::new(), layer, entries: it.removals() })?;
            }
        }
        let (mut numbering, mut name) = (Self::default(), Vec::new());
        while let Some(mut cursor) = merge.cursors.pop() {
            merge.skip(&cursor.name)?;
            let lead = cursor.entries.start..merge.end_of_lead(&cursor, &mut name)?;
            if layers[cursor.layer].documents().contains(&lead.start) {
                numbering.add(Entry { layer: cursor.layer, index: lead.start }, lead.len())?;
            }
            cursor.entries.start = lead.end;
            merge.queue(cursor)?;
        }
        numbering.by_entry = memory::collect(numbering.by_number.iter().copied())?;
        numbering.by_entry.sort_unstable_by_key(|span| span.first);
        Ok(numbering)
    }

    fn add(&mut self, first: Entry, count: usize) -> Result<()> {
        memory::push(&mut self.by_number, Span { first, number: self.count, count })?;
        self.count = self.count.checked_add(count).ok_or(Error::TooLarge)?;
        Ok(())
    }

    /// The documents of a layer that have been replaced or removed, in order. Some may be empty.
    pub(super) fn gone(
        &self,
        layer: usize,
        documents: usize,
    ) -> impl Iterator<Item = Range<usize>> {
        let first = self.by_entry.partition_point(|span| span.first.layer < layer);
        let spans = self.by_entry[first..].iter().take_while(move |span| span.first.layer == layer);
        let ends = spans.clone().map(|span| span.first.index + span.count);
        let starts = spans.map(|span| span.first.index);
        [0].into_iter().chain(ends).zip(starts.chain([documents])).map(|(start, end)| start..end)
    }

    pub(super) fn entry(&self, number: usize) -> Result<Entry> {
        let index = self.by_number.partition_point(|span| span.number + span.count <= number);
        let span = self.by_number.get(index).ok_or(Error::FragmentOutOfRange)?;
        Ok(Entry { index: span.first.index + (number - span.number), ..span.first })
    }

    /// `None` if a later layer has replaced or removed the document.
    pub(super) fn number(&self, entry: Entry) -> Option<usize> {
        let span = self.by_entry[..self.by_entry.partition_point(|it| it.first <= entry)].last()?;
        let offset = entry.index.checked_sub(span.first.index)?;
        (span.first.layer == entry.layer && offset < span.count).then_some(span.number + offset)
    }
}
