//! Aho-Corasick behind a filter.
//!
//! A [`Walk`] skips the starts that [`Grams`] rules out. The fallbacks of a pattern's nodes come from
//! a walk over that pattern, which skips most of it too. It may so miss a fallback shorter than a
//! gram, as it judges by positions that another text need not share. Such a node has no fallback,
//! and a walk that fails there goes back less than a gram and asks the filter where to start again.

use std::ops::Range;

use super::grams::{End, Grams, LONGEST};
use super::trie::{ROOT, State, Trie};
use crate::{Result, SetString, memory};

pub(super) struct Automaton {
    pub(super) trie: Trie,
    grams: Grams,
}

pub(super) struct Walk<'a> {
    text: &'a SetString,
    end: End,
    /// The text before `position` ends in `state`, and no earlier start can lead to a match.
    pub(super) position: usize,
    pub(super) state: State,
    /// The filter's latest answer, or 0 before the first.
    candidate: usize,
    /// From this position on, no start that was skipped is near enough to be a fallback.
    certain_from: usize,
}

impl<'a> Walk<'a> {
    pub(super) fn new(text: &'a SetString, end: End, position: usize, state: State) -> Self {
        Self { text, end, position, state, candidate: 0, certain_from: 0 }
    }
}

/// The nodes that one pattern added and that are not linked yet, and the walk that links them.
struct Branch<'a> {
    nodes: Range<State>,
    walk: Walk<'a>,
}

impl Automaton {
    pub(super) fn new(patterns: &[&SetString], seed: u64) -> Result<Self> {
        let mut automaton =
            Self { trie: Trie::with_room_for(patterns, seed)?, grams: Grams::new(patterns, seed)? };
        let mut branches = memory::with_capacity(patterns.len())?;
        for pattern in patterns {
            let nodes = automaton.trie.insert(pattern)?;
            branches.push(Branch { nodes, walk: Walk::new(pattern, End::Closed, 1, ROOT) });
        }
        // A node waits only for shallower ones, so each round finishes at least one depth.
        while !branches.is_empty() {
            branches.retain_mut(|branch| !automaton.link(branch));
        }
        Ok(automaton)
    }

    /// Moves on by one position, or by more if no match ends on the way. False at the text's end.
    #[inline(always)]
    pub(super) fn advance(&self, walk: &mut Walk<'_>) -> bool {
        let (trie, from) = (&self.trie, walk.position);
        if from == walk.text.len() {
            return false;
        }
        while walk.position <= from {
            let (position, set) = (walk.position, walk.text.set(walk.position));
            if let Some(child) = trie.child(walk.state, walk.text, set) {
                (walk.position, walk.state) = (position + 1, child);
            } else {
                let fallback = trie.fallback(walk.state);
                let earliest = match fallback {
                    Some(fallback) => position - trie.depth(fallback),
                    None => position + 1 - trie.depth(walk.state).min(LONGEST),
                };
                self.fall_back(walk, earliest, fallback);
            }
        }
        true
    }

    /// Goes on from the first candidate at or after `earliest`, which is where `fallback` starts.
    #[inline(always)]
    fn fall_back(&self, walk: &mut Walk<'_>, earliest: usize, fallback: Option<State>) {
        if walk.candidate < earliest {
            walk.candidate = self.grams.next_candidate(walk.text.shapes(), earliest, walk.end);
        }
        match fallback {
            Some(fallback) if walk.candidate < walk.position => walk.state = fallback,
            _ => {
                (walk.position, walk.state) = (walk.candidate, ROOT);
                if walk.candidate > earliest {
                    walk.certain_from = walk.candidate + LONGEST - 1;
                }
            }
        }
    }

    /// Links the branch's nodes until one needs another that is not linked yet, and returns whether
    /// it got to the end.
    fn link(&mut self, Branch { nodes, walk }: &mut Branch<'_>) -> bool {
        while nodes.start < nodes.end {
            if !self.trie.is_linked(walk.state) {
                return false;
            }
            let depth = self.trie.depth(nodes.start);
            if walk.position < depth {
                self.advance(walk);
                continue;
            }
            // If the walk has skipped past this node, its state is the root and it is not certain.
            let fallback = (depth >= walk.certain_from).then_some(walk.state);
            self.trie.link(nodes.start, walk.state, fallback);
            nodes.start += 1;
        }
        true
    }
}
