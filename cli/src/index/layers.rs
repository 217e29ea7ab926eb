//! The one or two files of an index.
//!
//! FILE is either complete, or all that has changed since its *base* was. It is always replaced in
//! one step, and names its base by an identity, so no reader can mix the old with the new.

use std::fs;
use std::path::{Path, PathBuf};

use setpm::Index;

use super::settings::Settings;
use crate::input::{is_same_file, name_of};
use crate::program::{Error, Result, cause_of};

/// The command's own documents, which have data and no tokens. No file's path ends in a slash.
pub const SETTINGS: &str = "setpm/settings/";
pub const MANIFEST: &str = "setpm/manifest/";
/// Only a complete layer has this one.
pub const IDENTITY: &str = "setpm/identity/";

/// How often a reader opens the files again, as an update may replace them between two steps.
const TRIES: usize = 5;

/// Where an index is.
#[derive(Clone)]
pub struct Location {
    /// For messages.
    pub given: PathBuf,
    /// Absolute, and with links followed, so that they still lead to it after an update.
    pub file: PathBuf,
}

impl Location {
    /// The file need not exist, but its folder must.
    pub fn of(given: &Path) -> Result<Self> {
        let file = fs::canonicalize(given).or_else(|error| {
            let (Some(folder), Some(name)) = (given.parent(), given.file_name()) else {
                return Err(error);
            };
            Ok(fs::canonicalize(Path::new(".").join(folder))?.join(name))
        });
        let file = file.map_err(|error| Error::about(given, cause_of(&error)))?;
        Ok(Self { given: given.to_owned(), file })
    }

    pub fn folder(&self) -> &Path {
        self.file.parent().unwrap_or(&self.file)
    }

    pub fn base(&self) -> PathBuf {
        self.file_with(".setpm-base")
    }

    pub fn lock(&self) -> PathBuf {
        self.file_with(".setpm-lock")
    }

    fn file_with(&self, suffix: &str) -> PathBuf {
        let mut path = self.file.clone().into_os_string();
        path.push(suffix);
        path.into()
    }

    pub fn error(&self, cause: setpm::Error) -> Error {
        match cause {
            setpm::Error::IndexDamaged | setpm::Error::IndexTruncated => {
                Error::about(&self.given, format_args!("{cause}; delete it and make it again"))
            }
            setpm::Error::NotAnIndex => Error::about(&self.given, "not made by setpm index"),
            _ => Error::about(&self.given, cause),
        }
    }

    pub fn lack_of_base(&self) -> String {
        let base = name_of(Path::new(self.base().file_name().unwrap_or_default()));
        format!("{}: its other part, {base}, is missing or another index's", name_of(&self.given))
    }

    /// `None` if FILE lacks its base.
    pub fn open(&self) -> setpm::Result<Option<Layers>> {
        for _ in 0..TRIES {
            let top = Layers::open(&[&self.file])?;
            if top.settings.base.is_none() {
                return Ok(Some(top));
            }
            match Layers::open(&[&self.base(), &self.file]) {
                Ok(both) if both.fit_together()? => return Ok(Some(both)),
                Ok(_) | Err(setpm::Error::FileNotFound | setpm::Error::MixedAlphabets) => {}
                // FILE is an index, so this is about its base.
                Err(setpm::Error::NotAnIndex) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    }
}

/// Whether `path` is one of the files of the index at `index`.
pub fn is_part_of(index: &Path, path: &Path) -> bool {
    Location::of(index)
        .is_ok_and(|it| is_same_file(path, &it.file) || is_same_file(path, &it.base()))
}

pub struct Layers {
    pub index: Index,
    pub settings: Settings,
}

impl Layers {
    pub fn open(paths: &[&Path]) -> setpm::Result<Self> {
        let index = Index::open(paths)?;
        // Another host of the library has other tokens and other data.
        let number = index.number(SETTINGS)?.ok_or(setpm::Error::NotAnIndex)?;
        Ok(Self { settings: Settings::from_bytes(&index.data(number)?)?, index })
    }

    /// The data of one of the command's own documents.
    pub fn own(&self, name: &str) -> setpm::Result<Vec<u8>> {
        self.index.data(self.index.number(name)?.ok_or(setpm::Error::IndexDamaged)?)
    }

    fn fit_together(&self) -> setpm::Result<bool> {
        let (Some(wanted), Some(number)) = (&self.settings.base, self.index.number(IDENTITY)?)
        else {
            return Ok(false);
        };
        Ok(self.index.data(number)? == wanted.as_bytes())
    }
}
