//! From links between groups to pairs of units.

use std::cmp::Reverse;

use super::groups::Groups;
use super::links::Links;
use super::{Search, Wanted};
use crate::corpus::Workers;
use crate::near::alignments::{Alignment, Drafts};
use crate::near::pairwise::{Aligner, Frame};
use crate::near::run::{self, Run};
use crate::union_find::UnionFind;
use crate::{Result, memory};

const TASK_SIZE: usize = if cfg!(any(test, fuzzing)) { 3 } else { 256 };

/// A link as one of its groups sees it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    group: u32,
    /// The bits of the similarity, which are in its order.
    closeness: Reverse<u64>,
    other: u32,
    link: Link,
}

/// The task that found a link and its index there, or `None` within a group.
type Link = Option<[u32; 2]>;

/// Two units, the lower first, and the link between their groups.
type Pair = ([u32; 2], Link);

struct Pairing<'a> {
    search: &'a Search<'a>,
    groups: &'a Groups<'a>,
    links: &'a [Links],
    /// Sorted. Each group has one to itself.
    edges: Vec<Edge>,
}

pub(super) fn find(
    search: &Search<'_>,
    groups: &Groups<'_>,
    links: &[Links],
    workers: &Workers<'_>,
) -> Result<Vec<Drafts>> {
    let pairing = Pairing { search, groups, links, edges: edges(groups, links)? };
    let chosen = workers.map(
        groups.len().div_ceil(TASK_SIZE),
        || (),
        |(), task, progress| {
            let mut pairs = Vec::new();
            for group in (task * TASK_SIZE..groups.len()).take(TASK_SIZE) {
                for unit in groups.members(group) {
                    let before = pairs.len();
                    pairing.choose(group, unit, &mut pairs)?;
                    progress.keep_alive(1 + pairs.len() - before)?;
                }
            }
            Ok(pairs)
        },
    )?;
    let mut pairs = memory::collect(chosen.into_iter().flatten())?;
    if let Wanted::Connected(_) = search.wanted {
        pairing.connect(&mut pairs)?;
    }
    pairs.sort_unstable();
    pairs.dedup();

    let scratch = <(Aligner, Vec<Run>)>::default;
    workers.map(pairs.len().div_ceil(TASK_SIZE), scratch, |(aligner, path), task, progress| {
        let mut drafts = Drafts::default();
        for &pair in pairs[task * TASK_SIZE..].iter().take(TASK_SIZE) {
            let Alignment { a, b, .. } = pairing.alignment(pair, path)?;
            aligner.prefer_same_names(&Frame::of(&search.corpus.documents, [a, b]), path)?;
            drafts.push(Alignment { a, b, matched: run::matched(path) }, path)?;
            progress.keep_alive(path.len() + 1)?;
        }
        drafts.try_clone()
    })
}

fn edges(groups: &Groups<'_>, links: &[Links]) -> Result<Vec<Edge>> {
    let count: usize = links.iter().map(|links| links.groups.len()).sum();
    let mut edges = memory::with_capacity(groups.len() + 2 * count)?;
    let closeness = Reverse(u64::MAX);
    edges.extend((0..groups.len() as u32).map(|group| Edge {
        group,
        closeness,
        other: group,
        link: None,
    }));
    for (task, links) in (0..).zip(links) {
        for (index, (draft, &[a, b])) in (0..).zip(links.drafts.items.iter().zip(&links.groups)) {
            let (closeness, link) =
                (Reverse(draft.alignment.similarity().to_bits()), Some([task, index]));
            edges.extend([[a, b], [b, a]].map(|[group, other]| Edge {
                group,
                closeness,
                other,
                link,
            }));
        }
    }
    edges.sort_unstable();
    Ok(edges)
}

impl Pairing<'_> {
    /// Adds the pairs that `unit` of `group` asks for.
    fn choose(&self, group: usize, unit: usize, pairs: &mut Vec<Pair>) -> Result<()> {
        let edges = &self.edges[self.edges.partition_point(|it| (it.group as usize) < group)..];
        let partners = edges.iter().take_while(|it| it.group as usize == group).flat_map(|edge| {
            let others = self.groups.partners(unit, edge.other as usize).into_iter().flatten();
            others.map(|other| (other, edge.link))
        });
        let neighbours = self.search.wanted.neighbours();
        // In a search for all pairs, the lower unit adds each.
        let partners = partners.filter(|&(other, _)| neighbours.is_some() || unit < other);
        partners.take(neighbours.unwrap_or(usize::MAX)).try_for_each(|(other, link)| {
            memory::push(pairs, ([unit.min(other) as u32, unit.max(other) as u32], link))
        })
    }

    /// Adds the closest links that join two sets of copies, as in Kruskal's algorithm.
    fn connect(&self, pairs: &mut Vec<Pair>) -> Result<()> {
        let mut copies = UnionFind::new(self.groups.units.len())?;
        pairs.iter().for_each(|&([a, b], _)| copies.join(a as usize, b as usize));
        let mut edges = memory::collect(self.edges.iter().filter(|it| it.group < it.other))?;
        edges.sort_unstable_by_key(|edge| (edge.closeness, edge.group, edge.other));
        for edge in edges {
            if let Some([a, b]) = self.groups.any_pair(edge.group as usize, edge.other as usize)
                && !copies.are_joined(a, b)
            {
                copies.join(a, b);
                memory::push(pairs, ([a as u32, b as u32], edge.link))?;
            }
        }
        Ok(())
    }

    /// Moves the link's alignment to the two units, and puts them in the order of the corpus.
    fn alignment(&self, (units, link): Pair, path: &mut Vec<Run>) -> Result<Alignment> {
        let [a, b] = units.map(|unit| self.groups.units[unit as usize]);
        if let Some([task, index]) = link {
            let drafts = &self.links[task as usize].drafts;
            let (draft, from) =
                (&drafts.items[index as usize], drafts.items[index as usize].alignment);
            let moved = drafts.path(draft).iter().map(|run| {
                let [x, y] = run.start();
                Run::new(x - from.a.start + a.start, y - from.b.start + b.start, run.len())
            });
            memory::refill(path, moved)?;
        } else {
            run::copy(&[Run::new(a.start, b.start, a.length)], path)?;
        }
        if b < a {
            run::swap_sides(path);
        }
        Ok(Alignment { a: a.min(b), b: a.max(b), matched: run::matched(path) })
    }
}
