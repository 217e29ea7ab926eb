//! Many patterns, compiled once.

use std::fmt;

use triomphe::Arc;

use super::automaton::{Automaton, Walk};
use super::grams::End;
use super::order::Sorter;
use super::single::check_pattern;
use super::trie::{ROOT, State};
use crate::{Error, MAX_TOTAL_SIZE, Result, SetString, memory};

/// An occurrence of one pattern of a [`PatternSet`]. Matches sort by position, then by pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Match {
    /// Where the match starts.
    pub position: u64,
    /// The pattern's index in the list that the set was compiled from.
    pub pattern: u32,
}

/// Patterns of any lengths, compiled to be found in one pass. Results are exact.
///
/// A set is immutable: threads may share it, and cloning it copies a pointer.
///
/// ```
/// # use setpm::{Match, PatternSet, SetString};
/// let twice = SetString::from_symbols(&[1, 1], 0)?;
/// let around = SetString::from_symbols(&[1, 2, 1], 0)?;
/// let patterns = PatternSet::new([&twice, &around], 0)?;
/// let found = patterns.find_all(&SetString::from_symbols(&[7, 8, 7, 7], 0)?)?;
/// assert_eq!(found, [Match { position: 0, pattern: 1 }, Match { position: 2, pattern: 0 }]);
/// # Ok::<(), setpm::Error>(())
/// ```
#[derive(Clone)]
pub struct PatternSet(Arc<Compiled>);

struct Compiled {
    automaton: Automaton,
    count: usize,
    first_parameter: u32,
}

impl PatternSet {
    /// Compiles `patterns`, which it does not keep. The seed keys hash tables and affects no result.
    pub fn new<'a>(patterns: impl IntoIterator<Item = &'a SetString>, seed: u64) -> Result<Self> {
        let patterns = memory::collect(patterns)?;
        let first_parameter = patterns.first().map_or(0, |pattern| pattern.first_parameter());
        patterns.iter().try_for_each(|pattern| check_pattern(pattern, first_parameter))?;
        let total: u64 =
            patterns.iter().map(|pattern| pattern.len() as u64 + pattern.size() as u64).sum();
        if total > MAX_TOTAL_SIZE as u64 {
            return Err(Error::TooLarge);
        }
        let automaton = Automaton::new(&patterns, seed)?;
        let compiled = Compiled { automaton, count: patterns.len(), first_parameter };
        Arc::try_new(compiled).map(Self).map_err(|_| Error::OutOfMemory)
    }

    /// The number of patterns.
    pub fn len(&self) -> usize {
        self.0.count
    }

    /// Whether there are no patterns, in which case nothing matches.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Every match of every pattern in `text`, sorted.
    pub fn find_all(&self, text: &SetString) -> Result<Vec<Match>> {
        let mut matches = Vec::new();
        if !self.is_empty() {
            text.check_alphabet(self.first_parameter())?;
            self.scan(Walk::new(text, End::Closed, 0, ROOT), 0, &mut matches)?;
        }
        Ok(matches)
    }

    pub(super) fn first_parameter(&self) -> u32 {
        self.0.first_parameter
    }

    pub(super) fn depth(&self, state: State) -> usize {
        self.0.automaton.trie.depth(state)
    }

    /// Takes `walk` to the end of its text, and returns the state there. Adds the matches on the
    /// way to `matches`, sorted among themselves, as if the text began at `text_start`.
    pub(super) fn scan(
        &self,
        mut walk: Walk<'_>,
        text_start: u64,
        matches: &mut Vec<Match>,
    ) -> Result<State> {
        let automaton = &self.0.automaton;
        let mut sorter = Sorter::after(matches.len());
        while automaton.advance(&mut walk) {
            if walk.state == ROOT {
                sorter.catch_up(matches)?;
            }
            for (pattern, length) in automaton.trie.endings(walk.state) {
                let position = text_start + (walk.position - length) as u64;
                memory::push(matches, Match { position, pattern })?;
            }
        }
        sorter.catch_up(matches)?;
        Ok(walk.state)
    }
}

impl fmt::Debug for PatternSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PatternSet").field("len", &self.len()).finish_non_exhaustive()
    }
}
