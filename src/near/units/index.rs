//! Which groups have each window, and what it weighs.

use super::Search;
use super::groups::Groups;
use crate::corpus::{self, Corpus, Workers};
use crate::near::shingles::{BIT, bits};
use crate::near::tuning::TUNING;
use crate::{Result, memory};

/// A window that several groups have, as the range of its holders.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Window {
    pub(super) holders: u32,
    start: u32,
}

pub(super) struct Index {
    windows: Vec<Vec<Window>>,
    /// The groups that have each window, ascending.
    holders: Vec<u32>,
    /// By group. Apart from the windows, so that it stays in the cache.
    weights: Vec<u64>,
    /// What a window weighs, by the number of its holders.
    rarities: Vec<u16>,
}

impl Index {
    pub(super) fn new(
        search: &Search<'_>,
        groups: &Groups<'_>,
        workers: &Workers<'_>,
    ) -> Result<Self> {
        let (classes, windows) = classes_of_groups(search, groups, workers)?;
        let mut counts: Vec<[u32; 2]> = memory::zeroed(windows)?;
        let mut progress = workers.progress();
        for (classes, _) in &classes {
            classes.iter().for_each(|&class| memory::prefetch(&counts[class as usize]));
            classes.iter().for_each(|&class| counts[class as usize][0] += 1);
            progress.keep_alive(classes.len())?;
        }
        // Each range starts at its end, and moves down as its holders are listed.
        let mut total = 0;
        for [count, start] in counts.iter_mut().filter(|it| it[0] > 1) {
            total += *count;
            *start = total;
        }
        let mut holders = memory::zeroed(total as usize)?;
        for (group, (classes, _)) in classes.iter().enumerate().rev() {
            classes.iter().for_each(|&class| memory::prefetch(&counts[class as usize]));
            for &class in classes {
                if let [(2..), start] = &mut counts[class as usize] {
                    *start -= 1;
                    holders[*start as usize] = group as u32;
                }
            }
            progress.keep_alive(classes.len())?;
        }

        // A window that no other group has weighs no more than one that two have, so that an edit
        // does not count for more than what it replaces.
        let rarest = bits(groups.len() as u64 + 2) + TUNING.least_weight * BIT / 100;
        let most = counts.iter().map(|count| count[0]).max().unwrap_or(0).max(1);
        let rarities =
            memory::collect((0..=most).map(|it| (rarest - bits(it.max(2).into())) as u16))?;
        let mut new = Self { windows: Vec::new(), holders, weights: Vec::new(), rarities };
        let profiles = workers.map(groups.len(), Vec::new, |shared, group, progress| {
            let (classes, lone) = &classes[group];
            classes.iter().for_each(|&class| memory::prefetch(&counts[class as usize]));
            let windows = classes.iter().map(|&class| counts[class as usize]);
            memory::refill(shared, windows.map(|[holders, start]| Window { holders, start }))?;
            let weight = shared.iter().map(|&it| new.weight_of(it)).sum::<u64>()
                + *lone as u64 * new.weight_of(Window { holders: 1, start: 0 });
            shared.retain(|window| window.holders > 1);
            shared.sort_unstable();
            progress.keep_alive(classes.len())?;
            Ok((memory::collect(shared.iter().copied())?, weight))
        })?;
        new.weights = memory::collect(profiles.iter().map(|profile| profile.1))?;
        new.windows = memory::collect(profiles.into_iter().map(|profile| profile.0))?;
        Ok(new)
    }

    #[inline]
    pub(super) fn weight_of(&self, window: Window) -> u64 {
        self.rarities[window.holders as usize].into()
    }

    /// Of all the distinct windows of `group`.
    pub(super) fn weight(&self, group: usize) -> u64 {
        self.weights[group]
    }

    /// The windows of `group` that others have too, each once, the rarest first.
    pub(super) fn windows(&self, group: usize) -> &[Window] {
        &self.windows[group]
    }

    #[inline]
    pub(super) fn holders(&self, window: Window) -> &[u32] {
        &self.holders[window.start as usize..][..window.holders as usize]
    }

    /// The weight of those of `windows`, which are in order, that `group` has.
    pub(super) fn shared_weight(&self, mut windows: &[Window], group: usize) -> u64 {
        let Some(first) = windows.first() else { return 0 };
        let mut others = self.windows(group);
        others = &others[others.partition_point(|it| it < first)..];
        let mut weight = 0;
        while let (Some(&one), Some(&other)) = (windows.first(), others.first()) {
            weight += u64::from(one == other) * self.weight_of(one);
            (windows, others) =
                (&windows[usize::from(one <= other)..], &others[usize::from(other <= one)..]);
        }
        weight
    }
}

/// The classes of a group's windows that match another, each once, and how many match none.
type Classes = (Vec<u32>, usize);

/// Also returns the number of windows, which every class is below.
fn classes_of_groups(
    search: &Search<'_>,
    groups: &Groups<'_>,
    workers: &Workers<'_>,
) -> Result<(Vec<Classes>, usize)> {
    let min_length = search.corpus.window;
    let window = (min_length / 4).clamp(min_length.min(3), TUNING.unit_window);
    let corpus = Corpus::new(memory::collect(search.corpus.documents.iter().copied())?, window)?;
    // Only exact copies have a similarity of 1, and unless they are lists they are in one group.
    let count = if search.threshold.is_exact() && !search.options.skip_renamed_lists {
        0
    } else {
        groups.len()
    };
    let mut firsts = memory::collect((0..count).map(|group| groups.first(group)))?;
    firsts.sort_unstable();
    let (stretches, repeats) = corpus::classify_all(&corpus, firsts, search.seed, workers)?;
    let classes = workers.map(groups.len(), Vec::new, |classes, group, progress| {
        let unit = groups.first(group);
        let Some(first) = stretches.window_at(unit.document, unit.start) else {
            return Ok(Classes::default());
        };
        let windows = first..first + unit.length + 1 - window;
        let repeated = windows.clone().filter(|&it| !repeats.is_alone(it));
        memory::refill(classes, repeated.map(|it| repeats.class(it) as u32))?;
        let lone = windows.len() - classes.len();
        classes.sort_unstable();
        classes.dedup();
        progress.keep_alive(classes.len())?;
        Ok((memory::collect(classes.iter().copied())?, lone))
    })?;
    Ok((classes, stretches.windows()))
}
