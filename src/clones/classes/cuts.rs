//! From a repeat to the whole statements in it.
//!
//! Its occurrences mostly have the same marks, and then there is one cut. But one of them may lie in
//! a macro or in mid-statement, and must not cost the others their copy. So any two get the longest
//! cut that suits both.

use std::ops::Range;

use crate::clones::drafts::Start;
use crate::corpus::{Corpus, Edge};
use crate::{Result, memory};

/// How many different cuts one end of a repeat may have. Code needs two or three.
const MOST_DEPTHS: usize = 16;
/// How many depths are looked at, if the occurrences never all agree.
const MOST_LOOKED_AT: usize = 256;

/// A part of a repeat, and which occurrences have it as whole statements.
pub(super) struct Cut {
    pub(super) offsets: Range<usize>,
    /// A range of [`Cutter::members`].
    members: Range<usize>,
}

/// The depths at which one end of a repeat is cut.
#[derive(Default)]
struct Depths {
    depths: Vec<usize>,
    /// For each occurrence, a bit for each of the depths that suits it.
    suited: Vec<u32>,
    /// For each occurrence, the next depth that suits it.
    next: Vec<Option<usize>>,
}

/// Cuts one repeat after another, reusing its memory.
#[derive(Default)]
pub(super) struct Cutter {
    ends: [Depths; 2],
    /// Indices of occurrences, ascending within each cut.
    members: Vec<usize>,
    cuts: Vec<Cut>,
}

impl Cutter {
    /// The cuts of the repeat of `length` at `starts`, each as its offsets and its members.
    pub(super) fn cut(
        &mut self,
        corpus: &Corpus<'_>,
        starts: &[Start],
        length: usize,
    ) -> Result<impl Iterator<Item = (Range<usize>, &[usize])>> {
        self.members.clear();
        self.cuts.clear();
        let repeat = Repeat { corpus, starts };
        for (end, edge) in self.ends.iter_mut().zip(Edge::BOTH) {
            end.find(repeat, edge, length)?;
        }
        let [firsts, lasts] = &self.ends;
        for (first, &front) in firsts.depths.iter().enumerate() {
            for (last, &back) in lasts.depths.iter().enumerate() {
                let offsets = front..(length - back).max(front);
                let suits = |&member: &usize| {
                    firsts.suited[member] >> first & lasts.suited[member] >> last & 1 == 1
                        && repeat.is_long(member, &offsets)
                };
                let start = self.members.len();
                memory::reserve(&mut self.members, starts.len())?;
                self.members.extend((0..starts.len()).filter(suits));
                let members = start..self.members.len();
                if members.len() >= 2 {
                    let offsets = repeat.without_block_stubs(&self.members[start..], offsets);
                    memory::push(&mut self.cuts, Cut { offsets, members })?;
                }
            }
        }
        Ok(self.cuts.iter().map(|cut| (cut.offsets.clone(), &self.members[cut.members.clone()])))
    }
}

/// Cuts one match between two documents after another.
#[derive(Default)]
pub(crate) struct PairCutter(Cutter);

impl PairCutter {
    /// The offsets of the whole statements in the match of `length` at `starts`, if they are enough.
    pub(crate) fn cut(
        &mut self,
        corpus: &Corpus<'_>,
        starts: [usize; 2],
        length: usize,
    ) -> Result<Option<Range<usize>>> {
        let starts = [0, 1].map(|it| Start { document: it as u32, start: starts[it] as u32 });
        Ok(self.0.cut(corpus, &starts, length)?.next().map(|cut| cut.0))
    }
}

impl Depths {
    /// Takes each depth that suits two or more, unless a smaller one suits them all.
    fn find(&mut self, repeat: Repeat<'_>, edge: Edge, length: usize) -> Result<()> {
        let count = repeat.starts.len();
        // An end that lies deeper leaves too little.
        let offsets = edge.other().cut(&(0..length), repeat.corpus.window - 1);
        self.depths.clear();
        memory::refill(&mut self.suited, std::iter::repeat_n(0, count))?;
        memory::refill(&mut self.next, (0..count).map(|it| repeat.depth(it, edge, &offsets, 0)))?;
        for _ in 0..MOST_LOOKED_AT {
            let Some(depth) = self.next.iter().flatten().copied().min() else { break };
            let at_depth = || (0..count).filter(|&member| self.next[member] == Some(depth));
            let common = at_depth().fold(u32::MAX, |common, member| common & self.suited[member]);
            let members = at_depth().count();
            if members >= 2 && common == 0 {
                at_depth().for_each(|member| self.suited[member] |= 1 << self.depths.len());
                memory::push(&mut self.depths, depth)?;
            }
            if members == self.next.iter().flatten().count() || self.depths.len() == MOST_DEPTHS {
                break;
            }
            for (member, next) in self.next.iter_mut().enumerate().filter(|it| *it.1 == Some(depth))
            {
                *next = repeat.depth(member, edge, &offsets, depth + 1);
            }
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Repeat<'a> {
    corpus: &'a Corpus<'a>,
    starts: &'a [Start],
}

impl Repeat<'_> {
    #[inline]
    fn is_edge(self, member: usize, edge: Edge, offset: usize) -> bool {
        let Start { document, start } = self.starts[member];
        self.corpus.statements(document as usize).is_edge(edge, start as usize + offset)
    }

    /// The least depth in `offsets`, from `least` on, at which `member` may have that `edge`.
    #[inline]
    fn depth(
        self,
        member: usize,
        edge: Edge,
        offsets: &Range<usize>,
        least: usize,
    ) -> Option<usize> {
        let start = self.starts[member];
        let statements = self.corpus.statements(start.document as usize);
        Some(least + statements.depth(edge, &start.range(&edge.cut(offsets, least)))?)
    }

    fn is_long(self, member: usize, offsets: &Range<usize>) -> bool {
        let start = self.starts[member];
        self.corpus.statements(start.document as usize).is_long(start.range(offsets))
    }

    fn without_block_stubs(self, members: &[usize], mut offsets: Range<usize>) -> Range<usize> {
        let first = self.starts[members[0]];
        let statements = self.corpus.statements(first.document as usize);
        for edge in Edge::BOTH {
            let stub = statements.block_stub(edge, &first.range(&offsets));
            let suits_all = |&depth: &usize| {
                members.iter().all(|&it| self.is_edge(it, edge, edge.inside(&offsets, depth)))
            };
            if stub > 0
                && let Some(depth) = (stub..self.corpus.window).find(suits_all)
                && members.iter().all(|&it| self.is_long(it, &edge.cut(&offsets, depth)))
            {
                offsets = edge.cut(&offsets, depth);
            }
        }
        offsets
    }
}
