//! Refuses each allocation of similar pairs and passages in turn, as `allocation_failure.rs` does.

#![cfg(target_os = "linux")]

#[path = "abi/from_rust.rs"]
mod c;
#[path = "common/sweep.rs"]
mod sweep;

use std::ptr;

use c::*;
use sweep::*;

fn options(owners: &[u32], threads: usize) -> Owned<Options> {
    let options = create(|out| setpm_clone_options_new(out)).unwrap();
    set_owners(&options, owners).unwrap();
    assert_eq!(setpm_clone_options_set_threads(options.get(), threads), OK);
    options
}

fn owned(shape: Shape) {
    let sets = shape.text(900);
    let documents = [0..300, 0..0, 200..500, 100..700, 650..900, 0..40, 250..450, 600..800];
    let documents = documents.map(|at| string(&sets[at]));
    let (documents, options) = (refs(&documents), options(&[4, 4, 9, 2, 4, u32::MAX, 1, 0], 1));
    assert_eq!(setpm_clone_options_set_min_variety(options.get(), 2), OK);
    for (neighbours, archive) in [(0, 0), (1, 0), (0, 4), (1, 4)] {
        assert_eq!(setpm_clone_options_set_archive(options.get(), archive), OK);
        sweep("similar_find", || {
            let pairs = retried(|| find_similar(&documents, 5, neighbours, Some(options.get())));
            let evidence = pairs.evidence();
            assert!(evidence.len() > 1);
            (evidence, pairs.pairs())
        });
    }
    sweep("passages_find", || {
        let found = retried(|| find_passages(&documents, 5, [4, 2], options.get())).contents();
        assert!(found.len() > 1);
        found
    });
}

fn threaded(shape: Shape) {
    let sets = shape.text(20_000);
    let documents = [0..17_000, 16_000..18_000, 16_500..20_000, 0..900].map(|at| string(&sets[at]));
    let (documents, options) = (refs(&documents), options(&[], 3));
    assert_eq!(setpm_clone_options_set_progress(options.get(), dawdle, ptr::null_mut()), OK);
    for neighbours in [0, 1] {
        let refusals = sweep_among(Victims::Workers, "similar_find, threaded", || {
            retried(|| find_similar(&documents, 12, neighbours, Some(options.get()))).pairs()
        });
        assert!(refusals > 0, "no allocation of a worker was seen");
    }
}

#[test]
fn every_allocation_may_fail() {
    owned(Shape { widest: 1, spacing: 1 });
    owned(Shape { widest: 3, spacing: 1 });
    threaded(Shape { widest: 1, spacing: 1 });
}
