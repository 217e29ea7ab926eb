//! Facts about the library itself.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::boundary::answer;
use super::status::setpm_status;

/// The greatest `symbol_count` and `length` of one string or one piece of a stream.
pub const SETPM_MAX_SIZE: usize = 2147483647;

/// The most positions in all documents of a clone search, and the most positions plus symbols in
/// all patterns of a pattern set. Also the most handles in one array.
pub const SETPM_MAX_TOTAL_SIZE: usize = 4294967294;

const _: () =
    assert!(SETPM_MAX_SIZE == crate::MAX_SIZE && SETPM_MAX_TOTAL_SIZE == crate::MAX_TOTAL_SIZE);

/// The version of the library that is running, as static text in the form of `SETPM_VERSION`.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The vector instructions in use on this CPU, as static text: "avx512", "avx2", "sse4.2", "sse2",
/// "neon" or "portable". Results are the same on all of them.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_cpu_path() -> *const c_char {
    crate::cpu::path_name().as_ptr()
}

/// Draws a seed from the operating system's random source, or returns `SETPM_NO_ENTROPY`.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_random_seed(out: Option<&mut MaybeUninit<u64>>) -> setpm_status {
    answer(out, || Ok(crate::random_seed()?))
}
