//! Aho-Corasick over [labels](crate::exact::label).
//!
//! Most of a trie of long patterns is chains. The nodes that a pattern adds are therefore numbered
//! consecutively, each being the *heir* of the one before, and only the first of them needs an entry
//! in a hash table of branches.

use std::ops::Range;

use crate::exact::label::{Label, Labelling, agree, labels};
use crate::seed::{GOLDEN, mix};
use crate::{Result, SetString, memory};

pub(super) type State = u32;
pub(super) const ROOT: State = 0;
const NONE: u32 = u32::MAX;

/// A prefix of one or more patterns.
#[derive(Clone, Copy)]
struct Node {
    /// The positions and the symbols in the prefix.
    length: u32,
    size: u32,
    /// Where the labels and classes of a pattern with this prefix begin.
    base: u32,
    /// The longest proper suffix that matches a prefix.
    fallback: State,
    /// The first in the chain of patterns that match a suffix.
    ending: u32,
    has_heir: bool,
    has_branches: bool,
}

#[derive(Clone, Copy)]
struct Ending {
    length: u32,
    /// The next pattern that ends wherever this one does.
    next: u32,
}

pub(super) struct Automaton {
    nodes: Vec<Node>,
    /// Indexed by pattern.
    endings: Vec<Ending>,
    /// Each pattern's [`Labelling`], at the same index in both.
    labels: Vec<Label>,
    classes: Vec<u32>,
    /// `[parent, child]` under linear probing. A free slot has the root as its child.
    branches: Vec<[State; 2]>,
    widest_set: usize,
    key: u64,
}

/// The nodes that one pattern added.
struct Chain<'a> {
    pattern: &'a SetString,
    parent: State,
    nodes: Range<State>,
}

impl Automaton {
    /// No pattern is empty, and together they are within [`crate::MAX_TOTAL_SIZE`].
    pub(super) fn new(patterns: &[&SetString], seed: u64) -> Result<Self> {
        let slots = patterns.iter().map(|pattern| pattern.size() + 1).sum();
        let mut automaton = Self {
            nodes: memory::with_capacity(
                1 + patterns.iter().map(|pattern| pattern.len()).sum::<usize>(),
            )?,
            endings: memory::with_capacity(patterns.len())?,
            labels: memory::with_capacity(slots)?,
            classes: memory::with_capacity(slots)?,
            branches: memory::zeroed((patterns.len() * 4).next_power_of_two())?,
            widest_set: 0,
            key: mix(seed ^ GOLDEN, GOLDEN),
        };
        automaton.push_node(0, 0, 0);
        let mut chains = memory::with_capacity(patterns.len())?;
        let mut labelling = Labelling::default();
        for pattern in patterns {
            labelling.relabel(pattern, 0..pattern.len())?;
            chains.push(automaton.insert(pattern, &labelling));
        }
        automaton.link_fallbacks(chains)?;
        Ok(automaton)
    }

    /// The number of positions that `state` has matched.
    #[inline(always)]
    pub(super) fn depth(&self, state: State) -> usize {
        self.nodes[state as usize].length as usize
    }

    /// The state after `position` of `text`, given the one before it.
    #[inline(always)]
    pub(super) fn step(&self, mut state: State, text: &SetString, position: usize) -> State {
        let set = text.set(position);
        if set.len() > self.widest_set {
            return ROOT;
        }
        loop {
            if let Some(child) = self.child(state, text, set.clone()) {
                return child;
            }
            if state == ROOT {
                return ROOT;
            }
            state = self.nodes[state as usize].fallback;
        }
    }

    /// The index and length of each pattern that ends in `state`.
    #[inline(always)]
    pub(super) fn endings(&self, state: State) -> impl Iterator<Item = (u32, usize)> {
        let mut pattern = self.nodes[state as usize].ending;
        std::iter::from_fn(move || {
            let ending = self.endings.get(pattern as usize)?;
            Some((std::mem::replace(&mut pattern, ending.next), ending.length as usize))
        })
    }

    #[inline(always)]
    fn child(&self, state: State, text: &SetString, set: Range<usize>) -> Option<State> {
        let node = &self.nodes[state as usize];
        let origin = set.start - node.size as usize;
        let classes = &self.classes[node.base as usize..];
        let leads_to = |child: State| {
            let Node { base, size, .. } = self.nodes[child as usize];
            let expected = &self.labels[(base + node.size) as usize..(base + size) as usize];
            agree(expected, classes, text, set.clone(), origin)
        };
        if node.has_heir && leads_to(state + 1) {
            return Some(state + 1);
        }
        if !node.has_branches {
            return None;
        }
        self.probe(state, labels(text, set.clone(), origin, classes))
            .map(|slot| self.branches[slot])
            .take_while(|&[_, child]| child != ROOT)
            .find(|&[parent, child]| parent == state && leads_to(child))
            .map(|[_, child]| child)
    }

