//! Splits matching lists into those that keep most of one another's spellings.

use crate::clones::drafts::Start;
use crate::corpus::{Corpus, lists};
use crate::seed::{GOLDEN, mix};
use crate::union_find::UnionFind;
use crate::{Result, memory};

/// Among the lists with one word in one place, each is compared with so many before it.
const COMPARED: usize = 4;

/// Splits one group after another, reusing its memory.
#[derive(Default)]
pub(super) struct Splitter {
    offsets: Vec<usize>,
    /// A row for each list, with a column for each offset.
    words: Vec<u64>,
    order: Vec<(u64, usize)>,
    starts: Vec<Start>,
}

impl Splitter {
    /// Calls `each` with every part of the lists of `length` at `starts`, in order of start.
    pub(super) fn split(
        &mut self,
        corpus: &Corpus<'_>,
        starts: &[Start],
        length: usize,
        mut each: impl FnMut(&[Start]) -> Result<()>,
    ) -> Result<()> {
        let string = |start: &Start| corpus.documents[start.document as usize];
        lists::telling_offsets(
            string(&starts[0]),
            starts[0].range(&(0..length)),
            &mut self.offsets,
        )?;
        let columns = self.offsets.len();
        self.words.clear();
        memory::reserve(&mut self.words, columns * starts.len())?;
        for start in starts {
            let word = |offset: &usize| lists::word(string(start), start.start as usize + offset);
            self.words.extend(self.offsets.iter().map(word));
        }

        let row = |list: usize| &self.words[list * columns..][..columns];
        let agree = |a, b| 2 * row(a).iter().zip(row(b)).filter(|(x, y)| x == y).count() > columns;
        let mut parts = UnionFind::new(starts.len())?;
        memory::grow(&mut self.order, starts.len())?;
        let order = &mut self.order[..starts.len()];
        // Two lists that agree do so in one of any half of the columns. Those that agree in all are
        // brought together first, as others may lie between them in every column.
        for columns in
            std::iter::once(0..columns).chain((0..columns.div_ceil(2)).map(|it| it..it + 1))
        {
            let key = |list| {
                row(list)[columns.clone()].iter().fold(GOLDEN, |key, word| mix(key ^ word, GOLDEN))
            };
            (0..).zip(&mut *order).for_each(|(list, it)| *it = (key(list), list));
            order.sort_unstable();
            for alike in order.chunk_by(|a, b| a.0 == b.0) {
                for (index, &(_, list)) in alike.iter().enumerate() {
                    for &(_, other) in &alike[index.saturating_sub(COMPARED)..index] {
                        if !parts.are_joined(list, other) && agree(list, other) {
                            parts.join(list, other);
                        }
                    }
                }
            }
        }

        (0..).zip(&mut *order).for_each(|(list, it)| *it = (parts.root(list) as u64, list));
        order.sort_unstable();
        for part in order.chunk_by(|a, b| a.0 == b.0).filter(|part| part.len() > 1) {
            self.starts.clear();
            memory::reserve(&mut self.starts, part.len())?;
            self.starts.extend(part.iter().map(|&(_, list)| starts[list]));
            each(&self.starts)?;
        }
        Ok(())
    }
}
