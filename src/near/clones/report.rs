//! From the pairs of each stretch to the result.

use std::cmp::Reverse;

use super::exact::Twins;
use super::partners::has_variety;
use super::plan::Plan;
use crate::corpus::Variety;
use crate::near::alignments::{Alignment, Alignments, Draft, Drafts};
use crate::near::run::{self, Run};
use crate::{Fragment, Result, memory};

/// How many of its neighbours in the corpus a pair is checked against for being the same.
const NEIGHBOURS: usize = 8;

/// A draft, with the fragments in the order of the corpus.
#[derive(Clone, Copy)]
struct Pair<'a> {
    alignment: Alignment,
    path: &'a [Run],
    is_swapped: bool,
}

impl<'a> Pair<'a> {
    fn new(drafts: &'a Drafts, draft: &Draft) -> Self {
        let Alignment { a, b, matched } = draft.alignment;
        let alignment = Alignment { a: a.min(b), b: a.max(b), matched };
        Self { alignment, path: drafts.path(draft), is_swapped: b < a }
    }
}

pub(super) fn gather(plan: &Plan<'_>, found: Vec<Drafts>, twins: &[Twins]) -> Result<Alignments> {
    let mut pairs = memory::with_capacity(found.iter().map(|drafts| drafts.items.len()).sum())?;
    for drafts in &found {
        pairs.extend(drafts.items.iter().map(|draft| Pair::new(drafts, draft)));
    }
    drop_repeats(&mut pairs);
    let lost = lost_twins(plan, &pairs, twins)?;
    memory::reserve(&mut pairs, lost.items.len())?;
    pairs.extend(lost.items.iter().map(|draft| Pair::new(&lost, draft)));
    pairs.sort_unstable_by_key(|pair| (Reverse(pair.alignment.matched), pair.alignment, pair.path));
    pairs.dedup_by_key(|pair| pair.alignment);

    let runs = pairs.iter().map(|pair| pair.path.len()).sum();
    let (mut alignments, mut path) = (Alignments::with_capacity(pairs.len(), runs)?, Vec::new());
    for pair in pairs {
        run::copy(pair.path, &mut path)?;
        if pair.is_swapped {
            path.iter_mut().for_each(|run| std::mem::swap(&mut run.a, &mut run.b));
        }
        alignments.push(pair.alignment, &path)?;
    }
    Ok(alignments)
}

/// Of two pairs that are mostly the same, keeps the one that matches more.
fn drop_repeats(pairs: &mut Vec<Pair<'_>>) {
    pairs.sort_unstable_by_key(|pair| {
        let Alignment { a, b, .. } = pair.alignment;
        (a.document, b.document, pair.alignment, pair.is_swapped, pair.path)
    });
    let mut kept = 0_usize;
    for index in 0..pairs.len() {
        let pair = pairs[index];
        let rival = pairs[kept.saturating_sub(NEIGHBOURS)..kept].iter_mut().find(|rival| {
            let (one, other) = (pair.alignment, rival.alignment);
            if one.matched > other.matched {
                other.is_mostly_in(one)
            } else {
                one.is_mostly_in(other)
            }
        });
        match rival {
            Some(rival) if rival.alignment.matched < pair.alignment.matched => *rival = pair,
            Some(_) => {}
            None => {
                pairs[kept] = pair;
                kept += 1;
            }
        }
    }
    pairs.truncate(kept);
}

/// The exact clones with a fragment that lies in no pair, or in documents that no pairs connect.
fn lost_twins(plan: &Plan<'_>, pairs: &[Pair<'_>], twins: &[Twins]) -> Result<Drafts> {
    let cover = Cover::new(pairs)?;
    let mut families = Families(memory::collect(0..plan.documents.len())?);
    for Pair { alignment, .. } in pairs {
        families.join(alignment.a.document, alignment.b.document);
    }
    let (mut lost, mut variety) = (Drafts::default(), Variety::at_least(plan.options.min_variety));
    for &Twins { target, source, run } in twins {
        let documents = [source, target].map(|stretch| plan.stretches[stretch as usize].document);
        let exact = Alignment::along(documents, &[run]);
        let is_kept = cover.has(exact.a)
            && cover.has(exact.b)
            && families.root(documents[0]) == families.root(documents[1]);
        if !is_kept && has_variety(plan, &mut variety, exact)? {
            families.join(documents[0], documents[1]);
            lost.push(exact, &[run])?;
        }
    }
    Ok(lost)
}

/// The document, start and end of each fragment that lies in no other, sorted.
struct Cover(Vec<(u32, u32, Reverse<u32>)>);

impl Cover {
    fn new(pairs: &[Pair<'_>]) -> Result<Self> {
        let mut spans = memory::with_capacity(2 * pairs.len())?;
        let fragments = pairs.iter().flat_map(|pair| [pair.alignment.a, pair.alignment.b]);
        spans.extend(
            fragments.map(|it| (it.document as u32, it.start as u32, Reverse(it.end() as u32))),
        );
        spans.sort_unstable();
        spans.dedup_by(|next, last| next.0 == last.0 && next.2.0 <= last.2.0);
        Ok(Self(spans))
    }

    fn has(&self, fragment: Fragment) -> bool {
        let from = (fragment.document as u32, fragment.start as u32);
        let before = &self.0[..self.0.partition_point(|span| (span.0, span.1) <= from)];
        before.last().is_some_and(|span| span.0 == from.0 && span.2.0 as usize >= fragment.end())
    }
}

/// A forest of documents, with a tree for those that pairs connect.
struct Families(Vec<usize>);

impl Families {
    fn root(&mut self, mut document: usize) -> usize {
        while self.0[document] != document {
            self.0[document] = self.0[self.0[document]];
            document = self.0[document];
        }
        document
    }

    fn join(&mut self, one: usize, other: usize) {
        let [one, other] = [one, other].map(|document| self.root(document));
        self.0[one.max(other)] = one.min(other);
    }
}
