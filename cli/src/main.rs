//! The `setpm` command. It knows about files, languages and reports; the library finds the copies.

mod arguments;
mod clones;
mod edits;
mod find;
mod index;
mod input;
mod languages;
mod output;
mod parallel;
mod program;
mod scenes;
mod similar;
mod tokens;

use std::process::ExitCode;

use clap::{Arg, ArgAction, ArgMatches, Command};
use clap_complete::Shell;

use arguments::Arguments;
use output::Stdout;
use program::{Error, Exit, Result, complain};

struct Subcommand {
    name: &'static str,
    describe: fn(Command) -> Command,
    run: fn(&Arguments, &mut Stdout) -> Result<Exit>,
}

/// Each was a program of its own in 1.1.0, and a link of its name still runs it.
const SEARCHES: [Subcommand; 4] = [
    Subcommand { name: "clones", describe: clones::describe, run: clones::run },
    Subcommand { name: "find", describe: find::describe, run: find::run },
    Subcommand { name: "similar", describe: similar::describe, run: similar::run },
    Subcommand { name: "scenes", describe: scenes::describe, run: scenes::run },
];

const AIDS: [Subcommand; 3] = [
    Subcommand { name: "index", describe: index::describe, run: index::run },
    Subcommand { name: "tokens", describe: tokens::describe, run: tokens::run },
    Subcommand { name: "completions", describe: describe_completions, run: print_completions },
];

const EXAMPLES: &str = "\
Examples:
  setpm clones src                     all renamed copies
  setpm clones --similarity 0.8 src    edited copies too
  setpm find flaw.c src                the copies of one snippet
  setpm similar class/*                who shares most with whom
  setpm index --output src.index src   an index, for clones --index and find --index
  setpm clones --help                  a subcommand's options";

fn main() -> ExitCode {
    let mut stdout = Stdout::new();
    let outcome = run(&mut stdout).and_then(|exit| stdout.finish().map(|()| exit));
    let exit = match outcome {
        Ok(exit) => exit,
        Err(Error::ClosedPipe) => Exit::ClosedPipe,
        Err(Error::Message(message)) => {
            complain(message);
            Exit::Trouble
        }
    };
    ExitCode::from(exit as u8)
}

fn run(stdout: &mut Stdout) -> Result<Exit> {
    let called_as = std::env::args_os().next().unwrap_or_default();
    let called_as = std::path::Path::new(&called_as).file_stem().unwrap_or_default();
    let linked = SEARCHES.iter().find(|search| called_as == search.name);
    if let Some(search) = linked {
        program::set_old_name(search.name);
    }
    let command = linked.map_or_else(whole_command, |search| with_version(search.command()));
    let matches = match command.try_get_matches() {
        Ok(matches) => matches,
        Err(error) => return arguments::explain(&error, stdout),
    };
    let (subcommand, matches) = match linked {
        Some(search) => (search, &matches),
        None => chosen(&matches),
    };
    (subcommand.run)(&Arguments(matches), stdout)
}

fn chosen(matches: &ArgMatches) -> (&'static Subcommand, &ArgMatches) {
    let (name, matches) = matches.subcommand().expect("clap requires a subcommand");
    let subcommand = SEARCHES.iter().chain(&AIDS).find(|subcommand| subcommand.name == name);
    (subcommand.expect("clap knows no others"), matches)
}

impl Subcommand {
    fn command(&self) -> Command {
        let command = Command::new(self.name)
            .help_template("{usage-heading} {usage}\n\n{about}\n\n{all-args}{after-help}")
            .args_override_self(true)
            // The old programs took any unique start of an option.
            .infer_long_args(program::has_old_name());
        (self.describe)(command)
    }
}

fn whole_command() -> Command {
    let command = Command::new("setpm")
        .about("Finds copied code, whatever its names were changed to.")
        .after_help(format!("Languages: {}\n\n{EXAMPLES}", languages::list()))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(SEARCHES.iter().chain(&AIDS).map(Subcommand::command));
    with_version(command).max_term_width(100)
}

fn with_version(command: Command) -> Command {
    let (version, path) = (env!("CARGO_PKG_VERSION"), setpm::cpu_path());
    let text = if program::has_old_name() {
        format!("(setpm {version}, vector path {path})")
    } else {
        format!("{version} (vector path {path})")
    };
    command.version(&*text.leak())
}

fn describe_completions(command: Command) -> Command {
    let shell = Arg::new("SHELL").value_parser(clap::value_parser!(Shell)).action(ArgAction::Set);
    command
        .about("Prints a script with which a shell completes this command.")
        .arg(shell.required(true))
}

fn print_completions(arguments: &Arguments, stdout: &mut Stdout) -> Result<Exit> {
    let shell: Shell = *arguments.0.get_one("SHELL").expect("clap requires it");
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut whole_command(), "setpm", &mut script);
    std::io::Write::write_all(stdout, &script)?;
    Ok(Exit::Success)
}
