//! Leaves out the groups that add only a fringe to one with at least as many fragments.
//!
//! A group is held only against those that stay, so fringes never add up.

use std::cmp::Reverse;
use std::ops::Range;

use crate::Result;
use crate::clones::drafts::{Draft, Drafts, Rank, Start};
use crate::corpus::{Corpus, Workers};
use crate::intervals::Intervals;

pub(super) fn thin_out(
    mut drafts: Drafts,
    corpus: &Corpus<'_>,
    fringe: u32,
    workers: &Workers<'_>,
) -> Result<Drafts> {
    let Drafts { starts, groups } = &mut drafts;
    groups.sort_unstable_by_key(|it| (Reverse((it.count, it.length)), it.rank, it.starts(starts)));
    let mut shown = Intervals::new();
    let (mut kept, mut progress) = (0, workers.progress());
    for index in 0..groups.len() {
        let group = groups[index];
        progress.keep_alive(group.count as usize)?;
        let is_repeated = kept > 0
            && groups[kept - 1].length == group.length
            && groups[kept - 1].starts(starts) == group.starts(starts);
        // That two functions match from end to end is worth saying, however little it adds.
        let fringe = if group.rank == Rank::Units { 1 } else { fringe };
        let is_hidden = || {
            let first = corpus.positions(group.starts(starts)[0].fragment(group.length));
            let near = shown.at(first.start + first.len() / 2, first.len() + 1 - fringe as usize);
            let mut near = near.filter(|(other, _)| uncovered(&first, other) < fringe);
            near.any(|(_, &other): (_, &u32)| {
                hides(corpus, groups[other as usize], group, starts, fringe)
            })
        };
        if !is_repeated && (group.rank == Rank::Whole || !is_hidden()) {
            for start in group.starts(starts) {
                shown.add(corpus.positions(start.fragment(group.length)), kept as u32)?;
            }
            groups[kept] = group;
            kept += 1;
        }
    }
    groups.truncate(kept);
    Ok(drafts)
}

/// How many positions of `own` lie outside `other`.
fn uncovered(own: &Range<usize>, other: &Range<usize>) -> u32 {
    (own.len() - own.end.min(other.end).saturating_sub(own.start.max(other.start))) as u32
}

/// How many `starts` are at most `last`. They are mostly few, and a search from the middle would
/// miss the cache at every step.
fn count_up_to(starts: &[Start], last: Start) -> usize {
    let mut end = 1;
    while end < starts.len() && starts[end] <= last {
        end *= 2;
    }
    end / 2 + starts[end / 2..end.min(starts.len())].partition_point(|it| *it <= last)
}

/// Whether each fragment of `group` adds less than `fringe` to one of its own in `other`.
fn hides(corpus: &Corpus<'_>, other: Draft, group: Draft, starts: &[Start], fringe: u32) -> bool {
    let mut rest = other.starts(starts);
    group.starts(starts).iter().all(|own| {
        let middle = own.moved(group.length as usize / 2);
        let Some(nearest) = count_up_to(rest, middle).checked_sub(1) else {
            return false;
        };
        let theirs = corpus.positions(rest[nearest].fragment(other.length));
        rest = &rest[nearest + 1..];
        uncovered(&corpus.positions(own.fragment(group.length)), &theirs) < fringe
    })
}
