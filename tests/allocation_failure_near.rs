//! Refuses each allocation of the searches for near misses in turn, as `allocation_failure.rs` does.

// Elsewhere a mutex may allocate, which the failing allocator cannot afford.
#![cfg(target_os = "linux")]

#[path = "abi/from_rust.rs"]
mod c;
#[path = "common/sweep.rs"]
mod sweep;

use std::ptr;

use c::*;
use sweep::*;

/// Every 25th position is missing or has another's set, which breaks the renaming.
fn edited(sets: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let kept = (0..sets.len()).filter(|position| position % 50 != 10);
    kept.map(|position| sets[position - usize::from(position % 50 == 35)].clone()).collect()
}

fn two_strings(shape: Shape, length: usize) {
    let sets = shape.text(length);
    let [a, b, pattern] = [&sets[..], &edited(&sets), &sets[5..55]].map(string);
    sweep("align and alignments_renaming", || {
        let found = retried(|| create(|out| setpm_align(a.get(), b.get(), out)));
        let renaming =
            |out: &mut _| setpm_alignments_renaming(found.get(), 0, a.get(), b.get(), out);
        (retried(|| create(renaming)).pairs(), found.contents())
    });
    let text = string(&[edited(&sets), sets[..60].to_vec()].concat());
    sweep("match_near", || {
        let found = retried(|| create(|out| setpm_match_near(pattern.get(), text.get(), 0.8, out)));
        assert_eq!(found.items().len(), 2);
        found.contents()
    });
}

fn forgotten(shape: Shape) {
    let (old, new, sets) = (u32::MAX, u32::MAX - 1, shape.text(60));
    let with = |names: [u32; 3]| {
        let parts = sets.chunks(20).zip(names).map(|(part, name)| [part, &[vec![name]]].concat());
        string(&parts.flatten().collect::<Vec<_>>())
    };
    let (a, b) = (with([old; 3]), with([new, old, new]));
    let found = create(|out| setpm_align(a.get(), b.get(), out)).unwrap();
    sweep("alignments_forgotten_renames", || {
        let find =
            |out: &mut _| setpm_alignments_forgotten_renames(found.get(), 0, a.get(), b.get(), out);
        let places = retried(|| create(find)).items();
        assert_eq!(places.len(), 1);
        places
    });
}

fn clones(shape: Shape) {
    let sets = shape.text(500);
    let twice = [&sets[..150], &edited(&sets[..150])].concat();
    let documents = [&sets[..], &edited(&sets), &twice, &sets[200..300], &sets[440..]].map(string);
    let documents = refs(&documents);
    let options = create(|out| setpm_clone_options_new(out)).unwrap();
    assert_eq!(setpm_clone_options_set_seed(options.get(), SEED), OK);
    let scenario = || {
        let found = retried(|| find_near_clones(&documents, 40, 0.8, options.get())).contents();
        assert!(found.iter().any(|(pair, _)| pair.matched > 400));
        found
    };
    sweep("near_clones_find", scenario);

    set_owners(&options, &[0, 1, 0, 2, setpm::BOILERPLATE]).unwrap();
    let statuses = [
        setpm_clone_options_set_across_documents(options.get(), true),
        setpm_clone_options_set_min_variety(options.get(), 2),
    ];
    assert_eq!(statuses, [OK; 2]);
    sweep("near_clones_find across owners", scenario);

    assert_eq!(setpm_clone_options_set_threads(options.get(), 2), OK);
    assert_eq!(setpm_clone_options_set_progress(options.get(), dawdle, ptr::null_mut()), OK);
    sweep_among(Victims::Workers, "near_clones_find on two threads", scenario);
}

/// Statements of 5 positions, and a unit of 60 in every 110, of which every other is a list.
fn marked_string(sets: &[Vec<u32>]) -> Owned<Str> {
    use setpm::mark::*;
    let mark = |at: usize| {
        let unit = if at - at % 110 + 60 <= sets.len() { at % 110 } else { 100 };
        let marks = [
            (STATEMENT_START, at.is_multiple_of(5)),
            (STATEMENT_END, at % 5 == 4),
            (UNIT_START, unit == 0),
            (UNIT_END, unit == 59),
            (LIST, at / 110 == 1),
            (IGNORED, at == 300),
        ];
        marks.iter().map(|&(mark, is_set)| u16::from(is_set) * mark).sum()
    };
    let (arrays, marks) = (Arrays::of(sets), Vec::from_iter((0..sets.len()).map(mark)));
    let spellings = Vec::from_iter(0..(arrays.symbols.iter().max().unwrap() + 1).min(1 << 12));
    let spellings = Some(&spellings[..]).filter(|it| it.len() < 1 << 12);
    sweep("string_new_marked", || {
        drop(retried(|| arrays.marked_string(FIRST_PARAMETER, &marks, spellings)))
    });
    arrays.marked_string(FIRST_PARAMETER, &marks, spellings).unwrap()
}

fn marks(shape: Shape) {
    let sets = shape.text(330);
    let documents = [&sets[..], &sets[..220], &edited(&sets)].map(marked_string);
    let documents = refs(&documents);
    let options = create(|out| setpm_clone_options_new(out)).unwrap();
    assert_eq!(setpm_clone_options_set_seed(options.get(), SEED), OK);
    assert_eq!(setpm_clone_options_set_skip_renamed_lists(options.get(), true), OK);
    sweep("clones_find with marks", || {
        retried(|| find_clones(&documents, 30, Some(options.get()))).groups()
    });
    for neighbours in [0, 1] {
        sweep("near_units_find", || {
            let found = retried(|| find_near_units(&documents, 30, 0.8, neighbours, options.get()));
            assert!(found.items().iter().any(|pair| pair.similarity() < 1.0));
            found.contents()
        });
    }
    let find = || find_near_clones(&documents, 30, 0.8, options.get());
    sweep("near_clones_find with marks", || retried(find).contents());
    let pairs = find().unwrap();
    sweep("alignments_families", || retried(|| pairs.families(&documents, 0.8)).contents());
}

#[test]
fn every_allocation_may_fail() {
    for shape in [Shape { widest: 1, spacing: 1 }, Shape { widest: 4, spacing: 1 << 16 }] {
        // Short strings are aligned from several starts, and long ones in tiles.
        two_strings(shape, 80);
        two_strings(shape, 1200);
        forgotten(shape);
        clones(shape);
        marks(shape);
    }
}
