//! Bytes that come out of an index.

use std::ffi::c_char;
use std::ptr;

use crate::{Result, memory};

/// A name or data from an index. It never changes, so threads may share it.
pub struct setpm_bytes(Vec<u8>);

impl setpm_bytes {
    pub(super) fn new(mut bytes: Vec<u8>) -> Result<Self> {
        memory::push(&mut bytes, 0)?;
        Ok(Self(bytes))
    }
}

/// The number of bytes.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_bytes_size(bytes: Option<&setpm_bytes>) -> usize {
    bytes.map_or(0, |bytes| bytes.0.len() - 1)
}

/// The bytes. A NUL follows them, so a name is a C string, and this is not NULL even if there are
/// none. They have no alignment: copy numbers out with `memcpy`.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_bytes_data(bytes: Option<&setpm_bytes>) -> *const c_char {
    bytes.map_or(ptr::null(), |bytes| bytes.0.as_ptr().cast())
}

/// Frees the bytes.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_bytes_free(bytes: Option<Box<setpm_bytes>>) {
    drop(bytes);
}
