//! Fallible allocation. The standard library aborts when memory runs out, so every vector in this
//! crate gets its room here before anything is pushed.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::sync::atomic::{AtomicU32, AtomicU64};

#[cfg(all(target_os = "linux", target_env = "gnu"))]
use crate::huge_pages::{outside_the_heap, prefer_huge_pages};
use crate::{Error, Result};

/// Types for which all-zero bytes are a valid value.
///
/// # Safety
/// Implement it only where that is true.
pub(crate) unsafe trait Zeroable {}

// SAFETY: every bit pattern is an integer.
unsafe impl Zeroable for u16 {}
// SAFETY: every bit pattern is an integer.
unsafe impl Zeroable for u32 {}
// SAFETY: every bit pattern is an integer.
unsafe impl Zeroable for u64 {}
// SAFETY: an atomic has the representation of its integer.
unsafe impl Zeroable for AtomicU32 {}
// SAFETY: an atomic has the representation of its integer.
unsafe impl Zeroable for AtomicU64 {}
// SAFETY: an array is its elements and nothing else.
unsafe impl<T: Zeroable, const N: usize> Zeroable for [T; N] {}

/// Makes room for `additional` more items, with amortised growth.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, additional: usize) -> Result<()> {
    if items.capacity() - items.len() < additional {
        items.try_reserve(additional)?;
        prefer_huge_pages(items);
    }
    Ok(())
}

/// [`reserve`] for an array that is filled at once and then kept, which gains most from huge pages.
#[inline]
pub(crate) fn reserve_lasting<T>(items: &mut Vec<T>, additional: usize) -> Result<()> {
    if items.capacity() == 0
        && let Some(room) = outside_the_heap(additional)
    {
        *items = room;
    }
    reserve(items, additional)
}

pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    reserve(&mut items, capacity)?;
    Ok(items)
}

#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}

#[inline]
pub(crate) fn extend<T: Copy>(items: &mut Vec<T>, more: &[T]) -> Result<()> {
    reserve(items, more.len())?;
    items.extend_from_slice(more);
    Ok(())
}

/// Lengthens `items` to at least `len`, for scratch space that is reused.
#[inline]
pub(crate) fn grow<T: Clone + Default>(items: &mut Vec<T>, len: usize) -> Result<()> {
    if items.len() < len {
        reserve(items, len - items.len())?;
        items.resize(len, T::default());
    }
    Ok(())
}

/// Replaces the contents of scratch space that is reused.
#[inline]
pub(crate) fn refill<T>(items: &mut Vec<T>, source: impl Iterator<Item = T>) -> Result<()> {
    items.clear();
    if let (_, Some(most)) = source.size_hint() {
        reserve(items, most)?;
        items.extend(source);
        return Ok(());
    }
    source.into_iter().try_for_each(|item| push(items, item))
}

pub(crate) fn collect<T>(source: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut source = source.into_iter();
    let mut items = with_capacity(source.size_hint().0)?;
    source.try_for_each(|item| push(&mut items, item))?;
    Ok(items)
}

/// `len` zeros. Fresh pages are zero already, so a large table costs only what is touched.
pub(crate) fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>> {
    const { assert!(size_of::<T>() != 0) };
    if len == 0 {
        return Ok(Vec::new());
    }
    let layout = Layout::array::<T>(len).map_err(|_| Error::OutOfMemory)?;
    // SAFETY: neither `len` nor the size of `T` is 0, so the layout is not empty.
    let start = unsafe { alloc::alloc_zeroed(layout) }.cast::<T>();
    if start.is_null() {
        return Err(Error::OutOfMemory);
    }
    // SAFETY: the global allocator gave room for `len` items, and zeros are valid items.
    let items = unsafe { Vec::from_raw_parts(start, len, len) };
    prefer_huge_pages(&items);
    Ok(items)
}

pub(crate) fn boxed<T>(value: T) -> Result<Box<T>> {
    const { assert!(size_of::<T>() != 0) };
    // SAFETY: `T` is not zero-sized.
    let place = unsafe { alloc::alloc(Layout::new::<T>()) }.cast::<T>();
    if place.is_null() {
        return Err(Error::OutOfMemory);
    }
    // SAFETY: `place` is fresh, comes from the global allocator, and has the layout of `T`.
    unsafe {
        place.write(value);
        Ok(Box::from_raw(place))
    }
}

/// Starts to bring `item` into the cache, without waiting for it.
#[inline(always)]
pub(crate) fn prefetch<T>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has this instruction, and it cannot fault.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(item).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = item;
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn prefer_huge_pages<T>(_: &Vec<T>) {}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn outside_the_heap<T>(_: usize) -> Option<Vec<T>> {
    None
}
