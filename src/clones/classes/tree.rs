//! The repeats that begin with one class of windows: a part of the suffix tree of the corpus.
//!
//! It is built as quicksort sorts. Comparing a bucket's members with a pivot gives all nodes on the
//! pivot's path, and what branches off makes new buckets. A node is a range of the sorted members,
//! so a tree takes linear room however long its lists are.
//!
//! Most buckets are only the rest of a longer repeat, which shows after a while and ends the work
//! on them. So comparisons stop at a *horizon*, and the members that reach it make a new bucket.
//! Otherwise each phase of a long period would be compared to the end of the text.

use std::ops::Range;

use super::Search;
use super::early::EarlySweep;
use super::restarts::{Restart, Restarts, Span, Spans};
use super::sweep::{self, Sweep};
use crate::clones::drafts::Start;
use crate::corpus::{Progress, Spot, Variety};
use crate::exact::Place;
use crate::seed::{GOLDEN, mix};
use crate::{Result, memory};

/// No horizon is nearer. Comparing so many tokens costs about as much as a turn in another bucket.
const LEAST_HORIZON: usize = if cfg!(any(test, fuzzing)) { 4 } else { 1 << 9 };

/// How many members ahead their text is fetched: about as many misses as a core has in flight.
const AHEAD: usize = 6;
/// How far past the last member's reach the text of the next ones is fetched.
const MARGIN: usize = 16;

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
    /// Where a repeat begins that no bucket shows from its start.
    pub(super) restarts: Vec<Restart>,
}

#[derive(Clone, Copy)]
struct Member {
    window: u32,
    spot: Spot,
    /// How far it matches the pivot, up to the horizon.
    reach: u32,
    /// The same from one position earlier, up to the same end.
    early_reach: u32,
    /// The distance to the nearest member that reaches as far.
    gap: u32,
    /// In a string of singletons, what it has where it parts from the pivot: the offset after the
    /// last use of a name if it `is_linked`, and otherwise a constant or the first parameter.
    label: u32,
    is_linked: bool,
    spans: Spans,
}

impl Member {
    fn new(search: &Search<'_>, window: u32) -> Self {
        let spot = search.stretches.spot(window as usize);
        let spans = search.notes[window as usize].spans;
        Self { window, spot, reach: 0, early_reach: 0, gap: 0, label: 0, is_linked: false, spans }
    }

    fn has_ended(&self) -> bool {
        self.reach == self.spot.room
    }

    /// Notes what it has where it parts from the pivot. Those at the `horizon` have not parted, and
    /// all get the same label.
    fn read_label(&mut self, Place { string, start }: Place<'_>, horizon: usize) {
        (self.is_linked, self.label) = (false, 0);
        if string.is_singletons() && !self.has_ended() && (self.reach as usize) < horizon {
            let position = start + self.reach as usize;
            let after_use = string.links()[position].saturating_sub(self.spot.start);
            let symbol = string.symbols()[position].min(string.first_parameter());
            self.is_linked = after_use > 0;
            self.label = if self.is_linked { after_use } else { symbol };
        }
    }

    fn gap_to(&self, later: &Self) -> u32 {
        Start::from(self.spot).gap_to(later.spot.into())
    }
}

/// Members, in the order of the text, that match for `length`.
struct Bucket {
    members: Range<usize>,
    length: usize,
    /// The length from which they differ from all others.
    least_length: usize,
    /// Whether it has most of its parent's members, because the pivot there was a poor one.
    is_lopsided: bool,
    /// Whether an earlier build of the class came to it.
    is_known: bool,
}

/// The member that the others are compared with, and how far.
#[derive(Clone, Copy)]
struct Pivot {
    window: u32,
    spot: Spot,
    /// Its [`Member::early_reach`] in the parent bucket.
    early_reach: u32,
    horizon: usize,
}

impl Pivot {
    /// How far it matches `member` from one position earlier, as both match the parent's pivot.
    fn known_early_reach(&self, member: &Member) -> usize {
        self.early_reach.min(member.early_reach) as usize
    }
}

#[derive(Default)]
pub(super) struct Builder {
    members: Vec<Member>,
    buckets: Vec<Bucket>,
    unmatched: Vec<usize>,
    sweep: sweep::Scratch,
    early_sweep: sweep::Scratch,
    restarts: Restarts,
}

