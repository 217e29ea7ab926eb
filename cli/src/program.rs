//! The program's name, its errors and its exit codes.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::sync::OnceLock;

use crate::input::name_of;
use crate::output::Inert;

static OLD_NAME: OnceLock<&str> = OnceLock::new();

pub fn set_old_name(name: &'static str) {
    OLD_NAME.get_or_init(|| name);
}

/// Whether it was called as one of the programs of 1.1.0, which read only C and C++ and know no
/// `.gitignore`.
pub fn has_old_name() -> bool {
    OLD_NAME.get().is_some()
}

/// The line of the help that shows how to call a subcommand.
pub fn usage(subcommand: &str) -> String {
    if has_old_name() { subcommand.to_owned() } else { format!("setpm {subcommand}") }
}

#[derive(Clone, Copy)]
pub enum Exit {
    Success = 0,
    /// Nothing was found that was looked for, or more was found than is allowed.
    Negative = 1,
    Trouble = 2,
    /// What a shell reports for a program that SIGPIPE has ended.
    ClosedPipe = 141,
}

pub type Result<T> = std::result::Result<T, Error>;

pub enum Error {
    Message(String),
    /// The reader of the output has seen enough, as `head` does.
    ClosedPipe,
}

impl Error {
    pub fn about(path: &Path, cause: impl Display) -> Self {
        Self::Message(format!("{}: {cause}", name_of(path)))
    }
}

/// Returns an error with a formatted message.
macro_rules! fail {
    ($($message:tt)*) => {
        return Err($crate::program::Error::Message(format!($($message)*)))
    };
}
pub(crate) use fail;

impl From<setpm::Error> for Error {
    fn from(error: setpm::Error) -> Self {
        Self::Message(error.to_string())
    }
}

/// An error of any other file is told with its path, so this is one of standard output.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {}", cause_of(&error))),
        }
    }
}

/// The system's words, without its number for them.
pub fn cause_of(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error ").next().unwrap_or_default().to_owned()
}

/// Writes a line to standard error.
pub fn complain(message: impl Display) {
    let name = OLD_NAME.get().unwrap_or(&"setpm");
    let line = format!("{name}: {}\n", Inert(&message.to_string()));
    // There is nowhere left to tell of a failure.
    let _ = io::stderr().write_all(line.as_bytes());
}
