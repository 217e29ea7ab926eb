//! Brings an index in line with the files, so that it answers as a new one would.

use std::fs;
use std::path::Path;

use encoding_rs::Encoding;
use setpm::{Index, IndexWriter, SetString};
use xxhash_rust::xxh3::xxh3_128;

use super::layers::{IDENTITY, Layers, Location, MANIFEST, SETTINGS};
use super::lock::Lock;
use super::manifest::{Entry, Manifest};
use super::scan::scan;
use super::settings::{Settings, Tokenizing, way_between};
use super::shared_writer::{Document, SharedWriter};
use crate::input::{File, name_of};
use crate::languages::Language;
use crate::languages::symbols::FIRST_PARAMETER;
use crate::output::Progress;
use crate::parallel;
use crate::program::{Error, Result, cause_of, complain};

/// An index of no more bytes of source is written whole in a moment, so it stays one file.
const SMALL: u64 = 1 << 20;

/// Every update writes all changes since the base again, so they are merged once they are this part
/// of the whole.
const MERGED_AT_ONE_IN: u64 = 10;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub output: &'a Path,
    pub tokenizing: Tokenizing,
    pub encoding: Option<&'static Encoding>,
    pub merge: bool,
    pub threads: usize,
}

pub struct Summary {
    pub files: usize,
    pub tokens: usize,
    pub added: usize,
    pub changed: usize,
    pub removed: usize,
    pub unreadable: usize,
}

/// `walk` finds the files once it is this update's turn, so that the last to run sees the latest.
pub fn run(request: Request, walk: impl FnOnce() -> Result<Vec<File>>) -> Result<Summary> {
    let location = &Location::of(request.output)?;
    // In `--output *.c`, the name was left out. And no lock belongs beside a device or a folder.
    let is_empty_source = is_empty(&location.file) && Language::of_path(&location.file).is_some();
    if location.file.exists() && (is_empty_source || !location.file.is_file()) {
        return Err(refusal_to_overwrite(location));
    }
    let io_error = |error| Error::about(request.output, cause_of(&error));
    let tell = || complain(format_args!("{}: waiting for another update", name_of(request.output)));
    let _lock = Lock::take(location.lock(), tell).map_err(io_error)?;
    let here = fs::canonicalize(".").map_err(io_error)?;
    let settings = Settings {
        release: env!("CARGO_PKG_VERSION").to_owned(),
        tokenizing: request.tokenizing,
        encoding: request.encoding,
        folder: way_between(location.folder(), &here),
        base: None,
    };
    let old = Old::open(location, &settings)?;
    let files = walk()?;
    let summary = Update { request, location, settings }.write(old.as_ref(), &files);
    drop(old);
    remove_unused_base(location);
    summary.map_err(|error| location.error(error))
}

fn is_empty(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| metadata.len() == 0)
}

fn refusal_to_overwrite(location: &Location) -> Error {
    let name = name_of(&location.given);
    Error::Message(format!(
        "--output {name} would overwrite something that setpm index has not made"
    ))
}

/// One is left by a merge, and by an update that failed or was killed.
fn remove_unused_base(location: &Location) {
    if Layers::open(&[&location.file]).is_ok_and(|top| top.settings.base.is_none()) {
        // Most often there is none.
        let _ = fs::remove_file(location.base());
    }
}

/// The index as it was.
struct Old {
    layers: Layers,
    manifest: Manifest,
    /// `None` if FILE is complete.
    manifest_of_base: Option<Manifest>,
}

impl Old {
    /// `None` if there is nothing to build on.
    fn open(location: &Location, wanted: &Settings) -> Result<Option<Self>> {
        // As `mktemp` leaves it.
        if is_empty(&location.file) {
            return Ok(None);
        }
        let layers = match location.open() {
            Ok(Some(layers)) => layers,
            Ok(None) => {
                complain(format_args!("{}, so all files are read", location.lack_of_base()));
                return Ok(None);
            }
            Err(setpm::Error::FileNotFound) => return Ok(None),
            Err(setpm::Error::NotAnIndex) => return Err(refusal_to_overwrite(location)),
            Err(error) => return Err(location.error(error)),
        };
        let made = &layers.settings;
        made.tokenizing.check(wanted.tokenizing, &location.given)?;
        if (&made.release, made.encoding) != (&wanted.release, wanted.encoding) {
            return Ok(None);
        }
        Self::with_manifests(layers, location).map(Some).map_err(|error| location.error(error))
    }

    fn with_manifests(layers: Layers, location: &Location) -> setpm::Result<Self> {
        let read = |layers: &Layers| Manifest::from_bytes(&layers.own(MANIFEST)?);
        let manifest_of_base = match layers.settings.base {
            Some(_) => Some(read(&Layers::open(&[&location.base()])?)?),
            None => None,
        };
        Ok(Self { manifest: read(&layers)?, manifest_of_base, layers })
    }

