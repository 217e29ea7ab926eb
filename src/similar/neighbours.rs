//! Each new owner's most similar others, in work that grows with the input and not with its square.
//!
//! An owner's windows *propose* their holders, the rarest first, until a budget is spent. If some
//! windows are left, the best proposals so far are then scored on those too.

use super::index::Index;
use super::pairs::Scored;
use super::profile::{Comparer, Profile};
use crate::corpus::Workers;
use crate::{Result, memory};

/// How often the windows of every owner count as work done: for its profile, its neighbours and
/// its shares.
pub(super) const PASSES: u64 = 3;

const TINY: bool = cfg!(any(test, fuzzing));
/// The proposals that an owner may make for each of its shared windows.
const PROPOSALS_PER_WINDOW: usize = if TINY { 1 } else { 16 };
/// More proposals, divided among the new owners, so that a small corpus is searched in full.
const FREE_PROPOSALS: usize = if TINY { 0 } else { 1 << 24 };

/// How many proposals are scored in full.
fn shortlist(neighbours: usize) -> usize {
    if TINY { neighbours + 1 } else { 3 * neighbours + 20 }
}

#[derive(Clone, Copy)]
struct Candidate {
    owner: u32,
    weight: u64,
    score: f64,
}

/// One direction of a pair.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    from: u32,
    to: u32,
    weight: u64,
}

pub(super) fn find(
    index: &Index<'_>,
    profiles: &[Profile],
    neighbours: usize,
    workers: &Workers<'_>,
) -> Result<Vec<Scored>> {
    let owners = &index.owners.all;
    let search = Search { index, profiles, neighbours };
    let chosen = workers.map(owners.len(), Scratch::default, |scratch, owner, progress| {
        progress.advance(owners[owner].windows)?;
        if owner < index.owners.new { search.choose(owner, scratch) } else { Ok(Vec::new()) }
    })?;
    let mut links = memory::with_capacity(2 * chosen.iter().map(Vec::len).sum::<usize>())?;
    for link in chosen.into_iter().flatten() {
        links.extend([link, Link { from: link.to, to: link.from, ..link }]);
    }
    links.sort_unstable();
    links.dedup();
    let links_from = |owner: usize| {
        let start = links.partition_point(|link| (link.from as usize) < owner);
        &links[start..start + links[start..].partition_point(|link| link.from as usize == owner)]
    };

    // For each link, how many positions of its target are covered.
    let mut covered =
        workers.map(owners.len(), Comparer::default, |comparer, owner, progress| {
            progress.advance(owners[owner].windows)?;
            comparer.hold(index, profiles[owner].classes())?;
            let links = links_from(owner);
            let mut row = memory::with_capacity(links.len())?;
            links.iter().for_each(|link| profiles[link.to as usize].prefetch());
            for to in links.iter().map(|link| link.to as usize) {
                row.push(comparer.covered(
                    &profiles[to],
                    owners[to].positions,
                    index.owners.window(),
                )?);
            }
            Ok(row)
        })?;

    // Going down, a link and its reverse are each the last that their row has left.
    let mut pairs = memory::with_capacity(links.len() / 2)?;
    for link in links.iter().rev().filter(|link| link.to < link.from) {
        let [a, b] = [link.to, link.from].map(|owner| owner as usize);
        let covered = [b, a].map(|owner| covered[owner].pop().expect("links are mutual"));
        pairs.push(index.scored([a, b], link.weight, covered));
    }
    Ok(pairs)
}

struct Search<'a> {
    index: &'a Index<'a>,
    profiles: &'a [Profile],
    neighbours: usize,
}

#[derive(Default)]
struct Scratch<'a> {
    /// For each owner, the weight of the windows that proposed it. All 0 between two searches.
    weights: Vec<u64>,
    proposed: Vec<u32>,
    candidates: Vec<Candidate>,
    comparer: Comparer<'a>,
}

