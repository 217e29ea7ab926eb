//! The options of `setpm clones`.

use std::path::PathBuf;

use clap::Command;
use setpm::CloneOptions;

use crate::arguments::{self, Arguments, flag, option, path_option};
use crate::input::{Reading, Selection};
use crate::languages::Options;
use crate::program::{self, Result, fail};

const AFTER_HELP: &str = "\
Code between the comments setpm:off and setpm:on is left out.

Examples:
  setpm clones src
  setpm clones --similarity 0.8 --html copies.html src
  setpm clones --across-paths mine theirs
  setpm clones --write-baseline .setpm-baseline .
  setpm clones --baseline .setpm-baseline --sarif copies.sarif .

Exits with 0; with 1 above --max-percent, or if --baseline leaves a copy; and with 2 after any \
error. An unreadable file is named and skipped.";

/// So many tokens do not match by chance.
const DEFAULT_MIN_LENGTH: usize = 50;

#[rustfmt::skip]
pub fn describe(command: Command) -> Command {
    command
        .about("Finds the code that is repeated with its names changed, longest first.")
        .override_usage(program::usage("clones [OPTION]... PATH..."))
        .after_help(AFTER_HELP)
        .arg(arguments::operands())
        .next_help_heading("What counts as a copy")
        .args([
            option("similarity", "R", "Find edited copies too, if they are at least R alike (above 0, up to 1; try 0.8), and mark forgotten renames"),
            flag("units", "Compare only whole functions"),
            option("min-length", "N", "The fewest tokens in a copy (default 50)"),
            option("min-variety", "N", "The fewest kinds of token in a copy, with all names as one (default: leave out lists that match only when renamed)"),
            flag("ignore-literals", "Let any number, string or character match any other"),
            flag("skip-overlapping", "Leave out runs that overlap their own copy, like tables"),
        ])
        .next_help_heading("Where to look")
        .args(arguments::index("Report only what the PATHs copy from the files that setpm index has saved there"))
        .args([
            flag("across-files", "Leave out groups that lie wholly in one file"),
            flag("across-paths", "Leave out groups that lie wholly under one PATH"),
            // The aliases were unique starts in 1.1.0.
            arguments::boilerplate("Leave out whatever matches the code there (repeatable)").alias("b"),
            arguments::exclude().alias("e"),
            arguments::no_ignore(),
            arguments::encoding(),
        ])
        .next_help_heading("Output")
        .args([
            flag("summary", "Search in full, but print only the totals"),
            arguments::json(),
            path_option("html", "FILE", "Also write a page that shows the copies side by side"),
            path_option("sarif", "FILE", "Also write SARIF 2.1.0, for code scanning"),
            flag("forgotten-renames", "Print only these, likeliest first (needs --similarity)"),
        ])
        .next_help_heading("Failing a build")
        .args([
            path_option("write-baseline", "FILE", "Accept all the copies that there are now"),
            path_option("baseline", "FILE", "Report only the copies that FILE has not accepted"),
            option("max-percent", "P", "Exit with 1 if more than P% of the tokens are duplicated"),
        ])
        .next_help_heading(None)
        .arg(arguments::threads())
}

pub struct Settings {
    pub paths: Vec<PathBuf>,
    pub index: Option<PathBuf>,
    pub boilerplate: Vec<PathBuf>,
    pub selection: Selection,
    pub reading: Reading,
    pub similarity: Option<f64>,
    pub units: bool,
    pub min_length: usize,
    /// Replaces the rule for lists.
    pub min_variety: Option<usize>,
    pub skip_overlapping: bool,
    pub across_files: bool,
    pub across_paths: bool,
    pub summary: bool,
    pub json: bool,
    pub only_forgotten: bool,
    pub html: Option<PathBuf>,
    pub sarif: Option<PathBuf>,
    pub baseline: Option<PathBuf>,
    pub write_baseline: Option<PathBuf>,
    pub max_percent: Option<f64>,
}

impl Settings {
    pub fn new(arguments: &Arguments) -> Result<Self> {
        let ignore_literals = arguments.has("ignore-literals");
        let min_variety = arguments.number("min-variety", 0)?;
        let mut settings = Self {
            paths: arguments.operands(),
            index: arguments.index(&["across-files", "across-paths", "boilerplate"])?,
            boilerplate: arguments.paths("boilerplate"),
            selection: arguments.selection()?,
            reading: Reading {
                options: Options {
                    ignore_literals,
                    heed_switches: true,
                    whole_tables: min_variety.is_none(),
                    drop_optional: false,
                },
                encoding: arguments.encoding()?,
                threads: arguments.threads()?,
                will_revisit: false,
            },
            similarity: arguments.similarity()?,
            units: arguments.has("units"),
            min_length: arguments.number("min-length", 1)?.unwrap_or(DEFAULT_MIN_LENGTH),
            min_variety,
            skip_overlapping: arguments.has("skip-overlapping"),
            across_files: arguments.has("across-files"),
            across_paths: arguments.has("across-paths"),
            summary: arguments.has("summary"),
            json: arguments.has("json"),
            only_forgotten: arguments.has("forgotten-renames"),
            html: arguments.path("html"),
            sarif: arguments.path("sarif"),
            baseline: arguments.path("baseline"),
            write_baseline: arguments.path("write-baseline"),
            max_percent: arguments.percent("max-percent")?,
        };
        settings.selection.heed_gitignore = arguments.heeds_gitignore();
        settings.reading.will_revisit = settings.needs_places() || settings.needs_statements();
        if settings.only_forgotten && settings.similarity.is_none() {
            fail!("--forgotten-renames needs --similarity; see --help");
        }
        match settings.paths.len() {
            0 => fail!("expected at least one path; see --help"),
            1 if settings.across_paths => {
                fail!("--across-paths needs at least two paths; see --help")
            }
            _ => Ok(settings),
        }
    }

    /// Whether any report tells more than the totals.
    pub fn needs_places(&self) -> bool {
        !self.summary || self.only_forgotten || self.html.is_some() || self.sarif.is_some()
    }

    pub fn needs_statements(&self) -> bool {
        self.baseline.is_some() || self.write_baseline.is_some()
    }

    /// Those that hold for a search in memory and in an index alike.
    pub fn clone_options(&self) -> CloneOptions {
        CloneOptions::default()
            .min_variety(self.min_variety())
            .skip_renamed_lists(self.min_variety.is_none())
            .skip_overlapping(self.skip_overlapping)
    }

    /// By default so few that only the barest lists are left out.
    fn min_variety(&self) -> usize {
        self.min_variety.unwrap_or(self.min_length.min(DEFAULT_MIN_LENGTH) / 10)
    }

    /// The options that say what a copy is, as they would be typed.
    pub fn criteria(&self) -> String {
        let criteria = [
            Some(format!("--min-length {}", self.min_length)),
            self.min_variety.map(|variety| format!("--min-variety {variety}")),
            self.similarity.map(|similarity| format!("--similarity {similarity}")),
            self.units.then(|| "--units".to_owned()),
            self.reading.options.ignore_literals.then(|| "--ignore-literals".to_owned()),
            self.index.is_some().then(|| "--index".to_owned()),
        ];
        criteria.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}
