use super::cases::Cases;
use super::definition::Text;
use super::similarity::{Passage, Question, Ranked, assert_neighbours, nearest};
use super::with_hash_bits;
use crate::mark::{FILLER, IGNORED, LIST};
use crate::{
    BOILERPLATE, CloneOptions, Error, SetString, find_passages, find_passages_with_progress,
    find_similar, find_similar_with_evidence, find_similar_with_progress,
};

struct Case {
    documents: Vec<Text>,
    built: Vec<SetString>,
    first_parameter: u32,
    window: usize,
    owners: Vec<u32>,
    min_variety: usize,
    archive: usize,
    marked: Vec<(usize, usize)>,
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
            archive: 0,
            marked: Vec::new(),
        }
    }

    /// With marks, an archive or both.
    fn varied(seed: u64) -> Self {
        let (mut case, mut cases) = (Self::new(seed), Cases::new(!seed));
        if seed % 3 != 1 {
            case.archive = cases.below(case.documents.len() + 2);
        }
        for (document, string) in case.built.iter_mut().enumerate().filter(|_| seed % 3 != 2) {
            let mark = |_| [IGNORED, FILLER, LIST].get(cases.below(40)).copied().unwrap_or(0);
            let marks: Vec<_> = (0..string.len()).map(mark).collect();
            let marked = (0..marks.len()).filter(|&position| marks[position] & !LIST != 0);
            case.marked.extend(marked.map(|position| (document, position)));
            *string = string.clone().with_marks(&marks, None).unwrap();
        }
        case
    }

    fn options(&self) -> CloneOptions {
        let options = CloneOptions::default().owners(&self.owners[..]);
        options.min_variety(self.min_variety).archive(self.archive)
    }

    fn find(&self, neighbours: usize, options: CloneOptions) -> Vec<Ranked> {
        let pairs = find_similar(&self.built, self.window, neighbours, &options).unwrap();
        pairs.iter().map(|it| (it.a, it.b, it.score, it.share_a, it.share_b)).collect()
    }

    fn passages(&self, [a, b]: [usize; 2], options: CloneOptions) -> Vec<Passage> {
        let found = find_passages(&self.built, self.window, a, b, &options).unwrap();
        let passages = found.items().iter().enumerate().map(|(index, it)| {
            let piece = crate::Piece { a: it.a.start, b: it.b.start, length: it.matched };
            assert_eq!(found.pieces(index), Some(&[piece][..]));
            assert_eq!([it.a.length, it.b.length], [it.matched; 2]);
            ([it.a, it.b].map(|side| (side.document, side.start)), it.matched)
        });
        passages.collect()
    }

    fn question(&self) -> Question<'_> {
        let &Self { first_parameter, window, min_variety, archive, .. } = self;
        let (documents, owners, marked) = (&self.documents, &self.owners, &self.marked);
        Question { documents, first_parameter, window, owners, min_variety, archive, marked }
    }
}

#[test]
fn pairs_are_those_of_the_definition_to_the_last_bit() {
    let (mut pairs, mut exact, mut inexact) = (0, 0, 0);
    for seed in 0..1200 {
        let case = Case::new(seed);
        let all = case.question().all_pairs();
        assert_eq!(case.find(0, case.options().seed(seed)), all, "seed {seed}");
        assert_eq!(case.find(usize::MAX, case.options()), all, "seed {seed}");
        pairs += all.len();
        for neighbours in [1, 2, 5] {
            let found = case.find(neighbours, case.options());
            assert_neighbours(&found, &all, neighbours, &[]);
            *if found == nearest(&all, neighbours, &[]) { &mut exact } else { &mut inexact } += 1;
        }
    }
    // The budget is tiny here, so that it does run out.
    assert!(pairs > 10_000 && inexact > 0 && exact > 5 * inexact, "{pairs} {exact} {inexact}");
}

#[test]
fn evidence_marks_and_the_archive_are_as_defined() {
    let (mut pairs, mut inexact) = (0, 0);
    for seed in 0..900 {
        let case = Case::varied(seed);
        let (expected, archived) = (case.question().with_evidence(), case.question().archived());
        let all: Vec<_> = expected.iter().map(|it| it.0).collect();
        assert_eq!(case.find(0, case.options()), all, "seed {seed}");
        pairs += all.len();
        for neighbours in [0, 1, 2] {
            let found = case.find(neighbours, case.options());
            if neighbours > 0 {
                assert_neighbours(&found, &all, neighbours, &archived);
                inexact += usize::from(found != nearest(&all, neighbours, &archived));
            }
            let (documents, options) = (&case.built, case.options().threads(1 + neighbours / 2));
            let with =
                find_similar_with_evidence(documents, case.window, neighbours, &options, |_, _| {
                    true
                });
            let with = with.unwrap();
            let counts = with
                .evidence()
                .iter()
                .map(|it| [it.shared_a, it.shared_b, it.comparable_a, it.comparable_b]);
            let wanted = expected.iter().filter(|it| found.contains(&it.0));
            assert!(counts.eq(wanted.map(|it| it.1)), "seed {seed}");
        }
    }
    assert!(pairs > 5000 && (1..300).contains(&inexact), "{pairs} {inexact}");
}

#[test]
fn passages_are_those_of_the_definition() {
    let mut count = 0;
    for seed in 0..700 {
        let case = Case::varied(seed);
        let pairs = case.find(0, case.options());
        for pair in pairs.iter().step_by(pairs.len() / 3 + 1) {
            let owners = if seed % 2 == 0 { [pair.0, pair.1] } else { [pair.1, pair.0] };
            let expected = case.question().passages(owners);
            assert!(!expected.is_empty(), "seed {seed}");
            let options = case.options().seed(seed).threads(1 + seed as usize % 3);
            assert_eq!(case.passages(owners, options), expected, "seed {seed}");
            let colliding = with_hash_bits(3, || case.passages(owners, case.options()));
            assert_eq!(colliding, expected, "seed {seed}");
            count += expected.len();
        }
    }
    assert!(count > 1500, "{count}");
}

#[test]
fn no_seed_thread_count_or_collision_changes_the_result() {
    for seed in 0..300 {
        let (case, neighbours) = (Case::varied(seed), seed as usize % 3);
        let expected = case.find(neighbours, case.options().seed(0));
        let threaded = case.options().seed(seed).threads(2 + seed as usize % 4);
        assert_eq!(case.find(neighbours, threaded), expected, "seed {seed}");
        let colliding = with_hash_bits(seed as u32 % 5, || case.find(neighbours, case.options()));
        assert_eq!(colliding, expected, "seed {seed}");
    }
}

#[test]
fn progress_rises_to_its_total_and_every_call_can_cancel() {
    for seed in 0..60 {
        let case = Case::varied(seed);
        let best = case.find(0, case.options()).first().copied().filter(|_| seed >= 40);
        let find = |progress: &mut dyn FnMut(u64, u64) -> bool| {
            // The number of calls depends on the seed.
            let (neighbours, options) = (seed as usize % 2, case.options().seed(seed));
            let (documents, window) = (&case.built, case.window);
            match best {
                Some((a, b, ..)) => {
                    find_passages_with_progress(documents, window, a, b, &options, progress)
                        .map(drop)
                }
                None => {
                    find_similar_with_progress(documents, window, neighbours, &options, progress)
                        .map(drop)
                }
            }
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
