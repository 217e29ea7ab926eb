//! Refuses each allocation in turn, through every exported function that allocates.
//!
//! A call must then give the out-of-memory status or the right answer. If it fails it is made again
//! with the same handles, and the scenario must end with its usual result and nothing leaked.

// Elsewhere a mutex may allocate, which the failing allocator cannot afford.
#![cfg(target_os = "linux")]

#[path = "abi/from_rust.rs"]
mod c;
#[path = "common/sweep.rs"]
mod sweep;

use std::ptr;

use c::*;
use sweep::*;

fn strings(shape: Shape) {
    let sets = shape.text(12_000);
    let (arrays, model) = (Arrays::of(&sets), string(&sets));
    sweep("string_new", || {
        let built = retried(|| arrays.string(FIRST_PARAMETER));
        assert_eq!(answer(|out| setpm_compare_exact(built.get(), model.get(), out)), Ok(true));
    });
    let same = || model.get();
    sweep("compare", || retried(|| answer(|out| setpm_compare(same(), same(), SEED, out))));
    sweep("compare_exact", || retried(|| answer(|out| setpm_compare_exact(same(), same(), out))));
    sweep("fingerprints", || {
        let mut prints = vec![0; sets.len()];
        retried(|| fingerprints(model.get(), 20, SEED, &mut prints));
        prints
    });
}

fn one_pattern(shape: Shape, length: usize) {
    let sets = shape.text(5000);
    let (pattern, text) = (string(&sets[100..][..length]), string(&sets));
    let (p, t) = (|| pattern.get(), || text.get());
    sweep("match", || retried(|| create(|out| setpm_match(p(), t(), SEED, out))).positions());
    sweep("match_exact", || retried(|| create(|out| setpm_match_exact(p(), t(), out))).positions());
    sweep("first", || retried(|| answer(|out| setpm_match_first(p(), t(), SEED, out))));
    sweep("first_exact", || retried(|| answer(|out| setpm_match_first_exact(p(), t(), out))));
    sweep("count", || retried(|| answer(|out| setpm_match_count(p(), t(), SEED, out))));
    sweep("count_exact", || retried(|| answer(|out| setpm_match_count_exact(p(), t(), out))));
    sweep("renaming", || retried(|| create(|out| setpm_renaming_new(p(), t(), 100, out))).pairs());
}

fn pattern_sets(shape: Shape) {
    let sets = shape.text(50_000);
    // The long pattern is half matched between two pieces. In the last piece the stream compacts.
    let windows = [0..3, 0..3, 10..16, 2000..2040, 9000..21_000];
    let patterns = windows.map(|window| string(&sets[window]));
    let (patterns, text) = (refs(&patterns), string(&sets[..3000]));
    sweep("patterns_new and patterns_match", || {
        let set = retried(|| compile(&patterns, SEED));
        retried(|| create(|out| setpm_patterns_match(set.get(), text.get(), out)))
            .positions_and_patterns()
    });

    let set = compile(&patterns, SEED).unwrap();
    let pieces = [0..2, 2..10_000, 10_000..50_000].map(|piece| Arrays::of(&sets[piece]));
    sweep("stream_new and stream_feed", || {
        let stream = retried(|| create(|out| setpm_stream_new(set.get(), out)));
        pieces.each_ref().map(|piece| {
            let position = setpm_stream_position(stream.get());
            let feed = || {
                assert_eq!(setpm_stream_position(stream.get()), position);
                piece.feed(&stream)
            };
            retried(feed).positions_and_patterns()
        })
    });
}

fn clones(shape: Shape) {
    let sets = shape.text(1500);
    let documents = [string(&sets[..1000]), string(&[]), string(&sets[700..])];
    let documents = refs(&documents);
    sweep("clones_find and renaming_between", || {
        let groups = retried(|| find_clones(&documents, 6, None)).groups();
        let pairs = retried(|| renaming_between(&documents, groups[0][0], groups[0][1])).pairs();
        (groups, pairs)
    });
}

fn classes(shape: Shape) {
    let sets = shape.text(400);
    let parts = [&sets[..200], &sets[100..160], &sets[150..], &sets[20..50]].map(<[_]>::to_vec);
    let run = [&sets[300..330], &sets[300..330], &sets[300..335]].concat();
    let documents: Vec<_> = parts.iter().chain([&run]).map(|sets| string(sets)).collect();
    let documents = refs(&documents);
    for classes in [false, true] {
        sweep("set_owners, and clones_find with every option", || {
            let options = retried(|| create(|out| setpm_clone_options_new(out)));
            retried(|| set_owners(&options, &[0, 0, 1, setpm::BOILERPLATE, 2]));
            let statuses = [
                setpm_clone_options_set_classes(options.get(), classes),
                setpm_clone_options_set_min_variety(options.get(), 2),
                setpm_clone_options_set_across_documents(options.get(), true),
                setpm_clone_options_set_skip_overlapping(options.get(), true),
            ];
            assert_eq!(statuses, [OK; 4]);
            let groups = retried(|| find_clones(&documents, 24, Some(options.get()))).groups();
            assert!(!groups.is_empty());
            groups
        });
    }
}

fn clones_with_threads(shape: Shape) {
    let sets = shape.text(132_000);
    let documents = [0..131_000, 130_500..131_500, 131_000..132_000].map(|at| string(&sets[at]));
    let documents = refs(&documents);
    for victims in [Victims::AllThreads, Victims::Workers] {
        let refusals = sweep_among(victims, "clone_options_new and clones_find, threaded", || {
            let options = retried(|| create(|out| setpm_clone_options_new(out)));
            assert_eq!(setpm_clone_options_set_threads(options.get(), 3), OK);
            assert_eq!(
                setpm_clone_options_set_progress(options.get(), dawdle, ptr::null_mut()),
                OK
            );
            retried(|| find_clones(&documents, 40, Some(options.get()))).groups()
        });
        assert!(refusals > 0, "no allocation of {victims:?} was seen");
    }
}

#[test]
fn every_allocation_may_fail() {
    for (widest, spacing) in [(1, 1), (1, 1 << 20), (3, 1), (3, 1 << 20)] {
        let shape = Shape { widest, spacing };
        println!("{shape:?}");
        strings(shape);
        one_pattern(shape, 3);
        one_pattern(shape, 300);
        pattern_sets(shape);
        clones(shape);
        // Only building a string looks at how its symbols are spaced.
        if spacing == 1 {
            classes(shape);
            clones_with_threads(shape);
        }
    }
}
