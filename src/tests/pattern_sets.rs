use super::cases::Cases;
use super::definition::{self, Text};
use super::with_hash_bits;
use crate::cpu::forced::on_every_path;
use crate::{Error, Match, PatternSet, SetString, Sets, Stream};

struct Case {
    cases: Cases,
    text: Text,
    patterns: Vec<Text>,
    expected: Vec<Match>,
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut cases = Cases::new(seed);
        let text = cases.text(seed as usize % 250);
        let mut patterns = Vec::new();
        for _ in 0..cases.below(12) {
            let pattern = match cases.below(4) {
                0 if !patterns.is_empty() => {
                    let earlier: &Text = &patterns[cases.below(patterns.len())];
                    let length = earlier.len() - cases.below(earlier.len()) * cases.below(2);
                    cases.renamed(&earlier[..length])
                }
                _ => cases.pattern(&text, [5, 20, 70][seed as usize / 3 % 3]),
            };
            patterns.push(pattern);
        }
        let mut expected = Vec::new();
        for (pattern, sets) in (0..).zip(&patterns) {
            let starts = definition::find_all(sets, &text, cases.first_parameter);
            expected.extend(starts.into_iter().map(|position| Match { position, pattern }));
        }
        expected.sort();
        Self { cases, text, patterns, expected }
    }

    fn compile(&self, seed: u64) -> PatternSet {
        PatternSet::new(
            &self.patterns.iter().map(|sets| self.cases.build(sets)).collect::<Vec<_>>(),
            seed,
        )
        .unwrap()
    }
}

#[test]
fn pattern_sets_follow_the_definition_even_when_hashes_collide() {
    for seed in 0..1500 {
        let case = Case::new(seed);
        let find = || case.compile(seed).find_all(&case.cases.build(&case.text)).unwrap();
        on_every_path(|| assert_eq!(find(), case.expected, "seed {seed}"));
        assert_eq!(with_hash_bits(seed as u32 % 3, find), case.expected, "seed {seed}");
    }
}

#[test]
fn a_stream_reports_each_match_in_the_piece_where_it_ends_and_forgets_refused_pieces() {
    for seed in 0..1500 {
        let mut case = Case::new(seed);
        let mut stream = Stream::new(&case.compile(seed)).unwrap();
        let symbols = case.text.concat();
        let mut offsets = vec![0];
        case.text.iter().for_each(|set| offsets.push(offsets[offsets.len() - 1] + set.len()));
        let mut start = 0;
        while start < case.text.len() {
            if case.cases.below(4) == 0 {
                let refused =
                    Sets::new(&symbols, &offsets[case.cases.below(offsets.len())..]).unwrap();
                assert_eq!(
                    stream.feed_then(refused, |_| Err::<(), _>(Error::OutOfMemory)),
                    Err(Error::OutOfMemory)
                );
            }
            let end =
                case.text.len().min(start + case.cases.below([3, 20, 150][seed as usize / 9 % 3]));
            let ends_here = |found: &&Match| {
                (start + 1..=end).contains(
                    &(found.position as usize + case.patterns[found.pattern as usize].len()),
                )
            };
            let expected: Vec<_> = case.expected.iter().filter(ends_here).copied().collect();
            assert_eq!(
                stream.feed(Sets::new(&symbols, &offsets[start..=end]).unwrap()),
                Ok(expected),
                "seed {seed}"
            );
            assert_eq!(stream.position(), end as u64);
            start = end;
        }
    }
}

/// While `outer` is compiled, the filter skips where `inner` begins in it and stops at `decoy`.
#[test]
fn a_pattern_is_found_that_begins_inside_another_and_leaves_it_at_any_depth() {
    let build = |symbols: Vec<u32>| SetString::from_symbols(&symbols, 1000).unwrap();
    for shared in 1..40 {
        let (outer, decoy) = (build((0..80).collect()), build((11..70).collect()));
        let inner = build((10..10 + shared).chain(100..130).collect());
        let text = build((0..10 + shared).chain(100..130).collect());
        let found = PatternSet::new([&outer, &decoy, &inner], 0).unwrap().find_all(&text);
        assert_eq!(found, Ok(vec![Match { position: 10, pattern: 2 }]), "{shared}");
    }
}
