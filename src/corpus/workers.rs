//! Sharing numbered tasks among threads, with progress and cancelling.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::threads;
use crate::{Error, Result, memory};

/// The least work between two calls of the callback, which may be slow in another language.
const QUIET_WORK: u64 = if cfg!(test) { 1 } else { 1 << 15 };

type Callback<'a> = &'a dyn Fn(u64, u64) -> bool;

pub(crate) struct Workers<'a> {
    threads: usize,
    callback: Callback<'a>,
    tally: Tally,
}

/// What all threads share.
struct Tally {
    done: AtomicU64,
    total: u64,
    failure: OnceLock<Error>,
}

/// One thread's way to count its work and to learn that it should stop.
pub(crate) struct Progress<'a> {
    tally: &'a Tally,
    /// Only the calling thread has one.
    callback: Option<Callback<'a>>,
    next_report: u64,
}

impl Progress<'_> {
    pub(crate) fn advance(&mut self, work: usize) -> Result<()> {
        let done = self.tally.done.fetch_add(work as u64, Relaxed) + work as u64;
        // Any error stops this task; the caller gets the first.
        if self.tally.failure.get().is_some() {
            return Err(Error::Cancelled);
        }
        if done >= self.next_report {
            self.next_report = done + QUIET_WORK;
            if self.callback.is_some_and(|callback| !callback(done, self.tally.total)) {
                return Err(Error::Cancelled);
            }
        }
        Ok(())
    }
}

impl<'a> Workers<'a> {
    pub(crate) fn new(threads: usize, callback: Callback<'a>, total: u64) -> Self {
        let threads = if threads == 0 { threads::processors() } else { threads };
        Self {
            threads,
            callback,
            tally: Tally { done: AtomicU64::new(0), total, failure: OnceLock::new() },
        }
    }

    /// Tells the callback how far the work is.
    pub(crate) fn report(&self) -> Result<()> {
        Progress { tally: &self.tally, callback: Some(self.callback), next_report: 0 }.advance(0)
    }

    /// Runs a step whose `work` is known only now, and counts it as `share` of the total.
    pub(crate) fn stage<T>(
        &self,
        share: usize,
        work: usize,
        step: impl FnOnce(&Workers<'_>) -> Result<T>,
    ) -> Result<T> {
        let before = self.tally.done.load(Relaxed);
        let scaled = |done: u64, work: u64| {
            let part = u128::from(done.min(work)) * share as u128 / u128::from(work.max(1));
            (self.callback)(before + part as u64, self.tally.total)
        };
        let result = step(&Workers::new(self.threads, &scaled, work as u64))?;
        self.tally.done.store(before + share as u64, Relaxed);
        Ok(result)
    }

    /// The results of `run` for each task below `tasks`, in order. Each thread makes one `scratch`
    /// for all its tasks. The first error stops them all.
    pub(crate) fn map<S, T: Send + Sync>(
        &self,
        tasks: usize,
        scratch: impl Fn() -> S + Sync,
        run: impl Fn(&mut S, usize, &mut Progress<'_>) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        self.report()?;
        let results = memory::collect((0..tasks).map(|_| OnceLock::new()))?;
        let (next_task, tally) = (AtomicUsize::new(0), &self.tally);
        let work = |callback: Option<Callback<'_>>| {
            let (mut scratch, mut progress) =
                (scratch(), Progress { tally, callback, next_report: 0 });
            while tally.failure.get().is_none() {
                let task = next_task.fetch_add(1, Relaxed);
                let Some(result) = results.get(task) else { break };
                match run(&mut scratch, task, &mut progress) {
                    Ok(value) => drop(result.set(value)),
                    Err(error) => drop(tally.failure.set(error)),
                }
            }
        };
        threads::run_beside(self.threads.min(tasks).saturating_sub(1), &|| work(None), || {
            work(Some(self.callback))
        })?;
        if let Some(&error) = tally.failure.get() {
            return Err(error);
        }
        let mut values = memory::with_capacity(tasks)?;
        values.extend(results.into_iter().filter_map(OnceLock::into_inner));
        Ok(values)
    }
}