impl<'a> Search<'a> {
    fn choose(&self, owner: usize, scratch: &mut Scratch<'a>) -> Result<Vec<Link>> {
        let index = self.index;
        let profile = &self.profiles[owner];
        let (affordable, proposals) = self.affordable(profile);
        let (read, unread) = profile.classes().split_at(affordable);
        let proposed = self.propose(read, proposals, scratch)?;
        let Scratch { weights, candidates, comparer, .. } = scratch;
        let proposed = &scratch.proposed[..proposed];
        let candidate = |other: u32, weight: u64| {
            let score = index.score([owner, other as usize], weight);
            Candidate { owner: other, weight, score }
        };
        let others = proposed.iter().filter(|&&other| other as usize != owner);
        candidates.clear();
        memory::reserve(candidates, proposed.len() + 4 * self.neighbours + 1)?;
        // Most proposals are far behind the best so far, which shows without scoring them.
        let keep = if unread.is_empty() { self.neighbours } else { shortlist(self.neighbours) };
        let mut least = 0.0;
        for &other in others {
            let weight = weights[other as usize];
            if index.may_score([owner, other as usize], weight, least) {
                candidates.push(candidate(other, weight));
                if candidates.len() >= 2 * keep {
                    keep_best(candidates, keep);
                    least = candidates.iter().map(|it| it.score).fold(1.0, f64::min);
                }
            }
        }

        if let Some(&class) = unread.first() {
            keep_best(candidates, keep);
            // An owner may have only common windows. Whoever has just the same ones is among these.
            let holders = index.split_holders(class as usize).into_iter();
            let close = holders.flat_map(|holders| self.closest_in_rank(owner as u32, holders));
            candidates.extend(close.map(|other| candidate(other, weights[other as usize])));
            candidates.sort_unstable_by_key(|candidate| candidate.owner);
            candidates.dedup_by_key(|candidate| candidate.owner);
            candidates.iter().for_each(|it| self.profiles[it.owner as usize].prefetch());
            comparer.hold(index, unread)?;
            for it in candidates.iter_mut() {
                let rest = comparer.shared_weight(index, &self.profiles[it.owner as usize])?;
                *it = candidate(it.owner, it.weight + rest);
            }
        }
        proposed.iter().for_each(|&other| weights[other as usize] = 0);
        keep_best(candidates, self.neighbours);
        let link = |it: &Candidate| Link { from: owner as u32, to: it.owner, weight: it.weight };
        memory::collect(candidates.iter().map(link))
    }

    /// How many classes of `profile` its budget reaches, and how many proposals those make. Starts to
    /// fetch their holders.
    fn affordable(&self, profile: &Profile) -> (usize, u64) {
        let budget = PROPOSALS_PER_WINDOW as u64 * profile.len() as u64;
        let budget = budget + (FREE_PROPOSALS / self.index.owners.new) as u64;
        let mut spent = 0;
        for (count, &class) in profile.classes().iter().enumerate() {
            let holders = self.index.holders(class as usize);
            if spent + holders.len() as u64 > budget && holders.len() > shortlist(self.neighbours) {
                return (count, spent);
            }
            spent += holders.len() as u64;
            holders.iter().step_by(16).take(4).for_each(memory::prefetch);
        }
        (profile.classes().len(), spent)
    }

    /// Fills in `weights` and `proposed` from the holders of `classes`, who are `proposals` in all.
    /// Returns how many owners those are.
    fn propose(&self, classes: &[u32], proposals: u64, scratch: &mut Scratch<'_>) -> Result<usize> {
        let (index, owners) = (self.index, self.profiles.len());
        memory::grow(&mut scratch.weights, owners)?;
        memory::grow(&mut scratch.proposed, owners + 1)?;
        let (weights, proposed) = (&mut scratch.weights[..], &mut scratch.proposed[..]);
        let lists =
            classes.iter().map(|&it| (index.holders(it as usize), index.weight(it as usize)));
        let mut count = 0;
        if proposals < owners as u64 {
            for (holders, weight) in lists {
                for &holder in holders {
                    proposed[count] = holder;
                    count += usize::from(weights[holder as usize] == 0);
                    weights[holder as usize] += weight;
                }
            }
            return Ok(count);
        }
        // With so many proposals, it is cheaper to look afterwards who got any.
        for (holders, weight) in lists {
            holders.iter().for_each(|&holder| weights[holder as usize] += weight);
        }
        for (owner, &weight) in (0..).zip(&*weights) {
            proposed[count] = owner;
            count += usize::from(weight != 0);
        }
        Ok(count)
    }

    /// Up to `neighbours` of the `holders` on each side of `owner`.
    fn closest_in_rank(&self, owner: u32, holders: &[u32]) -> impl Iterator<Item = u32> {
        let rank = self.index.rank(owner);
        let (below, rest) =
            holders.split_at(holders.partition_point(|&it| self.index.rank(it) < rank));
        let above = rest.strip_prefix(&[owner]).unwrap_or(rest);
        below.iter().rev().take(self.neighbours).chain(above.iter().take(self.neighbours)).copied()
    }
}

fn keep_best(candidates: &mut Vec<Candidate>, count: usize) {
    if candidates.len() > count {
        candidates.select_nth_unstable_by(count, |a, b| {
            b.score.total_cmp(&a.score).then(a.owner.cmp(&b.owner))
        });
        candidates.truncate(count);
    }
}
