//! What is told about the edits between two copies.

mod diff;
mod gaps;
mod suspicion;

use std::fmt::{self, Display};

use setpm::ForgottenRename;

pub use diff::Diff;
pub use gaps::{edits_in_b, tidy_pieces};
pub use suspicion::{Source, suspicions};

use crate::languages::Names;
use crate::output::Inert;

/// A name that a copy has left in one place, although it has changed it elsewhere.
#[derive(Clone)]
pub struct Leftover {
    pub name: String,
    pub expected: String,
    /// In how many places it did change.
    pub renamed: usize,
}

impl Leftover {
    /// `names` are those of the copy.
    pub fn new(found: &ForgottenRename, names: &Names) -> Self {
        let [name, expected] = [found.name, found.expected].map(|name| names.text(name).to_owned());
        Self { name, expected, renamed: found.renamed }
    }
}

impl Display for Leftover {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (name, expected) = (Inert(&self.name), Inert(&self.expected));
        write!(f, "forgotten rename? {name} is {expected} in {} other places", self.renamed)
    }
}
