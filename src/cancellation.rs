//! Holding off `pthread_cancel`, which unwinds the stack by force and aborts when it meets the panic
//! boundary.
//!
//! A thread is cancelled only in certain calls, such as `read` and `pthread_join`. Each of those in
//! this crate goes through [`uncancellable`], and so does a C host's callback, which may make any.
//! Doing it for every exported call instead would add two atomic operations to the shortest.
#![allow(unsafe_code)]

/// Runs `call`. A request to cancel this thread stays pending until after the library has returned.
#[cfg(all(unix, not(target_os = "android")))]
pub(crate) fn uncancellable<T>(call: impl FnOnce() -> T) -> T {
    use std::ffi::c_int;

    const PTHREAD_CANCEL_DISABLE: c_int =
        if cfg!(any(target_vendor = "apple", target_os = "aix", target_os = "hurd")) {
            0
        } else {
            1
        };

    unsafe extern "C" {
        safe fn pthread_setcancelstate(state: c_int, before: &mut c_int) -> c_int;
    }

    /// Puts the state back when dropped, so also after a panic.
    struct Before(c_int);

    impl Drop for Before {
        fn drop(&mut self) {
            pthread_setcancelstate(self.0, &mut 0);
        }
    }

    let mut before = Before(0);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut before.0);
    call()
}

/// These systems cannot cancel a thread.
#[cfg(not(all(unix, not(target_os = "android"))))]
pub(crate) fn uncancellable<T>(call: impl FnOnce() -> T) -> T {
    call()
}
