//! Similarity as docs/library/similar.md defines it: the oracle of the tests and the fuzzer.

use std::collections::{BTreeMap, BTreeSet};

use super::definition::{Canonical, Text, canonical, matches};

/// `(a, b, score, share_a, share_b)`.
pub type Ranked = (usize, usize, f64, f64, f64);

/// `[shared_a, shared_b, comparable_a, comparable_b]`.
pub type Counts = [usize; 4];

/// `(document, start)` in each owner, and the length.
pub type Passage = ([(usize, usize); 2], usize);

#[derive(Default)]
pub struct Question<'a> {
    pub documents: &'a [Text],
    pub first_parameter: u32,
    pub window: usize,
    /// Empty if each document is its own.
    pub owners: &'a [u32],
    pub min_variety: usize,
    pub archive: usize,
    /// `(document, position)` of all that is ignored or filler.
    pub marked: &'a [(usize, usize)],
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

    fn owner(&self, document: usize) -> u32 {
        self.owners.get(document).copied().unwrap_or(document as u32)
    }

    /// The owners all of whose documents are in the archive.
    pub fn archived(&self) -> Vec<usize> {
        let owner = |document| self.owner(document) as usize;
        let new: Vec<_> = (self.archive..self.documents.len()).map(owner).collect();
        (0..self.documents.len()).map(owner).filter(|it| !new.contains(it)).collect()
    }

    /// For each document, a number for each window that counts, equal for those that match.
    fn windows(&self) -> Vec<Vec<Option<usize>>> {
        let mut numbers = BTreeMap::<Canonical, usize>::new();
        let mut number = |window| {
            let next = numbers.len();
            *numbers.entry(canonical(window, self.first_parameter)).or_insert(next)
        };
        let of_text = |sets| <[_]>::windows(sets, self.window).map(&mut number).collect();
        let all: Vec<Vec<usize>> = self.documents.iter().map(Vec::as_slice).map(of_text).collect();
        let boilerplate = (0..all.len()).filter(|&document| self.owner(document) == u32::MAX);
        let given: BTreeSet<_> = boilerplate.flat_map(|document| &all[document]).collect();
        let counted = |document: usize, start: usize| {
            let (windows, end) = (&all[document], start + self.window);
            let overlapping = (start + 1).saturating_sub(self.window)..end.min(windows.len());
            let counts = !windows[overlapping].iter().any(|other| given.contains(other))
                && !self.marked.iter().any(|it| it.0 == document && (start..end).contains(&it.1))
                && (self.min_variety == 0
                    || self.variety(&self.documents[document][start..end]) >= self.min_variety);
            counts.then_some(windows[start])
        };
        (0..all.len()).map(|it| (0..all[it].len()).map(|at| counted(it, at)).collect()).collect()
    }

    fn owners(&self) -> BTreeMap<u32, Owner> {
        let mut owners = BTreeMap::<u32, Owner>::new();
        for (document, windows) in self.windows().into_iter().enumerate() {
            let owner = owners.entry(self.owner(document)).or_default();
            for (start, window) in (0..).zip(windows).filter_map(|it| Some((it.0, it.1?))) {
                owner.windows.entry(window).or_default().push(owner.positions + start);
            }
            owner.positions += self.documents[document].len();
        }
        owners.retain(|_, owner| !owner.windows.is_empty());
        owners
    }

    pub fn all_pairs(&self) -> Vec<Ranked> {
        self.with_evidence().into_iter().map(|(pair, _)| pair).collect()
    }

    pub fn with_evidence(&self) -> Vec<(Ranked, Counts)> {
        let (owners, archived) = (self.owners(), self.archived());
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
        let covered = |a: &Owner, b: &Owner| {
            let common = a.windows.iter().filter(|(window, _)| b.windows.contains_key(window));
            let starts = common.flat_map(|(_, starts)| starts);
            let covered: BTreeSet<_> = starts.flat_map(|&at| at..at + self.window).collect();
            covered.len()
        };
        let mut pairs = Vec::new();
        for (&first, a) in &owners {
            for (&second, b) in owners.range(first + 1..).filter(|(_, b)| shared(a, b) > 0.0) {
                let (s, l) = (shared(a, a).min(shared(b, b)), shared(a, a).max(shared(b, b)));
                let score = shared(a, b) / s * (s / l).sqrt().sqrt();
                let counts = [covered(a, b), covered(b, a), covered(a, a), covered(b, b)];
                let share_a = counts[0] as f64 / a.positions as f64;
                let share_b = counts[1] as f64 / b.positions as f64;
                pairs.push(((first as usize, second as usize, score, share_a, share_b), counts));
            }
        }
        pairs.retain(|(pair, _)| !archived.contains(&pair.0) || !archived.contains(&pair.1));
        pairs.sort_by(|x, y| y.0.2.total_cmp(&x.0.2));
        pairs
    }

    /// Each step takes the longest run of matching windows that no passage has touched.
    pub fn passages(&self, owners: [usize; 2]) -> Vec<Passage> {
        let (mut free, mut passages) = (self.windows(), Vec::new());
        let [in_a, in_b] = owners.map(|owner| {
            let documents = (0..free.len()).filter(|&it| self.owner(it) as usize == owner);
            Vec::from_iter(documents.flat_map(|it| (0..free[it].len()).map(move |at| (it, at))))
        });
        loop {
            let mut best = (0, [(0, 0); 2]);
            for (&a, &b) in in_a.iter().flat_map(|a| in_b.iter().map(move |b| (a, b))) {
                let pairs = free[a.0][a.1..].iter().zip(&free[b.0][b.1..]);
                let run = pairs.take_while(|(x, y)| x.is_some() && x == y).count();
                best = if run > best.0 { (run, [a, b]) } else { best };
            }
            let (run @ 1.., mut starts) = best else { break };
            let mut rest = run + self.window - 1;
            while rest >= self.window {
                let [a, b] = starts.map(|(document, start)| &self.documents[document][start..]);
                let fits =
                    |&length: &usize| matches(&a[..length], &b[..length], self.first_parameter);
                let length = Vec::from_iter(1..=rest).partition_point(fits);
                passages.push((starts, length));
                for (document, start) in &mut starts {
                    let touched = free[*document].iter_mut().take(*start + length);
                    touched
                        .skip((*start + 1).saturating_sub(self.window))
                        .for_each(|it| *it = None);
                    *start += length;
                }
                rest -= length;
            }
        }
        passages.sort_by_key(|&(starts, length)| (std::cmp::Reverse(length), starts));
        passages
    }
}

/// Those of `all` pairs that are among the `neighbours` best of one of their two that is not `archived`.
pub fn nearest(all: &[Ranked], neighbours: usize, archived: &[usize]) -> Vec<Ranked> {
    let mut seen = BTreeMap::<usize, usize>::new();
    let mut is_wanted = |owner| {
        let count = seen.entry(owner).or_default();
        *count += 1;
        *count <= neighbours && !archived.contains(&owner)
    };
    all.iter().copied().filter(|pair| is_wanted(pair.0) | is_wanted(pair.1)).collect()
}

/// What a search for `neighbours` promises even where its budget ends.
pub fn assert_neighbours(found: &[Ranked], all: &[Ranked], neighbours: usize, archived: &[usize]) {
    let mut rest = all.iter();
    assert!(found.iter().all(|pair| rest.any(|it| it == pair)), "a pair is wrong or out of order");
    let mut owners: BTreeSet<_> = all.iter().flat_map(|pair| [pair.0, pair.1]).collect();
    owners.retain(|owner| !archived.contains(owner));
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
