//! A text that arrives in pieces.

use std::fmt;

use super::automaton::Walk;
use super::grams::End;
use super::trie::{ROOT, State};
use super::{Match, PatternSet};
use crate::string::Builder;
use crate::{Result, Sets};

/// A piece is taken this many positions or symbols at a time, so that its size costs no memory.
const SLICE: usize = if cfg!(test) { 32 } else { 4096 };
/// How many positions and symbols that can no longer match may always pile up.
const SLACK: usize = if cfg!(test) { 8 } else { 1 << 14 };

/// Finds a [`PatternSet`] in a text that is fed to it in pieces of any size.
///
/// It remembers little more than the longest partial match, so its memory grows neither with the
/// text's length nor with the number of distinct symbols that have passed.
///
/// ```
/// # use setpm::{Match, PatternSet, SetString, Sets, Stream};
/// let patterns = PatternSet::new([&SetString::from_symbols(&[1, 2, 1], 0)?], 0)?;
/// let mut stream = Stream::new(&patterns)?;
/// assert_eq!(stream.feed(Sets::singletons(&[5, 7, 8])?)?, []);
/// assert_eq!(stream.feed(Sets::singletons(&[7])?)?, [Match { position: 1, pattern: 0 }]);
/// # Ok::<(), setpm::Error>(())
/// ```
pub struct Stream {
    patterns: PatternSet,
    /// The end of the text so far. A refused piece may have left more behind it.
    recent: Builder,
    is_spoilt: bool,
    cursor: Cursor,
}

#[derive(Clone, Copy)]
struct Cursor {
    /// The positions fed so far, and how many of them are in `recent`.
    fed: u64,
    kept: usize,
    state: State,
}

impl Stream {
    /// A stream at position 0. Symbols are constants or parameters as they are in the patterns.
    pub fn new(patterns: &PatternSet) -> Result<Self> {
        Ok(Self {
            patterns: patterns.clone(),
            recent: Builder::new(patterns.first_parameter())?,
            is_spoilt: false,
            cursor: Cursor { fed: 0, kept: 0, state: ROOT },
        })
    }

    /// The number of positions fed so far.
    pub fn position(&self) -> u64 {
        self.cursor.fed
    }

    /// Appends `piece` and returns the matches that end in it, sorted, with positions counted from
    /// the start of the stream. After an error the stream is as it was.
    pub fn feed(&mut self, piece: Sets<'_>) -> Result<Vec<Match>> {
        self.feed_then(piece, Ok)
    }

    /// [`Stream::feed`], where the piece is also refused if `deliver` fails.
    pub(crate) fn feed_then<T>(
        &mut self,
        piece: Sets<'_>,
        deliver: impl FnOnce(Vec<Match>) -> Result<T>,
    ) -> Result<T> {
        let (before, mut replaced) = (self.cursor, None);
        let result = self.advance(piece, &mut replaced).and_then(deliver);
        if result.is_err() {
            (self.cursor, self.is_spoilt) = (before, true);
            if let Some(original) = replaced {
                self.recent = original;
            }
        }
        result
    }

    /// Leaves the `recent` that it started with in `replaced`, if it replaces it.
    fn advance(
        &mut self,
        mut piece: Sets<'_>,
        replaced: &mut Option<Builder>,
    ) -> Result<Vec<Match>> {
        let mut matches = Vec::new();
        while !piece.is_empty() {
            if let Some(old) = self.forget_the_past()? {
                replaced.get_or_insert(old);
            }
            let slice = piece.head(SLICE);
            piece = piece.slice(slice.len()..piece.len());
            self.recent.append(slice)?;
            let Cursor { fed, kept, state } = self.cursor;
            let walk = Walk::new(self.recent.string(), End::Open, kept, state);
            let state = self.patterns.scan(walk, fed - kept as u64, &mut matches)?;
            self.cursor = Cursor { fed: fed + slice.len() as u64, kept: kept + slice.len(), state };
        }
        // A long match of one slice may start before a short one of the slice before.
        matches.sort_unstable();
        Ok(matches)
    }

    /// Cuts `recent` down to the partial match once the rest outweighs it, so that copying costs a
    /// constant per symbol. Returns the old one.
    fn forget_the_past(&mut self) -> Result<Option<Builder>> {
        let needed = self.cursor.kept - self.patterns.depth(self.cursor.state)..self.cursor.kept;
        let string = self.recent.string();
        let past = needed.start + string.offset(needed.start);
        if !self.is_spoilt && past <= needed.len() + string.span(needed.clone()).len() + SLACK {
            return Ok(None);
        }
        let excerpt = self.recent.excerpt(needed.clone())?;
        (self.cursor.kept, self.is_spoilt) = (needed.len(), false);
        Ok(Some(std::mem::replace(&mut self.recent, excerpt)))
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("position", &self.position()).finish_non_exhaustive()
    }
}
