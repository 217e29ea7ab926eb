//! Knuth-Morris-Pratt over labels.

use super::label::{Labelling, singleton_label};
use crate::{Result, SetString, memory};

/// Decides for ascending starts whether a pattern occurs there, and never goes back in the text:
/// all calls together take time linear in the text that they cover.
pub(crate) struct Scanner<'a> {
    pattern: &'a SetString,
    text: &'a SetString,
    /// `None` when both strings are singletons, whose labels need no table.
    labelling: Option<Labelling>,
    /// For each prefix length, the longest shorter prefix that matches the end of that prefix.
    borders: Vec<u32>,
    /// The `matched` positions of the text before `position` match a prefix of the pattern.
    position: usize,
    matched: usize,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(pattern: &'a SetString, text: &'a SetString) -> Result<Self> {
        let labelling = if pattern.is_singletons() && text.is_singletons() {
            None
        } else {
            Some(Labelling::of(pattern, 0..pattern.len())?)
        };
        let borders = memory::zeroed(pattern.len() + 1)?;
        let mut scanner = Self { pattern, text, labelling, borders, position: 0, matched: 0 };
        for position in 1..pattern.len() {
            let mut border = scanner.borders[position] as usize;
            scanner.borders[position + 1] = loop {
                if scanner.extends(border, pattern, position) {
                    break border as u32 + 1;
                }
                if border == 0 {
                    break 0;
                }
                border = scanner.borders[border] as usize;
            };
        }
        Ok(scanner)
    }

    /// Whether the window at `start` matches. It must fit the text and follow the one asked before.
    #[inline]
    pub(crate) fn matches_at(&mut self, start: usize) -> bool {
        if start >= self.position {
            (self.position, self.matched) = (start, 0);
        }
        while self.position - self.matched < start {
            self.matched = self.borders[self.matched] as usize;
        }
        if self.position - self.matched > start {
            return false;
        }
        while self.matched < self.pattern.len() {
            if !self.extends(self.matched, self.text, self.position) {
                return false;
            }
            self.matched += 1;
            self.position += 1;
        }
        true
    }

    /// Whether a match of `matched` positions that ends before `position` takes that one in too.
    #[inline(always)]
    fn extends(&self, matched: usize, text: &SetString, position: usize) -> bool {
        match &self.labelling {
            Some(labelling) => {
                labelling.agrees(self.pattern.set(matched), text, text.set(position))
            }
            None => {
                singleton_label(self.pattern, matched, 0)
                    == singleton_label(text, position, position - matched)
            }
        }
    }
}
