//! The repeats that begin with one class of windows: a part of the suffix tree of the corpus.
//!
//! It is built as quicksort sorts. Comparing a bucket's members with a pivot gives all nodes on the
//! pivot's path, and what branches off makes new buckets. A node is a range of the sorted members,
//! so a tree takes linear room however long its lists are.

use std::cmp::Ordering;
use std::ops::Range;

use super::Search;
use super::restarts::Restarts;
use super::sweep::{self, Sweep};
use crate::clones::drafts::Start;
use crate::corpus::{Progress, Spot, Variety};
use crate::exact::Place;
use crate::exact::label::{Label, singleton_label};
use crate::seed::{GOLDEN, mix};
use crate::{Result, memory};

/// How many members are compared between looks at the progress callback.
const REPORT_EVERY: usize = 1 << 14;

/// A stretch that occurs twice or more, and whose occurrences cannot all grow, left or right.
#[derive(Clone)]
pub(super) struct Repeat {
    /// All its occurrences, in [`Forest::windows`].
    pub(super) members: Range<u32>,
    pub(super) length: u32,
    /// Its shortest prefix that has no more occurrences than itself.
    pub(super) least_length: u32,
    /// If two or more occurrences are whole documents, those are among so many first members.
    pub(super) wholes: u32,
}

/// The trees of some classes.
#[derive(Default)]
pub(super) struct Forest {
    pub(super) windows: Vec<u32>,
    pub(super) repeats: Vec<Repeat>,
    /// Windows where a repeat begins that no bucket shows from its start.
    pub(super) restarts: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub(super) window: u32,
    pub(super) spot: Spot,
    /// How far it matches the pivot.
    reach: u32,
    /// The same from one position earlier, up to the same end.
    early_reach: u32,
    /// The distance to the nearest member that reaches as far.
    gap: u32,
    /// In a string of singletons, what it has where it parts from the pivot.
    label: Label,
}

impl Member {
    fn has_ended(&self) -> bool {
        self.reach == self.spot.room
    }

    fn gap_to(&self, later: &Self) -> u32 {
        Start::from(self.spot).gap_to(later.spot.into())
    }
}

/// Members, in the order of the text, that match for `length` and differ from all others there.
struct Bucket {
    members: Range<usize>,
    length: usize,
    /// How far they all match from one position earlier.
    early_length: usize,
    /// Whether an earlier build of the class came to it.
    is_known: bool,
}

#[derive(Default)]
pub(super) struct Builder {
    members: Vec<Member>,
    buckets: Vec<Bucket>,
    unmatched: Vec<usize>,
    sweep: sweep::Scratch,
    restarts: Restarts,
    work: usize,
}

impl Builder {
    /// Adds the tree of `class` to `forest`, less what earlier builds of it have listed.
    pub(super) fn build(
        &mut self,
        search: &Search<'_>,
        class: usize,
        forest: &mut Forest,
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        self.members.clear();
        memory::reserve(&mut self.members, search.repeats.size(class))?;
        self.members.extend(search.repeats.members(class).map(|window| {
            let spot = search.stretches.spot(window);
            Member { window: window as u32, spot, reach: 0, early_reach: 0, gap: 0, label: 0 }
        }));
        self.members.reverse();
        self.restarts.begin(self.members.len());

        let (repeats, mut variety) = (forest.repeats.len(), search.variety());
        let all = Bucket {
            members: 0..self.members.len(),
            length: search.window(),
            early_length: 0,
            is_known: search.builds(class as u32) > 1,
        };
        memory::push(&mut self.buckets, all)?;
        while let Some(bucket) = self.buckets.pop() {
            self.work += bucket.members.len();
            if self.work >= REPORT_EVERY {
                self.work = 0;
                progress.advance(0)?;
            }
            let members = &self.members[bucket.members.clone()];
            let has_fresh_restart = members.iter().any(|it| search.is_fresh_restart(it.window));
            if bucket.is_known && !has_fresh_restart {
                continue;
            }
            let pivot = pivot(members, bucket.length);
            let was_worth_splitting = self.was_worth_splitting(search, &bucket, pivot)?;
            if was_worth_splitting || has_fresh_restart {
                let was_split = bucket.is_known && was_worth_splitting;
                self.compare(search, &bucket, pivot)?;
                self.branch(search, &bucket, pivot, was_split, &mut forest.restarts)?;
                if !was_split {
                    self.list_repeats(search, &bucket, &mut variety, forest)?;
                }
            }
        }
        if forest.repeats.len() > repeats {
            memory::reserve(&mut forest.windows, self.members.len())?;
            forest.windows.extend(self.members.iter().map(|member| member.window));
        }
        Ok(())
    }

