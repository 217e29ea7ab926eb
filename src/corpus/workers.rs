//! Sharing numbered tasks among threads, with progress and cancelling.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::threads;
use crate::cancellation::uncancellable;
use crate::{Error, Result, memory};

/// The least work between two calls of the callback, which may be slow in another language.
const QUIET_WORK: u64 = if cfg!(test) { 1 } else { 1 << 15 };

/// How often the callback is called while only helpers have work: too often for a person to notice.
const IDLE_PAUSE: Duration = Duration::from_millis(50);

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
    /// What [`Progress::keep_alive`] has been told since it last reported.
    uncounted: u64,
}

impl<'a> Progress<'a> {
    fn new(tally: &'a Tally, callback: Option<Callback<'a>>) -> Self {
        Self { tally, callback, next_report: 0, uncounted: 0 }
    }

    /// Lets the caller cancel during `work` that the total does not count.
    #[inline]
    pub(crate) fn keep_alive(&mut self, work: usize) -> Result<()> {
        self.uncounted += work as u64;
        if self.uncounted < QUIET_WORK {
            return Ok(());
        }
        (self.uncounted, self.next_report) = (0, 0);
        self.advance(0)
    }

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
        self.progress().advance(0)
    }

    /// For work that the calling thread does alone.
    pub(crate) fn progress(&self) -> Progress<'_> {
        Progress::new(&self.tally, Some(self.callback))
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
            let (mut scratch, mut progress) = (scratch(), Progress::new(tally, callback));
            while tally.failure.get().is_none() {
                let task = next_task.fetch_add(1, Relaxed);
                let Some(result) = results.get(task) else { break };
                match run(&mut scratch, task, &mut progress) {
                    Ok(value) => drop(result.set(value)),
                    Err(error) => drop(tally.failure.set(error)),
                }
            }
        };
        let busy = BusyHelpers::default();
        let help = || busy.count_during(|| work(None));
        threads::run_beside(self.threads.min(tasks).saturating_sub(1), &help, || {
            work(Some(self.callback));
            // One task can be most of a search, and only this thread can hear a cancel.
            while busy.outlast(IDLE_PAUSE) {
                if let Err(error) = self.report() {
                    tally.failure.get_or_init(|| error);
                    return;
                }
            }
        })?;
        if let Some(&error) = tally.failure.get() {
            return Err(error);
        }
        let mut values = memory::with_capacity(tasks)?;
        values.extend(results.into_iter().filter_map(OnceLock::into_inner));
        Ok(values)
    }
}

/// Counts the helper threads that are at work. It is polled, as the standard library's locks may
/// allocate, and valgrind's race checker does not know them.
#[derive(Default)]
struct BusyHelpers(AtomicUsize);

impl BusyHelpers {
    fn count_during(&self, work: impl FnOnce()) {
        /// Counts down when dropped, so also after a panic.
        struct Helper<'a>(&'a AtomicUsize);

        impl Drop for Helper<'_> {
            fn drop(&mut self) {
                self.0.fetch_sub(1, Relaxed);
            }
        }

        self.0.fetch_add(1, Relaxed);
        let _helper = Helper(&self.0);
        work();
    }

    /// Waits about `pause` for all to finish, and returns whether some have not.
    fn outlast(&self, pause: Duration) -> bool {
        let mut waited = Duration::ZERO;
        while self.0.load(Relaxed) > 0 && waited < pause {
            // Most waits are short, and each nap adds only a little to what has passed.
            let nap = Duration::from_micros(20) + waited / 8;
            uncancellable(|| std::thread::sleep(nap));
            waited += nap;
        }
        waited >= pause
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::sync::atomic::AtomicBool;
    use std::thread;

    use super::*;

    #[test]
    fn a_cancel_is_heard_while_only_a_helper_has_work() {
        let (caller, both_have_a_task) = (thread::current().id(), Barrier::new(2));
        let caller_is_done = AtomicBool::new(false);
        let callback = |_, _| !caller_is_done.load(Relaxed);
        let run = |(): &mut (), _, progress: &mut Progress<'_>| {
            both_have_a_task.wait();
            if thread::current().id() == caller {
                caller_is_done.store(true, Relaxed);
                return Ok(());
            }
            // It ends by itself only so that a failure does not hang.
            (0..1000).try_for_each(|_| {
                thread::sleep(IDLE_PAUSE);
                progress.keep_alive(1)
            })
        };
        assert_eq!(Workers::new(2, &callback, 2).map(2, || (), run), Err(Error::Cancelled));
    }
}
