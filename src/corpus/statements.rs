//! Where the marks of a string let a copy start and end.

use std::ops::Range;

use crate::SetString;
use crate::mark::{
    BLOCK_END, BLOCK_START, FILLER, STATEMENT_END, STATEMENT_START, UNIT_END, UNIT_START,
};

/// One end of a fragment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edge {
    First,
    Last,
}

impl Edge {
    pub(crate) const BOTH: [Self; 2] = [Self::First, Self::Last];

    pub(crate) fn other(self) -> Self {
        self.choose(Self::Last, Self::First)
    }

    /// The position of `range` that lies `depth` in from this end.
    #[inline]
    pub(crate) fn inside(self, range: &Range<usize>, depth: usize) -> usize {
        if self == Self::First { range.start + depth } else { range.end - 1 - depth }
    }

    /// `range` with `depth` positions fewer at this end.
    pub(crate) fn cut(self, range: &Range<usize>, depth: usize) -> Range<usize> {
        if self == Self::First {
            range.start + depth..range.end
        } else {
            range.start..range.end - depth
        }
    }

    /// `range` with `depth` positions more at this end.
    pub(crate) fn widen(self, range: &Range<usize>, depth: usize) -> Range<usize> {
        if self == Self::First {
            range.start - depth..range.end
        } else {
            range.start..range.end + depth
        }
    }

    fn choose<T>(self, first: T, last: T) -> T {
        if self == Self::First { first } else { last }
    }
}

/// The statements of one string, for copies of a least length.
#[derive(Clone, Copy)]
pub(crate) struct Statements<'a> {
    pub(crate) string: &'a SetString,
    pub(crate) min_length: usize,
}

impl Statements<'_> {
    /// Whether a copy may have `position` at that `edge`.
    ///
    /// Neighbouring functions end and begin alike, so a match runs on into them. Such a *stub* is
    /// told by its length: the part of a unit that a copy holds must be long enough by itself.
    #[inline]
    pub(crate) fn is_edge(self, edge: Edge, position: usize) -> bool {
        let mark = self.string.mark(position);
        if mark & FILLER != 0 {
            return false;
        }
        if mark & edge.choose(UNIT_START, UNIT_END) != 0 {
            return true;
        }
        let has_room = |unit: Range<usize>| {
            edge.choose(unit.end - position, position + 1 - unit.start) >= self.min_length
        };
        (mark & edge.choose(STATEMENT_START, STATEMENT_END) != 0 || !self.string.has_statements())
            && self.string.unit_at(position).is_none_or(has_room)
    }

    /// How much `range` must lose at one `edge`, if it has a position that will do.
    pub(crate) fn depth(self, edge: Edge, range: &Range<usize>) -> Option<usize> {
        let mut depth = 0;
        while depth < range.len() {
            let position = edge.inside(range, depth);
            if self.is_edge(edge, position) {
                return Some(depth);
            }
            let bare = self.string.bare_at(position).unwrap_or(position..position + 1);
            depth += edge.choose(bare.end - position, position + 1 - bare.start);
        }
        None
    }

    /// Whether `range` has the least length without its filler.
    pub(crate) fn is_long(self, range: Range<usize>) -> bool {
        let (mut start, mut missing) = (range.start, self.min_length);
        while missing > 0 && missing <= range.end - start {
            let end = start + missing;
            (start, missing) = (end, self.string.count_marked(start..end, FILLER));
        }
        missing == 0
    }

    pub(crate) fn is_whole_units(self, range: &Range<usize>) -> bool {
        self.string.mark(range.start) & UNIT_START != 0
            && self.string.mark(range.end - 1) & UNIT_END != 0
    }

    /// How many positions at one `edge` of `range` are the last bit of another block, or the first.
    pub(crate) fn block_stub(self, edge: Edge, range: &Range<usize>) -> usize {
        let (enters, leaves) = edge.choose((BLOCK_START, BLOCK_END), (BLOCK_END, BLOCK_START));
        let is_unit = self.string.mark(edge.inside(range, 0)) & edge.choose(UNIT_START, UNIT_END);
        if !self.string.has_mark(leaves) || is_unit != 0 {
            return 0;
        }
        let (mut open, mut stub) = (0, 0);
        for depth in 0..range.len().min(self.min_length / 2) {
            let mark = self.string.mark(edge.inside(range, depth));
            match (mark & enters != 0, mark & leaves != 0) {
                (true, false) => open += 1,
                (false, true) if open > 0 => open -= 1,
                (false, true) => stub = depth + 1,
                _ => {}
            }
        }
        stub
    }
}
