//! What has been tried and found at each part of one stretch.

use std::ops::Range;

use crate::{Result, memory};

/// Ranges of another stretch and of this one.
#[derive(Clone)]
pub(super) struct Entry {
    pub(super) source: usize,
    pub(super) ranges: [Range<usize>; 2],
    /// The index of the pair that was found there, or `None` for what an attempt looked at.
    pub(super) pair: Option<usize>,
}

#[derive(Clone, Copy)]
struct Node {
    entry: usize,
    next: Option<u32>,
}

/// The stretch is cut into cells, and each lists the entries that touch it.
#[derive(Default)]
pub(super) struct Ledger {
    start: usize,
    cell_bits: u32,
    cells: Vec<Option<u32>>,
    nodes: Vec<Node>,
    entries: Vec<Entry>,
}

impl Ledger {
    pub(super) fn begin(&mut self, positions: Range<usize>, min_length: usize) -> Result<()> {
        (self.start, self.cell_bits) = (positions.start, min_length.ilog2().min(8));
        self.cells.clear();
        self.nodes.clear();
        self.entries.clear();
        memory::grow(&mut self.cells, (positions.len() >> self.cell_bits) + 1)
    }

    fn cell(&self, position: usize) -> usize {
        (position - self.start) >> self.cell_bits
    }

    pub(super) fn add(&mut self, entry: Entry) -> Result<()> {
        let cells = self.cell(entry.ranges[1].start)..self.cell(entry.ranges[1].end) + 1;
        memory::reserve(&mut self.nodes, cells.len())?;
        for cell in &mut self.cells[cells] {
            let index = u32::try_from(self.nodes.len()).map_err(|_| crate::Error::OutOfMemory)?;
            self.nodes.push(Node { entry: self.entries.len(), next: cell.replace(index) });
        }
        memory::push(&mut self.entries, entry)
    }

    /// The entries that have `position` of this stretch, latest first.
    pub(super) fn at(&self, position: usize) -> impl Iterator<Item = &Entry> {
        let node = |index: Option<u32>| index.map(|index| self.nodes[index as usize]);
        std::iter::successors(node(self.cells[self.cell(position)]), move |last| node(last.next))
            .map(|node| &self.entries[node.entry])
            .filter(move |entry| entry.ranges[1].contains(&position))
    }
}
