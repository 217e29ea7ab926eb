//! The patterns of a set as a trie over [labels](crate::exact::label).
//!
//! Most of a trie of long patterns is branches that never fork. The nodes that a pattern adds are therefore numbered
//! consecutively, each being the *heir* of the one before, and only the first of them needs an entry
//! in a hash table of branches.

use std::ops::Range;

use crate::exact::label::{Label, Labelling, agree, labels};
use crate::seed::{GOLDEN, mix, weakened};
use crate::{Result, SetString, memory};

pub(super) type State = u32;
pub(super) const ROOT: State = 0;
const NONE: u32 = u32::MAX;

/// What an edge is looked up by. For a set of one it is the label, which settles the matter. For
/// any other it is a hash of the labels with this bit set, which no label has.
type Key = u64;
const HASHED: Key = 1 << 63;

/// A wider set is read only at nodes that have an edge of its size, or a long series of fallbacks
/// would read it again and again. A branch that wide has a second entry, keyed `HASHED | size`.
const NARROW: usize = 8;

/// A prefix of one or more patterns.
#[derive(Clone, Copy)]
struct Node {
    /// The key of the edge to the next node, if that is this one's heir.
    heir: Key,
    /// The positions and the symbols in the prefix.
    length: u32,
    size: u32,
    /// Where the labels and cohorts of a pattern with this prefix begin.
    base: u32,
    /// The longest proper suffix that matches a prefix, if known.
    fallback: State,
    /// The first in the list of patterns that match a suffix.
    ending: u32,
    has_heir: bool,
    has_branches: bool,
    /// Whether `fallback` and `ending` are final.
    is_linked: bool,
}

#[derive(Clone, Copy, Default)]
struct Branch {
    key: Key,
    parent: State,
    /// The root in a free slot.
    child: State,
}

#[derive(Clone, Copy)]
struct Ending {
    length: u32,
    /// The next pattern that ends wherever this one does.
    next: u32,
}

pub(super) struct Trie {
    nodes: Vec<Node>,
    /// Under linear probing.
    branches: Vec<Branch>,
    /// Indexed by pattern.
    endings: Vec<Ending>,
    /// Each pattern's [`Labelling`], at the same index in both. Patterns of singletons share the
    /// one at 0, as their cohorts are alike and their labels are in the keys.
    labels: Vec<Label>,
    cohorts: Vec<u32>,
    seed: u64,
}

impl Trie {
    /// An empty trie with room for `patterns`, which together are within [`crate::MAX_TOTAL_SIZE`].
    pub(super) fn with_room_for(patterns: &[&SetString], seed: u64) -> Result<Self> {
        let of_kind = |singletons| {
            patterns.iter().filter(move |pattern| pattern.is_singletons() == singletons)
        };
        let shared = of_kind(true).map(|pattern| pattern.size()).max().unwrap_or(0) + 1;
        let slots = shared + of_kind(false).map(|pattern| pattern.size() + 1).sum::<usize>();
        let mut trie = Self {
            nodes: memory::with_capacity(
                1 + patterns.iter().map(|pattern| pattern.len()).sum::<usize>(),
            )?,
            branches: Vec::new(),
            endings: memory::with_capacity(patterns.len())?,
            labels: memory::with_capacity(slots)?,
            cohorts: memory::with_capacity(slots)?,
            seed: mix(seed ^ GOLDEN, GOLDEN),
        };
        memory::grow(&mut trie.branches, (patterns.len() * 3).next_power_of_two())?;
        trie.labels.resize(shared, 0);
        trie.cohorts.extend(0..shared as u32);
        trie.nodes.push(Node { is_linked: true, ..Node::new(0, 0, 0, None) });
        Ok(trie)
    }

    /// The number of positions that `state` has matched.
    #[inline(always)]
    pub(super) fn depth(&self, state: State) -> usize {
        self.nodes[state as usize].length as usize
    }

    #[inline(always)]
    pub(super) fn fallback(&self, state: State) -> Option<State> {
        Some(self.nodes[state as usize].fallback).filter(|&fallback| fallback != NONE)
    }

