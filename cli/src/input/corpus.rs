//! The files of one search. A file is read again for its text and the places of its tokens, which
//! would take more memory than the library's string.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use setpm::{Fragment, SetString};
use xxhash_rust::xxh3::xxh3_64;

use super::{File, Listing, Place, Text, name_of};
use crate::index::StoredFile;
use crate::languages::{
    Language, Names, Needs, Options, Reader, Refusal, Tokens, extension_of, mark,
};
use crate::output::{Progress, counted};
use crate::parallel;
use crate::program::{self, Error, Result, complain, fail};

/// How files are read.
#[derive(Clone, Copy)]
pub struct Reading {
    pub options: Options,
    pub encoding: Option<&'static Encoding>,
    /// 0 is one per processor.
    pub threads: usize,
    /// Whether the report is likely to show places in most files.
    pub will_revisit: bool,
}

pub struct Document {
    pub path: PathBuf,
    /// The path as it is shown.
    pub name: String,
    pub line_count: usize,
    /// Without those that `setpm:off` hides.
    pub token_count: usize,
    language: &'static Language,
    checksum: u64,
    is_guessed: bool,
    /// The text of a pipe, which cannot be read twice.
    piped: Option<String>,
    /// Kept only if they would take long to make again.
    tokens: Option<Box<Tokens>>,
    /// Otherwise these are, if the report is likely to show them.
    names: Option<Names>,
    /// Set if it comes from an index, and not from its path.
    pub stored: Option<Box<StoredFile>>,
}

pub type NamesByDocument<'a> = HashMap<usize, Cow<'a, Names>>;

/// The three lists have an entry for each file that was read.
pub struct Corpus {
    pub documents: Vec<Document>,
    pub strings: Vec<SetString>,
    /// As the library takes them.
    pub owners: Vec<u32>,
    /// How many paths could not be read. Each has had its message.
    pub skipped: usize,
    pub reading: Reading,
}

impl Corpus {
    /// Reads `files`, each with its owner. `skipped` counts the paths that the walk could not see.
    pub fn read(
        files: &[(File, u32)],
        skipped: usize,
        reading: Reading,
        to_string: fn(&Tokens) -> setpm::Result<SetString>,
    ) -> Self {
        let progress = Progress::new("reading");
        let new_reader = || Reader::new(reading.options);
        let outcomes = parallel::map(files, reading.threads, new_reader, |reader, (file, _)| {
            progress.count_one_of(files.len());
            read_file(reader, file, reading, to_string)
        });
        drop(progress);

        let mut corpus = Self {
            documents: Vec::with_capacity(files.len()),
            strings: Vec::with_capacity(files.len()),
            owners: Vec::with_capacity(files.len()),
            skipped,
            reading,
        };
        for ((file, owner), outcome) in files.iter().zip(outcomes) {
            match outcome {
                Ok((document, string)) => {
                    corpus.documents.push(document);
                    corpus.strings.push(string);
                    corpus.owners.push(*owner);
                }
                Err(refusal) => {
                    complain(format_args!("{}: {refusal}", name_of(&file.path)));
                    corpus.skipped += usize::from(refusal.is_error());
                }
            }
        }
        let guessed = corpus.documents.iter().filter(|document| document.is_guessed);
        tell_of_guessed_encodings(guessed.map(|document| &*document.path), reading.encoding);
        corpus
    }

    /// Adds a file of an index. Like boilerplate, it counts for nothing in the totals.
    pub fn add_stored(&mut self, file: StoredFile, string: SetString) {
        self.documents.push(Document {
            path: file.path.clone(),
            name: name_of(&file.path),
            line_count: 0,
            token_count: 0,
            language: file.language(),
            checksum: 0,
            is_guessed: false,
            piped: None,
            tokens: None,
            names: None,
            stored: Some(Box::new(file)),
        });
        self.strings.push(string);
        self.owners.push(setpm::BOILERPLATE);
    }

    pub fn is_stored(&self, document: usize) -> bool {
        self.documents[document].stored.is_some()
    }

    /// Those that are not boilerplate, with their indices.
    pub fn own_documents(&self) -> impl Iterator<Item = (usize, &Document)> {
        let documents = self.documents.iter().enumerate();
        documents.filter(|&(index, _)| self.owners[index] != setpm::BOILERPLATE)
    }

    /// For each document, the indices of the `fragments` that lie in it.
    pub fn by_document(&self, fragments: impl IntoIterator<Item = Fragment>) -> Vec<Vec<usize>> {
        let mut indices = vec![Vec::new(); self.documents.len()];
        for (index, fragment) in fragments.into_iter().enumerate() {
            indices[fragment.document].push(index);
        }
        indices
    }

    /// Reads each document again that has a list in `wanted` that is not empty, and gives it to
    /// `visit` with that list. Fails if one has changed.
    pub fn revisit<Item: Sync, Output: Send>(
        &self,
        wanted: &[Vec<Item>],
        visit: impl Fn(&Listing, &[Item]) -> Output + Sync,
    ) -> Result<Vec<(usize, Output)>> {
        self.revisit_for(wanted, |_| Needs::Symbols, |_, listing, items| visit(listing, items))
    }

