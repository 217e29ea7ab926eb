//! Disjoint sets of the numbers below a count. The least member of a set is its root.

use crate::{Result, memory};

#[derive(Default)]
pub(crate) struct UnionFind {
    parents: Vec<usize>,
}

impl UnionFind {
    /// Each number is a set of its own.
    pub(crate) fn new(count: usize) -> Result<Self> {
        Ok(Self { parents: memory::collect(0..count)? })
    }

    pub(crate) fn root(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    pub(crate) fn are_joined(&mut self, one: usize, other: usize) -> bool {
        self.root(one) == self.root(other)
    }

    pub(crate) fn join(&mut self, one: usize, other: usize) {
        let [one, other] = [one, other].map(|member| self.root(member));
        self.parents[one.max(other)] = one.min(other);
    }
}