impl Builder {
    /// Adds the tree of a class of `windows` to `forest`, less what earlier builds have listed.
    pub(super) fn build(
        &mut self,
        search: &Search<'_>,
        windows: &[u32],
        forest: &mut Forest,
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        self.members.clear();
        memory::reserve(&mut self.members, windows.len())?;
        for (index, &window) in windows.iter().enumerate() {
            if let Some(&ahead) = windows.get(index + 2 * AHEAD) {
                memory::prefetch(&search.notes[ahead as usize]);
            }
            self.members.push(Member::new(search, window));
            progress.keep_alive(1)?;
        }
        self.restarts.begin(self.members.len());

        let (repeats, mut variety) = (forest.repeats.len(), search.variety());
        let all = Bucket {
            members: 0..self.members.len(),
            length: search.window(),
            least_length: search.window(),
            is_lopsided: false,
            is_known: search.builds(windows[0]) > 1,
        };
        memory::push(&mut self.buckets, all)?;
        while let Some(bucket) = self.buckets.pop() {
            progress.keep_alive(bucket.members.len())?;
            let members = &self.members[bucket.members.clone()];
            let span = Span::up_to(bucket.length);
            let has_fresh_restart =
                members.iter().any(|it| it.spans.old < span && span <= it.spans.now);
            if bucket.is_known && !has_fresh_restart {
                continue;
            }
            let pivot = pivot(members, &bucket);
            let has_old_restart = members.iter().any(|it| span <= it.spans.old);
            let was_worth_splitting =
                has_old_restart || self.is_left_maximal(search, &bucket, pivot, progress)?;
            if was_worth_splitting || has_fresh_restart {
                let was_split = bucket.is_known && was_worth_splitting;
                self.compare(search, &bucket, pivot, progress)?;
                self.branch(search, &bucket, pivot, was_split, &mut forest.restarts, progress)?;
                if !was_split {
                    self.list_repeats(search, &bucket, pivot, &mut variety, forest)?;
                }
            }
        }
        if forest.repeats.len() > repeats {
            memory::reserve(&mut forest.windows, self.members.len())?;
            forest.windows.extend(self.members.iter().map(|member| member.window));
        }
        Ok(())
    }

    /// If all members match from a position earlier, another tree has their repeats, and longer.
    fn is_left_maximal(
        &mut self,
        search: &Search<'_>,
        bucket: &Bucket,
        pivot: Pivot,
        progress: &mut Progress<'_>,
    ) -> Result<bool> {
        let members = &self.members[bucket.members.clone()];
        if pivot.spot.before == 0 {
            return Ok(true);
        }
        if members.iter().all(|it| it.early_reach as usize >= bucket.length) {
            return Ok(false);
        }
        let (stretches, length) = (search.stretches, bucket.length);
        let mut early = EarlySweep::new(stretches, pivot.spot, length, &mut self.early_sweep);
        for (index, member) in members.iter().enumerate() {
            if let Some(ahead) = members.get(index + AHEAD) {
                early.prefetch(stretches.place(ahead.spot), pivot.known_early_reach(ahead), length);
            }
            if member.window != pivot.window
                && early.reach(member.spot, pivot.known_early_reach(member), length)? <= length
            {
                return Ok(true);
            }
            progress.keep_alive(early.take_work())?;
        }
        Ok(false)
    }

    /// Measures the members against `pivot`.
    fn compare(
        &mut self,
        search: &Search<'_>,
        bucket: &Bucket,
        pivot: Pivot,
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        let members = &mut self.members[bucket.members.clone()];
        let (stretches, length) = (search.stretches, bucket.length);
        let mut sweep = Sweep::new(stretches, pivot.spot, &mut self.sweep);
        let mut early = EarlySweep::new(stretches, pivot.spot, length, &mut self.early_sweep);
        let mut last_reach = length;
        for index in 0..members.len() {
            if let Some(ahead) = members.get(index + AHEAD) {
                let place = stretches.place(ahead.spot);
                place.prefetch(length..last_reach + MARGIN);
                early.prefetch(place, pivot.known_early_reach(ahead), length);
            }
            let member = &mut members[index];
            if member.window == pivot.window {
                member.reach = pivot.horizon.min(pivot.spot.room as usize) as u32;
                member.early_reach = u32::MAX;
            } else {
                last_reach = sweep.reach(member.spot, length, pivot.horizon)?;
                let known = pivot.known_early_reach(member);
                member.reach = last_reach as u32;
                member.early_reach = early.reach(member.spot, known, last_reach)? as u32;
            }
            member.read_label(stretches.place(member.spot), pivot.horizon);
            progress.keep_alive(sweep.take_work() + early.take_work())?;
        }
        measure_gaps(members, &mut self.unmatched)
    }