    /// The places of the `fragments`, and the names of each document that has any.
    pub fn locate(&self, fragments: &[Fragment]) -> Result<(Vec<Place>, NamesByDocument<'_>)> {
        let wanted = self.by_document(fragments.iter().copied());
        let needs = |it: &Document| if it.names.is_some() { Needs::Spans } else { Needs::Symbols };
        let located = self.revisit_for(&wanted, needs, |document, listing, indices| {
            let own = indices.iter().map(|&index| fragments[index]);
            let places: Vec<_> = own.map(|it| listing.place(it.start, it.length)).collect();
            let kept = self.documents[document].names.as_ref().map(Cow::Borrowed);
            (places, kept.unwrap_or_else(|| Cow::Owned(listing.tokens.names().clone())))
        })?;
        let (mut all, mut names) = (vec![Place::default(); fragments.len()], HashMap::new());
        for (document, (places, own)) in located {
            wanted[document].iter().zip(places).for_each(|(&index, place)| all[index] = place);
            names.insert(document, own);
        }
        Ok((all, names))
    }

    fn revisit_for<Item: Sync, Output: Send>(
        &self,
        wanted: &[Vec<Item>],
        needs: impl Fn(&Document) -> Needs + Sync,
        visit: impl Fn(usize, &Listing, &[Item]) -> Output + Sync,
    ) -> Result<Vec<(usize, Output)>> {
        let indices: Vec<_> = (0..wanted.len()).filter(|&i| !wanted[i].is_empty()).collect();
        let progress = Progress::new("reporting");
        let new_reader = || Reader::new(self.reading.options);
        let outputs =
            parallel::map(&indices, self.reading.threads, new_reader, |reader, &index| {
                progress.count_one_of(indices.len());
                let document @ Document { path, language, tokens, stored, .. } =
                    &self.documents[index];
                if let Some(stored) = stored {
                    let (text, tokens) = stored.restore(&self.strings[index])?;
                    return Ok((
                        index,
                        visit(index, &Listing::new(&text, &tokens), &wanted[index]),
                    ));
                }
                let (text, marks) = (self.text_again(index)?, self.strings[index].marks());
                let tokens = match tokens {
                    Some(kept) => kept,
                    None => reader
                        .read_again(&text, language, extension_of(path), marks, needs(document))
                        .map_err(|refusal| Error::about(path, refusal))?,
                };
                Ok((index, visit(index, &Listing::new(&text, tokens), &wanted[index])))
            });
        outputs.into_iter().collect()
    }

    fn text_again(&self, index: usize) -> Result<String> {
        let Document { path, name, checksum, piped, .. } = &self.documents[index];
        if let Some(text) = piped {
            return Ok(text.clone());
        }
        let text = Text::read(path, self.reading.encoding);
        let content = text.map_err(|cause| Error::about(path, cause))?.content;
        if xxh3_64(content.as_bytes()) != *checksum {
            fail!("{name}: changed during the search; run again");
        }
        Ok(content)
    }
}

/// GBK and Shift-JIS cannot be told from Windows-1252, and may hide a quote or a backslash.
pub fn tell_of_guessed_encodings<'a>(
    mut guessed: impl Iterator<Item = &'a Path>,
    encoding: Option<&'static Encoding>,
) {
    let Some(first) = guessed.next() else { return };
    let count = 1 + guessed.count();
    let (verb, lead) = if count == 1 { ("was", "") } else { ("were", "the first is ") };
    let (what, advice) = match encoding {
        Some(named) => (format!("neither UTF-8 nor {}", named.name()), "check --encoding"),
        None => (
            "not UTF-8 and read as Windows-1252".to_owned(),
            if program::has_old_name() {
                "convert any other encoding first"
            } else {
                "name any other encoding with --encoding"
            },
        ),
    };
    let files = counted(count, "file");
    complain(format_args!("{files} {verb} {what} ({lead}{}); {advice}", name_of(first)));
}

fn read_file(
    reader: &mut Reader,
    File { path, language }: &File,
    reading: Reading,
    to_string: fn(&Tokens) -> setpm::Result<SetString>,
) -> std::result::Result<(Document, SetString), Refusal> {
    let text = Text::read(path, reading.encoding).map_err(Refusal::Unreadable)?;
    let tokens = reader.read(&text.content, language, extension_of(path))?;
    let string = to_string(tokens).map_err(|error| Refusal::PastLimit(error.to_string()))?;
    let document = Document {
        path: path.clone(),
        name: name_of(path),
        line_count: text.line_count(),
        token_count: tokens.marks.iter().filter(|&marks| marks & mark::IGNORED == 0).count(),
        language,
        checksum: xxh3_64(text.content.as_bytes()),
        is_guessed: text.is_guessed,
        tokens: (reading.will_revisit && language.is_parsed()).then(|| Box::new(tokens.frozen())),
        names: (reading.will_revisit && !language.is_parsed()).then(|| tokens.names().clone()),
        stored: None,
        piped: text.is_piped.then_some(text.content),
    };
    Ok((document, string))
}
