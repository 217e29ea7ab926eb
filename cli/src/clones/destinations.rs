//! The files that a run writes.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::settings::Settings;
use crate::index;
use crate::input::{Corpus, is_same_file, name_of};
use crate::languages::Language;
use crate::program::{Error, Result, cause_of, fail};

/// Fails before the search if one of them cannot be written, or should not be.
pub fn check(settings: &Settings, corpus: &Corpus) -> Result<()> {
    let Settings { html, sarif, write_baseline, baseline, .. } = settings;
    let reports = [("html", html), ("sarif", sarif), ("write-baseline", write_baseline)];
    let reports: Vec<_> =
        reports.into_iter().filter_map(|(option, path)| Some((option, path.as_deref()?))).collect();
    for (index, &(option, path)) in reports.iter().enumerate() {
        let name = name_of(path);
        // In `clones --html *.c`, the name of the page was left out.
        let is_source = || {
            Language::of_path(path).is_some()
                || corpus.documents.iter().any(|document| is_same_file(path, &document.path))
        };
        if path.is_file() && is_source() {
            fail!("--{option} {name} would overwrite source code");
        }
        if settings.index.as_deref().is_some_and(|index| index::is_part_of(index, path)) {
            fail!("--{option} {name} would overwrite the file of --index");
        }
        // Closing a pipe would end its reader.
        if path.exists() && !path.is_file() && !path.is_dir() {
            continue;
        }
        let opened = File::options().append(true).create(true).open(path);
        opened.map_err(|error| Error::about(path, cause_of(&error)))?;
        let read = baseline.as_deref().filter(|_| option != "write-baseline");
        let mut others = reports[..index].iter().copied().chain(read.map(|it| ("baseline", it)));
        if let Some((other, _)) = others.find(|(_, other)| is_same_file(path, other)) {
            fail!("--{option} {name} would overwrite the file of --{other}");
        }
    }
    Ok(())
}

pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let written = File::create(path).and_then(|file| {
        let mut out = BufWriter::new(file);
        fill(&mut out)?;
        out.flush()
    });
    written.map_err(|error| Error::about(path, cause_of(&error)))
}
