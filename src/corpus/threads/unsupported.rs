//! Other systems, such as WASI, leave all work to the calling thread.

pub(super) struct Thread;

impl Thread {
    /// # Safety
    /// Nothing is asked of the caller.
    pub(super) unsafe fn start(_: &super::Job<'_>) -> Option<Self> {
        None
    }
}
