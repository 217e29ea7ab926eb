//! The suffixes of a list of numbers in order, and how far each agrees with the next.

use crate::corpus::Workers;
use crate::{Result, memory};

/// Two suffixes that are neighbours in order, by where they start.
pub(super) struct Neighbours {
    pub(super) starts: [u32; 2],
    pub(super) common_length: u32,
}

/// All neighbours that begin alike, by the method of Kasai and others: a suffix has at most one
/// less in common with its neighbour than the suffix that starts just before it.
pub(super) fn neighbours(text: &[u32], workers: &Workers<'_>) -> Result<Vec<Neighbours>> {
    let (order, ranks) = sort(text, workers)?;
    let (mut all, mut common) = (memory::with_capacity(text.len())?, 0);
    for (start, &rank) in ranks.iter().enumerate() {
        let Some(before) = rank.checked_sub(1).map(|rank| order[rank as usize]) else { continue };
        let rests = text[start + common..].iter().zip(&text[before as usize + common..]);
        common += rests.take_while(|(x, y)| x == y).count();
        if common > 0 {
            all.push(Neighbours { starts: [before, start as u32], common_length: common as u32 });
            common -= 1;
        }
    }
    Ok(all)
}

/// The starts of the suffixes in order, and the rank of each. Every round sorts those that are
/// still tied by twice as long a prefix.
fn sort(text: &[u32], workers: &Workers<'_>) -> Result<(Vec<u32>, Vec<u32>)> {
    let mut order = memory::collect(0..text.len() as u32)?;
    let mut ranks = memory::collect(text.iter().copied())?;
    let mut tied = memory::collect(std::iter::once(0..text.len()))?;
    let (mut keyed, mut known) = (memory::with_capacity(text.len())?, 0);
    while !tied.is_empty() {
        workers.report()?;
        for range in std::mem::take(&mut tied) {
            let key = |start: u32| ranks[start as usize..].get(known).copied();
            keyed.clear();
            keyed.extend(order[range.clone()].iter().map(|&start| (key(start), start)));
            keyed.sort_unstable_by_key(|&(key, _)| key);
            let mut first = range.start;
            for equal in keyed.chunk_by(|x, y| x.0 == y.0) {
                for (place, &(_, start)) in order[first..].iter_mut().zip(equal) {
                    (*place, ranks[start as usize]) = (start, first as u32);
                }
                if equal.len() > 1 {
                    memory::push(&mut tied, first..first + equal.len())?;
                }
                first += equal.len();
            }
        }
        known = known.saturating_mul(2).max(1);
    }
    Ok((order, ranks))
}
