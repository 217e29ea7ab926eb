//! A global allocator that measures how much of the heap the current thread's work takes.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static USE: Cell<HeapUse> = const { Cell::new(HeapUse { kept: 0, peak: 0 }) });

/// In bytes.
#[derive(Clone, Copy)]
pub struct HeapUse {
    pub kept: isize,
    pub peak: isize,
}

pub fn measure<T>(work: impl FnOnce() -> T) -> (T, HeapUse) {
    USE.set(HeapUse { kept: 0, peak: 0 });
    (work(), USE.get())
}

fn record(change: isize) {
    let HeapUse { kept, peak } = USE.get();
    USE.set(HeapUse { kept: kept + change, peak: peak.max(kept + change) });
}

struct Meter;

#[global_allocator]
static METER: Meter = Meter;

// SAFETY: every call goes unchanged to the system allocator.
unsafe impl GlobalAlloc for Meter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        // SAFETY: the caller's promises are the ones needed.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        // SAFETY: the caller's promises are the ones needed.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(size as isize - layout.size() as isize);
        // SAFETY: the caller's promises are the ones needed.
        unsafe { System.realloc(old, layout, size) }
    }

    unsafe fn dealloc(&self, old: *mut u8, layout: Layout) {
        record(-(layout.size() as isize));
        // SAFETY: the caller's promises are the ones needed.
        unsafe { System.dealloc(old, layout) }
    }
}