    /// Leaves the fresh restarts aside. If all members match from a position earlier, another tree
    /// has their repeats, and longer.
    fn was_worth_splitting(
        &mut self,
        search: &Search<'_>,
        bucket: &Bucket,
        pivot: Member,
    ) -> Result<bool> {
        let members = &self.members[bucket.members.clone()];
        let Some(early_pivot) = pivot.spot.moved_back(1) else { return Ok(true) };
        if members
            .iter()
            .any(|it| search.is_restart(it.window) && !search.is_fresh_restart(it.window))
        {
            return Ok(true);
        }
        if bucket.early_length >= bucket.length {
            return Ok(false);
        }
        let mut sweep = Sweep::new(search.stretches, early_pivot, &mut self.sweep);
        for member in members.iter().filter(|member| member.window != pivot.window) {
            let Some(early) = member.spot.moved_back(1) else { return Ok(true) };
            if sweep.reach(early, bucket.early_length, bucket.length + 1)? <= bucket.length {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Measures the members against `pivot`.
    fn compare(&mut self, search: &Search<'_>, bucket: &Bucket, pivot: Member) -> Result<()> {
        let members = &mut self.members[bucket.members.clone()];
        let mut sweep = Sweep::new(search.stretches, pivot.spot, &mut self.sweep);
        for member in &mut *members {
            (member.reach, member.early_reach) = match member.window == pivot.window {
                true => (pivot.spot.room, u32::MAX),
                false => (sweep.reach(member.spot, bucket.length, usize::MAX)? as u32, 0),
            };
            let Place { string, start } = search.stretches.place(member.spot);
            if string.is_singletons() && !member.has_ended() {
                member.label = singleton_label(string, start + member.reach as usize, start);
            }
        }
        if let Some(early_pivot) = pivot.spot.moved_back(1) {
            let mut sweep = Sweep::new(search.stretches, early_pivot, &mut self.sweep);
            for member in members.iter_mut().filter(|member| member.window != pivot.window) {
                let Some(early) = member.spot.moved_back(1) else { continue };
                let limit = member.reach as usize + 1;
                member.early_reach = sweep.reach(early, bucket.early_length, limit)? as u32;
            }
        }
        measure_gaps(members, &mut self.unmatched)
    }

    /// Sorts the members by where and how they branch off, makes a bucket of each branch, and notes
    /// where branches join again.
    fn branch(
        &mut self,
        search: &Search<'_>,
        bucket: &Bucket,
        pivot: Member,
        is_known: bool,
        restarts: &mut Vec<u32>,
    ) -> Result<()> {
        let members = &mut self.members[bucket.members.clone()];
        let place = |member: &Member| search.stretches.place(member.spot);
        let mut anchor = Sweep::new(search.stretches, pivot.spot, &mut self.sweep).anchor;
        let singletons = members.iter().all(|it| place(it).string.is_singletons());
        if members.len() > 2 && !singletons {
            let going_on = members.iter().filter(|it| !it.has_ended());
            anchor.label(going_on.map(|it| it.reach as usize).max().unwrap_or(0))?;
        }
        let key = |it: &Member| (it.reach, !it.has_ended(), if singletons { it.label } else { 0 });
        let order = |a: &Member, b: &Member| match key(a).cmp(&key(b)) {
            Ordering::Equal if a.has_ended() => a.window.cmp(&b.window),
            Ordering::Equal if !singletons => anchor.order(place(a), place(b), a.reach as usize),
            order => order,
        };
        if singletons {
            members.sort_unstable_by_key(|it| (key(it), it.window));
        } else {
            members.sort_unstable_by(|a, b| order(a, b).then(a.window.cmp(&b.window)));
        }

        let mut start = bucket.members.start;
        for node in members.chunk_by(|a, b| a.reach == b.reach) {
            let length = node[0].reach as usize;
            for branch in node.chunk_by(|a, b| order(a, b).is_eq()) {
                if branch.len() > 1 {
                    let early_length = branch.iter().map(|it| it.early_reach as usize).min();
                    let (members, early_length) =
                        (start..start + branch.len(), early_length.unwrap_or(0));
                    memory::push(
                        &mut self.buckets,
                        Bucket { members, length: length + 1, early_length, is_known },
                    )?;
                }
                self.restarts.add_branch(search, branch[0], length)?;
                start += branch.len();
            }
            self.restarts.add_branch(search, pivot, length)?;
            self.restarts.find(search, length, restarts)?;
        }
        Ok(())
    }

    /// Goes up the pivot's path, on which each node has all the members of the one below.
    fn list_repeats(
        &self,
        search: &Search<'_>,
        bucket: &Bucket,
        variety: &mut Variety,
        forest: &mut Forest,
    ) -> Result<()> {
        let members = &self.members[bucket.members.clone()];
        let (deepest, offset) =
            (members[members.len() - 2], forest.windows.len() + bucket.members.start);
        let place = search.stretches.place(deepest.spot);
        let Some(varied) =
            variety.met_after(place.string, place.start..place.start + deepest.reach as usize)?
        else {
            return Ok(());
        };
        let (mut start, mut early_length, mut gap) = (members.len(), u32::MAX, u32::MAX);
        for node in members.chunk_by(|a, b| a.reach == b.reach).rev() {
            start -= node.len();
            for member in node {
                (early_length, gap) = (early_length.min(member.early_reach), gap.min(member.gap));
            }
            let length = node[0].reach;
            if start + 1 == members.len() || early_length > length || (length as usize) < varied {
                continue;
            }
            let ended = &node[..node.partition_point(Member::has_ended)];
            let is_whole =
                |it: &&Member| search.stretches.place(it.spot).string.len() == length as usize;
            let wholes =
                if ended.iter().filter(is_whole).count() > 1 { ended.len() as u32 } else { 0 };
            // Cutting to statements can cost up to a period at each end.
            let spare = if search.stretches.corpus.is_marked { gap.saturating_mul(2) } else { 0 };
            let is_periodic = search.is_periodic(length.saturating_sub(spare), gap);
            if wholes > 0 || !is_periodic {
                let least_length =
                    start.checked_sub(1).map_or(bucket.length as u32, |it| members[it].reach + 1);
                let members = (offset + start) as u32..(offset + members.len()) as u32;
                memory::push(
                    &mut forest.repeats,
                    Repeat { members, length, least_length, wholes },
                )?;
            }
        }
        Ok(())
    }
}

/// A member that is likely to match many others far. In the longest run of members that overlap
/// for `length` that is the first, but only the second is like the rest a position earlier too.
fn pivot(members: &[Member], length: usize) -> Member {
    let overlap = |a: &Member, b: &Member| (a.gap_to(b) as usize) < length;
    match members.chunk_by(overlap).max_by_key(|run| run.len()) {
        Some(&[_, second, _, _, ..]) => second,
        _ => members[(mix(members.len() as u64, GOLDEN) % members.len() as u64) as usize],
    }
}

/// `unmatched` holds the members that have not yet met one that reaches as far.
fn measure_gaps(members: &mut [Member], unmatched: &mut Vec<usize>) -> Result<()> {
    unmatched.clear();
    for index in 0..members.len() {
        let reach = members[index].reach;
        members[index].gap = u32::MAX;
        while let Some(&before) = unmatched.last() {
            let other = members[before];
            let gap = other.gap_to(&members[index]);
            if other.reach > reach {
                members[index].gap = gap;
                break;
            }
            members[before].gap = other.gap.min(gap);
            unmatched.pop();
        }
        memory::push(unmatched, index)?;
    }
    Ok(())
}