    /// Sorts the members by where and how they branch off, makes a bucket of each branch, and notes
    /// where branches join again.
    fn branch(
        &mut self,
        search: &Search<'_>,
        bucket: &Bucket,
        pivot: Pivot,
        is_known: bool,
        restarts: &mut Vec<Restart>,
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        let members = &mut self.members[bucket.members.clone()];
        sort_by_branch(members);
        let place = |member: &Member| search.stretches.place(member.spot);
        let mut anchor = Sweep::new(search.stretches, pivot.spot, &mut self.sweep).anchor;
        let (mut start, mut least_length) = (bucket.members.start, bucket.least_length);
        let mut add_bucket = |size: usize, length, least_length| {
            start += size;
            if size == 1 {
                return Ok(());
            }
            let is_lopsided = match length == pivot.horizon {
                true => bucket.is_lopsided,
                false => size > bucket.members.len() / 4 * 3,
            };
            let members = start - size..start;
            let bucket = Bucket { members, length, least_length, is_lopsided, is_known };
            memory::push(&mut self.buckets, bucket)
        };
        for node in members.chunk_by_mut(|a, b| a.reach == b.reach) {
            progress.keep_alive(node.len())?;
            let length = node[0].reach as usize;
            if length == pivot.horizon {
                return add_bucket(node.len(), length, least_length);
            }
            least_length = length + 1;
            let singletons = node.iter().all(|it| place(it).string.is_singletons());
            if node.len() > 1 && !singletons {
                anchor.label(length)?;
            }
            let order = |a: &Member, b: &Member| match [a.has_ended(), b.has_ended()] {
                [true, true] => a.window.cmp(&b.window),
                [false, false] if singletons => (a.is_linked, a.label).cmp(&(b.is_linked, b.label)),
                [false, false] => anchor.order(place(a), place(b), length),
                [a, b] => b.cmp(&a),
            };
            node.sort_unstable_by(|a, b| order(a, b).then(a.window.cmp(&b.window)));
            for branch in node.chunk_by(|a, b| order(a, b).is_eq()) {
                add_bucket(branch.len(), length + 1, least_length)?;
                self.restarts.add_branch(branch[0].window, branch[0].spot)?;
            }
            self.restarts.add_branch(pivot.window, pivot.spot)?;
            self.restarts.find(search, length, restarts)?;
        }
        Ok(())
    }

    /// Goes up the pivot's path, on which each node has all the members of the one below.
    fn list_repeats(
        &self,
        search: &Search<'_>,
        bucket: &Bucket,
        pivot: Pivot,
        variety: &mut Variety,
        forest: &mut Forest,
    ) -> Result<()> {
        let members = &self.members[bucket.members.clone()];
        debug_assert!(members.is_sorted_by_key(|it| it.reach));
        debug_assert!(members.iter().all(|it| {
            (bucket.least_length..=it.spot.room as usize).contains(&(it.reach as usize))
        }));
        let offset = forest.windows.len() + bucket.members.start;
        // The shortest length with enough variety. Finding it can take as long as the repeat is.
        let mut varied = None;
        let (mut start, mut early_length, mut gap) = (members.len(), u32::MAX, u32::MAX);
        for node in members.chunk_by(|a, b| a.reach == b.reach).rev() {
            start -= node.len();
            for member in node {
                (early_length, gap) = (early_length.min(member.early_reach), gap.min(member.gap));
            }
            let length = node[0].reach;
            if start + 1 == members.len()
                || early_length > length
                || length as usize == pivot.horizon
            {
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
                if varied.is_none() {
                    let Place { string, start } = search.stretches.place(pivot.spot);
                    varied = variety.met_after(string, start..start + length as usize)?;
                }
                if varied.is_none_or(|varied| (length as usize) < varied) {
                    break;
                }
                let least_length = start
                    .checked_sub(1)
                    .map_or(bucket.least_length as u32, |it| members[it].reach + 1);
                debug_assert!(members.len() - start >= 2 && least_length <= length);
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
/// that is the first, but only the second is like the rest a position earlier too. Where that
/// guess has failed, a member at random keeps the tree shallow, as in quicksort.
fn pivot(members: &[Member], bucket: &Bucket) -> Pivot {
    let overlap = |a: &Member, b: &Member| (a.gap_to(b) as usize) < bucket.length;
    let run = members.chunk_by(overlap).max_by_key(|run| run.len()).unwrap_or(members);
    let Member { window, spot, early_reach, .. } = match *run {
        [_, second, _, _, ..] if !bucket.is_lopsided => second,
        _ => members[(mix(members.len() as u64, GOLDEN) % members.len() as u64) as usize],
    };
    // Comparisons inside a run reuse one another, so looking past its end costs little more.
    let run_length = run[0].gap_to(&run[run.len() - 1]) as usize + bucket.length;
    Pivot { window, spot, early_reach, horizon: run_length.saturating_mul(4).max(LEAST_HORIZON) }
}

/// Sorts by reach, label and window, which for singletons leaves little to sort within a node.
fn sort_by_branch(members: &mut [Member]) {
    let key = |it: &Member| {
        let high = u64::from(it.reach) << 1 | u64::from(it.is_linked);
        u128::from(high) << 64 | u128::from(u64::from(it.label) << 32 | u64::from(it.window))
    };
    // The largest buckets are tables, which come in the opposite order but for their first two rows.
    if !members[2..].is_sorted_by(|a, b| a.reach > b.reach) {
        return members.sort_unstable_by_key(key);
    }
    members.reverse();
    for last in members.len() - 2..members.len() {
        let place = members[..last].partition_point(|it| key(it) < key(&members[last]));
        members[place..=last].rotate_right(1);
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
