//! `setpm tokens`, which shows how a file is read, and so why a copy was missed.

use std::io::Write;

use clap::Command;

use crate::arguments::{self, Arguments};
use crate::input::{Listing, Text};
use crate::languages::{self, Language, Options, Reader, extension_of, mark};
use crate::output::{Inert, Stdout};
use crate::program::{Error, Exit, Result, fail};

const MARKS: [(u16, &str); 10] = [
    (mark::UNIT_START, "unit-start"),
    (mark::STATEMENT_START, "statement-start"),
    (mark::BLOCK_START, "block-start"),
    (mark::LITERAL, "literal"),
    (mark::LIST, "list"),
    (mark::FILLER, "filler"),
    (mark::IGNORED, "ignored"),
    (mark::BLOCK_END, "block-end"),
    (mark::STATEMENT_END, "statement-end"),
    (mark::UNIT_END, "unit-end"),
];

pub fn describe(command: Command) -> Command {
    command
        .about("Prints the tokens of a file and their marks, to show why a copy was missed.")
        .override_usage("setpm tokens [OPTION]... FILE")
        .args([arguments::operands(), arguments::encoding()])
}

pub fn run(arguments: &Arguments, stdout: &mut Stdout) -> Result<Exit> {
    let [path] = &arguments.operands()[..] else { fail!("expected one file; see --help") };
    let text =
        Text::read(path, arguments.encoding()?).map_err(|cause| Error::about(path, cause))?;
    let mut reader =
        Reader::new(Options { heed_switches: true, whole_tables: true, ..Options::default() });
    let language = Language::of_path(path).unwrap_or(languages::DEFAULT);
    let tokens = reader.read(&text.content, language, extension_of(path));
    let tokens = tokens.map_err(|refusal| Error::about(path, refusal))?;
    let listing = Listing::new(&text.content, tokens);
    for (position, &marks) in tokens.marks.iter().enumerate() {
        let place = listing.place(position, 1);
        let text = Inert(listing.token(position));
        write!(stdout, "{}:{}\t{text}\t", place.first_line, place.first_column)?;
        let name = languages::is_name(tokens.symbols[position]).then_some("name");
        let marks = MARKS.iter().filter(|(mark, _)| marks & mark != 0).map(|&(_, word)| word);
        writeln!(stdout, "{}", name.into_iter().chain(marks).collect::<Vec<_>>().join(" "))?;
    }
    Ok(Exit::Success)
}
