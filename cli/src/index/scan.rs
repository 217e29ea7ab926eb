//! Reads the files that are new or have changed, and hands them to the writer.

use std::fs;
use std::time::SystemTime;

use xxhash_rust::xxh3::xxh3_64;

use super::bytes::name_for;
use super::manifest::{Entry, Manifest, Stamp};
use super::packed::Packer;
use super::shared_writer::{Document, SharedWriter};
use super::update::Request;
use crate::input::{File, Text, name_of, tell_of_guessed_encodings};
use crate::languages::{Options, Reader, Refusal, Tokens, extension_of, mark};
use crate::output::Progress;
use crate::parallel;
use crate::program::{cause_of, complain};

/// Returns the manifest of `files`, and how many could not be read. The writer gets those whose text
/// is not in `old`.
pub fn scan(
    files: &[File],
    old: &Manifest,
    request: Request,
    writer: &SharedWriter,
) -> setpm::Result<(Manifest, usize)> {
    let progress = Progress::new("reading");
    let new_scanner = || Scanner::new(request, writer);
    let outcomes = parallel::map(files, request.threads, new_scanner, |scanner, file| {
        progress.count_one_of(files.len());
        writer.check().map(|()| scanner.scan(file, old.0.get(name_for(&file.path))))
    });
    drop(progress);

    let (mut manifest, mut guessed, mut unreadable) = (Manifest::default(), Vec::new(), 0);
    for (File { path, .. }, outcome) in files.iter().zip(outcomes) {
        match outcome? {
            Ok(Scanned { entry, is_guessed }) => {
                manifest.0.insert(name_for(path).to_vec(), entry);
                guessed.extend(is_guessed.then_some(&**path));
            }
            Err(refusal) => {
                complain(format_args!("{}: {refusal}", name_of(path)));
                unreadable += usize::from(refusal.is_error());
            }
        }
    }
    tell_of_guessed_encodings(guessed.into_iter(), request.encoding);
    Ok((manifest, unreadable))
}

struct Scanned {
    entry: Entry,
    is_guessed: bool,
}

/// What one thread keeps from file to file.
struct Scanner<'a> {
    request: Request<'a>,
    writer: &'a SharedWriter,
    reader: Reader,
    reader_of_generated: Reader,
    packer: Packer,
}

impl<'a> Scanner<'a> {
    fn new(request: Request<'a>, writer: &'a SharedWriter) -> Self {
        let options = request.tokenizing.options();
        Self {
            request,
            writer,
            reader: Reader::new(options),
            reader_of_generated: Reader::new(Options { heed_switches: false, ..options }),
            packer: Packer::default(),
        }
    }

    fn scan(&mut self, file: &File, old: Option<&Entry>) -> Result<Scanned, Refusal> {
        let now = SystemTime::now();
        let metadata = fs::metadata(&file.path).map_err(|it| Refusal::Unreadable(cause_of(&it)))?;
        let stamp = Stamp::of(&metadata, now);
        if let Some(&entry) = old.filter(|old| stamp.vouches_for(old.stamp)) {
            return Ok(Scanned { entry, is_guessed: false });
        }
        let text = Text::read(&file.path, self.request.encoding).map_err(Refusal::Unreadable)?;
        let checksum = xxh3_64(text.content.as_bytes());
        if let Some(&entry) = old.filter(|old| old.checksum == checksum) {
            return Ok(Scanned { entry: Entry { stamp, ..entry }, is_guessed: false });
        }
        let tokens = self.add(file, &text.content, checksum)?;
        let entry = Entry { stamp, checksum, size: text.content.len() as u64, tokens };
        Ok(Scanned { entry, is_guessed: text.is_guessed })
    }

    /// Returns the number of tokens.
    fn add(&mut self, file: &File, text: &str, checksum: u64) -> Result<u64, Refusal> {
        let (language, extension) = (file.language, extension_of(&file.path));
        let hidden;
        let tokens = match self.reader.read(text, language, extension) {
            // `find` searches a generated file, and `clones` does not.
            Err(Refusal::Generated(_)) => {
                hidden = all_ignored(self.reader_of_generated.read(text, language, extension)?);
                &hidden
            }
            tokens => tokens?,
        };
        let past_limit = |error: setpm::Error| Refusal::PastLimit(error.to_string());
        self.writer.add(Document {
            name: name_for(&file.path).to_vec(),
            string: tokens.marked_string().map_err(past_limit)?,
            data: self.packer.pack(text, checksum, tokens).map_err(past_limit)?,
        });
        Ok(tokens.len() as u64)
    }
}

fn all_ignored(tokens: &Tokens) -> Tokens {
    let mut tokens = tokens.frozen();
    tokens.marks.iter_mut().for_each(|marks| *marks |= mark::IGNORED);
    tokens
}
