//! From paths to the library's strings, and from their positions back to lines.

mod corpus;
mod excludes;
mod listing;
mod text;
mod walk;

use std::path::Path;

pub use corpus::{Corpus, NamesByDocument, Reading, tell_of_guessed_encodings};
pub use excludes::Excludes;
pub use listing::{Listing, Place};
pub use text::Text;
pub use walk::{File, Selection, Walker, is_same_file};

/// A path as it is shown. Bytes that are not UTF-8 are read as Windows-1252.
pub fn name_of(path: &Path) -> String {
    text::utf8_or_windows_1252(path.as_os_str().as_encoded_bytes())
}
