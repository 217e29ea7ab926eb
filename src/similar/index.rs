//! Who has each window, and what it weighs.
//!
//! A *class* is all windows that match one another, and its *holders* are the owners that have one.
//! Only classes that count and have two holders or more get a number: the rarest first, and
//! otherwise as the owners show them, so that nothing from here on depends on seeds or threads.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::owners::Owners;
use super::pairs::Scored;
use super::score;
use crate::corpus::{NO_WINDOW, Progress};
use crate::seed::{GOLDEN, mix};
use crate::{Result, memory};

/// How often [`build`] counts the windows of every owner as work done.
pub(super) const PASSES: u64 = 3;

/// In place of a class, for a window that no other owner has or that does not count.
const UNSHARED: u32 = u32::MAX;

/// For each window, its class, doubled, plus 1 if its owner has no earlier window of that class.
pub(super) struct Classes<'a>(&'a [AtomicU32]);

/// A window that another owner has too.
#[derive(Clone, Copy)]
pub(super) struct Shared {
    pub(super) class: usize,
    pub(super) position: usize,
    /// Whether it is its owner's first of this class.
    pub(super) is_first: bool,
}

impl Classes<'_> {
    /// The shared windows of `owner`, in order of position.
    #[inline]
    pub(super) fn of(&self, owners: &Owners<'_>, owner: usize) -> impl Iterator<Item = Shared> {
        owners.windows_of(&owners.all[owner]).filter_map(|(position, window)| {
            let entry = self.0[window].load(Relaxed);
            let (class, is_first) = (entry as usize / 2, entry % 2 == 1);
            (entry != UNSHARED).then_some(Shared { class, position, is_first })
        })
    }
}

/// What an owner's distinct windows add up to.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Sums {
    weight: u64,
    /// Equal for owners that have the same classes.
    signature: u64,
}

pub(super) struct Index<'a> {
    pub(super) owners: &'a Owners<'a>,
    sums: Vec<Sums>,
    weights: Vec<u32>,
    /// Where the holders of each class start, then their number.
    starts: Vec<u32>,
    holders: Vec<u32>,
}

/// What is known of the class that a window represents: the last owner seen with it plus one, and
/// its number of holders, which is 0 if it does not count.
type Tally = [u32; 2];

/// Indexes the corpus, and turns its `representatives` into classes.
pub(super) fn build<'a, 'b>(
    owners: &'a Owners<'a>,
    representatives: &'b [AtomicU32],
    progress: &mut Progress<'_>,
) -> Result<(Index<'a>, Classes<'b>)> {
    let tallies = count_holders(owners, representatives, progress)?;
    let mut index = Index::number_classes(owners, representatives, tallies, progress)?;
    let classes = Classes(representatives);
    index.list_holders(&classes, progress)?;
    Ok((index, classes))
}

#[inline(always)]
fn representative(representatives: &[AtomicU32], window: usize) -> usize {
    representatives[window].load(Relaxed) as usize
}

/// Classes lie all over the memory, so each tally is fetched some windows before it is needed.
#[inline(always)]
fn prefetch_tally(tallies: &[Tally], representatives: &[AtomicU32], window: usize) {
    let ahead = representatives.get(window + 32).map_or(0, |it| it.load(Relaxed));
    tallies.get(ahead as usize).inspect(|tally| memory::prefetch(*tally));
}

fn count_holders(
    owners: &Owners<'_>,
    representatives: &[AtomicU32],
    progress: &mut Progress<'_>,
) -> Result<Vec<Tally>> {
    let mut tallies: Vec<Tally> = memory::zeroed(representatives.len() + 1)?;
    for (stamp, owner) in (1..).zip(&owners.all) {
        owners.windows_of(owner).for_each(|(_, window)| {
            prefetch_tally(&tallies, representatives, window);
            let [last, holders] = &mut tallies[representative(representatives, window)];
            *holders += u32::from(std::mem::replace(last, stamp) != stamp);
        });
        progress.advance(owner.windows)?;
    }
    tallies[NO_WINDOW as usize] = [0, 0];
    Ok(tallies)
}

