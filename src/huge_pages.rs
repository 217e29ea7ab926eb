//! Faulting in 4 KB pages takes longer than filling them, so large arrays ask for 2 MB ones.
//!
//! The advice cannot be taken back, and lasts as long as the mapping. So only an array with a
//! mapping of its own may ask, and never one in the heap that the host will use next. Size does not
//! tell them apart, because glibc moves its threshold. Its header does; other allocators get no advice.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::ptr;

const HUGE_PAGE: usize = 2 << 20;
const WORD: usize = size_of::<usize>();
/// glibc's threshold never rises above this.
const HIGHEST_THRESHOLD: usize = (4 << 20) * WORD;

/// Room for `capacity` items in a mapping of their own, if they are of a size that glibc might put in
/// its heap. A block above every threshold gets a mapping, and keeps it when it shrinks.
pub(crate) fn outside_the_heap<T>(capacity: usize) -> Option<Vec<T>> {
    let bytes = capacity.checked_mul(size_of::<T>())?;
    if !(2 * HUGE_PAGE..HIGHEST_THRESHOLD).contains(&bytes) || !malloc_has_headers() {
        return None;
    }
    let oversized = Layout::from_size_align(HIGHEST_THRESHOLD, align_of::<T>()).ok()?;
    // SAFETY: neither size is 0, the block is resized or freed with the layout that it has, and it
    // ends with the size and alignment of `capacity` items.
    let items = unsafe {
        let block = ptr::NonNull::new(alloc::alloc(oversized))?.as_ptr();
        let shrunk = alloc::realloc(block, oversized, bytes);
        if shrunk.is_null() {
            alloc::dealloc(block, oversized);
            return None;
        }
        Vec::from_raw_parts(shrunk.cast(), 0, capacity)
    };
    prefer_huge_pages(&items);
    Some(items)
}

#[inline]
pub(crate) fn prefer_huge_pages<T>(items: &Vec<T>) {
    let (start, bytes) = (items.as_ptr().addr(), items.capacity() * size_of::<T>());
    if start.wrapping_neg() % HUGE_PAGE + HUGE_PAGE <= bytes {
        // SAFETY: the vector holds this block.
        unsafe { advise(start, bytes) };
    }
}

/// The advice covers the whole mapping. Less would split it, and the kernel then cannot move it, so
/// that growing the array would copy it.
///
/// # Safety
/// The caller holds a block of `bytes` at `start`.
unsafe fn advise(start: usize, bytes: usize) {
    // SAFETY: `sysconf` has no preconditions.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
    // In a mapping of its own, a block follows a header of two words, padded to 16 bytes at most.
    let lead = start % page;
    if !(2 * WORD..=16).contains(&lead) || !malloc_has_headers() {
        return;
    }
    // SAFETY: the word is in the block's first page, so it is readable. It is no part of the block,
    // hence the volatile read. If the Rust host has another allocator, it fails the test below.
    let header = unsafe { ptr::without_provenance::<usize>(start - WORD).read_volatile() };
    const IS_MMAPPED: usize = 2;
    let (size, flags) = (header & !7, header & 7);
    if flags == IS_MMAPPED && (bytes..bytes + 2 * page).contains(&size) {
        let (mapping, length) = (ptr::without_provenance_mut(start - lead), lead - 2 * WORD + size);
        // SAFETY: these pages hold only the block, and the advice changes no contents.
        unsafe { libc::madvise(mapping, length, libc::MADV_HUGEPAGE) };
    }
}

/// Whether `malloc` is glibc's own, whose least block has three words. Valgrind's, for one, would
/// report reading a header.
fn malloc_has_headers() -> bool {
    // SAFETY: the block is used only while it is held, and both calls accept NULL.
    unsafe {
        let block = libc::malloc(1);
        let size = libc::malloc_usable_size(block);
        libc::free(block);
        size % (2 * WORD) == WORD && size >= 3 * WORD
    }
}
