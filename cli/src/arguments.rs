//! The options that several subcommands have, and the checks of all values.

use std::ffi::OsString;
use std::io::Write;
use std::num::IntErrorKind;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, ValueHint, value_parser};
use encoding_rs::Encoding;

use crate::input::{Excludes, Selection};
use crate::output::Stdout;
use crate::program::{self, Exit, Result, fail};

pub fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

pub fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).allow_hyphen_values(true).help(help)
}

pub fn path_option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    option(name, value, help).value_parser(value_parser!(OsString)).value_hint(ValueHint::AnyPath)
}

/// All that is no option. Each subcommand counts them itself, to say what is missing.
pub fn operands() -> Arg {
    let operands = Arg::new("operands").action(ArgAction::Append).hide(true);
    operands.value_parser(value_parser!(OsString)).value_hint(ValueHint::AnyPath)
}

pub fn boilerplate(help: &'static str) -> Arg {
    path_option("boilerplate", "PATH", help).action(ArgAction::Append)
}

pub fn exclude() -> Arg {
    option("exclude", "GLOB", "Do not read the files and folders that match (repeatable)")
        .action(ArgAction::Append)
}

pub fn no_ignore() -> Arg {
    flag("no-ignore", "Read what .gitignore leaves out too").hide(program::has_old_name())
}

pub fn encoding() -> Arg {
    option("encoding", "NAME", "Read files that are not Unicode as this, such as gbk or shift_jis")
}

pub fn threads() -> Arg {
    option("threads", "N", "The most threads to use (default 0: one per processor)")
}

/// The old programs lack it, as `--i` is the start of another option there.
pub fn index(help: &'static str) -> Option<Arg> {
    (!program::has_old_name()).then(|| path_option("index", "FILE", help))
}

pub fn json() -> Arg {
    flag("json", "Print JSON")
}

/// Prints the help or the version that was asked for, or says what is wrong with the arguments.
pub fn explain(error: &clap::Error, stdout: &mut Stdout) -> Result<Exit> {
    let text = error.render();
    match error.kind() {
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion if stdout.has_colour() => {
            write!(stdout, "{}", text.ansi())?;
        }
        ErrorKind::DisplayHelp | ErrorKind::DisplayVersion => write!(stdout, "{text}")?,
        ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => {
            eprint!("{text}");
            return Ok(Exit::Trouble);
        }
        _ => {
            let text = text.to_string();
            let is_advice =
                |line: &&str| line.starts_with("Usage:") || line.starts_with("For more");
            let lines = text.lines().map(str::trim).take_while(|line| !is_advice(line));
            let lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
            let cause = lines.join("; ").replace(":; ", ": ");
            fail!("{}; see --help", cause.trim_start_matches("error: "));
        }
    }
    Ok(Exit::Success)
}

pub struct Arguments<'a>(pub &'a ArgMatches);

impl Arguments<'_> {
    pub fn has(&self, name: &str) -> bool {
        self.0.get_flag(name)
    }

    fn text(&self, name: &str) -> Option<&str> {
        self.0.get_one::<String>(name).map(String::as_str)
    }

    pub fn path(&self, name: &str) -> Option<PathBuf> {
        self.0.get_one::<OsString>(name).map(PathBuf::from)
    }

    pub fn paths(&self, name: &str) -> Vec<PathBuf> {
        self.0.get_many::<OsString>(name).into_iter().flatten().map(PathBuf::from).collect()
    }

    pub fn operands(&self) -> Vec<PathBuf> {
        self.paths("operands")
    }

    /// The file of `--index`, with which none of the options `unfit` may be given.
    pub fn index(&self, unfit: &[&str]) -> Result<Option<PathBuf>> {
        let index = if program::has_old_name() { None } else { self.path("index") };
        let is_given = |name: &&&str| self.0.value_source(name) == Some(ValueSource::CommandLine);
        if let Some(name) = unfit.iter().find(is_given).filter(|_| index.is_some()) {
            fail!("--{name} cannot be used with --index; see --help");
        }
        Ok(index)
    }

    pub fn number(&self, name: &str, least: usize) -> Result<Option<usize>> {
        let Some(text) = self.text(name) else { return Ok(None) };
        match text.parse::<usize>() {
            Ok(number) if number >= least && !text.starts_with('+') => Ok(Some(number)),
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => {
                fail!("--{name} {text} is too large")
            }
            _ => fail!("--{name} needs a whole number of at least {least}, not '{text}'"),
        }
    }

    pub fn percent(&self, name: &str) -> Result<Option<f64>> {
        let Some(text) = self.text(name) else { return Ok(None) };
        let digits = text.strip_suffix('%').unwrap_or(text);
        let is_decimal = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        match digits.parse() {
            Ok(percent) if is_decimal && percent <= 100.0 => Ok(Some(percent)),
            _ => fail!("--{name} needs a number from 0 to 100, not '{text}'"),
        }
    }

    pub fn similarity(&self) -> Result<Option<f64>> {
        let Some(text) = self.text("similarity") else { return Ok(None) };
        match text.trim_start().parse() {
            Ok(similarity) if similarity > 0.0 && similarity <= 1.0 => Ok(Some(similarity)),
            _ => fail!(
                "--similarity needs a number above 0 and at most 1, such as 0.8, not '{text}'"
            ),
        }
    }

    pub fn threads(&self) -> Result<usize> {
        Ok(self.number("threads", 0)?.unwrap_or(0))
    }

    pub fn encoding(&self) -> Result<Option<&'static Encoding>> {
        let Some(name) = self.text("encoding") else { return Ok(None) };
        match Encoding::for_label_no_replacement(name.as_bytes()) {
            Some(encoding) => Ok(Some(encoding)),
            None => fail!(
                "--encoding needs a name such as gbk, shift_jis or windows-1251, not '{name}'; \
                 UTF-8, UTF-16 and UTF-32 need no option"
            ),
        }
    }

    /// Which files of a folder are read, but for `.gitignore`, which not every subcommand heeds.
    pub fn selection(&self) -> Result<Selection> {
        let globs = self.0.get_many::<String>("exclude").into_iter().flatten();
        Ok(Selection {
            excludes: Excludes::new(globs.map(String::as_str))?,
            language: program::has_old_name().then_some(crate::languages::DEFAULT),
            heed_gitignore: false,
        })
    }

    pub fn heeds_gitignore(&self) -> bool {
        !self.has("no-ignore") && !program::has_old_name()
    }
}
