use super::cases::Cases;
use super::definition::Text;
use super::similarity::{Question, Ranked, assert_neighbours, nearest};
use super::with_hash_bits;
use crate::{
    BOILERPLATE, CloneOptions, Error, SetString, find_similar, find_similar_with_progress,
};

struct Case {
    documents: Vec<Text>,
    built: Vec<SetString>,
    first_parameter: u32,
    window: usize,
    owners: Vec<u32>,
    min_variety: usize,
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut cases = Cases::new(seed);
        let long = seed % 16 == 5;
        let source = cases.text(if long { 200 } else { seed as usize % 70 });
        let mut documents: Vec<Text> = Vec::new();
        for _ in 0..cases.below(if long { 6 } else { 14 }) {
            let document = match cases.below(6) {
                0 if !documents.is_empty() => cases.renamed(&documents[documents.len() / 2]),
                1 => cases.text(seed as usize % 9),
                _ => [cases.pattern(&source, 200), cases.pattern(&source, 20)].concat(),
            };
            documents.push(document);
        }
        let names = [0, 1, 2, 7, 7, 900, BOILERPLATE - 1, BOILERPLATE];
        let owned = if cases.below(3) == 0 { documents.len() } else { 0 };
        Self {
            built: documents.iter().map(|sets| cases.build(sets)).collect(),
            documents,
            first_parameter: cases.first_parameter,
            window: 1 + cases.below(if long { 140 } else { 8 }),
            owners: (0..owned).map(|_| names[cases.below(names.len())]).collect(),
            min_variety: cases.below(12).saturating_sub(8),
        }
    }

    fn options(&self) -> CloneOptions {
        CloneOptions::default().owners(&self.owners[..]).min_variety(self.min_variety)
    }

    fn find(&self, neighbours: usize, options: CloneOptions) -> Vec<Ranked> {
        let pairs = find_similar(&self.built, self.window, neighbours, &options).unwrap();
        pairs.iter().map(|it| (it.a, it.b, it.score, it.share_a, it.share_b)).collect()
    }

    fn by_definition(&self) -> Vec<Ranked> {
        let &Self { first_parameter, window, min_variety, .. } = self;
        let (documents, owners) = (&self.documents[..], &self.owners[..]);
        Question { documents, first_parameter, window, owners, min_variety }.all_pairs()
    }
}

#[test]
fn pairs_are_those_of_the_definition_to_the_last_bit() {
    let (mut pairs, mut exact, mut inexact) = (0, 0, 0);
    for seed in 0..1200 {
        let case = Case::new(seed);
        let all = case.by_definition();
        assert_eq!(case.find(0, case.options().seed(seed)), all, "seed {seed}");
        assert_eq!(case.find(usize::MAX, case.options()), all, "seed {seed}");
        pairs += all.len();
        for neighbours in [1, 2, 5] {
            let found = case.find(neighbours, case.options());
            assert_neighbours(&found, &all, neighbours);
            *if found == nearest(&all, neighbours) { &mut exact } else { &mut inexact } += 1;
        }
    }
    // The budget is tiny here, so that it does run out.
    assert!(pairs > 10_000 && inexact > 0 && exact > 5 * inexact, "{pairs} {exact} {inexact}");
}

#[test]
fn no_seed_thread_count_or_collision_changes_the_result() {
    for seed in 0..300 {
        let (case, neighbours) = (Case::new(seed), seed as usize % 3);
        let expected = case.find(neighbours, case.options().seed(0));
        let threaded = case.options().seed(seed).threads(2 + seed as usize % 4);
        assert_eq!(case.find(neighbours, threaded), expected, "seed {seed}");
        let colliding = with_hash_bits(seed as u32 % 5, || case.find(neighbours, case.options()));
        assert_eq!(colliding, expected, "seed {seed}");
    }
}

#[test]
fn progress_rises_to_its_total_and_every_call_can_cancel() {
    for seed in 0..40 {
        let case = Case::new(seed);
        let find = |progress: &mut dyn FnMut(u64, u64) -> bool| {
            // The number of calls depends on the seed.
            let (neighbours, options) = (seed as usize % 2, case.options().seed(seed));
            find_similar_with_progress(&case.built, case.window, neighbours, &options, progress)
        };
        let mut calls = Vec::new();
        let finished = find(&mut |done, total| {
            calls.push((done, total));
            true
        });
        let (done, total) = calls[calls.len() - 1];
        assert!(finished.is_ok() && done == total);
        assert!(calls.is_sorted() && calls.iter().all(|call| call.1 == total));
        for last in 1..=calls.len() {
            let mut made = 0;
            let cancelled = find(&mut |_, _| {
                made += 1;
                made < last
            });
            assert_eq!((cancelled, made), (Err(Error::Cancelled), last));
        }
    }
}
