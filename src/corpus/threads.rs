//! Scoped threads whose start may fail.
//!
//! `std::thread` aborts if it cannot allocate a thread's bookkeeping, so Unix uses pthreads directly.
#![allow(unsafe_code)]

#[cfg(not(unix))]
pub(super) use portable::{processors, run_beside};
#[cfg(unix)]
pub(super) use unix::{processors, run_beside};

/// A mistaken count must not use up the threads and the address space of the host.
const MOST_THREADS: usize = 256;

#[cfg(unix)]
mod unix {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::panic::{AssertUnwindSafe, catch_unwind};
    use std::ptr;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    use super::MOST_THREADS;
    use crate::{Result, memory};

    struct Job<'a> {
        work: &'a (dyn Fn() + Sync),
        panicked: AtomicBool,
    }

    /// Joins its threads when dropped, so that they end before what they borrow, even in a panic.
    struct Running(Vec<libc::pthread_t>);

    impl Drop for Running {
        fn drop(&mut self) {
            for &thread in &self.0 {
                // SAFETY: the thread was started joinable, and is joined only here.
                unsafe { libc::pthread_join(thread, ptr::null_mut()) };
            }
        }
    }

    extern "C" fn start(job: *mut c_void) -> *mut c_void {
        // SAFETY: `run_beside` passes a `Job`, which is `Sync` and outlives the thread.
        let job = unsafe { &*job.cast::<Job<'_>>() };
        job.panicked.fetch_or(catch_unwind(AssertUnwindSafe(job.work)).is_err(), Relaxed);
        ptr::null_mut()
    }

    /// A thread inherits the mask of its creator, so one that `create` starts runs none of the
    /// host's signal handlers, except those for a crash.
    fn with_signals_blocked<T>(create: impl FnOnce() -> T) -> T {
        let (mut blocked, mut before) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        // SAFETY: `sigfillset` initialises `blocked` before the other calls read it.
        unsafe {
            libc::sigfillset(blocked.as_mut_ptr());
            for crash in [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE] {
                libc::sigdelset(blocked.as_mut_ptr(), crash);
            }
            libc::pthread_sigmask(libc::SIG_BLOCK, blocked.as_ptr(), before.as_mut_ptr());
        }
        let created = create();
        // SAFETY: `SIG_BLOCK` cannot fail, so `before` has been written.
        unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), ptr::null_mut()) };
        created
    }

    /// Runs `own` here and `work` on up to `helpers` new threads, as many as the system gives.
    pub(crate) fn run_beside(
        helpers: usize,
        work: &(dyn Fn() + Sync),
        own: impl FnOnce(),
    ) -> Result<()> {
        let job = Job { work, panicked: AtomicBool::new(false) };
        let helpers = helpers.min(MOST_THREADS - 1);
        let mut running = Running(memory::with_capacity(helpers)?);
        for _ in 0..helpers {
            let mut thread = MaybeUninit::uninit();
            let argument = (&raw const job).cast_mut().cast();
            // SAFETY: `start` expects a `Job`, and `running` joins the thread before `job` is dropped.
            let error = with_signals_blocked(|| unsafe {
                libc::pthread_create(thread.as_mut_ptr(), ptr::null(), start, argument)
            });
            if error != 0 {
                break;
            }
            // SAFETY: a successful `pthread_create` has written the thread's id.
            running.0.push(unsafe { thread.assume_init() });
        }
        own();
        drop(running);
        assert!(!job.panicked.into_inner(), "a worker thread panicked");
        Ok(())
    }

    /// How many processors this thread may use. The standard library's count allocates.
    pub(crate) fn processors() -> usize {
        #[cfg(target_os = "linux")]
        // SAFETY: zeros are an empty set, and the call is told its size.
        unsafe {
            let mut allowed: libc::cpu_set_t = std::mem::zeroed();
            if libc::sched_getaffinity(0, size_of_val(&allowed), &mut allowed) == 0 {
                return libc::CPU_COUNT(&allowed) as usize;
            }
        }
        // SAFETY: `sysconf` has no preconditions.
        unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) }.max(1) as usize
    }
}

#[cfg(not(unix))]
mod portable {
    use std::thread;

    pub(crate) fn run_beside(
        helpers: usize,
        work: &(dyn Fn() + Sync),
        own: impl FnOnce(),
    ) -> crate::Result<()> {
        thread::scope(|scope| {
            for _ in 0..helpers.min(super::MOST_THREADS - 1) {
                if thread::Builder::new().spawn_scoped(scope, work).is_err() {
                    break;
                }
            }
            own();
        });
        Ok(())
    }

    pub(crate) fn processors() -> usize {
        thread::available_parallelism().map_or(1, usize::from)
    }
}
