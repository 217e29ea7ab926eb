//! Similarity as docs/similar.md defines it: the oracle of the tests and the fuzzer.

use std::collections::{BTreeMap, BTreeSet};

use super::definition::{Canonical, Text, canonical};

/// `(a, b, score, share_a, share_b)`.
pub type Ranked = (usize, usize, f64, f64, f64);

pub struct Question<'a> {
    pub documents: &'a [Text],
    pub first_parameter: u32,
    pub window: usize,
    /// Empty if each document is its own.
    pub owners: &'a [u32],
    pub min_variety: usize,
}

#[derive(Default)]
struct Owner {
    positions: usize,
    /// Where each window that counts starts, in the documents end to end.
    windows: BTreeMap<usize, Vec<usize>>,
}

fn lg(x: usize) -> u64 {
    let mut k = u64::from(x.ilog2());
    let mut m = (x as u64) << (31 - k);
    for _ in 0..24 {
        m = (m * m) >> 31;
        (k, m) = if m >> 32 == 1 { (2 * k + 1, m / 2) } else { (2 * k, m) };
    }
    k
}

impl Question<'_> {
    fn variety(&self, sets: &[Vec<u32>]) -> usize {
        let kind = |set: &Vec<u32>| canonical(std::slice::from_ref(set), self.first_parameter);
        sets.iter().map(kind).collect::<BTreeSet<_>>().len()
    }

    fn owners(&self) -> BTreeMap<u32, Owner> {
        let mut numbers = BTreeMap::<Canonical, usize>::new();
        let mut number = |window| {
            let next = numbers.len();
            *numbers.entry(canonical(window, self.first_parameter)).or_insert(next)
        };
        let names = self.owners.iter().copied().chain(0..);
        let documents: Vec<(u32, &Text, Vec<usize>)> = names
            .zip(self.documents)
            .map(|(name, sets)| (name, sets, sets.windows(self.window).map(&mut number).collect()))
            .collect();
        let boilerplate = documents.iter().filter(|document| document.0 == u32::MAX);
        let given: BTreeSet<_> = boilerplate.flat_map(|document| &document.2).collect();

        let mut owners = BTreeMap::<u32, Owner>::new();
        for (name, sets, windows) in &documents {
            let owner = owners.entry(*name).or_default();
            for (start, &window) in windows.iter().enumerate() {
                let end = start + self.window;
                let overlapping = (start + 1).saturating_sub(self.window)..end.min(windows.len());
                if !windows[overlapping].iter().any(|other| given.contains(other))
                    && (self.min_variety == 0
                        || self.variety(&sets[start..end]) >= self.min_variety)
                {
                    owner.windows.entry(window).or_default().push(owner.positions + start);
                }
            }
            owner.positions += sets.len();
        }
        owners.retain(|_, owner| !owner.windows.is_empty());
        owners
    }

    pub fn all_pairs(&self) -> Vec<Ranked> {
        let owners = self.owners();
        let mut holders = BTreeMap::<usize, usize>::new();
        for &window in owners.values().flat_map(|owner| owner.windows.keys()) {
            *holders.entry(window).or_default() += 1;
        }
        let weight = |window| (lg(owners.len() + 1) - lg(holders[window].max(2))).max(1);
        let weights: BTreeMap<_, _> = holders.keys().map(|it| (it, weight(it))).collect();
        let shared = |a: &Owner, b: &Owner| {
            let common = a.windows.keys().filter(|window| b.windows.contains_key(window));
            common.map(|window| weights[window]).sum::<u64>() as f64
        };
        let share = |a: &Owner, b: &Owner| {
            let common = a.windows.iter().filter(|(window, _)| b.windows.contains_key(window));
            let starts = common.flat_map(|(_, starts)| starts);
            let covered: BTreeSet<_> = starts.flat_map(|&at| at..at + self.window).collect();
            covered.len() as f64 / a.positions as f64
        };
        let mut pairs = Vec::new();
        for (&first, a) in &owners {
            for (&second, b) in owners.range(first + 1..).filter(|(_, b)| shared(a, b) > 0.0) {
                let (s, l) = (shared(a, a).min(shared(b, b)), shared(a, a).max(shared(b, b)));
                let score = shared(a, b) / s * (s / l).sqrt().sqrt();
                pairs.push((first as usize, second as usize, score, share(a, b), share(b, a)));
            }
        }
        pairs.sort_by(|x, y| y.2.total_cmp(&x.2));
        pairs
    }
}

/// Those of `all` pairs that are among the `neighbours` best of either of their two.
pub fn nearest(all: &[Ranked], neighbours: usize) -> Vec<Ranked> {
    let mut seen = BTreeMap::<usize, usize>::new();
    let mut is_wanted = |owner| {
        let count = seen.entry(owner).or_default();
        *count += 1;
        *count <= neighbours
    };
    all.iter().copied().filter(|pair| is_wanted(pair.0) | is_wanted(pair.1)).collect()
}

/// What a search for `neighbours` promises even where its budget ends.
pub fn assert_neighbours(found: &[Ranked], all: &[Ranked], neighbours: usize) {
    let mut rest = all.iter();
    assert!(found.iter().all(|pair| rest.any(|it| it == pair)), "a pair is wrong or out of order");
    let owners: BTreeSet<_> = all.iter().flat_map(|pair| [pair.0, pair.1]).collect();
    assert!(found.len() <= neighbours.saturating_mul(owners.len()), "too many pairs");
    for owner in owners {
        let count = |pairs: &[Ranked], least: f64| {
            let own = pairs.iter().filter(|pair| pair.0 == owner || pair.1 == owner);
            own.filter(|pair| pair.2 >= least).count().min(neighbours)
        };
        assert_eq!(count(found, 0.0), count(all, 0.0), "{owner} has too few neighbours");
        assert_eq!(count(found, 1.0), count(all, 1.0), "{owner} lacks one with the same windows");
    }
}