impl<'a> Index<'a> {
    /// All of the index but the holders.
    fn number_classes(
        owners: &'a Owners<'a>,
        representatives: &[AtomicU32],
        mut tallies: Vec<Tally>,
        progress: &mut Progress<'_>,
    ) -> Result<Self> {
        let counts = |(_, window)| tallies[representative(representatives, window)][1] > 0;
        let present = owners.all.iter().filter(|it| owners.windows_of(it).any(counts)).count();
        let weight = |holders: usize| score::weight(holders as u32, present.max(1) as u32);

        // For each number of holders, first how many classes have it, then the next one's number.
        let mut next: Vec<u32> = memory::zeroed(present + 2)?;
        for [last, holders] in tallies.iter_mut().filter(|tally| tally[1] > 0) {
            next[*holders as usize] += 1;
            *last = 0;
        }
        let classes = next[2..].iter().sum::<u32>() as usize;
        let mut weights = memory::with_capacity(classes)?;
        let mut starts = memory::with_capacity(classes + 1)?;
        let mut end = 0;
        for (holders, next) in next.iter_mut().enumerate().skip(2).filter(|it| *it.1 > 0) {
            let count = std::mem::replace(next, weights.len() as u32) as usize;
            weights.resize(weights.len() + count, weight(holders));
            // Each class starts at its end, and moves down as its holders are listed.
            starts.extend((1..=count).map(|nth| (end + nth * holders) as u32));
            end += count * holders;
        }
        starts.push(end as u32);

        let (lone_weight, mut sums) = (weight(1), memory::with_capacity(owners.all.len())?);
        for (stamp, owner) in (1..).zip(&owners.all) {
            let mut sum = Sums::default();
            owners.windows_of(owner).for_each(|(_, window)| {
                prefetch_tally(&tallies, representatives, window);
                // From its first window on, a tally holds the class in place of the holders.
                let [last, class] = &mut tallies[representative(representatives, window)];
                if *last == 0 {
                    sum.weight += u64::from(*class == 1) * u64::from(lone_weight);
                    let next = &mut next[*class as usize];
                    *class = if *class < 2 { 0 } else { std::mem::replace(next, *next + 1) + 1 };
                }
                let is_first = std::mem::replace(last, stamp) != stamp;
                let Some(class) = class.checked_sub(1) else {
                    return representatives[window].store(UNSHARED, Relaxed);
                };
                if is_first {
                    sum.weight += u64::from(weights[class as usize]);
                    sum.signature ^= mix(u64::from(class) ^ GOLDEN, GOLDEN);
                }
                representatives[window].store(2 * class + u32::from(is_first), Relaxed);
            });
            sums.push(sum);
            progress.advance(owner.windows)?;
        }
        Ok(Self { owners, sums, weights, starts, holders: Vec::new() })
    }

    fn list_holders(&mut self, classes: &Classes<'_>, progress: &mut Progress<'_>) -> Result<()> {
        self.holders = memory::zeroed(self.starts[self.classes()] as usize)?;
        let mut order = memory::collect(0..self.sums.len() as u32)?;
        order.sort_unstable_by_key(|&owner| (owner as usize >= self.owners.new, self.rank(owner)));
        for &owner in order.iter().rev() {
            classes.of(self.owners, owner as usize).filter(|it| it.is_first).for_each(|shared| {
                self.starts[shared.class] -= 1;
                self.holders[self.starts[shared.class] as usize] = owner;
            });
            progress.advance(self.owners.all[owner as usize].windows)?;
        }
        Ok(())
    }

    pub(super) fn classes(&self) -> usize {
        self.weights.len()
    }

    #[inline(always)]
    pub(super) fn weight(&self, class: usize) -> u64 {
        u64::from(self.weights[class])
    }

    /// The new ones and then the archived ones, each in order of [rank](Self::rank).
    #[inline(always)]
    pub(super) fn holders(&self, class: usize) -> &[u32] {
        &self.holders[self.starts[class] as usize..self.starts[class + 1] as usize]
    }

    /// The holders that are new, and those that are archived.
    #[inline]
    pub(super) fn split_holders(&self, class: usize) -> [&[u32]; 2] {
        let holders = self.holders(class);
        holders.split_at(holders.partition_point(|&it| (it as usize) < self.owners.new)).into()
    }

    /// An order in which owners of like weight are close, and those with the same windows adjacent.
    pub(super) fn rank(&self, owner: u32) -> impl Ord + use<> {
        (self.sums[owner as usize], owner)
    }

    #[inline]
    pub(super) fn score(&self, pair: [usize; 2], shared: u64) -> f64 {
        score::score(shared, pair.map(|owner| self.sums[owner].weight))
    }

    /// False only if the score is below `least`. It takes no division, and allows for rounding.
    #[inline]
    pub(super) fn may_score(&self, pair: [usize; 2], shared: u64, least: f64) -> bool {
        let [a, b] = pair.map(|owner| self.sums[owner].weight as i64 as f64);
        let (smaller, fourth) = (a.min(b), |x: f64| (x * x) * (x * x));
        fourth(shared as i64 as f64) >= 0.999 * fourth(least) * (a * b) * (smaller * smaller)
    }

    /// The result for a `pair` of owners, given how many positions of each are `covered`.
    pub(super) fn scored(&self, pair: [usize; 2], shared: u64, covered: [u32; 2]) -> Scored {
        Scored { owners: pair.map(|owner| owner as u32), covered, score: self.score(pair, shared) }
    }
}
