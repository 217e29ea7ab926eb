//! Files on Windows, where a file that is open for writing is its own lock.

use std::ffi::OsString;
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind};
use std::os::windows::fs::{FileExt, OpenOptionsExt};
use std::path::Path;
use std::time::Duration;

use crate::{Error, Result};

const FILE_SHARE_READ_AND_DELETE: u32 = 1 | 4;
const FILE_FLAG_BACKUP_SEMANTICS: u32 = 0x0200_0000;
const FILE_FLAG_DELETE_ON_CLOSE: u32 = 0x0400_0000;
const ERROR_SHARING_VIOLATION: i32 = 32;

pub(super) struct FileName(OsString);

impl FileName {
    pub(super) fn new(path: &Path, suffix: &str) -> Result<Self> {
        if path.as_os_str().as_encoded_bytes().contains(&0) {
            return Err(Error::InvalidName);
        }
        let mut name = OsString::new();
        name.try_reserve(path.as_os_str().len() + suffix.len())?;
        name.push(path);
        name.push(suffix);
        Ok(Self(name))
    }
}

/// The flag lets a folder be opened, and so be told from a file that may not be read.
pub(super) fn open(name: &FileName) -> io::Result<File> {
    OpenOptions::new().read(true).custom_flags(FILE_FLAG_BACKUP_SEMANTICS).open(&name.0)
}

/// Waits until no other writer has the file `name`, and returns it empty.
pub(super) fn claim(name: &FileName) -> io::Result<File> {
    let mut options = OpenOptions::new();
    options.write(true).create(true).truncate(true).share_mode(FILE_SHARE_READ_AND_DELETE);
    loop {
        match options.open(&name.0) {
            Err(error) if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => {
                std::thread::sleep(Duration::from_millis(20));
            }
            outcome => return outcome,
        }
    }
}

/// A removed file may keep its name until it is closed, so this one cannot have the draft's. It
/// takes the place of any that a power failure has left.
pub(super) fn scratch(draft: &FileName) -> io::Result<File> {
    let mut options = OpenOptions::new();
    options.read(true).write(true).create(true).truncate(true).share_mode(0);
    options.custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    let mut number = 0_u32;
    loop {
        let mut name = draft.0.clone();
        name.push(number.to_string());
        match options.open(name) {
            Err(error) if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => number += 1,
            // So it is for a moment with a file that another writer is closing.
            Err(error) if error.kind() == ErrorKind::PermissionDenied && number < 16 => number += 1,
            outcome => return outcome,
        }
    }
}

pub(super) fn remove(name: &FileName) -> io::Result<()> {
    fs::remove_file(&name.0)
}

pub(super) fn rename(from: &FileName, to: &FileName) -> io::Result<()> {
    fs::rename(&from.0, &to.0)
}

pub(super) fn read_at(file: &File, mut bytes: &mut [u8], mut offset: u64) -> io::Result<()> {
    while !bytes.is_empty() {
        let count = file.seek_read(bytes, offset)?;
        if count == 0 {
            return Err(ErrorKind::UnexpectedEof.into());
        }
        (bytes, offset) = (&mut bytes[count..], offset + count as u64);
    }
    Ok(())
}

pub(super) fn write_at(file: &File, mut bytes: &[u8], mut offset: u64) -> io::Result<()> {
    while !bytes.is_empty() {
        let count = file.seek_write(bytes, offset)?;
        if count == 0 {
            return Err(ErrorKind::WriteZero.into());
        }
        (bytes, offset) = (&bytes[count..], offset + count as u64);
    }
    Ok(())
}
