//! The longest matches between the query and one excerpt after another.

use std::ops::Range;

use super::stretches;
use crate::corpus::{Edge, Progress};
use crate::exact::{Extender, Place};
use crate::hash::{FIELD_BITS, Roller};
use crate::index::Index;
use crate::index::format::IS_TEST;
use crate::near::{Excerpt, QueryCopies};
use crate::seed::{any_seed, weakened};
use crate::{Piece, Result, SetString, memory};

/// More windows of the query that are alike share the places of so many. A row of zeros would
/// otherwise have a thousand matches for each of its positions.
const MOST_ALIKE: usize = if IS_TEST { 1000 } else { 100 };

pub(super) enum Outcome {
    Done,
    /// A match may go on past this end of the excerpt. Nothing has been added or counted.
    Reaches(Edge),
}

pub(super) struct Matcher<'a> {
    query: &'a SetString,
    min_length: usize,
    stretches: Vec<Range<usize>>,
    /// The fingerprint and the start of each window of the query, sorted.
    windows: Vec<(u64, u32)>,
    /// A bit for each fingerprint's low bits, which spares most stored windows the binary search.
    filter: Vec<u64>,
    /// For each window of the query, how many more places are wanted.
    wanted: Vec<i32>,
    /// At the first of `windows` with each fingerprint, whether none of those wants a place.
    is_sated: Vec<bool>,
    roller: Roller<FIELD_BITS>,
    extender: Extender,
    prints: Vec<u64>,
    /// Stored windows, each after the index of the first of `windows` with its fingerprint.
    hits: Vec<(u32, u32)>,
    /// Windows of the query, each with its range of `hits`.
    tasks: Vec<(u32, Range<usize>)>,
    /// By diagonal, the end of the windows of the query that its matches hold. 0 between searches.
    held: Vec<u32>,
    /// Each with the windows of the query that it was the first on its diagonal to hold.
    matches: Vec<(Piece, Range<usize>)>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(copies: &QueryCopies<'a>) -> Result<Self> {
        let QueryCopies { query, min_length, options, .. } = *copies;
        let count = query.window_count(min_length);
        let mut matcher = Self {
            query,
            min_length,
            stretches: stretches(query, copies)?,
            windows: memory::with_capacity(count)?,
            filter: memory::zeroed(count.div_ceil(2).next_power_of_two())?,
            wanted: memory::collect(std::iter::repeat_n(0, count))?,
            is_sated: memory::collect(std::iter::repeat_n(false, count))?,
            roller: Roller::new(options.seed.unwrap_or_else(any_seed), min_length),
            extender: Extender::default(),
            prints: Vec::new(),
            hits: Vec::new(),
            tasks: Vec::new(),
            held: Vec::new(),
            matches: Vec::new(),
        };
        matcher.hash(query)?;
        for window in matcher.stretches.iter().flat_map(|it| it.start..=it.end - min_length) {
            let print = matcher.prints[window];
            let (word, bit) = filter_bit(&matcher.filter, print);
            matcher.filter[word] |= bit;
            matcher.windows.push((print, window as u32));
        }
        matcher.windows.sort_unstable();
        for alike in matcher.windows.chunk_by(|a, b| a.0 == b.0) {
            let share = (MOST_ALIKE * Index::MAX_PLACES / alike.len()).clamp(1, Index::MAX_PLACES);
            alike.iter().for_each(|&(_, window)| matcher.wanted[window as usize] = share as i32);
        }
        if options.skip_overlapping {
            matcher.skip_runs()?;
        }
        Ok(matcher)
    }

    /// Whether further places of the query's `window` would be looked at.
    pub(super) fn wants(&self, window: usize) -> bool {
        self.wanted[window] > 0
    }

    /// Adds to `copies` the matches that hold a stored window whose start `is_new`. `is_cut` tells of
    /// each end of the excerpt whether it has a position to spare.
    pub(super) fn search(
        &mut self,
        excerpt: &Excerpt,
        is_new: impl Fn(usize) -> bool,
        is_cut: [bool; 2],
        copies: &mut QueryCopies<'_>,
        progress: &mut Progress<'_>,
    ) -> Result<Outcome> {
        progress.keep_alive(excerpt.string.len())?;
        self.find_hits(&excerpt.string, |start| is_new(excerpt.start + start))?;
        if self.tasks.is_empty() {
            return Ok(Outcome::Done);
        }
        let stored = stretches(&excerpt.string, copies)?;
        let outcome = self.extend_hits(&excerpt.string, &stored, is_cut, progress)?;
        for (piece, windows) in &self.matches {
            self.held[piece.b + self.query.len() - piece.a] = 0;
            if let Outcome::Reaches(_) = outcome {
                self.wanted[windows.clone()].iter_mut().for_each(|wanted| *wanted += 1);
            }
        }
        if let Outcome::Done = outcome {
            copies.add_matches(excerpt, self.matches.iter().map(|it| it.0), progress)?;
        }
        Ok(outcome)
    }

    fn hash(&mut self, string: &SetString) -> Result<()> {
        self.prints.clear();
        memory::grow(&mut self.prints, string.window_count(self.min_length))?;
        self.roller.hash_windows(string, 0, &mut self.prints)?;
        self.prints.iter_mut().for_each(|print| *print = weakened(*print));
        Ok(())
    }

    /// Wants no places for the windows that match one which they overlap.
    fn skip_runs(&mut self) -> Result<()> {
        let place = |start: u32| Place { string: self.query, start: start as usize };
        for (index, &(print, start)) in self.windows.iter().enumerate() {
            let overlaps =
                |it: &&(u64, u32)| it.0 == print && ((it.1 - start) as usize) < self.min_length;
            for &(_, next) in self.windows[index + 1..].iter().take_while(overlaps) {
                if self.extender.matches(place(start), place(next), self.min_length)? {
                    (self.wanted[start as usize], self.wanted[next as usize]) = (0, 0);
                    break;
                }
            }
        }
        Ok(())
    }

    fn find_hits(&mut self, stored: &SetString, is_new: impl Fn(usize) -> bool) -> Result<()> {
        self.hash(stored)?;
        self.hits.clear();
        for (start, &print) in self.prints.iter().enumerate() {
            let (word, bit) = filter_bit(&self.filter, print);
            if self.filter[word] & bit != 0 && is_new(start) {
                let first = self.windows.partition_point(|it| it.0 < print);
                if self.windows.get(first).is_some_and(|it| it.0 == print) && !self.is_sated[first]
                {
                    memory::push(&mut self.hits, (first as u32, start as u32))?;
                }
            }
        }
        self.hits.sort_unstable();
        self.tasks.clear();
        let mut first_hit = 0;
        for hits in self.hits.chunk_by(|a, b| a.0 == b.0) {
            let (alike, before) = (&self.windows[hits[0].0 as usize..], self.tasks.len());
            for &(_, window) in alike.iter().take_while(|it| it.0 == alike[0].0) {
                if self.wanted[window as usize] > 0 {
                    memory::push(&mut self.tasks, (window, first_hit..first_hit + hits.len()))?;
                }
            }
            self.is_sated[hits[0].0 as usize] = self.tasks.len() == before;
            first_hit += hits.len();
        }
        self.tasks.sort_unstable_by_key(|task| task.0);
        Ok(())
    }

    fn extend_hits(
        &mut self,
        stored: &SetString,
        stretches: &[Range<usize>],
        is_cut: [bool; 2],
        progress: &mut Progress<'_>,
    ) -> Result<Outcome> {
        memory::grow(&mut self.held, self.query.len() + stored.len())?;
        self.matches.clear();
        for task in 0..self.tasks.len() {
            let a = self.tasks[task].0 as usize;
            for hit in self.tasks[task].1.clone() {
                if !self.wants(a) {
                    break;
                }
                progress.keep_alive(1)?;
                let b = self.hits[hit].1 as usize;
                let diagonal = b + self.query.len() - a;
                let held = self.held[diagonal] as usize;
                if a < held {
                    continue;
                }
                let Some(piece) = self.longest_match(a, stored, b, stretches)? else { continue };
                if is_cut[0] && piece.b == 0 {
                    return Ok(Outcome::Reaches(Edge::First));
                }
                if is_cut[1] && piece.b + piece.length == stored.len() {
                    return Ok(Outcome::Reaches(Edge::Last));
                }
                let windows = piece.a.max(held)..piece.a + piece.length + 1 - self.min_length;
                self.wanted[windows.clone()].iter_mut().for_each(|it| *it = it.saturating_sub(1));
                self.held[diagonal] = windows.end as u32;
                memory::push(&mut self.matches, (piece, windows))?;
                progress.keep_alive(piece.length)?;
            }
        }
        Ok(Outcome::Done)
    }

    /// Grows the windows at `a` and `b` to the left as far as they match, and then to the right.
    fn longest_match(
        &mut self,
        a: usize,
        stored: &SetString,
        b: usize,
        stretches: &[Range<usize>],
    ) -> Result<Option<Piece>> {
        let window = self.min_length;
        let (Some(own), Some(other)) =
            (stretch_of(&self.stretches, a, window), stretch_of(stretches, b, window))
        else {
            return Ok(None);
        };
        let places = [Place { string: self.query, start: a }, Place { string: stored, start: b }];
        if !self.extender.matches(places[0], places[1], window)? {
            return Ok(None);
        }
        let (before, after) =
            ((a - own.start).min(b - other.start), (own.end - a).min(other.end - b));
        let back = self.extender.common_before(places, window, before)?;
        let [a, b] = places.map(|place| Place { start: place.start - back, ..place });
        let length = self.extender.common_length(a, b, back + after)?;
        Ok(Some(Piece { a: a.start, b: b.start, length }))
    }
}

/// The one of `stretches` that has the whole window at `start`.
fn stretch_of(stretches: &[Range<usize>], start: usize, length: usize) -> Option<&Range<usize>> {
    let stretch = stretches.get(stretches.partition_point(|it| it.end < start + length));
    stretch.filter(|it| it.start <= start)
}

/// The index of a word, and a bit of it. The number of words is a power of two.
fn filter_bit(filter: &[u64], print: u64) -> (usize, u64) {
    ((print / 64) as usize & (filter.len() - 1), 1 << (print % 64))
}
