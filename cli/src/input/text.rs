//! Reads a file however it was saved. Nothing after this deals with encodings or line ends.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::program::cause_of;

/// Keeps every offset within 32 bits, even after decoding.
const MAX_FILE_SIZE: u64 = 1 << 30;

const BYTE_ORDER_MARK: char = '\u{FEFF}';
const DOS_END_OF_FILE: char = '\u{1A}';
const NO_BREAK_SPACE: char = '\u{A0}';

pub struct Text {
    /// Holds no NUL, and ends its lines with `\n`.
    pub content: String,
    /// Some bytes fit neither Unicode nor the encoding that was named, so their meaning is a guess.
    pub is_guessed: bool,
    /// Its path would not give it a second time.
    pub is_piped: bool,
}

impl Text {
    /// `encoding` is for a file that is not Unicode. An error is its cause, in words.
    pub fn read(path: &Path, encoding: Option<&'static Encoding>) -> Result<Self, String> {
        let too_large = || "larger than 1 GiB".to_owned();
        let file = File::open(path).map_err(|error| cause_of(&error))?;
        let metadata = file.metadata().map_err(|error| cause_of(&error))?;
        if metadata.len() > MAX_FILE_SIZE {
            return Err(too_large());
        }
        let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
        file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes).map_err(|error| cause_of(&error))?;
        if bytes.len() as u64 > MAX_FILE_SIZE {
            return Err(too_large());
        }
        // On some systems these share their offset with an open file.
        let is_descriptor = path == Path::new("/dev/stdin") || path.starts_with("/dev/fd");
        let is_piped = is_descriptor || !metadata.is_file();
        Ok(Self { is_piped, ..Self::decode(bytes, encoding)? })
    }

    pub fn decode(bytes: Vec<u8>, encoding: Option<&'static Encoding>) -> Result<Self, String> {
        let (mut content, is_guessed) = to_utf8(bytes, encoding);
        if !is_tidy(&content) {
            if content.contains('\0') {
                return Err("not a text file: it holds a NUL character".to_owned());
            }
            content = content
                .replace("\r\n", "\n")
                .replace('\r', "\n")
                .replace(NO_BREAK_SPACE, " ")
                .replace([BYTE_ORDER_MARK, DOS_END_OF_FILE], "");
        }
        Ok(Self { content, is_guessed, is_piped: false })
    }

    /// The last line need not end in a line break.
    pub fn line_count(&self) -> usize {
        let is_open = !self.content.is_empty() && !self.content.ends_with('\n');
        memchr::memchr_iter(b'\n', self.content.as_bytes()).count() + usize::from(is_open)
    }
}

fn is_tidy(text: &str) -> bool {
    memchr::memchr3(0, b'\r', DOS_END_OF_FILE as u8, text.as_bytes()).is_none()
        && (text.is_ascii() || !(text.contains(NO_BREAK_SPACE) || text.contains(BYTE_ORDER_MARK)))
}

/// Also returns whether anything was guessed.
fn to_utf8(bytes: Vec<u8>, named: Option<&'static Encoding>) -> (String, bool) {
    let decode = |encoding: &'static Encoding, bytes: &[u8]| {
        let (text, had_errors) = encoding.decode_without_bom_handling(bytes);
        (text.into_owned(), had_errors)
    };
    // Without a byte-order mark, the NULs of an ASCII character give a wide encoding away.
    let may_start = |unit: u32| unit == u32::from(BYTE_ORDER_MARK) || (0x09..=0x7E).contains(&unit);
    for to_unit in [u32::from_le_bytes, u32::from_be_bytes] {
        if bytes.first_chunk().is_some_and(|&first| may_start(to_unit(first))) {
            return (from_utf32(&bytes, to_unit), false);
        }
    }
    for (encoding, to_unit) in
        [(UTF_16LE, u16::from_le_bytes as fn(_) -> _), (UTF_16BE, u16::from_be_bytes)]
    {
        if bytes.first_chunk().is_some_and(|&first| may_start(to_unit(first).into())) {
            return (decode(encoding, &bytes).0, false);
        }
    }
    // ISO-2022-JP and UTF-16 can be valid UTF-8 too.
    let escapes = |encoding: &&'static Encoding| !encoding.is_ascii_compatible();
    if let Some(encoding) = named.filter(escapes) {
        return decode(encoding, &bytes);
    }
    match (String::from_utf8(bytes), named) {
        (Ok(text), _) => (text, false),
        (Err(error), Some(encoding)) => decode(encoding, error.as_bytes()),
        (Err(error), None) => (utf8_or_windows_1252(error.as_bytes()), true),
    }
}

fn from_utf32(bytes: &[u8], to_unit: fn([u8; 4]) -> u32) -> String {
    let character = |unit: &[u8]| char::from_u32(to_unit(unit.try_into().ok()?));
    bytes.chunks(4).map(|unit| character(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Keeps what is valid UTF-8, as a file may have been edited in both.
pub fn utf8_or_windows_1252(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}
