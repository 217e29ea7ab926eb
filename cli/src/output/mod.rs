//! What the reports of all subcommands are made of.

mod json;
mod progress;
mod renaming;
mod terminal;

use std::fmt::{self, Display};

pub use json::{JsonPlace, JsonString, comma};
pub use progress::Progress;
pub use renaming::{MOST_NAMES_SHOWN, Renaming};
pub use terminal::{Inert, Palette, Stdout};

/// `1 file`, `2 files`.
pub fn counted(count: usize, noun: &str) -> impl Display {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// How alike the two sides are, rounded down, so that only equal ones are 100.
pub fn percent_alike(alignment: &setpm::Alignment) -> usize {
    (200 * alignment.matched).checked_div(alignment.a.length + alignment.b.length).unwrap_or(100)
}

/// ` (2 paths skipped)`, or nothing.
pub struct Skipped(pub usize);

impl Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0 == 0 { Ok(()) } else { write!(f, " ({} skipped)", counted(self.0, "path")) }
    }
}
