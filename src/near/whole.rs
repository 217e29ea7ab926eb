//! Aligning two strings from end to end.

use std::cmp::Reverse;

use super::alignments::{Alignment, Alignments};
use super::pairwise::{Aligner, Frame};
use super::run::{self, Run};
use super::seeds::{Entropy, Hasher};
use crate::exact::{Extender, Place};
use crate::{Fragment, Result, SetString, memory};

const ROUNDS: usize = 6;

/// How many places in `a` a window of `b` proposes.
const PLACES: usize = 4;

/// Short strings are also aligned from single runs, until this many cells of their table are spent.
const SPARE_CELLS: u64 = 1 << 17;
const MOST_RESTARTS: u64 = 32;

/// A diff that sees through renaming: one alignment, whose fragments are all of `a` and all of `b`.
///
/// What it keeps matches exactly, under one renaming. Keeping the most is NP-hard, so it may keep
/// less than is possible, but strings that match are kept whole.
///
/// ```
/// # use setpm::{Pair, SetString};
/// let a = SetString::from_symbols(&[10, 1, 11, 2, 10, 3], 10)?;
/// let b = SetString::from_symbols(&[20, 1, 30, 4, 4, 2, 20, 3], 10)?;
/// let found = setpm::align(&a, &b)?;
/// assert_eq!(found.items()[0].matched, 6);
/// let pairs = vec![Pair { from: 10, to: 20 }, Pair { from: 11, to: 30 }];
/// assert_eq!(found.renaming(0, &a, &b)?, Some(pairs));
/// # Ok::<(), setpm::Error>(())
/// ```
pub fn align(a: &SetString, b: &SetString) -> Result<Alignments> {
    a.check_alphabet(b.first_parameter())?;
    let frame = Frame { strings: [a, b], ranges: [0..a.len(), 0..b.len()] };
    let mut best = Best::default();
    best.search(&frame)?;
    let [a, b] = [a, b].map(|string| Fragment { document: 0, start: 0, length: string.len() });
    let mut alignments = Alignments::default();
    alignments.push(Alignment { a, b, matched: best.matched }, &best.path)?;
    Ok(alignments)
}

/// The best alignment of one frame so far.
#[derive(Default)]
struct Best {
    aligner: Aligner,
    path: Vec<Run>,
    matched: usize,
}

impl Best {
    fn search(&mut self, frame: &Frame<'_>) -> Result<()> {
        let [a, b] = frame.strings;
        let most = a.len().min(b.len());
        if most == 0 {
            return Ok(());
        }
        let (short, long) = if a.len() == most { (a, b) } else { (b, a) };
        if let Some(start) = crate::find_first(short, long, crate::Engine::Exact)? {
            let starts = if a.len() == most { [0, start] } else { [start, 0] };
            self.matched = most;
            return memory::push(
                &mut self.path,
                Run::new(starts[0] as usize, starts[1] as usize, most),
            );
        }
        let cells = a.len() as u64 * b.len() as u64;
        let window = Entropy::of(&frame.strings).window(cells).min(most);
        self.try_from(frame, &run::longest_path(&hits(frame, window)?, window)?, window)?;
        if self.matched < most - most / 16 || cells <= SPARE_CELLS {
            self.try_from(frame, &ends(frame)?, window)?;
        }
        for run in longest_runs(frame, (SPARE_CELLS / cells).min(MOST_RESTARTS) as usize)? {
            self.try_from(frame, &[run], window)?;
        }
        Ok(())
    }

    fn try_from(&mut self, frame: &Frame<'_>, anchors: &[Run], window: usize) -> Result<()> {
        let Self { aligner, path, matched } = self;
        let most = frame.ranges[0].len().min(frame.ranges[1].len());
        let mut offer = |found: &[Run]| -> Result<bool> {
            if run::matched(found) > *matched {
                *matched = run::matched(found);
                run::copy(found, path)?;
            }
            Ok(*matched == most)
        };
        let _ = offer(aligner.align(frame, anchors, ROUNDS)?)?
            || offer(aligner.rename_again(frame, ROUNDS)?)?
            || offer(aligner.realign(frame, 8 * window, ROUNDS)?)?;
        Ok(())
    }
}

/// The starts in `b` and in `a` of windows that match, sorted. A common window is paired with those
/// of about the same rank.
fn hits(frame: &Frame<'_>, window: usize) -> Result<Vec<(u32, Reverse<u32>)>> {
    let mut hasher = Hasher::new(window);
    let (a, b) = (hasher.table(frame.strings[0], window)?, hasher.table(frame.strings[1], window)?);
    let mut hits = Vec::new();
    let mut in_a = a.chunk_by(|x, y| x.0 == y.0).peekable();
    for same in b.chunk_by(|x, y| x.0 == y.0) {
        while in_a.next_if(|places| places[0].0 < same[0].0).is_some() {}
        let Some(places) = in_a.next_if(|places| places[0].0 == same[0].0) else { continue };
        for (rank, &(_, start)) in same.iter().enumerate() {
            let middle = (rank as u64 * places.len() as u64 / same.len() as u64) as usize;
            let first = middle.saturating_sub(PLACES / 2).min(places.len().saturating_sub(PLACES));
            for &(_, place) in places[first..].iter().take(PLACES) {
                memory::push(&mut hits, (start, Reverse(place)))?;
            }
        }
    }
    hits.sort_unstable();
    Ok(hits)
}

/// The matching starts of the strings, and their ends of equal shape. Where all windows are alike, as
/// in a table, these are better anchors than any seed.
fn ends(frame: &Frame<'_>) -> Result<Vec<Run>> {
    let [a, b] = frame.strings;
    let [from_a, from_b] = frame.strings.map(|string| Place { string, start: 0 });
    let head = Extender::default().common_length(from_a, from_b, usize::MAX)?;
    let shapes = a.shapes().iter().rev().zip(b.shapes().iter().rev());
    let tail = shapes.take_while(|(x, y)| x == y).count();
    let mut path = Vec::new();
    run::append(&mut path, Run::new(0, 0, head))?;
    run::append(&mut path, Run::new(a.len() - tail, b.len() - tail, tail))?;
    Ok(path)
}

/// The `count` most promising runs that match exactly: the long ones that leave room for most.
fn longest_runs(frame: &Frame<'_>, count: usize) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    if count == 0 {
        return Ok(runs);
    }
    let [a, b] = frame.strings;
    let mut extender = Extender::default();
    let edges = (0..a.len()).map(|start| [start, 0]).chain((1..b.len()).map(|start| [0, start]));
    for [mut i, mut j] in edges {
        while i < a.len() && j < b.len() {
            let [from_a, from_b] = [(a, i), (b, j)].map(|(string, start)| Place { string, start });
            let length = extender.common_length(from_a, from_b, usize::MAX)?;
            if length > 0 {
                memory::push(&mut runs, Run::new(i, j, length))?;
            }
            (i, j) = (i + length.max(1), j + length.max(1));
        }
    }
    runs.sort_unstable_by_key(|&run| {
        let [i, j] = run.start();
        (Reverse(4 * run.len() + i.min(j) + (a.len() - i).min(b.len() - j)), run)
    });
    runs.truncate(count);
    Ok(runs)
}
