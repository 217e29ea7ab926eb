//! The longest run that two lists of classes share, again and again while parts are removed.
//!
//! The length that is looked for falls from the greatest to 1. Starts whose runs of that length are
//! equal form a *group*, so groups only ever join. A group offers its first start in `a` and its
//! first in `b`, of those that have room for the length. No start is compared with all its equals,
//! so a list that repeats one class takes n log n steps like any other.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::suffixes;
use crate::corpus::Workers;
use crate::{Result, memory};

const EVENTS_PER_REPORT: usize = if cfg!(test) { 64 } else { 1 << 16 };

/// In place of a start.
const NONE: u32 = u32::MAX;

/// What happens at some length. The greatest comes first, so offers wait until groups are complete.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    /// This start in `a` may be the first of a group that has one in `b` too.
    Offer(Reverse<u32>),
    /// This start has room for the length, unless it has lost some since.
    Enter(u32),
    /// The groups of these starts become one.
    Join([u32; 2]),
}

pub(super) struct Tiling {
    /// For each start, the longest run that fits there, if that is below `length`.
    rooms: Vec<u32>,
    first_of_b: usize,
    length: u32,
    /// At most three for each start: to enter, to join the suffix before it, and an offer. An offer
    /// that follows a join takes its place.
    events: BinaryHeap<(u32, Event)>,
    events_done: usize,
    /// For each start, another of its group, or itself if it stands for the group.
    parents: Vec<u32>,
    /// For each group, the roots of two skew heaps: its starts in `a`, and in `b`.
    firsts: Vec<[u32; 2]>,
    children: Vec<[u32; 2]>,
}

impl Tiling {
    /// `classes` holds the list `a` and then `b`. No run is longer than the room of its start.
    pub(super) fn new(
        classes: &[u32],
        rooms: Vec<u32>,
        first_of_b: usize,
        workers: &Workers<'_>,
    ) -> Result<Self> {
        let neighbours = suffixes::neighbours(classes, workers)?;
        let mut events = memory::with_capacity(classes.len().saturating_mul(3))?;
        events.extend(neighbours.into_iter().map(|it| (it.common_length, Event::Join(it.starts))));
        events.extend(rooms.iter().zip(0..).map(|(&room, start)| (room, Event::Enter(start))));
        let empty = || memory::collect(classes.iter().map(|_| [NONE; 2]));
        Ok(Self {
            rooms,
            first_of_b,
            length: u32::MAX,
            events: BinaryHeap::from(events),
            events_done: 0,
            parents: memory::collect(0..classes.len() as u32)?,
            firsts: empty()?,
            children: empty()?,
        })
    }

    /// The starts and the length of the longest run that both lists have: the first in `a`, and then
    /// the first in `b`. It is given again until a part of it is removed.
    pub(super) fn longest(&mut self, workers: &Workers<'_>) -> Result<Option<([usize; 2], usize)>> {
        while let Some((length, event)) = self.events.pop() {
            self.events_done += 1;
            if self.events_done.is_multiple_of(EVENTS_PER_REPORT) {
                workers.report()?;
            }
            // Offers of one group would otherwise follow each other from run to run.
            if self.events.peek() == Some(&(length, event)) {
                continue;
            }
            self.length = length;
            let group = match event {
                Event::Join(starts) => self.join(starts),
                Event::Enter(start) => self.enter(start),
                Event::Offer(Reverse(start)) => self.group_of(start),
            };
            let [a, b] = [0, 1].map(|side| self.first_with_room(group, side));
            if a != NONE && b != NONE {
                let offer = Event::Offer(Reverse(a));
                self.schedule(length, offer);
                if event == offer {
                    return Ok(Some(([a as usize, b as usize], length as usize)));
                }
            }
        }
        Ok(None)
    }

    /// From now on, no run holds any of `starts`.
    pub(super) fn remove(&mut self, starts: std::ops::Range<usize>) {
        let before = self.rooms[..starts.start].iter_mut().rev().zip(1..self.length);
        before.take_while(|(room, most)| **room > *most).for_each(|(room, most)| *room = most);
        self.rooms[starts].fill(0);
    }

    fn schedule(&mut self, length: u32, event: Event) {
        debug_assert!(self.events.len() < 3 * self.rooms.len());
        if length > 0 {
            self.events.push((length, event));
        }
    }

    fn group_of(&mut self, start: u32) -> usize {
        let mut group = start as usize;
        while self.parents[group] as usize != group {
            self.parents[group] = self.parents[self.parents[group] as usize];
            group = self.parents[group] as usize;
        }
        group
    }

    fn join(&mut self, starts: [u32; 2]) -> usize {
        let [group, other] = starts.map(|start| self.group_of(start));
        self.parents[other] = group as u32;
        self.firsts[group] =
            [0, 1].map(|side| self.meld(self.firsts[group][side], self.firsts[other][side]));
        group
    }

    fn enter(&mut self, start: u32) -> usize {
        let (group, side) = (self.group_of(start), usize::from(start as usize >= self.first_of_b));
        self.children[start as usize] = [NONE; 2];
        self.firsts[group][side] = self.meld(self.firsts[group][side], start);
        group
    }

    /// Starts that have lost their room leave, and enter again at the length that still fits.
    fn first_with_room(&mut self, group: usize, side: usize) -> u32 {
        loop {
            let first = self.firsts[group][side];
            if first == NONE || self.rooms[first as usize] >= self.length {
                return first;
            }
            let [left, right] = self.children[first as usize];
            self.firsts[group][side] = self.meld(left, right);
            self.schedule(self.rooms[first as usize], Event::Enter(first));
        }
    }

    /// Makes one heap of two. An empty one is [`NONE`], which is greater than any start.
    fn meld(&mut self, x: u32, y: u32) -> u32 {
        let (root, mut rest) = (x.min(y), x.max(y));
        let mut parent = root;
        while rest != NONE {
            let [left, right] = self.children[parent as usize];
            self.children[parent as usize] = [right.min(rest), left];
            (parent, rest) = (right.min(rest), right.max(rest));
        }
        root
    }
}
