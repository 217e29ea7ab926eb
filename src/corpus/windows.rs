//! The documents of a search, with their windows numbered consecutively.

use std::ops::Range;

use super::{Fragment, Statements};
use crate::{Error, MAX_TOTAL_SIZE, Result, SetString, memory};

pub(crate) struct Corpus<'a> {
    pub(crate) documents: Vec<&'a SetString>,
    pub(crate) window: usize,
    /// Whether any document has marks.
    pub(crate) is_marked: bool,
    /// The number of each document's first window, then the total.
    firsts: Vec<u32>,
    /// Where each document begins, with all of them laid end to end.
    origins: Vec<u32>,
}

impl<'a> Corpus<'a> {
    pub(crate) fn new(documents: Vec<&'a SetString>, window: usize) -> Result<Self> {
        if window == 0 {
            return Err(Error::ZeroWindow);
        }
        if documents.iter().map(|document| document.len() as u64).sum::<u64>()
            > MAX_TOTAL_SIZE as u64
        {
            return Err(Error::TooLarge);
        }
        let mut firsts = memory::with_capacity(documents.len() + 1)?;
        let mut windows = 0;
        for document in &documents {
            document.check_alphabet(documents[0].first_parameter())?;
            firsts.push(windows);
            windows += document.window_count(window) as u32;
        }
        firsts.push(windows);
        let is_marked = documents.iter().any(|document| document.is_marked());
        let origin =
            |end: &mut u32, it: &&SetString| Some(std::mem::replace(end, *end + it.len() as u32));
        let origins = memory::collect(documents.iter().scan(0, origin))?;
        Ok(Self { documents, window, is_marked, firsts, origins })
    }

    pub(crate) fn windows(&self) -> usize {
        self.firsts[self.documents.len()] as usize
    }

    /// For copies of a window or more.
    #[inline]
    pub(crate) fn statements(&self, document: usize) -> Statements<'a> {
        Statements { string: self.documents[document], min_length: self.window }
    }

    /// Where `fragment` lies, with all documents laid end to end.
    pub(crate) fn positions(&self, fragment: Fragment) -> Range<usize> {
        let start = self.origins[fragment.document] as usize + fragment.start;
        start..start + fragment.length
    }

    /// Each document as a fragment.
    pub(crate) fn wholes(&self) -> impl Iterator<Item = Fragment> {
        let lengths = self.documents.iter().map(|string| string.len()).enumerate();
        lengths.map(|(document, length)| Fragment { document, start: 0, length })
    }

    pub(crate) fn windows_of(&self, document: usize) -> Range<usize> {
        self.firsts[document] as usize..self.firsts[document + 1] as usize
    }
}
