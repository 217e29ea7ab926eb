//! The pairs that a search finds, and what the caller is told of each.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::owners::{Owner, Owners};
use crate::corpus::NO_WINDOW;
use crate::{Result, memory};

/// How alike two documents are, or two owners if those are [set](crate::CloneOptions::owners).
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Similarity {
    /// The index of a document, or the number of an owner.
    pub a: usize,
    /// The other, which is greater.
    pub b: usize,
    /// For ranking: above 0, and 1 if the two have the same windows.
    pub score: f64,
    /// For people: the share of `a`'s positions that lie in a window that `b` has too.
    pub share_a: f64,
    /// The same for `b`.
    pub share_b: f64,
}

/// How much a [`Similarity`] rests on. A score of 1 means little if only 15 positions could be
/// compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Evidence {
    /// How many of `a`'s positions lie in a window that `b` has too.
    pub shared_a: usize,
    /// The same for `b`.
    pub shared_b: usize,
    /// How many of `a`'s positions could have been shared: those in a window that counts.
    pub comparable_a: usize,
    /// The same for `b`.
    pub comparable_b: usize,
}

/// What [`find_similar_with_evidence`](crate::find_similar_with_evidence) found.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Similarities {
    pub(super) items: Vec<Similarity>,
    evidence: Vec<Evidence>,
}

impl Similarities {
    /// The pairs, each once: the best first, then in order of `a` and `b`.
    pub fn items(&self) -> &[Similarity] {
        &self.items
    }

    /// The evidence for each of the [items](Self::items), in the same order.
    pub fn evidence(&self) -> &[Evidence] {
        &self.evidence
    }

    pub(super) fn new(
        mut pairs: Vec<Scored>,
        owners: &Owners<'_>,
        comparable: &[u32],
    ) -> Result<Self> {
        let of = |pair: &Scored| pair.owners.map(|owner| &owners.all[owner as usize]);
        let names = |pair: &Scored| of(pair).map(|owner| owner.name);
        for pair in pairs.iter_mut().filter(|pair| !names(pair).is_sorted()) {
            pair.owners.reverse();
            pair.covered.reverse();
        }
        pairs.sort_unstable_by(|x, y| {
            y.score.total_cmp(&x.score).then_with(|| names(x).cmp(&names(y)))
        });
        let items = pairs.iter().map(|pair| {
            let [a, b] = of(pair);
            Similarity {
                a: a.name,
                b: b.name,
                score: pair.score,
                share_a: f64::from(pair.covered[0]) / a.positions as f64,
                share_b: f64::from(pair.covered[1]) / b.positions as f64,
            }
        });
        let evidence = pairs.iter().map(|pair| {
            let [shared_a, shared_b] = pair.covered.map(|it| it as usize);
            let [comparable_a, comparable_b] =
                pair.owners.map(|owner| comparable[owner as usize] as usize);
            Evidence { shared_a, shared_b, comparable_a, comparable_b }
        });
        Ok(Self { items: memory::collect(items)?, evidence: memory::collect(evidence)? })
    }
}

/// Two owners, in any order.
pub(super) struct Scored {
    pub(super) owners: [u32; 2],
    /// How many positions of each lie in a window that the other has too.
    pub(super) covered: [u32; 2],
    pub(super) score: f64,
}

/// For each owner, how many of its positions lie in a window that counts.
pub(super) fn comparable(owners: &Owners<'_>, representatives: &[AtomicU32]) -> Result<Vec<u32>> {
    let (window, counts) =
        (owners.window(), |number: usize| representatives[number].load(Relaxed) != NO_WINDOW);
    let of = |owner: &Owner| {
        let (mut covered, mut end) = (0, 0);
        owners.windows_of(owner).filter(|&(_, number)| counts(number)).for_each(|(start, _)| {
            covered += window.min(start + window - end);
            end = start + window;
        });
        covered as u32
    };
    memory::collect(owners.all.iter().map(of))
}
