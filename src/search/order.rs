//! Sorting matches by start, which the automaton finds by end.

use super::Match;
use crate::{Result, memory};

/// Sorts a growing list of matches a stretch at a time.
pub(super) struct Sorter {
    sorted: usize,
    /// For each position of a stretch, where its patterns end in `patterns`.
    ends: Vec<usize>,
    patterns: Vec<u32>,
}

impl Sorter {
    /// A sorter that leaves the first `sorted` matches alone.
    pub(super) fn after(sorted: usize) -> Self {
        Self { sorted, ends: Vec::new(), patterns: Vec::new() }
    }

    /// Sorts the matches added since the last call, none of which starts before those.
    #[inline(always)]
    pub(super) fn catch_up(&mut self, matches: &mut [Match]) -> Result<()> {
        let start = std::mem::replace(&mut self.sorted, matches.len());
        if matches[start..].is_sorted() { Ok(()) } else { self.sort(&mut matches[start..]) }
    }

    /// In a table, dozens of patterns match at each position. Counting beats comparing there.
    fn sort(&mut self, matches: &mut [Match]) -> Result<()> {
        let (lowest, highest) = matches.iter().fold((u64::MAX, 0), |(lowest, highest), found| {
            (lowest.min(found.position), highest.max(found.position))
        });
        if highest - lowest >= matches.len() as u64 {
            matches.sort_unstable();
            return Ok(());
        }
        self.ends.clear();
        memory::grow(&mut self.ends, (highest - lowest) as usize + 2)?;
        memory::grow(&mut self.patterns, matches.len())?;
        for found in &*matches {
            self.ends[(found.position - lowest) as usize + 1] += 1;
        }
        for index in 1..self.ends.len() {
            self.ends[index] += self.ends[index - 1];
        }
        for found in &*matches {
            let end = &mut self.ends[(found.position - lowest) as usize];
            self.patterns[*end] = found.pattern;
            *end += 1;
        }
        let mut start = 0;
        for (position, &end) in (lowest..).zip(&self.ends) {
            let patterns = &mut self.patterns[start..end];
            patterns.sort_unstable();
            for (found, &pattern) in matches[start..].iter_mut().zip(&*patterns) {
                *found = Match { position, pattern };
            }
            start = end;
        }
        Ok(())
    }
}
