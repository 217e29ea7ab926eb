//! *Links*: the alignments between groups that are alike enough.

use super::candidates::Candidates;
use super::groups::Groups;
use super::index::Index;
use super::{Budget, Search};
use crate::corpus::{Progress, Workers};
use crate::near::alignments::{Alignment, Drafts};
use crate::near::end_to_end::EndToEnd;
use crate::near::lists::is_no_renamed_list;
use crate::near::pairwise::Frame;
use crate::near::run;
use crate::{Result, memory};

const TASK_GROUPS: usize = if cfg!(any(test, fuzzing)) { 3 } else { 64 };

/// Alignments of the first units of two groups.
#[derive(Default)]
pub(super) struct Links {
    pub(super) drafts: Drafts,
    /// The groups of each draft, the lower first.
    pub(super) groups: Vec<[u32; 2]>,
}

/// Advances by twice the number of groups.
pub(super) fn find(
    search: &Search<'_>,
    groups: &Groups<'_>,
    index: Index,
    budget: &Budget,
    workers: &Workers<'_>,
) -> Result<Vec<Links>> {
    let tasks = groups.len().div_ceil(TASK_GROUPS);
    let groups_of = |task: usize| task * TASK_GROUPS..groups.len().min((task + 1) * TASK_GROUPS);
    let link = |aligner: &mut EndToEnd,
                pair: [usize; 2],
                links: &mut Links,
                progress: &mut Progress<'_>| {
        let [a, b] = pair.map(|group| groups.first(group));
        let Search { corpus, options, threshold, .. } = *search;
        if aligner.align(&Frame::of(&corpus.documents, [a, b]), threshold)?
            && let alignment = (Alignment { a, b, matched: run::matched(&aligner.path) })
            && is_no_renamed_list(
                &corpus.documents,
                corpus.window,
                options,
                alignment,
                &aligner.path,
            )?
        {
            budget.spend(groups, pair, aligner.path.len())?;
            links.drafts.push(alignment, &aligner.path)?;
            memory::push(&mut links.groups, pair.map(|group| group as u32))?;
        }
        progress.keep_alive(a.length + b.length)
    };
    let candidates = || Candidates::new(search, groups, &index);
    let Some(neighbours) = search.wanted.neighbours() else {
        let scratch = || (candidates(), EndToEnd::default());
        return workers.map(tasks, scratch, |(candidates, aligner), task, progress| {
            let mut links = Links::default();
            for group in groups_of(task) {
                for other in candidates.all(group)? {
                    link(aligner, [group.min(other), group.max(other)], &mut links, progress)?;
                }
                progress.advance(2)?;
            }
            Ok(links)
        });
    };

    // Close groups mostly propose each other, and are aligned once.
    let proposed = workers.map(tasks, candidates, |candidates, task, progress| {
        let mut pairs = Vec::new();
        for group in groups_of(task) {
            for other in candidates.closest(group, neighbours)? {
                memory::push(&mut pairs, [group.min(other) as u32, group.max(other) as u32])?;
            }
            progress.advance(1)?;
        }
        Ok(pairs)
    })?;
    drop(index);
    let mut proposed = memory::collect(proposed.into_iter().flatten())?;
    proposed.sort_unstable();
    proposed.dedup();
    workers.map(tasks, EndToEnd::default, |aligner, task, progress| {
        let (own, mut links) = (groups_of(task), Links::default());
        let [start, end] =
            [own.start, own.end].map(|it| proposed.partition_point(|pair| (pair[0] as usize) < it));
        for pair in &proposed[start..end] {
            link(aligner, pair.map(|group| group as usize), &mut links, progress)?;
        }
        progress.advance(own.len())?;
        Ok(links)
    })
}
