//! One of the library's alignments.

use setpm::{Alignment, Alignments, ForgottenRename, Fragment, Pair, Piece, SetString};

use crate::program::Result;

#[derive(Clone, Copy)]
pub struct Diff<'a> {
    alignments: &'a Alignments,
    index: usize,
}

impl<'a> Diff<'a> {
    pub fn all(alignments: &'a Alignments) -> impl Iterator<Item = Self> {
        (0..alignments.len()).map(move |index| Self { alignments, index })
    }

    pub fn alignment(self) -> &'a Alignment {
        &self.alignments.items()[self.index]
    }

    pub fn fragments(self) -> [Fragment; 2] {
        [self.alignment().a, self.alignment().b]
    }

    pub fn pieces(self) -> &'a [Piece] {
        self.alignments.pieces(self.index).expect("the index is that of an alignment")
    }

    /// `strings` are those that the two fragments lie in.
    pub fn renaming(self, [a, b]: [&SetString; 2]) -> Result<Option<Vec<Pair>>> {
        Ok(self.alignments.renaming(self.index, a, b)?)
    }

    pub fn forgotten_renames(self, [a, b]: [&SetString; 2]) -> Result<Vec<ForgottenRename>> {
        Ok(self.alignments.forgotten_renames(self.index, a, b)?)
    }
}
