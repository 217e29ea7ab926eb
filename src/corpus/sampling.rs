//! Rules out most windows that cannot repeat, before any is fingerprinted.
//!
//! A *gram* is a run of shapes, about two thirds of a window. Each window picks the gram in it
//! that hashes lowest, its minimizer, and neighbours mostly pick the same. Matching windows pick
//! equal grams at different places, so a window whose gram is picked only once matches no other.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::Workers;
use super::stretches::{Stretch, Stretches};
use crate::bits::ones;
use crate::cpu::vectorized;
use crate::seed::{GOLDEN, mix};
use crate::{Result, memory};

/// Shorter windows have too few shapes to tell them apart.
const LEAST_WINDOW: usize = if cfg!(any(test, fuzzing)) { 6 } else { 24 };
const LONGEST_GRAM: usize = 64;
const MOST_CHOICES: usize = 64;
const TASK_WINDOWS: usize = if cfg!(any(test, fuzzing)) { 50 } else { 1 << 17 };
/// A block's buffers stay in the nearest cache.
const BLOCK_WINDOWS: usize = if cfg!(any(test, fuzzing)) { 20 } else { 1024 - MOST_CHOICES };
/// Below a gram's hash, its index in the block. It breaks ties in favour of the leftmost.
const INDEX_MASK: u32 = 1023;

/// The windows from `first` up to the next sample's all pick grams with this hash.
#[derive(Clone, Copy)]
struct Sample {
    /// The lowest bit says that they pick it at more than one place.
    hash: u32,
    first: u32,
}

/// Those of `all` windows that may repeat. Advances by their number.
pub(crate) fn sift<'a>(all: Stretches<'a>, workers: &Workers<'_>) -> Result<Stretches<'a>> {
    let windows = all.windows();
    if all.corpus.window < LEAST_WINDOW {
        workers.stage(windows, 0, |_| Ok(()))?;
        return Ok(all);
    }
    let tasks = windows.div_ceil(TASK_WINDOWS);
    let windows_of = |task| task * TASK_WINDOWS..windows.min((task + 1) * TASK_WINDOWS);
    let samples = workers.map(
        tasks,
        || Sampler::new(all.corpus.window),
        |sampler, task, progress| {
            let samples = sampler.sample(&all, windows_of(task))?;
            progress.advance(windows_of(task).len())?;
            Ok(samples)
        },
    )?;

    let counts = Counts::new(samples.iter().map(Vec::len).sum())?;
    workers.map(
        tasks,
        || (),
        |(), task, progress| {
            counts.add(&samples[task]);
            progress.advance(0)
        },
    )?;
    let kept = workers.map(
        tasks,
        || (),
        |(), task, progress| {
            progress.advance(0)?;
            repeated(&all, &samples[task], windows_of(task).end, &counts)
        },
    )?;

    let mut list = memory::with_capacity(kept.iter().map(Vec::len).sum())?;
    kept.into_iter().flatten().try_for_each(|stretch| append(&mut list, stretch))?;
    Stretches::new(all.corpus, list)
}

/// The stretches of the `samples` whose grams are picked twice. The last sample reaches to `end`.
fn repeated(
    all: &Stretches<'_>,
    samples: &[Sample],
    end: usize,
    counts: &Counts,
) -> Result<Vec<Stretch>> {
    let mut list = Vec::new();
    for (index, sample) in samples.iter().enumerate() {
        counts.prefetch(samples.get(index + AHEAD));
        if counts.is_repeated(sample) {
            let spot = all.spot(sample.first as usize);
            let end = samples.get(index + 1).map_or(end as u32, |next| next.first);
            let windows = end - sample.first;
            append(&mut list, Stretch { document: spot.document, start: spot.start, windows })?;
        }
    }
    Ok(list)
}

fn append(list: &mut Vec<Stretch>, next: Stretch) -> Result<()> {
    match list.last_mut() {
        Some(last) if (last.document, last.start + last.windows) == (next.document, next.start) => {
            last.windows += next.windows;
            Ok(())
        }
        _ => memory::push(list, next),
    }
}

struct Sampler {
    /// A power of two, and at least 4.
    gram: usize,
    /// How many grams, from its start, a window picks among.
    choices: usize,
    hashes: Vec<u32>,
    keys: Vec<u32>,
    spare: Vec<u32>,
    samples: Vec<Sample>,
}

impl Sampler {
    fn new(window: usize) -> Self {
        let gram = 1 << (window - window / 4).min(LONGEST_GRAM).ilog2();
        let choices = (window - gram + 1).min(MOST_CHOICES);
        let [hashes, keys, spare] = Default::default();
        Self { gram, choices, hashes, keys, spare, samples: Vec::new() }
    }

    fn sample(
        &mut self,
        all: &Stretches<'_>,
        windows: std::ops::Range<usize>,
    ) -> Result<Vec<Sample>> {
        for buffer in [&mut self.hashes, &mut self.keys, &mut self.spare] {
            memory::grow(buffer, BLOCK_WINDOWS + MOST_CHOICES + LONGEST_GRAM)?;
        }
        self.samples.clear();
        for (part, spot) in all.parts(windows) {
            let shapes = &all.place(spot).string.shapes()[spot.start as usize..];
            // No place, so that the first window starts a sample.
            let mut picked = usize::MAX;
            for done in (0..part.len()).step_by(BLOCK_WINDOWS) {
                let count = BLOCK_WINDOWS.min(part.len() - done);
                let shapes = &shapes[done..][..count + self.choices + self.gram - 2];
                vectorized!(_ => self.pick(shapes));
                memory::reserve(&mut self.samples, count)?;
                picked = self.note(shapes, part.start, done, picked);
            }
        }
        memory::collect(self.samples.iter().copied())
    }

