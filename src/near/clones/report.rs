//! From the pairs of each stretch to the result.

use std::cmp::Reverse;

use super::exact::Twins;
use super::partners::has_variety;
use super::plan::Plan;
use crate::corpus::Variety;
use crate::near::alignments::{Alignment, Alignments, Drafts};
use crate::near::run::Run;
use crate::union_find::UnionFind;
use crate::{Fragment, Result, memory};

/// How many of its neighbours in the corpus a pair is checked against for being the same.
const NEIGHBOURS: usize = 8;

type Pair<'a> = (Alignment, &'a [Run]);

pub(super) fn gather(
    plan: &Plan<'_>,
    units: &[Drafts],
    found: &[Drafts],
    twins: &[Twins],
) -> Result<Alignments> {
    let mut pairs =
        memory::with_capacity(found.iter().chain(units).map(|drafts| drafts.items.len()).sum())?;
    pairs.extend(found.iter().flat_map(Drafts::iter));
    drop_repeats(&mut pairs);
    pairs.extend(units.iter().flat_map(Drafts::iter));
    let mut lost = lost_twins(plan, &pairs, twins)?;
    lost.put_in_order();
    memory::reserve(&mut pairs, lost.items.len())?;
    pairs.extend(lost.iter());
    Alignments::sorted(pairs)
}

/// Of two pairs that are mostly the same, keeps the one that matches more.
fn drop_repeats(pairs: &mut Vec<Pair<'_>>) {
    pairs.sort_unstable_by_key(|&(pair, path)| (pair.a.document, pair.b.document, pair, path));
    let mut kept = 0_usize;
    for index in 0..pairs.len() {
        let pair = pairs[index];
        let rival = pairs[kept.saturating_sub(NEIGHBOURS)..kept].iter_mut().find(|rival| {
            let (one, other) = (pair.0, rival.0);
            if one.matched > other.matched {
                other.is_mostly_in(one)
            } else {
                one.is_mostly_in(other)
            }
        });
        match rival {
            Some(rival) if rival.0.matched < pair.0.matched => *rival = pair,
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
    let mut connected = UnionFind::new(plan.corpus.documents.len())?;
    for (alignment, _) in pairs {
        connected.join(alignment.a.document, alignment.b.document);
    }
    let (mut lost, mut variety) = (Drafts::default(), Variety::at_least(plan.options.min_variety));
    for &Twins { target, source, run } in twins {
        let documents = [source, target].map(|stretch| plan.stretches[stretch as usize].document);
        let exact = Alignment::along(documents, &[run]);
        let is_kept = cover.has(exact.a)
            && cover.has(exact.b)
            && connected.are_joined(documents[0], documents[1]);
        if !is_kept && has_variety(plan, &mut variety, exact)? {
            connected.join(documents[0], documents[1]);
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
        let fragments = pairs.iter().flat_map(|pair| [pair.0.a, pair.0.b]);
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
