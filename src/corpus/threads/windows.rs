//! Windows threads.

use std::ffi::c_void;
use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle, RawHandle};
use std::ptr;

use super::Job;

const INFINITE: u32 = u32::MAX;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn CreateThread(
        attributes: *const c_void,
        stack_size: usize,
        run: extern "system" fn(*mut c_void) -> u32,
        argument: *mut c_void,
        flags: u32,
        id: *mut u32,
    ) -> HandleOrNull;
    fn WaitForSingleObject(handle: RawHandle, milliseconds: u32) -> u32;
}

/// Waits for the thread when dropped.
pub(super) struct Thread(OwnedHandle);

impl Thread {
    /// # Safety
    /// The result is dropped before `job`.
    pub(super) unsafe fn start(job: &Job<'_>) -> Option<Self> {
        let job = ptr::from_ref(job).cast_mut().cast();
        // SAFETY: `run` expects a `Job`, and the caller vouches for its lifetime.
        let handle = unsafe { CreateThread(ptr::null(), 0, run, job, 0, ptr::null_mut()) };
        handle.try_into().ok().map(Self)
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        // SAFETY: the handle is open.
        unsafe { WaitForSingleObject(self.0.as_raw_handle(), INFINITE) };
    }
}

extern "system" fn run(job: *mut c_void) -> u32 {
    // SAFETY: `Thread::start` passes a `Job`, which is `Sync` and outlives the thread.
    unsafe { &*job.cast::<Job<'_>>() }.run();
    0
}
