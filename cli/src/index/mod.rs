//! `setpm index`, and the saved index as `clones` and `find` read it.
//!
//! The library keeps each file's string. Beside it stand the file's [`packed`] text, the index's
//! [`settings`], and a [`manifest`] from which an [`update`] learns what has changed. All these are
//! promised for good, as docs/internals/command-index.md describes them.

mod bytes;
mod layers;
mod lock;
mod manifest;
mod packed;
mod saved;
mod scan;
mod settings;
mod shared_writer;
mod update;

use std::fs;
use std::io::Write;

use clap::Command;

pub use self::layers::is_part_of;
pub use self::saved::{SavedIndex, StoredFile};
pub use self::settings::Tokenizing;
use self::update::{Request, Summary};
use crate::arguments::{self, Arguments, flag, option, path_option};
use crate::input::{Walker, name_of};
use crate::output::{Inert, Skipped, Stdout, counted};
use crate::program::{Error, Exit, Result, cause_of, fail};

const AFTER_HELP: &str = "\
Run again, it reads only the files that changed, and forgets those that are no longer under a PATH. \
After a small update, most of the index is in a second file, FILE.setpm-base.

Examples:
  setpm index --output linux.index linux
  setpm clones --index linux.index driver.c
  setpm find --index linux.index flaw.c

Exits with 0, and with 2 after any error. An unreadable file is named and left out.";

#[rustfmt::skip]
pub fn describe(command: Command) -> Command {
    command
        .about("Saves an index of the code, which clones and find search in milliseconds.")
        .override_usage("setpm index [OPTION]... --output FILE PATH...")
        .after_help(AFTER_HELP)
        .args([
            arguments::operands(),
            path_option("output", "FILE", "The index to make or update"),
            flag("merge", "Leave the whole index in FILE, so that it can be copied alone"),
            flag("ignore-literals", "Make it for clones --ignore-literals"),
            option("min-variety", "N", "Make it for clones --min-variety N"),
            arguments::exclude(),
            arguments::no_ignore(),
            arguments::encoding(),
            arguments::threads(),
        ])
}

pub fn run(arguments: &Arguments, stdout: &mut Stdout) -> Result<Exit> {
    let Some(output) = arguments.path("output") else {
        fail!("expected --output FILE; see --help");
    };
    let request = Request {
        output: &output,
        tokenizing: Tokenizing {
            ignore_literals: arguments.has("ignore-literals"),
            min_variety: arguments.number("min-variety", 0)?,
        },
        encoding: arguments.encoding()?,
        merge: arguments.has("merge"),
        threads: arguments.threads()?,
    };
    let mut selection = arguments.selection()?;
    selection.heed_gitignore = arguments.heeds_gitignore();
    let roots = arguments.operands();
    if roots.is_empty() {
        fail!("expected at least one path; see --help");
    }
    // A slip of the pen must not make the index forget a whole folder.
    for root in &roots {
        let metadata = fs::metadata(root).map_err(|error| Error::about(root, cause_of(&error)))?;
        if !metadata.is_file() && !metadata.is_dir() {
            return Err(Error::about(root, "only files and folders can be indexed"));
        }
    }

    let mut walker = Walker::new(selection, []);
    let walk = || Ok(walker.visit_all(&roots)?.into_iter().flatten().collect());
    let Summary { files, tokens, added, changed, removed, unreadable } =
        update::run(request, walk)?;
    let skipped = walker.skipped + unreadable;
    writeln!(
        stdout,
        "{}: {}, {}: {added} added, {changed} changed, {removed} removed{}",
        Inert(&name_of(&output)),
        counted(files, "file"),
        counted(tokens, "token"),
        Skipped(skipped),
    )?;
    Ok(if skipped > 0 { Exit::Trouble } else { Exit::Success })
}
