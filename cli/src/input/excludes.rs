//! The globs of `--exclude`. They are a shell's, in which `*` matches `/` too, and not gitignore's.

use std::path::Path;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};

use super::name_of;
use crate::program::{Error, Result};

#[derive(Clone, Default)]
pub struct Excludes(Vec<Exclude>);

#[derive(Clone)]
struct Exclude {
    globs: GlobSet,
    reach: Reach,
    only_folders: bool,
}

/// How much of a path a glob must match.
#[derive(Clone, Copy)]
enum Reach {
    Name,
    /// All that follows some `/`, or the whole.
    End,
    Whole,
}

impl Excludes {
    pub fn new<'a>(globs: impl Iterator<Item = &'a str>) -> Result<Self> {
        let parse = |glob| {
            Exclude::new(glob)
                .map_err(|error| Error::Message(format!("--exclude '{glob}': {}", error.kind())))
        };
        globs.map(parse).collect::<Result<_>>().map(Self)
    }

    pub fn matches(&self, path: &Path, is_folder: bool) -> bool {
        if self.0.is_empty() {
            return false;
        }
        let path = name_of(path).replace(std::path::MAIN_SEPARATOR, "/");
        let path = without_last_slashes(&path);
        self.0.iter().any(|exclude| (is_folder || !exclude.only_folders) && exclude.matches(path))
    }

    /// Whether the file at `path` matches, or any folder that its path names.
    pub fn matches_inside(&self, path: &Path) -> bool {
        let mut folders = path.ancestors().skip(1).filter(|folder| folder.file_name().is_some());
        self.matches(path, false) || folders.any(|folder| self.matches(folder, true))
    }

    /// A hook that is handed `src/vendor/a.c` should leave it out as a walk of `src` would. The
    /// folders above an absolute path are not the project's, and may have any name.
    pub fn matches_root(&self, root: &Path, is_folder: bool) -> bool {
        // Neither `.` nor `..` is a name that a glob is meant for.
        let is_named = |path: &Path| !without_last_slashes(&name_of(path)).ends_with('.');
        let matches = |path: &Path, is_folder| is_named(path) && self.matches(path, is_folder);
        let mut folders = root.ancestors().skip(1).filter(|folder| *folder != Path::new(""));
        matches(root, is_folder)
            || (!is_folder && root.is_relative() && folders.any(|folder| matches(folder, true)))
    }
}

impl Exclude {
    fn new(given: &str) -> std::result::Result<Self, globset::Error> {
        let mut glob = without_last_slashes(given);
        // Leading stars may stand for no folder at all.
        while let Some(rest) = glob.trim_start_matches('*').strip_prefix('/') {
            if !glob.starts_with('*') {
                break;
            }
            glob = rest;
        }
        let (reach, glob) = match glob.strip_prefix("./") {
            Some(rest) => (Reach::Whole, rest),
            None if glob.contains('/') => (Reach::End, glob),
            None => (Reach::Name, glob),
        };
        let glob = to_globset(glob);
        let glob =
            GlobBuilder::new(&glob).backslash_escape(true).allow_unclosed_class(true).build()?;
        let globs = GlobSetBuilder::new().add(glob).build()?;
        Ok(Self { globs, reach, only_folders: given.ends_with('/') })
    }

    fn matches(&self, path: &str) -> bool {
        let mut ends = path.rmatch_indices('/').map(|(slash, _)| &path[slash + 1..]).chain([path]);
        match self.reach {
            Reach::Name => ends.take(1).any(|name| self.globs.is_match(name)),
            Reach::End => ends.any(|end| self.globs.is_match(end)),
            Reach::Whole => self.globs.is_match(path.strip_prefix("./").unwrap_or(path)),
        }
    }
}

/// `globset` gives braces a meaning, and lacks the named classes of a shell.
fn to_globset(glob: &str) -> String {
    const CLASSES: [(&str, &str); 6] = [
        ("[:alnum:]", "A-Za-z0-9"),
        ("[:alpha:]", "A-Za-z"),
        ("[:digit:]", "0-9"),
        ("[:lower:]", "a-z"),
        ("[:upper:]", "A-Z"),
        ("[:xdigit:]", "0-9A-Fa-f"),
    ];
    let glob =
        CLASSES.iter().fold(glob.to_owned(), |glob, (name, range)| glob.replace(name, range));
    let mut escaped = String::new();
    let mut is_escaped = false;
    for character in glob.chars() {
        if matches!(character, '{' | '}') && !is_escaped {
            escaped.push('\\');
        }
        escaped.push(character);
        is_escaped = character == '\\' && !is_escaped;
    }
    escaped
}

fn without_last_slashes(path: &str) -> &str {
    match path.trim_end_matches('/') {
        "" => &path[..path.len().min(1)],
        trimmed => trimmed,
    }
}
