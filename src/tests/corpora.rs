//! Seeded corpora for the tests of clone searches.

use super::cases::Cases;
use super::definition::{self, Text};
use super::promises::Corpus;
use crate::{
    BOILERPLATE, CloneOptions, Clones, Fragment, SetString, find_clones, renaming_between,
};

pub struct Case {
    pub documents: Vec<Text>,
    pub built: Vec<SetString>,
    pub first_parameter: u32,
    pub window: usize,
}

impl Case {
    pub fn new(seed: u64) -> Self {
        let mut cases = Cases::new(seed);
        let whole = cases.text(seed as usize % 140);
        let mut documents = Vec::new();
        let mut rest = &whole[..];
        for _ in 0..cases.below(5) {
            let (head, tail) = rest.split_at(cases.below(rest.len() + 1));
            documents.push(head.to_vec());
            if cases.below(3) == 0 {
                documents.push(cases.pattern(&whole, 60));
            }
            rest = tail;
        }
        documents.push(rest.to_vec());
        let built = documents.iter().map(|sets| cases.build(sets)).collect();
        Self {
            documents,
            built,
            first_parameter: cases.first_parameter,
            window: 1 + cases.below(9),
        }
    }

    /// Few periods, and many copies of one text that are cut, edited and partly renamed.
    pub fn of_edited_copies(seed: u64) -> Self {
        let mut cases = Cases::varied(seed);
        let original = cases.noise(40);
        let mut documents = Vec::new();
        for _ in 0..2 + cases.below(4) {
            let mut document = Vec::new();
            for _ in 0..=cases.below(2) {
                let (filler, from, to) = (cases.below(3), cases.below(12), 40 - cases.below(12));
                let mut copy = cases.renamed(&original[from..to]);
                (0..cases.below(3)).for_each(|_| cases.damage(&mut copy));
                document.extend(cases.noise(filler).into_iter().chain(copy));
            }
            documents.extend((cases.below(6) == 0).then(|| cases.renamed(&document)));
            documents.push(document);
        }
        let built = documents.iter().map(|sets| cases.build(sets)).collect();
        Self {
            documents,
            built,
            first_parameter: cases.first_parameter,
            window: 4 + cases.below(9),
        }
    }

    /// Two counters of different periods name each statement, as tokens or as a set. Copies of
    /// that match far, and part over names from far back.
    pub fn of_cycles(seed: u64) -> Self {
        let mut cases = Cases::new(seed);
        let periods = [4 + cases.below(9), 4 + cases.below(9)];
        let statement = |number: usize| {
            let [target, source] = periods.map(|period| 1 + (number % period) as u32);
            match seed % 3 {
                0 => vec![vec![target, source]],
                1 => vec![vec![target], vec![source]],
                _ => vec![vec![target], vec![0], vec![source]],
            }
        };
        let mut documents = Vec::new();
        for _ in 0..=cases.below(3) {
            let (first, count) = (cases.below(20), 20 + cases.below(25));
            documents.push((first..first + count).flat_map(statement).collect::<Text>());
        }
        let built = documents.iter().map(|sets| SetString::from_sets(sets, 1).unwrap()).collect();
        Self { documents, built, first_parameter: 1, window: 2 + cases.below(4) }
    }

    /// The first two kinds, by turns.
    pub fn any(seed: u64) -> Self {
        if seed.is_multiple_of(2) { Self::new(seed / 2) } else { Self::of_edited_copies(seed / 2) }
    }

    /// Owners from 0 to 2, and if asked the boilerplate too.
    pub fn owners(&self, seed: u64, boilerplate: bool) -> Vec<u32> {
        let (mut cases, owners) = (Cases::new(seed), [0, 1, 2, BOILERPLATE]);
        self.documents.iter().map(|_| owners[cases.below(3 + usize::from(boilerplate))]).collect()
    }

    pub fn find(&self, options: CloneOptions) -> Clones {
        find_clones(&self.built, self.window, &options).unwrap()
    }

    pub fn corpus(&self) -> Corpus<'_> {
        Corpus::new(&self.documents, self.first_parameter)
    }

    pub fn assert_sound(&self, clones: &Clones) {
        let corpus = self.corpus();
        corpus.assert_sound(&groups_of(clones), self.window);
        for group in clones.iter() {
            let (from, to) = (group[group.len() - 1], group[0]);
            let pairs = renaming_between(&self.built, from, to).unwrap().unwrap();
            let pairs: Vec<_> = pairs.iter().map(|pair| (pair.from, pair.to)).collect();
            let [from, to] = [from, to].map(|fragment| corpus.sets(fragment).unwrap());
            assert!(definition::is_renaming(&pairs, from, to, self.first_parameter));
        }
    }
}

pub fn groups_of(clones: &Clones) -> Vec<Vec<Fragment>> {
    clones.iter().map(<[_]>::to_vec).collect()
}