    pub(super) fn is_linked(&self, state: State) -> bool {
        self.nodes[state as usize].is_linked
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

    /// The state after `set` of `text`, if what comes before it matches `state`.
    #[inline(always)]
    pub(super) fn child(&self, state: State, text: &SetString, set: Range<usize>) -> Option<State> {
        if set.len() > NARROW && !self.has_edge_of_size(state, set.len()) {
            return None;
        }
        let node = &self.nodes[state as usize];
        let (origin, cohorts) =
            (set.start - node.size as usize, &self.cohorts[node.base as usize..]);
        let key = self.key(labels(text, set.clone(), origin, cohorts));
        let is_genuine = |child: State| {
            key & HASHED == 0 || {
                let Node { base, size, .. } = self.nodes[child as usize];
                let expected = &self.labels[(base + node.size) as usize..(base + size) as usize];
                agree(expected, cohorts, text, set.clone(), origin)
            }
        };
        if node.heir == key && node.has_heir && is_genuine(state + 1) {
            return Some(state + 1);
        }
        if !node.has_branches {
            return None;
        }
        self.branch(state, key, is_genuine)
    }

    /// May wrongly say yes, if a hash looks like a size.
    fn has_edge_of_size(&self, state: State, size: usize) -> bool {
        let node = &self.nodes[state as usize];
        node.has_heir && (self.nodes[state as usize + 1].size - node.size) as usize == size
            || node.has_branches && self.branch(state, HASHED | size as Key, |_| true).is_some()
    }

    #[inline(always)]
    fn branch(&self, state: State, key: Key, is_genuine: impl Fn(State) -> bool) -> Option<State> {
        let mut slot = self.home(state, key);
        loop {
            let branch = self.branches[slot];
            if branch.child == ROOT {
                return None;
            }
            if (branch.key, branch.parent) == (key, state) && is_genuine(branch.child) {
                return Some(branch.child);
            }
            slot = (slot + 1) & (self.branches.len() - 1);
        }
    }

    #[inline(always)]
    fn key(&self, mut labels: impl ExactSizeIterator<Item = Label>) -> Key {
        if labels.len() == 1 {
            return labels.next().unwrap_or_default();
        }
        weakened(labels.fold(self.seed, |hash, label| mix(hash ^ label, GOLDEN))) | HASHED
    }

    #[inline(always)]
    fn home(&self, parent: State, key: Key) -> usize {
        let hash = mix(key ^ self.seed, (u64::from(parent) ^ self.seed.rotate_left(32)) ^ GOLDEN);
        weakened(hash) as usize & (self.branches.len() - 1)
    }

    /// Adds the next pattern, which is not empty, and returns the nodes that it did not share.
    pub(super) fn insert(&mut self, pattern: &SetString) -> Result<Range<State>> {
        let mut parent = ROOT;
        while self.depth(parent) < pattern.len()
            && let Some(child) = self.child(parent, pattern, pattern.set(self.depth(parent)))
        {
            parent = child;
        }
        let (shared, first_new) = (self.depth(parent), self.nodes.len() as State);
        let mut last = parent as usize;
        if shared < pattern.len() {
            let base = self.store_labelling(pattern)?;
            let key_at = |this: &Self, position| {
                this.key(labels(pattern, pattern.set(position), 0, &this.cohorts[base..]))
            };
            let size = pattern.set(shared).len();
            if size > NARROW && !self.has_edge_of_size(parent, size) {
                self.add_branch(Branch { key: HASHED | size as Key, parent, child: first_new });
            }
            self.add_branch(Branch { key: key_at(self, shared), parent, child: first_new });
            for length in shared + 1..=pattern.len() {
                let heir = (length < pattern.len()).then(|| key_at(self, length));
                self.nodes.push(Node::new(length, pattern.offset(length), base, heir));
            }
            last = self.nodes.len() - 1;
        }
        let next = std::mem::replace(&mut self.nodes[last].ending, self.endings.len() as u32);
        self.endings.push(Ending { length: pattern.len() as u32, next });
        Ok(first_new..self.nodes.len() as State)
    }

    /// Returns the base of the pattern's labels and cohorts.
    fn store_labelling(&mut self, pattern: &SetString) -> Result<usize> {
        if pattern.is_singletons() {
            return Ok(0);
        }
        let (base, labelling) = (self.labels.len(), Labelling::of(pattern, 0..pattern.len())?);
        self.labels.extend(labelling.labels.into_iter().chain([0]));
        self.cohorts.extend(labelling.cohorts);
        Ok(base)
    }

    fn add_branch(&mut self, branch: Branch) {
        self.nodes[branch.parent as usize].has_branches = true;
        let mut slot = self.home(branch.parent, branch.key);
        while self.branches[slot].child != ROOT {
            slot = (slot + 1) & (self.branches.len() - 1);
        }
        self.branches[slot] = branch;
    }

    /// Completes `state`. Besides its own patterns, those of the linked state `suffix` end in it.
    #[inline(always)]
    pub(super) fn link(&mut self, state: State, suffix: State, fallback: Option<State>) {
        let inherited = self.nodes[suffix as usize].ending;
        match self.endings(state).last() {
            Some((own, _)) => self.endings[own as usize].next = inherited,
            None => self.nodes[state as usize].ending = inherited,
        }
        let node = &mut self.nodes[state as usize];
        (node.fallback, node.is_linked) = (fallback.unwrap_or(NONE), true);
    }
}

impl Node {
    fn new(length: usize, size: usize, base: usize, heir: Option<Key>) -> Self {
        Self {
            heir: heir.unwrap_or_default(),
            length: length as u32,
            size: size as u32,
            base: base as u32,
            fallback: NONE,
            ending: NONE,
            has_heir: heir.is_some(),
            has_branches: false,
            is_linked: false,
        }
    }
}
