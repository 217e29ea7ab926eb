//! The exact clones, as pairs of fragments that do not overlap.

use super::plan::Plan;
use crate::near::run::Run;
use crate::{CloneOptions, Clones, Result, SetString, memory};

/// Two fragments that match, the one of `run.b` in the stretch `target`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Twins {
    pub(super) target: u32,
    pub(super) source: u32,
    pub(super) run: Run,
}

pub(super) fn find(
    documents: &[&SetString],
    min_length: usize,
    options: &CloneOptions,
    progress: impl FnMut(u64, u64) -> bool,
) -> Result<Clones> {
    let owners = memory::collect(options.owners.iter().copied())?;
    // Copies that follow one another overlap as a group, but not as pairs.
    let options = CloneOptions { classes: false, skip_overlapping: false, owners, ..*options };
    crate::find_clones_with_progress(documents.iter().copied(), min_length, &options, progress)
}

/// Pairs each fragment of a group with the nearest one that it may be paired with. Sorted.
pub(super) fn pair_up(plan: &Plan<'_>, clones: Clones) -> Result<Vec<Twins>> {
    let (mut twins, mut places) = (Vec::new(), Vec::new());
    for group in clones.iter() {
        places.clear();
        memory::reserve(&mut places, group.len())?;
        places.extend(group.iter().filter_map(|&it| Some((plan.stretch_of(it)?, it.start))));
        places.sort_unstable();
        for (index, &(target, start)) in places.iter().enumerate() {
            let partner = match plan.kin(target) {
                None => places[..index].last(),
                Some(kin) => places[..places.partition_point(|place| place.0 < kin.start)]
                    .last()
                    .or(places.get(places.partition_point(|place| place.0 < kin.end))),
            };
            let Some(&(source, source_start)) = partner else { continue };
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
    twins.sort_unstable();
    Ok(twins)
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