    /// Hashes each gram of `shapes`, and leaves the key of each window's pick in `keys`. Both are
    /// built by doubling, so that every pass is a plain loop that runs in vector lanes.
    #[inline(always)]
    fn pick(&mut self, shapes: &[u8]) {
        let mut count = shapes.len() - 3;
        let quads = shapes.iter().zip(&shapes[1..]).zip(&shapes[2..]).zip(&shapes[3..]);
        for (hash, (((&a, &b), &c), &d)) in self.hashes.iter_mut().zip(quads) {
            *hash = u32::from(a) | u32::from(b) << 8 | u32::from(c) << 16 | u32::from(d) << 24;
        }
        for level in 2..self.gram.ilog2() {
            count = combine(&mut self.hashes, &mut self.spare, count, 1 << level, |left, right| {
                left.wrapping_mul(GOLDEN as u32).rotate_left(11 + level).wrapping_add(right)
            });
        }
        for ((key, &hash), index) in self.keys.iter_mut().zip(&self.hashes[..count]).zip(0..) {
            *key = hash.wrapping_mul(GOLDEN as u32) & !INDEX_MASK | index;
        }
        let mut covered = 1;
        while covered < self.choices {
            let step = covered.min(self.choices - covered);
            count = combine(&mut self.keys, &mut self.spare, count, step, u32::min);
            covered += step;
        }
    }

    /// Adds a sample wherever the pick changes, in the block of `shapes` that starts `done`
    /// after window `origin`. Takes and returns the place of the latest pick.
    fn note(&mut self, shapes: &[u8], origin: usize, done: usize, mut picked: usize) -> usize {
        let count = shapes.len() + 2 - self.choices - self.gram;
        let keys = &self.keys[..count];
        for base in (0..count).step_by(64) {
            for window in ones(vectorized!(simd => changes(simd, keys, base))).map(|it| base + it) {
                let index = (keys[window] & INDEX_MASK) as usize;
                // Low hashes are few, so telling picks apart takes more than their hash.
                let first = shapes[index..].first_chunk().map_or(0, |&it| u32::from_le_bytes(it));
                let hash =
                    mix(u64::from(first) << 32 | u64::from(self.hashes[index]), GOLDEN) as u32 & !1;
                match self.samples.last_mut() {
                    _ if picked == done + index => {}
                    // A table would otherwise take a sample for every row.
                    Some(last) if picked != usize::MAX && last.hash & !1 == hash => last.hash |= 1,
                    _ => self.samples.push(Sample { hash, first: (origin + done + window) as u32 }),
                }
                picked = done + index;
            }
        }
        picked
    }
}

/// Replaces each of the first `count` `values` by its combination with the one `step` later, and
/// returns how many have such a partner.
#[inline(always)]
fn combine(
    values: &mut Vec<u32>,
    spare: &mut Vec<u32>,
    count: usize,
    step: usize,
    join: impl Fn(u32, u32) -> u32,
) -> usize {
    for (out, (&left, &right)) in spare.iter_mut().zip(values.iter().zip(&values[step..count])) {
        *out = join(left, right);
    }
    std::mem::swap(values, spare);
    count - step
}

/// A bit for each of up to 64 `keys` from `base` on that has no equal just before it.
#[inline(always)]
fn changes<S: fearless_simd::Simd>(simd: S, keys: &[u32], base: usize) -> u64 {
    use fearless_simd::prelude::*;
    let mut differs = [0; 64];
    let first = base.max(1);
    differs[0] = 1;
    let neighbours = keys[first..].iter().zip(&keys[first - 1..]);
    for (differs, (key, before)) in differs[first - base..].iter_mut().zip(neighbours) {
        *differs = u8::from(key != before);
    }
    fearless_simd::u8x64::load_array(simd, differs).simd_eq(1).to_bitmask()
}

/// How many samples ahead their counters are fetched.
const AHEAD: usize = 16;

/// Counters that go up to two, in any order. A gram has three of them, in one word. Grams that
/// share counters only let more windows pass.
struct Counts(Vec<AtomicU64>);

impl Counts {
    /// With 16 counters a sample, about one unique gram in 100 shares all of its own.
    fn new(samples: usize) -> Result<Self> {
        Ok(Self(memory::zeroed(samples / 2 + 1)?))
    }

    /// The counters' word and their bits for "once". Those for "twice" are in the high half.
    #[inline(always)]
    fn counters(&self, sample: &Sample) -> (&AtomicU64, u64) {
        let hash = u64::from(sample.hash & !1);
        let bit = |shift: u32| 1 << (hash.wrapping_mul(GOLDEN) >> shift & 31);
        (&self.0[((hash * self.0.len() as u64) >> 32) as usize], bit(59) | bit(54) | bit(49))
    }

    #[inline(always)]
    fn prefetch(&self, sample: Option<&Sample>) {
        sample.inspect(|sample| memory::prefetch(self.counters(sample).0));
    }

    fn add(&self, samples: &[Sample]) {
        for (index, sample) in samples.iter().enumerate() {
            self.prefetch(samples.get(index + AHEAD));
            let (word, once) = self.counters(sample);
            let before = word.fetch_or(once, Relaxed);
            let twice = if sample.hash & 1 == 1 { once } else { before & once };
            if twice & !(before >> 32) != 0 {
                word.fetch_or(twice << 32, Relaxed);
            }
        }
    }

    #[inline(always)]
    fn is_repeated(&self, sample: &Sample) -> bool {
        let (word, once) = self.counters(sample);
        word.load(Relaxed) >> 32 & once == once
    }
}
