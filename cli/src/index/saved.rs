//! An index as a search reads it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use setpm::{Index, SetString};
use xxhash_rust::xxh3::xxh3_64;

use super::bytes::path_for;
use super::layers::{Layers, Location};
use super::packed;
use super::settings::{Settings, Tokenizing};
use crate::input::Text;
use crate::languages::{self, Language, Reader, Span, Tokens, extension_of};
use crate::program::{Error, Result, fail};

pub struct SavedIndex {
    pub index: Index,
    settings: Settings,
    location: Arc<Location>,
}

impl SavedIndex {
    pub fn open(path: &Path) -> Result<Self> {
        let location = Arc::new(Location::of(path)?);
        match location.open().map_err(|error| location.error(error))? {
            Some(Layers { index, settings }) => Ok(Self { index, settings, location }),
            None => fail!("{}; copy both, or run setpm index again", location.lack_of_base()),
        }
    }

    pub fn tokenizing(&self) -> Tokenizing {
        self.settings.tokenizing
    }

    pub fn error(&self, cause: setpm::Error) -> Error {
        self.location.error(cause)
    }

    /// As it was given. `None` for a document that is no file.
    pub fn path(&self, number: usize) -> Result<Option<PathBuf>> {
        let name = self.index.name(number).map_err(|error| self.error(error))?;
        Ok((!name.ends_with(b"/")).then(|| path_for(name)))
    }

    /// Where the file is that was stored as `path`, if it is still there.
    pub fn source_of(&self, path: &Path) -> Option<PathBuf> {
        let source = self.location.folder().join(&self.settings.folder).join(path);
        source.is_file().then_some(source)
    }

    pub fn string(&self, number: usize) -> Result<SetString> {
        self.index.string(number).map_err(|error| self.error(error))
    }

    pub fn file(&self, number: usize, path: PathBuf) -> Result<StoredFile> {
        let data = self.index.data(number).map_err(|error| self.error(error))?;
        Ok(StoredFile { path, data, source: None, location: Arc::clone(&self.location) })
    }

    /// Lets `file` show its comments too, if its source is there and has not changed.
    pub fn attach_source(&self, file: &mut StoredFile, string: &SetString, reader: &mut Reader) {
        let path = self.source_of(&file.path).unwrap_or_else(|| file.path.clone());
        let text = path.is_file().then(|| Text::read(&path, self.settings.encoding));
        let Some(Ok(Text { content, .. })) = text else { return };
        if packed::checksum(&file.data) == Ok(xxh3_64(content.as_bytes()))
            && let Ok(tokens) = reader.read(&content, file.language(), extension_of(&path))
            && tokens.symbols == string.symbols()
        {
            file.source = Some((content, tokens.spans.clone()));
        }
    }
}

/// What an index has of a file, beside its string.
pub struct StoredFile {
    pub path: PathBuf,
    data: Vec<u8>,
    /// Its whole text, and where its tokens are in that.
    source: Option<(String, Vec<Span>)>,
    location: Arc<Location>,
}

impl StoredFile {
    pub fn language_of(path: &Path) -> &'static Language {
        Language::of_path(path).unwrap_or(languages::DEFAULT)
    }

    pub fn language(&self) -> &'static Language {
        Self::language_of(&self.path)
    }

    pub fn has_source(&self) -> bool {
        self.source.is_some()
    }

    /// Its text and tokens. Without its source, all between the tokens is blank.
    pub fn restore(&self, string: &SetString) -> Result<(String, Tokens)> {
        if string.size() != string.len() {
            return Err(self.location.error(setpm::Error::IndexDamaged));
        }
        let marks = string.marks().map_or_else(|| vec![0; string.len()], <[u16]>::to_vec);
        let mut tokens = Tokens::restored(string.symbols().to_vec(), marks);
        let text = packed::unpack(&self.data, self.language(), &mut tokens);
        let mut text = text.map_err(|error| self.location.error(error))?;
        if let Some(source) = &self.source {
            (text, tokens.spans) = source.clone();
        }
        Ok((text, tokens))
    }
}
