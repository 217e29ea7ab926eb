//! Parts of the JSON reports. Those are written as they go, with a line for each entry.

use std::fmt::{self, Display};

use super::terminal::is_active;
use crate::input::Place;

/// A string in quotes, which is safe on a terminal too.
pub struct JsonString<'a>(pub &'a str);

impl Display for JsonString<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let is_quoted = |character| matches!(character, '"' | '\\');
        let mut written = 0;
        f.write_str("\"")?;
        for (at, character) in self.0.char_indices() {
            if is_quoted(character) {
                write!(f, "{}\\{character}", &self.0[written..at])?;
            } else if is_active(character) {
                write!(f, "{}\\u{:04x}", &self.0[written..at], u32::from(character))?;
            } else {
                continue;
            }
            written = at + character.len_utf8();
        }
        f.write_str(&self.0[written..])?;
        f.write_str("\"")
    }
}

/// The fields from `file` to `token_offset`, with no braces around them.
pub struct JsonPlace<'a>(pub &'a str, pub Place);

impl Display for JsonPlace<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Place { first_line, first_column, last_line, last_column, token_offset } = self.1;
        write!(
            f,
            "\"file\": {}, \"first_line\": {first_line}, \"last_line\": {last_line}, \
             \"first_column\": {first_column}, \"last_column\": {last_column}, \
             \"token_offset\": {token_offset}",
            JsonString(self.0)
        )
    }
}

/// What stands before the entry of a list at `index`.
pub fn comma(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}
