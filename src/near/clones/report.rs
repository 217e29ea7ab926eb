//! From the pairs of each stretch to the result.

use super::exact::Twins;
use super::plan::Plan;
use crate::corpus::Variety;
use crate::intervals::Intervals;
use crate::near::alignments::{Alignment, Alignments, Drafts};
use crate::near::run::Run;
use crate::near::tuning::TUNING;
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
    let mut unpaired = unpaired_twins(plan, &mut pairs, twins)?;
    unpaired.put_in_order();
    memory::reserve(&mut pairs, unpaired.items.len())?;
    pairs.extend(unpaired.iter());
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
///
/// A pair stops short of an exact clone whose outermost names break the pair's renaming. It is then
/// widened to hold the clone, which would otherwise be the same pair once more.
fn unpaired_twins(plan: &Plan<'_>, pairs: &mut [Pair<'_>], twins: &[Twins]) -> Result<Drafts> {
    let mut paired = Intervals::new();
    let mut connected = UnionFind::new(plan.corpus.documents.len())?;
    for (index, (alignment, _)) in pairs.iter().enumerate() {
        connected.join(alignment.a.document, alignment.b.document);
        paired.add(plan.corpus.positions(alignment.a), index)?;
        paired.add(plan.corpus.positions(alignment.b), index)?;
    }
    let is_paired = |fragment: Fragment| {
        let own = plan.corpus.positions(fragment);
        paired.at(own.start, own.len()).any(|(other, _)| own.end <= other.end)
    };
    let (mut unpaired, mut variety) =
        (Drafts::default(), Variety::at_least(plan.options.min_variety));
    for &Twins { target, source, run } in twins {
        let documents = [source, target].map(|stretch| plan.stretches[stretch as usize].document);
        let exact = Alignment::along(documents, &[run]);
        let is_kept = is_paired(exact.a)
            && is_paired(exact.b)
            && connected.are_joined(documents[0], documents[1]);
        if is_kept || !plan.has_variety(&mut variety, exact)? {
            continue;
        }
        connected.join(documents[0], documents[1]);
        let ordered = Alignment { a: exact.a.min(exact.b), b: exact.a.max(exact.b), ..exact };
        let middle = plan.corpus.positions(exact.b).start + exact.b.length / 2;
        let mut near = paired.at(middle, exact.b.length / 2).take(TUNING.attempts * NEIGHBOURS);
        match near.find_map(|(_, &index)| Some((index, widened(plan, pairs[index].0, ordered)?))) {
            Some((index, wider)) => pairs[index].0 = wider,
            None => unpaired.push(exact, &[run])?,
        }
    }
    Ok(unpaired)
}

fn widened(plan: &Plan<'_>, pair: Alignment, exact: Alignment) -> Option<Alignment> {
    let wider = pair.widened(exact, plan.threshold).filter(|_| exact.is_mostly_in(pair));
    wider.filter(|it| !it.a.overlaps(it.b))
}
