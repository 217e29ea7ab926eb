//! Checks classes of fingerprints against the text, so that they are classes of matching windows.

use super::{Repeats, Stretches, Workers};
use crate::exact::Extender;
use crate::{Result, memory};

const TASK_WINDOWS: usize = if cfg!(any(test, fuzzing)) { 64 } else { 1 << 16 };

/// Splits the classes that a collision has merged. Returns, ascending, the classes where a copy
/// may begin: the members of any other still match with one more position in front.
pub(crate) fn confirm(
    stretches: &Stretches<'_>,
    repeats: &mut Repeats,
    workers: &Workers<'_>,
) -> Result<Vec<u32>> {
    let windows = stretches.windows();
    let task_windows = TASK_WINDOWS.max(stretches.corpus.window);
    loop {
        let found = workers.map(
            windows.div_ceil(task_windows),
            Extender::default,
            |extender, task, progress| {
                progress.keep_alive(task_windows)?;
                let first = task * task_windows;
                check(stretches, repeats, extender, first..windows.min(first + task_windows))
            },
        )?;
        let sorted = |list: fn(&Findings) -> &Vec<u32>| -> Result<Vec<u32>> {
            let mut classes = memory::collect(found.iter().flat_map(list).copied())?;
            classes.sort_unstable();
            classes.dedup();
            Ok(classes)
        };
        let collided = sorted(|it| &it.collided)?;
        if collided.is_empty() {
            return sorted(|it| &it.beginnings);
        }
        collided.iter().try_for_each(|&class| split(stretches, repeats, class as usize))?;
    }
}

#[derive(Default)]
struct Findings {
    beginnings: Vec<u32>,
    collided: Vec<u32>,
}

/// Compares each window with the one before it in its class. Where those run side by side, one
/// comparison serves them all.
fn check(
    stretches: &Stretches<'_>,
    repeats: &Repeats,
    extender: &mut Extender,
    windows: std::ops::Range<usize>,
) -> Result<Findings> {
    let (mut findings, length) = (Findings::default(), stretches.corpus.window);
    // The window before shows whether a copy only goes on here. If that passed for a beginning, each
    // task would add a class to be searched, with all its members.
    let (mut window, mut parallel_until) = (windows.start.saturating_sub(1), 0);
    while window < windows.end {
        let Some((class, source)) = repeats.earlier(window) else {
            window += 1;
            continue;
        };
        if parallel_until <= window {
            let follows = |&next: &usize| {
                repeats.earlier(next).is_some_and(|(_, it)| next - it == window - source)
            };
            parallel_until = window + (window..windows.end).take_while(follows).count();
        }
        let [here, there] = [window, source].map(|it| stretches.spot(it));
        let limit = (parallel_until - window + length - 1).min(here.room.min(there.room) as usize);
        let common =
            extender.common_length(stretches.place(here), stretches.place(there), limit)?;
        let list = if common < length { &mut findings.collided } else { &mut findings.beginnings };
        if window >= windows.start && list.last() != Some(&(class as u32)) {
            memory::push(list, class as u32)?;
        }
        window += 1 + common.saturating_sub(length);
    }
    Ok(findings)
}

fn split(stretches: &Stretches<'_>, repeats: &mut Repeats, class: usize) -> Result<()> {
    let members = memory::collect(repeats.members(class))?;
    members.iter().for_each(|&member| repeats.leave(member));
    let (mut classes, mut extender) = (Vec::new(), Extender::default());
    let place = |window| stretches.place(stretches.spot(window));
    'members: for &member in members.iter().rev() {
        for &class in &classes {
            if extender.matches(place(class), place(member), stretches.corpus.window)? {
                repeats.join(member, class);
                continue 'members;
            }
        }
        memory::push(&mut classes, member)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::SetString;
    use crate::corpus::{Corpus, classify};

    #[test]
    fn a_copy_that_spans_many_tasks_begins_once() -> Result<()> {
        let rows = Vec::from_iter((0..20 * TASK_WINDOWS as u32).map(|at| at % 37));
        let table = SetString::from_symbols(&rows, 37)?;
        let (corpus, workers) = (Corpus::new(vec![&table], 5)?, Workers::new(1, &|_, _| true, 0));
        let (stretches, mut repeats) = classify(&corpus, corpus.wholes(), 1, &workers)?;
        assert_eq!(confirm(&stretches, &mut repeats, &workers)?, [0]);
        Ok(())
    }
}
