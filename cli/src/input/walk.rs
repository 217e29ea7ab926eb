//! Finds the source files under some paths.

use std::collections::HashSet;
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::{DirEntry, WalkBuilder};

use super::{Excludes, name_of};
use crate::languages::{self, Language};
use crate::program::{self, Result, cause_of, complain, fail};

/// Which files of a folder are read.
#[derive(Clone)]
pub struct Selection {
    pub excludes: Excludes,
    /// Only those of this language, and not those of all.
    pub language: Option<&'static Language>,
    pub heed_gitignore: bool,
}

impl Selection {
    pub fn language_of(&self, path: &Path) -> Option<&'static Language> {
        Language::of_path(path).filter(|&found| self.language.is_none_or(|only| only == found))
    }

    /// What a message calls the files.
    pub fn noun(&self) -> &'static str {
        self.language.map_or("source", |language| language.name)
    }
}

pub struct File {
    pub path: PathBuf,
    pub language: &'static Language,
}

/// Finds a file once, however many ways lead to it, and names each path that it cannot look at.
pub struct Walker {
    selection: Selection,
    /// Roots, which are kept for their own visits if they lie inside another.
    reserved: Arc<HashSet<Identity>>,
    visited: HashSet<Identity>,
    /// How many paths could not be looked at.
    pub skipped: usize,
}

impl Walker {
    pub fn new<'a>(selection: Selection, reserved: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        // The visit of a root will tell what is wrong with it.
        let reserved = reserved.into_iter().filter_map(|root| Identity::of_path(root)).collect();
        Self { selection, reserved: Arc::new(reserved), visited: HashSet::new(), skipped: 0 }
    }

    /// The files under each of `roots`. Fails if there is none at all.
    pub fn visit_all(&mut self, roots: &[PathBuf]) -> Result<Vec<Vec<File>>> {
        let files: Vec<_> = roots.iter().map(|root| self.visit(root)).collect();
        if let [first, others @ ..] = roots
            && files.iter().all(Vec::is_empty)
        {
            let others = if others.is_empty() { "" } else { " or the other paths" };
            fail!("no {} files in {}{others}", self.selection.noun(), name_of(first));
        }
        Ok(files)
    }

    /// The same for boilerplate, of which nothing is left out.
    pub fn visit_boilerplate(&mut self, roots: &[PathBuf]) -> Result<Vec<File>> {
        let all =
            Selection { excludes: Excludes::default(), heed_gitignore: false, ..self.selection };
        let selection = std::mem::replace(&mut self.selection, all);
        let files = self.visit_all(roots);
        self.selection = selection;
        Ok(files?.into_iter().flatten().collect())
    }

    /// A root is taken whatever its name or kind. Inside a folder only regular files with the
    /// extension of a language count, and links to folders are not followed.
    fn visit(&mut self, root: &Path) -> Vec<File> {
        let Some(metadata) = self.look_at(root) else { return Vec::new() };
        if self.selection.excludes.matches_root(root, metadata.is_dir())
            || !self.visited.insert(Identity::of(root, &metadata))
        {
            return Vec::new();
        }
        if metadata.is_dir() {
            return self.visit_folder(root);
        }
        let language = self.selection.language_of(root).or(self.selection.language);
        vec![File { path: root.to_owned(), language: language.unwrap_or(languages::DEFAULT) }]
    }

    fn visit_folder(&mut self, root: &Path) -> Vec<File> {
        let (selection, reserved) = (self.selection.clone(), Arc::clone(&self.reserved));
        let git = selection.heed_gitignore;
        // The walker would take this name for standard input.
        let root = if root == Path::new("-") { Path::new("./-") } else { root };
        let entries = WalkBuilder::new(root)
            .standard_filters(false)
            .parents(git)
            .git_ignore(git)
            .git_exclude(git)
            .git_global(git)
            .sort_by_file_name(Ord::cmp)
            .filter_entry(move |entry| is_wanted(entry, &selection, &reserved))
            .build();
        let mut files = Vec::new();
        for entry in entries {
            match entry {
                Ok(entry) if entry.depth() == 0 || is_folder(&entry) => {}
                Ok(entry) => files.extend(self.take(entry.into_path())),
                Err(error) => self.tell_of(&error),
            }
        }
        files
    }

    fn take(&mut self, path: PathBuf) -> Option<File> {
        let language = self.selection.language_of(&path)?;
        let metadata = self.look_at(&path).filter(Metadata::is_file)?;
        let identity = Identity::of(&path, &metadata);
        let is_new = !self.reserved.contains(&identity) && self.visited.insert(identity);
        is_new.then_some(File { path, language })
    }

    fn look_at(&mut self, path: &Path) -> Option<Metadata> {
        fs::metadata(path).inspect_err(|error| self.skip(path, error)).ok()
    }

    fn tell_of(&mut self, error: &ignore::Error) {
        match (error, error.io_error()) {
            (ignore::Error::WithDepth { err, .. }, _) => self.tell_of(err),
            (ignore::Error::WithPath { path, .. }, Some(cause)) => {
                // The walker wraps the system's error in one that repeats the path.
                let inner = cause.get_ref().and_then(|wrapper| wrapper.source()?.downcast_ref());
                self.skip(path, inner.unwrap_or(cause));
            }
            // A line of a .gitignore that is no glob. Git passes over those too.
            _ => {}
        }
    }

    fn skip(&mut self, path: &Path, error: &std::io::Error) {
        complain(format_args!("{}: {}", name_of(path), cause_of(error)));
        self.skipped += 1;
    }
}

fn is_folder(entry: &DirEntry) -> bool {
    entry.file_type().is_some_and(|kind| kind.is_dir())
}

fn is_wanted(entry: &DirEntry, selection: &Selection, reserved: &HashSet<Identity>) -> bool {
    let (path, name) = (entry.path(), entry.file_name().as_encoded_bytes());
    if !is_folder(entry) {
        // macOS puts such a file beside each one that it zips or copies to another system.
        return !name.starts_with(b"._")
            && selection.language_of(path).is_some()
            && !selection.excludes.matches(path, false);
    }
    let is_reserved = || Identity::of_path(path).is_some_and(|it| reserved.contains(&it));
    (name != b".git" || program::has_old_name())
        && !selection.excludes.matches(path, true)
        && (reserved.is_empty() || !is_reserved())
}

pub fn is_same_file(a: &Path, b: &Path) -> bool {
    Identity::of_path(a).is_some_and(|identity| Some(identity) == Identity::of_path(b))
}

/// Equal for all paths that lead to one file.
#[derive(PartialEq, Eq, Hash)]
struct Identity(#[cfg(unix)] [u64; 2], #[cfg(not(unix))] PathBuf);

impl Identity {
    #[cfg(unix)]
    fn of(_: &Path, metadata: &Metadata) -> Self {
        use std::os::unix::fs::MetadataExt;
        Self([metadata.dev(), metadata.ino()])
    }

    #[cfg(not(unix))]
    fn of(path: &Path, _: &Metadata) -> Self {
        Self(fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()))
    }

    fn of_path(path: &Path) -> Option<Self> {
        Some(Self::of(path, &fs::metadata(path).ok()?))
    }
}
