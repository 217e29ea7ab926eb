//! Taking out what is ignored, and what matches the documents that everyone was given.

use super::{BOILERPLATE, CloneOptions, Corpus, Fragment, Workers, classify, confirm};
use crate::mark::IGNORED;
use crate::{Result, memory};

/// In order, the stretches of a window or more that are somebody's own: no position of theirs is
/// ignored, or lies in a window that matches one of the boilerplate. Advances by the number of windows.
pub(crate) fn own_stretches(
    corpus: &Corpus<'_>,
    options: &CloneOptions,
    seed: u64,
    workers: &Workers<'_>,
) -> Result<Vec<Fragment>> {
    let mut own = Vec::new();
    for stretch in without_boilerplate(corpus, options, seed, workers)? {
        let (string, mut start) = (corpus.documents[stretch.document], stretch.start);
        let Some(marks) = string.marks().filter(|_| string.has_mark(IGNORED)) else {
            memory::push(&mut own, stretch)?;
            continue;
        };
        for part in marks[stretch.range()].split(|mark| mark & IGNORED != 0) {
            if part.len() >= corpus.window {
                memory::push(&mut own, stretch.with_range(start..start + part.len()))?;
            }
            start += part.len() + 1;
        }
    }
    Ok(own)
}

fn without_boilerplate(
    corpus: &Corpus<'_>,
    options: &CloneOptions,
    seed: u64,
    workers: &Workers<'_>,
) -> Result<Vec<Fragment>> {
    let is_given = |whole: &Fragment| options.owner(whole.document) == BOILERPLATE;
    let candidates = || corpus.wholes().filter(|whole| whole.length >= corpus.window);
    if !candidates().any(|whole| is_given(&whole)) {
        return workers.stage(corpus.windows(), 0, |_| memory::collect(candidates()));
    }
    let (stretches, mut repeats) = classify(corpus, candidates(), seed, workers)?;
    confirm(&stretches, &mut repeats, workers)?;

    let mut given: Vec<u32> = memory::zeroed(stretches.windows().div_ceil(32))?;
    for whole in candidates().filter(is_given) {
        for class in stretches.windows_of(whole.document).map(|window| repeats.class(window)) {
            given[class / 32] |= 1 << (class % 32);
        }
    }
    let mut own = Vec::new();
    for whole in candidates().filter(|whole| !is_given(whole)) {
        let mut start = 0;
        let mut keep_until = |end: usize| {
            let length = end.saturating_sub(start);
            let kept = (length >= corpus.window).then_some(Fragment { start, length, ..whole });
            start = end + corpus.window;
            kept.map_or(Ok(()), |kept| memory::push(&mut own, kept))
        };
        for window in stretches.windows_of(whole.document) {
            let class = repeats.class(window);
            if given[class / 32] >> (class % 32) & 1 == 1 {
                keep_until(stretches.spot(window).start as usize)?;
            }
        }
        keep_until(whole.length)?;
    }
    Ok(own)
}
