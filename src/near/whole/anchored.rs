//! Aligning two strings along the windows that they share, in near linear time.

use std::cmp::Reverse;

use crate::exact::{Extender, Place};
use crate::near::pairwise::{Aligner, Frame};
use crate::near::run::{self, Run};
use crate::near::shingles::{Entropy, Hasher};
use crate::{Result, SetString, memory};

const ROUNDS: usize = 6;

/// How many places in `a` a window of `b` proposes.
const PLACES: usize = 4;

/// Neither string is empty.
pub(super) fn align(strings @ [a, b]: [&SetString; 2]) -> Result<Vec<Run>> {
    let frame = Frame { strings, ranges: [0..a.len(), 0..b.len()] };
    let most = a.len().min(b.len());
    let window = Entropy::of(&strings).window(a.len() as u64 * b.len() as u64).min(most);
    let mut best = Best::default();
    best.try_from(&frame, &run::longest_path(&hits(&frame, window)?, window)?, window)?;
    if best.matched < most - most / 16 {
        best.try_from(&frame, &ends(&frame)?, window)?;
    }
    Ok(best.path)
}

/// The best alignment of one frame so far.
#[derive(Default)]
struct Best {
    aligner: Aligner,
    path: Vec<Run>,
    matched: usize,
}

impl Best {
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
/// in a table, these are better anchors than any shingle.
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
