//! Scoped threads whose start may fail.
//!
//! `std::thread` aborts if it cannot allocate a thread's bookkeeping, so these are the system's own.
#![allow(unsafe_code)]

#[cfg(target_os = "linux")]
mod cgroup;
mod processors;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(unix, windows)), path = "unsupported.rs")]
mod system;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub(super) use processors::processors;
use system::Thread;

use crate::{Result, memory};

/// A mistaken count must not use up the threads and the address space of the host.
const MOST_THREADS: usize = 256;

struct Job<'a> {
    work: &'a (dyn Fn() + Sync),
    panicked: AtomicBool,
}

impl Job<'_> {
    fn run(&self) {
        self.panicked.fetch_or(catch_unwind(AssertUnwindSafe(self.work)).is_err(), Relaxed);
    }
}

/// Runs `own` here and `work` on up to `helpers` new threads, as many as the system gives.
pub(super) fn run_beside(
    helpers: usize,
    work: &(dyn Fn() + Sync),
    own: impl FnOnce(),
) -> Result<()> {
    let job = Job { work, panicked: AtomicBool::new(false) };
    let helpers = helpers.min(MOST_THREADS - 1);
    let mut running = memory::with_capacity(helpers)?;
    // SAFETY: `running` is dropped before `job`, even in a panic.
    running.extend((0..helpers).map_while(|_| unsafe { Thread::start(&job) }));
    own();
    drop(running);
    assert!(!job.panicked.into_inner(), "a worker thread panicked");
    Ok(())
}
