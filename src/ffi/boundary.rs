//! Pointer conversion and the panic boundary, each written once.
//!
//! A handle that comes in is typed `Option<&T>` and one to be freed `Option<Box<T>>`. Both have the
//! ABI of a pointer that may be NULL, so only arrays and outputs need `unsafe`.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::{ptr, slice};

use super::status::setpm_status::{self, *};
use crate::{MAX_SIZE, Sets, memory};

pub(super) type Outcome<T> = Result<T, setpm_status>;

/// Runs the body of an exported function, so that no panic unwinds into C.
pub(super) fn guard(body: impl FnOnce() -> Outcome<()>) -> setpm_status {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => SETPM_OK,
        Ok(Err(status)) => status,
        Err(_) => SETPM_INTERNAL_ERROR,
    }
}

/// Stores what `body` returns in `out`, or the default value if it fails.
pub(super) fn answer<T: Default>(
    out: Option<&mut MaybeUninit<T>>,
    body: impl FnOnce() -> Outcome<T>,
) -> setpm_status {
    guard(|| {
        let out = required(out)?.write(T::default());
        *out = body()?;
        Ok(())
    })
}

/// Stores a new handle to what `body` returns in `out`, or NULL if it fails.
pub(super) fn create<T>(
    out: Option<&mut MaybeUninit<Option<Box<T>>>>,
    body: impl FnOnce() -> Outcome<T>,
) -> setpm_status {
    answer(out, || Ok(Some(memory::boxed(body()?)?)))
}

pub(super) fn required<T>(pointer: Option<T>) -> Outcome<T> {
    pointer.ok_or(SETPM_NULL_ARGUMENT)
}

/// The start of an array that goes out, or NULL if it is empty.
pub(super) fn start_of<T>(items: &[T]) -> *const T {
    if items.is_empty() { ptr::null() } else { items.as_ptr() }
}

/// Refuses a count that cannot be true, then one above `limit`.
pub(super) fn check_count<T>(count: usize, limit: usize) -> Outcome<()> {
    if count >= isize::MAX as usize / size_of::<T>() {
        return Err(SETPM_COUNT_OVERFLOW);
    }
    if count > limit {
        return Err(SETPM_TOO_LARGE);
    }
    Ok(())
}

/// # Safety
/// Unless it is NULL or `count` is refused, `start` points to `count` items that stay unchanged
/// for `'a`.
pub(super) unsafe fn array<'a, T>(start: *const T, count: usize, limit: usize) -> Outcome<&'a [T]> {
    check_count::<T>(count, limit)?;
    match count {
        0 => Ok(&[]),
        _ if start.is_null() => Err(SETPM_NULL_ARGUMENT),
        // SAFETY: the pointer is not NULL, the size fits an `isize`, and the caller vouches for the rest.
        _ => Ok(unsafe { slice::from_raw_parts(start, count) }),
    }
}

/// # Safety
/// As for [`array`], with `symbol_count` symbols and `length + 1` offsets.
pub(super) unsafe fn sets<'a>(
    symbols: *const u32,
    symbol_count: usize,
    offsets: *const usize,
    length: usize,
) -> Outcome<Sets<'a>> {
    check_count::<usize>(length, MAX_SIZE)?;
    // SAFETY: passed on to the caller.
    let symbols = unsafe { array(symbols, symbol_count, MAX_SIZE) }?;
    if !offsets.is_null() {
        // SAFETY: passed on to the caller.
        return Ok(Sets::new(symbols, unsafe { array(offsets, length + 1, usize::MAX) }?)?);
    }
    if length != symbol_count {
        return Err(SETPM_LENGTH_MISMATCH);
    }
    Ok(Sets::singletons(symbols)?)
}

/// # Safety
/// Unless it is NULL, `start` points to a C string that stays unchanged for `'a`.
pub(super) unsafe fn text<'a>(start: *const c_char) -> Outcome<&'a [u8]> {
    if start.is_null() {
        return Err(SETPM_NULL_ARGUMENT);
    }
    // SAFETY: the pointer is not NULL, and the caller vouches for the rest.
    Ok(unsafe { CStr::from_ptr(start) }.to_bytes())
}

/// # Safety
/// As for [`text`].
pub(super) unsafe fn path<'a>(start: *const c_char) -> Outcome<&'a Path> {
    // SAFETY: passed on to the caller.
    let bytes = unsafe { text(start) }?;
    #[cfg(unix)]
    let path = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes);
    #[cfg(not(unix))]
    let path = str::from_utf8(bytes).map_err(|_| SETPM_INVALID_NAME)?;
    Ok(Path::new(path))
}
