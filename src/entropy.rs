//! Random bytes from Linux, with nothing kept between calls.
//!
//! The `getrandom` crate holds `/dev/urandom` open in a static program. A host that closes its
//! descriptors, as daemons do, would find its next file read instead.
#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, Read};

pub(crate) fn random_word() -> io::Result<u64> {
    let mut bytes = [0; 8];
    match SystemCall.read_exact(&mut bytes) {
        // The kernel is older than 3.17, or a sandbox does not know the call.
        Err(error) if matches!(error.raw_os_error(), Some(libc::ENOSYS | libc::EPERM)) => {
            File::open("/dev/urandom")?.read_exact(&mut bytes)
        }
        outcome => outcome,
    }?;
    Ok(u64::from_ne_bytes(bytes))
}

struct SystemCall;

impl Read for SystemCall {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        // SAFETY: the call is told the size of the buffer.
        let count = unsafe { libc::getrandom(bytes.as_mut_ptr().cast(), bytes.len(), 0) };
        usize::try_from(count).map_err(|_| io::Error::last_os_error())
    }
}
