//! The few things that an index needs of files, with no allocation that could abort and no call
//! that could cancel the thread.

#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(windows), path = "unix.rs")]
mod system;

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;

use crate::cancellation::uncancellable;
use crate::{Error, Result};
use system::FileName;

/// What the name of a file has at its end while it is being written.
const DRAFT_SUFFIX: &str = ".setpm-tmp";

fn call<T>(operation: impl FnOnce() -> io::Result<T>) -> Result<T> {
    uncancellable(operation).map_err(|error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => Error::FileNotFound,
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Error::PermissionDenied,
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            Error::DiskFull
        }
        ErrorKind::UnexpectedEof => Error::IndexTruncated,
        ErrorKind::OutOfMemory => Error::OutOfMemory,
        _ => Error::Io,
    })
}

/// An open file. It has no cursor, so threads may share it. Only `drop` takes the file out.
pub(super) struct File(Option<fs::File>);

impl File {
    /// Opens a regular file for reading.
    pub(super) fn open(path: &Path) -> Result<Self> {
        Self::open_named(&FileName::new(path, "")?)
    }

    fn open_named(name: &FileName) -> Result<Self> {
        let file = Self(Some(call(|| system::open(name))?));
        if !file.metadata()?.is_file() {
            return Err(Error::NotAnIndex);
        }
        Ok(file)
    }

    pub(super) fn size(&self) -> Result<u64> {
        Ok(self.metadata()?.len())
    }

    pub(super) fn read_at(&self, bytes: &mut [u8], offset: u64) -> Result<()> {
        self.call(|file| system::read_at(file, bytes, offset))
    }

    pub(super) fn write_at(&self, bytes: &[u8], offset: u64) -> Result<()> {
        self.call(|file| system::write_at(file, bytes, offset))
    }

    fn metadata(&self) -> Result<fs::Metadata> {
        self.call(fs::File::metadata)
    }

    fn call<T>(&self, operation: impl FnOnce(&fs::File) -> io::Result<T>) -> Result<T> {
        let file = self.0.as_ref().ok_or(Error::Io)?;
        call(|| operation(file))
    }
}

impl Drop for File {
    fn drop(&mut self) {
        uncancellable(|| drop(self.0.take()));
    }
}

/// A path whose file is replaced whole or not at all.
///
/// All writers of one path use one draft, in turn. So each removes what a killed one has left.
pub(super) struct Destination {
    name: FileName,
    draft: FileName,
    folder: FileName,
}

impl Destination {
    pub(super) fn new(path: &Path) -> Result<Self> {
        let folder = path.parent().ok_or(Error::FileNotFound)?;
        let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        let destination = Self {
            name: FileName::new(path, "")?,
            draft: FileName::new(path, DRAFT_SUFFIX)?,
            folder: FileName::new(folder, "")?,
        };
        // A folder or a device is not ours to replace.
        match File::open_named(&destination.name) {
            Ok(_) | Err(Error::FileNotFound | Error::PermissionDenied) => Ok(destination),
            Err(error) => Err(error),
        }
    }

    /// A file beside the destination, which the system removes when it is closed.
    pub(super) fn scratch(&self) -> Result<File> {
        Ok(File(Some(call(|| system::scratch(&self.draft))?)))
    }

    /// Has `write` fill a draft, and then puts that in place.
    pub(super) fn replace(&self, write: impl FnOnce(&File) -> Result<()>) -> Result<()> {
        let draft = File(Some(call(|| system::claim(&self.draft))?));
        let outcome = self.publish(&draft, write);
        if outcome.is_err() {
            // If this fails too, the next writer tidies up.
            let _ = call(|| system::remove(&self.draft));
        }
        // A child process may share the lock, and would keep it past the close.
        let _ = draft.call(fs::File::unlock);
        outcome
    }

    fn publish(&self, draft: &File, write: impl FnOnce(&File) -> Result<()>) -> Result<()> {
        // An index holds the source, so a private one must stay private.
        if cfg!(unix)
            && let Ok(old) = File::open_named(&self.name).and_then(|old| old.metadata())
        {
            let _ = draft.call(|draft| draft.set_permissions(old.permissions()));
        }
        write(draft)?;
        draft.call(fs::File::sync_all)?;
        call(|| system::rename(&self.draft, &self.name))?;
        // The new file is in place, so it is too late to fail.
        let _ = call(|| system::open(&self.folder)?.sync_all());
        Ok(())
    }
}