    /// The slots in which to look for the branch from `parent` along a set with `labels`.
    #[inline(always)]
    fn probe<L: Iterator<Item = Label>>(
        &self,
        parent: State,
        labels: L,
    ) -> impl Iterator<Item = usize> + use<L> {
        let hash = labels.fold(mix(self.key ^ u64::from(parent), GOLDEN), |hash, label| {
            mix(hash ^ label, GOLDEN)
        });
        #[cfg(test)]
        let hash = crate::tests::weaken(hash);
        let mask = self.branches.len() - 1;
        (hash as usize & mask..).map(move |slot| slot & mask)
    }

    fn push_node(&mut self, length: usize, size: usize, base: usize) {
        let (length, size, base) = (length as u32, size as u32, base as u32);
        self.nodes.push(Node {
            length,
            size,
            base,
            fallback: ROOT,
            ending: NONE,
            has_heir: false,
            has_branches: false,
        });
    }

    fn insert<'a>(&mut self, pattern: &'a SetString, labelling: &Labelling) -> Chain<'a> {
        let mut parent = ROOT;
        while self.depth(parent) < pattern.len() {
            let Some(child) = self.child(parent, pattern, pattern.set(self.depth(parent))) else {
                break;
            };
            parent = child;
        }
        let (shared, first_new) = (self.depth(parent), self.nodes.len() as State);
        let mut last = parent as usize;
        if shared < pattern.len() {
            let base = self.labels.len();
            self.labels.extend_from_slice(&labelling.labels);
            self.labels.push(0);
            self.classes.extend_from_slice(&labelling.classes);
            self.add_branch(parent, &labelling.labels[pattern.set(shared)], first_new);
            for position in shared..pattern.len() {
                self.widest_set = self.widest_set.max(pattern.set(position).len());
                last = self.nodes.len();
                self.push_node(position + 1, pattern.offset(position + 1), base);
                self.nodes[last].has_heir = position + 1 < pattern.len();
            }
        }
        let next = std::mem::replace(&mut self.nodes[last].ending, self.endings.len() as u32);
        self.endings.push(Ending { length: pattern.len() as u32, next });
        Chain { pattern, parent, nodes: first_new..self.nodes.len() as State }
    }

    fn add_branch(&mut self, parent: State, labels: &[Label], child: State) {
        self.nodes[parent as usize].has_branches = true;
        let mut slots = self.probe(parent, labels.iter().copied());
        if let Some(free) = slots.find(|&slot| self.branches[slot][1] == ROOT) {
            self.branches[free] = [parent, child];
        }
    }

    /// Visits the nodes by depth, as a fallback depends on those of shallower nodes.
    fn link_fallbacks(&mut self, mut waiting: Vec<Chain<'_>>) -> Result<()> {
        waiting.retain(|chain| !chain.nodes.is_empty());
        waiting.sort_unstable_by_key(|chain| std::cmp::Reverse(self.depth(chain.parent)));
        let mut active: Vec<Chain<'_>> = memory::with_capacity(waiting.len())?;
        for position in 0.. {
            while let Some(chain) = waiting.pop_if(|chain| self.depth(chain.parent) == position) {
                active.push(chain);
            }
            if active.is_empty() {
                break;
            }
            active.retain_mut(|chain| {
                let node = chain.nodes.start;
                if chain.parent != ROOT {
                    let fallback = self.step(
                        self.nodes[chain.parent as usize].fallback,
                        chain.pattern,
                        position,
                    );
                    self.set_fallback(node, fallback);
                }
                (chain.parent, chain.nodes.start) = (node, node + 1);
                !chain.nodes.is_empty()
            });
        }
        Ok(())
    }

    /// Also continues the node's own chain of endings with that of the fallback.
    #[inline(always)]
    fn set_fallback(&mut self, state: State, fallback: State) {
        let inherited = self.nodes[fallback as usize].ending;
        self.nodes[state as usize].fallback = fallback;
        match self.endings(state).last() {
            Some((own, _)) => self.endings[own as usize].next = inherited,
            None => self.nodes[state as usize].ending = inherited,
        }
    }
}
