//! Files on Unix. The standard library copies a long path with an allocation that aborts, so paths
//! go to the C library directly.
#![allow(unsafe_code)]

use std::ffi::{c_char, c_int, c_uint};
use std::fs::File;
use std::io::{self, ErrorKind};
use std::os::fd::FromRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{FileExt, MetadataExt};
use std::path::Path;

use crate::{Error, Result, memory};

#[cfg(any(target_os = "linux", target_os = "android"))]
const LARGE_FILE: c_int = libc::O_LARGEFILE;
#[cfg(not(any(target_os = "linux", target_os = "android")))]
const LARGE_FILE: c_int = 0;

/// A path with one NUL, at its end.
pub(super) struct FileName(Vec<u8>);

impl FileName {
    pub(super) fn new(path: &Path, suffix: &str) -> Result<Self> {
        let path = path.as_os_str().as_bytes();
        if path.contains(&0) {
            return Err(Error::InvalidName);
        }
        Ok(Self(memory::collect(path.iter().copied().chain(suffix.bytes()).chain([0]))?))
    }

    fn as_ptr(&self) -> *const c_char {
        self.0.as_ptr().cast()
    }
}

fn retry<T>(operation: impl Fn() -> io::Result<T>) -> io::Result<T> {
    loop {
        match operation() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

fn checked(result: c_int) -> io::Result<c_int> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(result) }
}

fn open_with(name: &FileName, flags: c_int) -> io::Result<File> {
    // Without O_NONBLOCK, opening a named pipe would wait for its other end.
    let flags = flags | libc::O_CLOEXEC | libc::O_NONBLOCK | libc::O_NOCTTY | LARGE_FILE;
    // SAFETY: the name ends in a NUL.
    let descriptor =
        retry(|| checked(unsafe { libc::open(name.as_ptr(), flags, 0o666 as c_uint) }))?;
    // SAFETY: the descriptor is open, and nothing else owns it.
    Ok(unsafe { File::from_raw_fd(descriptor) })
}

pub(super) fn open(name: &FileName) -> io::Result<File> {
    open_with(name, libc::O_RDONLY)
}

/// Waits until no other writer has the file `name`, and returns it new and locked.
pub(super) fn claim(name: &FileName) -> io::Result<File> {
    loop {
        let (file, is_new) = match open_with(name, libc::O_RDWR | libc::O_CREAT | libc::O_EXCL) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                // NFS locks only a file that is open for writing, but this one may be read-only.
                let reopen = |access| open_with(name, access | libc::O_NOFOLLOW);
                match reopen(libc::O_RDWR).or_else(|_| reopen(libc::O_RDONLY)) {
                    Err(error) if error.kind() == ErrorKind::NotFound => continue,
                    other => (other?, false),
                }
            }
            other => (other?, true),
        };
        match retry(|| file.lock()) {
            // Some file systems have no locks. One writer at a time still works there.
            Err(error) if error.kind() == ErrorKind::Unsupported => {}
            Err(error) if error.raw_os_error() == Some(libc::ENOLCK) => {}
            other => other?,
        }
        // Whoever had the lock before may have renamed or removed the file.
        if is_named(&file, name)? {
            if is_new {
                return Ok(file);
            }
            remove(name)?;
        }
    }
}

fn is_named(file: &File, name: &FileName) -> io::Result<bool> {
    let identity = |file: &File| file.metadata().map(|it| (it.dev(), it.ino()));
    match open(name) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        named => Ok(identity(&named?)? == identity(file)?),
    }
}

pub(super) fn scratch(draft: &FileName) -> io::Result<File> {
    let file = claim(draft)?;
    remove(draft)?;
    // This fails only where locking did.
    let _ = file.unlock();
    Ok(file)
}

pub(super) fn remove(name: &FileName) -> io::Result<()> {
    // SAFETY: the name ends in a NUL.
    checked(unsafe { libc::unlink(name.as_ptr()) }).map(drop)
}

pub(super) fn rename(from: &FileName, to: &FileName) -> io::Result<()> {
    // SAFETY: both names end in a NUL.
    checked(unsafe { libc::rename(from.as_ptr(), to.as_ptr()) }).map(drop)
}

pub(super) fn read_at(file: &File, bytes: &mut [u8], offset: u64) -> io::Result<()> {
    file.read_exact_at(bytes, offset)
}

pub(super) fn write_at(file: &File, bytes: &[u8], offset: u64) -> io::Result<()> {
    file.write_all_at(bytes, offset)
}
