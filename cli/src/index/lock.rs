//! Makes the updates of one index take turns. Searches need no lock.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// Its file is removed when it is dropped, or by the next update after a kill.
pub struct Lock {
    path: PathBuf,
    _file: File,
}

impl Lock {
    /// Calls `tell` before it waits for another process.
    pub fn take(path: PathBuf, tell: impl Fn()) -> io::Result<Self> {
        loop {
            let file = File::options().append(true).create(true).open(&path)?;
            match file.try_lock() {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => {
                    tell();
                    file.lock()?;
                }
                // Some file systems have no locks. One update at a time still works there.
                Err(TryLockError::Error(_)) => {}
            }
            // Whoever had the lock before has removed that file.
            if is_named(&file, &path)? {
                return Ok(Self { path, _file: file });
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // If this fails, the file is only litter.
        let _ = fs::remove_file(&self.path);
    }
}

fn is_named(file: &File, path: &Path) -> io::Result<bool> {
    #[cfg(unix)]
    let identity = |it: fs::Metadata| std::os::unix::fs::MetadataExt::ino(&it);
    #[cfg(not(unix))]
    let identity = |it: fs::Metadata| it.created().ok();
    match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        named => Ok(identity(named?) == identity(file.metadata()?)),
    }
}
