//! The exact clones, as pairs of fragments that do not overlap.

use std::cmp::Reverse;

use super::plan::Plan;
use crate::corpus::{Corpus, Workers};
use crate::near::run::Run;
use crate::{CloneOptions, Clones, Fragment, Result, memory};

/// Two fragments that match, the one of `run.b` in the stretch `target`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Twins {
    pub(super) target: u32,
    pub(super) source: u32,
    pub(super) run: Run,
}

/// The clones within `stretches`, which are in order. Advances by twice the windows of the corpus.
pub(super) fn find(
    corpus: &Corpus<'_>,
    stretches: &[Fragment],
    options: &CloneOptions,
    seed: u64,
    workers: &Workers<'_>,
) -> Result<Clones> {
    let owners = memory::collect(options.owners.iter().copied())?;
    // Without marks, copies that follow one another overlap as a group, but not as pairs.
    let skip_overlapping = options.skip_overlapping && corpus.is_marked;
    let options = CloneOptions { classes: corpus.is_marked, skip_overlapping, owners, ..*options };
    crate::clones::find_within(corpus, stretches.iter().copied(), &options, seed, workers)
}

/// Pairs each fragment of a group with the nearest one that it may be paired with. They come by
/// target, the longest first.
pub(super) fn pair_up(plan: &Plan<'_>, clones: Clones) -> Result<Vec<Twins>> {
    let (mut twins, mut places) = (Vec::new(), Vec::new());
    for group in clones.iter() {
        places.clear();
        memory::reserve(&mut places, group.len())?;
        places.extend(group.iter().filter_map(|&it| Some((plan.stretch_of(it)?, it.start))));
        drop_copied_units(plan, &mut places);
        for (index, &(target, start)) in places.iter().enumerate() {
            let partner = match plan.kin(target) {
                None => places[..index].last(),
                Some(kin) => places[..places.partition_point(|place| place.0 < kin.start)]
                    .last()
                    .or(places.get(places.partition_point(|place| place.0 < kin.end))),
            };
            let Some(&(source, source_start)) = partner else { continue };
            let is_known = source != target
                && plan.copies[source].is_some()
                && plan.copies[source] == plan.copies[target];
            if is_known || !plan.compares([source, target]) {
                continue;
            }
            let run = Run::new(source_start, start, group[0].length);
            let Some(run) = run.within(&plan.frame([source, target]).ranges) else { continue };
            let mut add = |run: Run| match run.len() >= plan.min_length {
                true => memory::push(
                    &mut twins,
                    Twins { target: target as u32, source: source as u32, run },
                ),
                false => Ok(()),
            };
            if source == target && run.b < run.a + run.length {
                cut_periodic(plan, run, add)?;
            } else {
                add(run)?;
            }
        }
    }
    twins.sort_unstable_by_key(|&it| (it.target, Reverse(it.run.length), it));
    Ok(twins)
}

/// Units that are copies of one another share all their parts, so one stands for the others that may
/// have the same partners. Sorts the `places`.
fn drop_copied_units(plan: &Plan<'_>, places: &mut Vec<(usize, usize)>) {
    places.sort_unstable_by_key(|&place| (plan.copies[place.0], place));
    places.dedup_by(|next, first| {
        plan.copies[next.0].is_some()
            && plan.copies[next.0] == plan.copies[first.0]
            && next.0 != first.0
            && plan.kin(next.0) == plan.kin(first.0)
    });
    places.sort_unstable();
}

/// A run that overlaps itself is copies back to back if its period is long, and otherwise a table,
/// whose two halves are one pair.
fn cut_periodic(plan: &Plan<'_>, run: Run, mut add: impl FnMut(Run) -> Result<()>) -> Result<()> {
    let period = (run.b - run.a) as usize;
    if period >= plan.min_length {
        let mut starts = (0..run.len()).step_by(period);
        return starts.try_for_each(|start| add(run.part(start..run.len().min(start + period))));
    }
    if plan.options.skip_overlapping {
        return Ok(());
    }
    let (start, length) = (run.a as usize, run.len() + period);
    let shift = (length + period) / 2 / period * period;
    add(Run::new(start, start + shift, shift.min(length - shift)))
}
