//! A folder for the files of one test, which goes when the test ends.

use std::path::PathBuf;
use std::{env, fs, process};

pub struct Folder(PathBuf);

impl Folder {
    pub fn new(test: &str) -> Self {
        // Each layer is synchronised to its disk, which in memory takes no time.
        let memory = PathBuf::from("/dev/shm");
        let name = format!("setpm-{test}-{}", process::id());
        let paths = [memory, env::temp_dir()].map(|parent| parent.join(&name));
        Self(paths.into_iter().find(|path| fs::create_dir(path).is_ok()).unwrap())
    }

    pub fn path(&self, name: impl ToString) -> PathBuf {
        self.0.join(name.to_string())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
