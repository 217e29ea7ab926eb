//! POSIX threads.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr;

use super::Job;
use crate::cancellation::uncancellable;

/// Waits for the thread when dropped.
pub(super) struct Thread(libc::pthread_t);

impl Thread {
    /// # Safety
    /// The result is dropped before `job`.
    pub(super) unsafe fn start(job: &Job<'_>) -> Option<Self> {
        let (mut thread, job) = (MaybeUninit::uninit(), ptr::from_ref(job).cast_mut().cast());
        // SAFETY: `run` expects a `Job`, and the caller vouches for its lifetime.
        let error = with_signals_blocked(|| unsafe {
            libc::pthread_create(thread.as_mut_ptr(), ptr::null(), run, job)
        });
        // SAFETY: a successful `pthread_create` has written the thread's id.
        (error == 0).then(|| Self(unsafe { thread.assume_init() }))
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        // SAFETY: the thread was started joinable, and is joined only here.
        uncancellable(|| unsafe { libc::pthread_join(self.0, ptr::null_mut()) });
    }
}

extern "C" fn run(job: *mut c_void) -> *mut c_void {
    // SAFETY: `Thread::start` passes a `Job`, which is `Sync` and outlives the thread.
    unsafe { &*job.cast::<Job<'_>>() }.run();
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
