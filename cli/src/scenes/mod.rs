//! `setpm scenes`: a motif in plays, or two plays aligned. Each scene is the set of its speakers.

mod adaptation;
mod records;
pub mod table;

use std::io::Write;
use std::path::Path;

use clap::Command;
use setpm::{Engine, SetString};

use self::table::Table;
use crate::arguments::{self, Arguments, flag};
use crate::input::{Text, name_of};
use crate::output::{Inert, Stdout, counted};
use crate::program::{self, Error, Exit, Result, complain, fail};

/// There are no constants: anyone can play any part.
const FIRST_PARAMETER: u32 = 0;

const AFTER_HELP: &str = "\
MOTIF has a word for each scene and a letter for each speaker; - is an empty scene. In \
'ab b bc c', two people talk, one leaves, a third joins the other and is left alone. Put -- \
before a motif that starts with -.

TABLE has the columns play, scene and speakers, separated by tabs, commas or semicolons. Speakers \
are separated by spaces, or throughout by commas. A play's scenes follow in the order of their rows.

Examples:
  setpm scenes 'ab b bc c' plays.tsv
  setpm scenes --align the-will le-testament plays.tsv

Exits with 0, with 1 if the motif does not occur, and with 2 after any error.";

pub fn describe(command: Command) -> Command {
    let forms = ["scenes [OPTION]... MOTIF TABLE", "scenes --align PLAY PLAY TABLE"];
    let align = "Compare two plays of the table: print who became whom, and which scenes were \
                 kept, cut and added";
    command
        .about("Finds a motif in a table of plays, and prints who is who in each occurrence.")
        .override_usage(forms.map(program::usage).join("\n       "))
        .after_help(AFTER_HELP)
        .args([arguments::operands(), flag("align", align), arguments::encoding()])
}

pub fn run(arguments: &Arguments, stdout: &mut Stdout) -> Result<Exit> {
    match (arguments.has("align"), &arguments.operands()[..]) {
        (true, [a, b, path]) => {
            let table = read_table(path, arguments)?;
            let play = |title: &Path| {
                let title = name_of(title);
                let missing = || Error::about(path, format_args!("no play is called '{title}'"));
                table.plays.iter().find(|play| play.title == title).ok_or_else(missing)
            };
            adaptation::print(&table, [play(a)?, play(b)?], stdout)?;
            Ok(Exit::Success)
        }
        (true, _) => fail!("expected two plays and a table; see --help"),
        (false, [motif, path]) => {
            let motif = parse_motif(&name_of(motif))?;
            print_occurrences(&motif, &read_table(path, arguments)?, stdout)
        }
        (false, _) => fail!("expected a motif, in quotes, and a table; see --help"),
    }
}

/// Each letter is its own symbol.
fn parse_motif(motif: &str) -> Result<SetString> {
    let words = motif.split(' ').filter(|word| !word.is_empty());
    let scenes: Vec<_> = words.map(|word| if word == "-" { "" } else { word }).collect();
    if scenes.is_empty() {
        fail!("the motif is empty");
    }
    if !scenes.concat().bytes().all(|letter| letter.is_ascii_alphabetic()) {
        fail!("motif '{motif}': each scene is letters from a to z, or - alone, as in 'ab - b'");
    }
    let sets = scenes.iter().map(|scene| scene.bytes().map(u32::from).collect::<Vec<_>>());
    Ok(SetString::from_sets(sets, FIRST_PARAMETER)?)
}

fn read_table(path: &Path, arguments: &Arguments) -> Result<Table> {
    let text =
        Text::read(path, arguments.encoding()?).map_err(|cause| Error::about(path, cause))?;
    let message =
        |remark: &table::Remark| format!("{}:{}: {}", name_of(path), remark.line, remark.text);
    let table = Table::parse(&text).map_err(|remark| Error::Message(message(&remark)))?;
    table.doubts.iter().map(message).for_each(complain);
    Ok(table)
}

fn print_occurrences(motif: &SetString, table: &Table, stdout: &mut Stdout) -> Result<Exit> {
    let mut total = 0;
    for play in &table.plays {
        let string = play.string()?;
        for first in setpm::find_all(motif, &string, Engine::Exact)? {
            let scenes = play.name_scenes(first as usize, motif.len());
            write!(stdout, "{}, {scenes}", stdout.palette.path(&play.title))?;
            let cast = setpm::renaming(motif, &string, first)?.unwrap_or_default();
            for (index, pair) in cast.iter().enumerate() {
                let (letter, speaker) = (char::from(pair.from as u8), table.speaker(pair.to));
                write!(
                    stdout,
                    "{} {letter} = {}",
                    if index == 0 { ':' } else { ',' },
                    Inert(speaker)
                )?;
            }
            writeln!(stdout)?;
            total += 1;
        }
    }
    let plays = counted(table.plays.len(), "play");
    writeln!(stdout, "{} in {plays} searched", counted(total, "occurrence"))?;
    Ok(if total > 0 { Exit::Success } else { Exit::Negative })
}
