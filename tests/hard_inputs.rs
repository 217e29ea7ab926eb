//! Hard inputs give consistent answers in linear memory. `make bench-scaling` shows their times.

#[path = "common/hard.rs"]
mod hard;
#[path = "common/meter.rs"]
mod meter;

use setpm::{Engine, PatternSet, SetString, Sets, Stream};

#[test]
fn ten_times_the_input_takes_no_more_than_its_share_of_memory() {
    for (name, make) in hard::INPUTS {
        let [small, large] = [100_000, 1_000_000].map(|size| {
            let input = make(size);
            let ((), heap) = meter::measure(|| input.exercise());
            assert_eq!(heap.kept, 0, "{name}");
            heap.peak
        });
        // Tables that double can be a factor of 2 out of step.
        assert!(large <= 20 * small && large <= 250_000_000, "{name}: {small} bytes, then {large}");
    }
}

/// Each phase of the period once cost a comparison to the end of the text, so a longer text with as
/// many periods took quadratic work.
#[test]
fn names_that_cycle_take_near_linear_work_and_can_be_cancelled_all_along() {
    let tokens = |[a, b]: [u32; 2]| hard::cycling_tokens([a, b, 1], 3 * 9 * a * b);
    let sets = |[a, b]: [u32; 2]| hard::cycling_sets([a, b], 3 * 2 * a * b);
    for make in [tokens, sets] {
        // The second has ten times the period, and the size.
        let [small, large] = [[61, 59], [191, 189]].map(|periods| {
            let mut calls = 0;
            make(periods).find_classes(|| calls += 1);
            calls
        });
        assert!(3 * small < large && large < 20 * small, "{small} calls, then {large}");
    }
}

#[test]
fn distances_around_65_535_stay_apart() {
    let with_gap = |gap: u32| (0..gap).chain([0]);
    let text: Vec<u32> = (65_533..65_539)
        .flat_map(|gap| with_gap(gap).map(move |symbol| symbol + gap * 20_000 * (gap % 2)))
        .collect();
    let (text, mut start) = (SetString::from_symbols(&text, 0).unwrap(), 0);
    for gap in 65_533..65_539 {
        let pattern = SetString::from_symbols(&with_gap(gap).collect::<Vec<_>>(), 0).unwrap();
        for engine in [Engine::Exact, Engine::Seeded(2)] {
            assert_eq!(setpm::find_all(&pattern, &text, engine).unwrap(), [start]);
        }
        start += pattern.len() as u64;
    }
}

#[test]
fn a_streams_memory_does_not_grow_with_its_length_or_its_symbols() {
    let patterns =
        PatternSet::new([&SetString::from_symbols(&[1, 2, 3, 1], 0).unwrap()], 0).unwrap();
    let [short, long] = [100, 3000].map(|pieces| {
        let feed_all = || {
            let mut stream = Stream::new(&patterns).unwrap();
            for piece in 0..pieces {
                let mut symbols: Vec<u32> = (piece * 1000..piece * 1000 + 1000).collect();
                symbols[1] = (piece * 1000).wrapping_sub(2);
                let found = stream.feed(Sets::singletons(&symbols).unwrap()).unwrap();
                assert!(
                    found
                        .iter()
                        .map(|found| found.position)
                        .eq(u64::from(piece * 1000).checked_sub(2))
                );
            }
        };
        meter::measure(feed_all).1.peak
    });
    assert!(long <= short + short / 10, "{short} bytes, then {long}");
}

#[test]
fn a_streams_memory_does_not_grow_with_a_piece() {
    let patterns = PatternSet::new([&SetString::from_symbols(&[1], 0).unwrap()], 0).unwrap();
    let (symbols, offsets): (Vec<u32>, Vec<usize>) =
        ((0..4_000_000).collect(), (0..=4000).map(|set| set * 1000).collect());
    let feed = || Stream::new(&patterns).unwrap().feed(Sets::new(&symbols, &offsets).unwrap());
    let (found, heap) = meter::measure(feed);
    assert_eq!(found, Ok(Vec::new()));
    assert!(heap.peak < 4_000_000, "{} bytes", heap.peak);
}

#[test]
fn a_hundred_thousand_patterns_with_one_prefix_are_each_found() {
    let pattern =
        |number: u32| [&[1 << 20; 30][..], &[number + 1], &[0; 9][..number as usize % 10]].concat();
    let build = |symbols: &[u32]| SetString::from_symbols(symbols, 1 << 20).unwrap();
    let patterns: Vec<_> = (0..100_000).map(|number| build(&pattern(number))).collect();
    let text = build(&(0..100_000).rev().flat_map(pattern).collect::<Vec<_>>());
    let found = PatternSet::new(&patterns, 3).unwrap().find_all(&text).unwrap();
    assert!(found.iter().map(|found| found.pattern).eq((0..100_000).rev()));
}
