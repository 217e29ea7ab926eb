//! `setpm similar`: the pairs of submissions that share the most code.

mod class;
mod ranking;

use clap::{ArgAction, Command};
use setpm::CloneOptions;

use self::class::Class;
use self::ranking::Ranking;
use crate::arguments::{self, Arguments, flag, option, path_option};
use crate::output::{Progress, Stdout, counted};
use crate::program::{self, Exit, Result, fail};

const DEFAULT_WINDOW: usize = 12;
const TOP_ON_A_TERMINAL: usize = 20;

const AFTER_HELP: &str = "\
Each PATH is one submission, a file or a folder. Names, literals, comments, layout and order count \
for nothing. A pair has a score from 0 to 1, and for each of the two the share of its own work that \
the other has too. A score is a reason to look, not a verdict.

Examples:
  setpm similar --boilerplate starter class/*
  setpm similar --boilerplate starter --show 1 class/*
  setpm similar --archive last-year this-year/*

Exits with 0, or with 2 after any error. An unreadable file is named and skipped.";

#[rustfmt::skip]
pub fn describe(command: Command) -> Command {
    command
        .about("Ranks pairs of submissions by the code that they share.")
        .override_usage(program::usage("similar [OPTION]... PATH..."))
        .after_help(AFTER_HELP)
        .args([
            arguments::operands(),
            arguments::boilerplate("Code that counts for nobody, such as what all were given (repeatable)"),
            path_option("archive", "FOLDER", "Earlier submissions, which are not compared with one another: each folder or file in it is one (repeatable)").action(ArgAction::Append),
            arguments::exclude(),
            arguments::encoding(),
            option("top", "N", "Print only the best N (default all; on a terminal 20)"),
            option("show", "RANK", "Print only that pair, with the passages behind its score"),
            flag("each-file", "Take every file under the paths as a submission"),
            option("neighbours", "N", "Find only the N most similar to each; needed for more than 10,000 submissions"),
            option("window", "N", "The fewest tokens in a row that count (default 12)"),
            arguments::json(),
            arguments::threads(),
        ])
}

pub fn run(arguments: &Arguments, stdout: &mut Stdout) -> Result<Exit> {
    let json = arguments.has("json");
    let window = arguments.number("window", 1)?.unwrap_or(DEFAULT_WINDOW);
    let neighbours = arguments.number("neighbours", 1)?.unwrap_or(0);
    let show = arguments.number("show", 1)?;
    let top = arguments.number("top", 1)?;
    let top = top.or((!json && stdout.is_terminal()).then_some(TOP_ON_A_TERMINAL));

    let class = &Class::read(arguments, window)?;
    let options = &CloneOptions::default()
        .threads(class.corpus.reading.threads)
        .owners(class.corpus.owners.clone())
        .archive(class.archived_documents());
    let progress = Progress::new("comparing");
    let update = |done, total| progress.update(done, total);
    let strings = &class.corpus.strings;
    let found =
        match setpm::find_similar_with_evidence(strings, window, neighbours, options, update) {
            Err(setpm::Error::TooManyPairs) => {
                fail!("too many submissions for all pairs; try --neighbours 10")
            }
            found => found?,
        };
    drop(progress);

    let pairs = ranking::rank(&found);
    let shown = match show {
        Some(rank) if rank > pairs.len() => {
            fail!("--show {rank}: found only {}", counted(pairs.len(), "pair"))
        }
        Some(rank) => rank - 1..rank,
        None => 0..top.unwrap_or(usize::MAX).min(pairs.len()),
    };
    let with_passages = show.is_some() || class.compared == 2;
    let ranking = Ranking { class, window, options, pairs, shown, with_passages };
    if json {
        ranking.print_json(stdout)?
    } else {
        ranking.print(stdout)?
    }
    Ok(if class.corpus.skipped > 0 { Exit::Trouble } else { Exit::Success })
}