    fn base(&self) -> &Manifest {
        self.manifest_of_base.as_ref().unwrap_or(&self.manifest)
    }

    fn has_base(&self) -> bool {
        self.manifest_of_base.is_some()
    }
}

struct Update<'a> {
    request: Request<'a>,
    location: &'a Location,
    settings: Settings,
}

impl Update<'_> {
    fn write(mut self, old: Option<&Old>, files: &[File]) -> setpm::Result<Summary> {
        let nothing = &Manifest::default();
        let before = old.map_or(nothing, |old| &old.manifest);
        // Even if nothing is written, this removes the draft of a killed writer.
        let writer = SharedWriter::new(IndexWriter::new(&self.location.file, FIRST_PARAMETER)?);
        let (now, unreadable) = scan(files, before, self.request, &writer)?;
        let summary = Summary::new(before, &now, unreadable);

        let mut base = nothing;
        if let Some(old) = old {
            if self.changes_nothing(old, &now) {
                return Ok(summary);
            }
            if !self.should_merge(old.base(), &now) && (old.has_base() || self.make_base()) {
                let identity = old.layers.own(IDENTITY)?;
                self.settings.base = Some(String::from_utf8_lossy(&identity).into_owned());
                base = old.base();
            }
            let is_unread = |&(name, entry): &(&[u8], &Entry)| {
                before.0.get(name).is_some_and(|it| it.checksum == entry.checksum)
            };
            let names: Vec<_> = now.not_in(base).filter(is_unread).map(|it| it.0).collect();
            self.carry_over(&old.layers.index, &names, &writer)?;
        }
        let mut writer = writer.into_inner()?;
        for name in base.0.keys().filter(|name| !now.0.contains_key(*name)) {
            writer.remove(name)?;
        }
        self.add_own_documents(&now, &mut writer)?;
        writer.finish()?;
        Ok(summary)
    }

    fn changes_nothing(&self, old: &Old, now: &Manifest) -> bool {
        let must_merge = self.request.merge && old.has_base();
        !must_merge && old.manifest == *now && old.layers.settings.folder == self.settings.folder
    }

    fn should_merge(&self, base: &Manifest, now: &Manifest) -> bool {
        let total: u64 = now.0.values().map(|entry| entry.size).sum();
        let [new, dead] = [now.not_in(base), base.not_in(now)]
            .map(|entries| entries.fold(0, |sum: u64, it| sum.saturating_add(it.1.size)));
        self.request.merge || total <= SMALL || new.max(dead) >= total / MERGED_AT_ONE_IN
    }

    /// Gives FILE a second name. Returns false where the file system cannot.
    fn make_base(&self) -> bool {
        let base = self.location.base();
        // If one is there and stays, the link fails.
        let _ = fs::remove_file(&base);
        fs::hard_link(&self.location.file, base).is_ok()
    }

    fn carry_over(&self, old: &Index, names: &[&[u8]], writer: &SharedWriter) -> setpm::Result<()> {
        let progress = Progress::new("merging");
        let carry = |(): &mut (), name: &&[u8]| {
            progress.count_one_of(names.len());
            writer.check()?;
            let number = old.number(name)?.ok_or(setpm::Error::IndexDamaged)?;
            let (string, data) = (old.string(number)?, old.data(number)?);
            writer.add(Document { name: name.to_vec(), string, data });
            Ok(())
        };
        parallel::map(names, self.request.threads, || (), carry).into_iter().collect()
    }

    fn add_own_documents(&self, now: &Manifest, writer: &mut IndexWriter) -> setpm::Result<()> {
        let empty = &SetString::from_symbols(&[], FIRST_PARAMETER)?;
        let (settings, manifest) = (self.settings.to_bytes(), now.to_bytes()?);
        writer.add(SETTINGS, empty, &settings)?;
        writer.add(MANIFEST, empty, &manifest)?;
        if self.settings.base.is_none() {
            let identity = format!("{:032x}", xxh3_128(&[settings, manifest].concat()));
            writer.add(IDENTITY, empty, identity.as_bytes())?;
        }
        Ok(())
    }
}

impl Summary {
    fn new(before: &Manifest, now: &Manifest, unreadable: usize) -> Self {
        let added = now.0.keys().filter(|name| !before.0.contains_key(*name)).count();
        Self {
            files: now.0.len(),
            tokens: now.0.values().map(|entry| entry.tokens as usize).sum(),
            added,
            changed: now.not_in(before).count() - added,
            removed: before.0.len() + added - now.0.len(),
            unreadable,
        }
    }
}
