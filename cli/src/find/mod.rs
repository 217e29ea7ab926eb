//! `setpm find`: the copies of one snippet.

mod indexed;

use std::fmt::Write as _;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Command;
use encoding_rs::Encoding;
use setpm::{Engine, SetString};

use crate::arguments::{self, Arguments, option};
use crate::edits::{Diff, Leftover, Source, edits_in_b, suspicions, tidy_pieces};
use crate::input::{File, Listing, Selection, Text, Walker, name_of};
use crate::languages::{self, Language, Options, Reader, Refusal, Tokens, extension_of};
use crate::output::{Palette, Progress, Renaming, Stdout, percent_alike};
use crate::parallel;
use crate::program::{self, Error, Exit, Result, complain, fail};

const AFTER_HELP: &str = "\
Examples:
  setpm find swap.c src
  setpm find --similarity 0.8 flawed_function.py .

Exits with 0 if there is a copy, 1 if there is none, and 2 after any error.";

pub fn describe(command: Command) -> Command {
    let similarity = "Find edited copies too, if they are at least R alike (above 0, up to 1; \
                      try 0.8), and print which lines differ";
    command
        .about("Finds the copies of the code in the file SNIPPET, with its names changed.")
        .override_usage(program::usage("find [OPTION]... SNIPPET PATH..."))
        .after_help(AFTER_HELP)
        .args([
            arguments::operands(),
            option("similarity", "R", similarity),
            arguments::exclude(),
            arguments::no_ignore(),
            arguments::encoding(),
            arguments::threads(),
        ])
        .args(arguments::index("Search the files that setpm index has saved there, and no PATH"))
}

pub fn run(arguments: &Arguments, stdout: &mut Stdout) -> Result<Exit> {
    let (similarity, encoding) = (arguments.similarity()?, arguments.encoding()?);
    let threads = arguments.threads()?;
    let operands = arguments.operands();
    let index = arguments.index(&["no-ignore"])?;
    let (path, roots) = match (&index, &operands[..]) {
        (None, [path, roots @ ..]) if !roots.is_empty() => (path, roots),
        (None, _) => fail!("expected a snippet and at least one path; see --help"),
        (Some(_), [path]) => (path, &[][..]),
        (Some(_), _) => fail!("with --index, expected a snippet and no other path; see --help"),
    };
    let mut selection = arguments.selection()?;
    selection.heed_gitignore = arguments.heeds_gitignore();
    selection.language = selection.language.or(Language::of_path(path));

    let text = Text::read(path, encoding).map_err(|cause| Error::about(path, cause))?.content;
    let search = Search { path, text, similarity, encoding, palette: stdout.palette };
    let language = selection.language.unwrap_or(languages::DEFAULT);
    search.snippet(&mut Reader::new(Options::default()), language, extension_of(path))?;

    let (reports, skipped) = match index {
        Some(index) => (indexed::search(&index, &search, &selection, threads)?, 0),
        None => search_files(roots, &search, selection, threads)?,
    };
    let (mut has_copy, mut has_error) = (false, skipped > 0);
    for (file, report) in reports {
        match report {
            Ok(lines) => {
                has_copy |= !lines.is_empty();
                stdout.write_all(lines.as_bytes())?;
            }
            Err(refusal) => {
                has_error |= refusal.is_error();
                complain(format_args!("{}: {refusal}", name_of(&file)));
            }
        }
    }
    if !has_copy {
        complain(format_args!("no copy of {} found", name_of(path)));
    }
    Ok(match (has_error, has_copy) {
        (true, _) => Exit::Trouble,
        (false, true) => Exit::Success,
        (false, false) => Exit::Negative,
    })
}

/// The lines to print for a file, or why it was not searched.
type FileReport = (PathBuf, std::result::Result<String, Refusal>);

/// Also returns how many paths could not be looked at.
fn search_files(
    roots: &[PathBuf],
    search: &Search,
    selection: Selection,
    threads: usize,
) -> Result<(Vec<FileReport>, usize)> {
    let mut walker = Walker::new(selection, []);
    let files: Vec<_> = walker.visit_all(roots)?.into_iter().flatten().collect();
    let progress = Progress::new("searching");
    let reports = parallel::map(&files, threads, Searcher::new, |searcher, file| {
        progress.count_one_of(files.len());
        Ok((file.path.clone(), searcher.search(search, file)?))
    });
    Ok((reports.into_iter().collect::<Result<_>>()?, walker.skipped))
}

struct Search<'a> {
    path: &'a Path,
    text: String,
    similarity: Option<f64>,
    encoding: Option<&'static Encoding>,
    palette: Palette,
}

/// The snippet is too short to tell its dialect by, so it is read in that of each file.
struct Snippet {
    language: &'static Language,
    extension: String,
    string: SetString,
    source: Source,
}

impl Search<'_> {
    fn snippet(
        &self,
        reader: &mut Reader,
        language: &'static Language,
        extension: &str,
    ) -> Result<Snippet> {
        let tokens = reader.read(&self.text, language, extension);
        let tokens = tokens.map_err(|refusal| Error::about(self.path, refusal))?;
        if tokens.len() == 0 {
            return Err(Error::about(self.path, "the snippet holds no code"));
        }
        let source = Source::new(&Listing::new(&self.text, tokens));
        let string = tokens.marked_string()?;
        Ok(Snippet { language, extension: extension.to_owned(), string, source })
    }
}

/// What one thread keeps from file to file.
struct Searcher {
    reader: Reader,
    snippets: Snippets,
}

impl Searcher {
    fn new() -> Self {
        Self { reader: Reader::new(Options::default()), snippets: Snippets::default() }
    }

    fn search(
        &mut self,
        search: &Search,
        File { path, language }: &File,
    ) -> Result<std::result::Result<String, Refusal>> {
        let text = match Text::read(path, search.encoding) {
            Ok(text) => text.content,
            Err(cause) => return Ok(Err(Refusal::Unreadable(cause))),
        };
        let tokens = match self.reader.read(&text, language, extension_of(path)) {
            Ok(tokens) => tokens,
            Err(refusal) => return Ok(Err(refusal)),
        };
        self.snippets.copies(search, path, language, &text, tokens).map(Ok)
    }
}

/// The snippet in each dialect that has been met.
#[derive(Default)]
struct Snippets(Vec<Snippet>);

impl Snippets {
    /// The lines to print for one file.
    fn copies(
        &mut self,
        search: &Search,
        path: &Path,
        language: &'static Language,
        text: &str,
        tokens: &Tokens,
    ) -> Result<String> {
        let extension = tokens.dialect.unwrap_or(extension_of(path));
        let is_it = |it: &Snippet| it.language == language && it.extension == extension;
        if !self.0.iter().any(is_it) {
            let mut reader = Reader::new(Options::default());
            self.0.push(search.snippet(&mut reader, language, extension)?);
        }
        let snippet = self.0.iter().find(|it| is_it(it)).expect("it was just added");
        let listing = Listing::new(text, tokens);
        let report = Report { snippet, listing, name: name_of(path), palette: search.palette };
        match search.similarity {
            Some(similarity) => report.edited_copies(similarity),
            None => report.exact_copies(),
        }
    }
}

/// The copies in one file.
struct Report<'a> {
    snippet: &'a Snippet,
    listing: Listing<'a>,
    name: String,
    palette: Palette,
}

impl Report<'_> {
    fn renaming(&self, pairs: Option<Vec<setpm::Pair>>) -> String {
        let (from, to) = (&self.snippet.source.names, self.listing.tokens.names());
        Renaming::new(pairs.unwrap_or_default(), from, to).text(usize::MAX).to_string()
    }

    fn line(&self, position: usize) -> String {
        format!("{}:{}", self.palette.path(&self.name), self.listing.place(position, 1).first_line)
    }

    fn exact_copies(&self) -> Result<String> {
        let (pattern, text) = (&self.snippet.string, self.listing.tokens.plain_string()?);
        let mut lines = String::new();
        for start in setpm::find_all(pattern, &text, Engine::Exact)? {
            let renaming = self.renaming(setpm::renaming(pattern, &text, start)?);
            lines += &format!("{}: {renaming}\n", self.line(start as usize));
        }
        Ok(lines)
    }

    fn edited_copies(&self, similarity: f64) -> Result<String> {
        let strings = [&self.snippet.string, &self.listing.tokens.marked_string()?];
        let alignments = setpm::find_near(strings[0], strings[1], similarity)?;
        let mut source = None;
        let mut lines = String::new();
        for diff in Diff::all(&alignments) {
            lines += &format!(
                "{}: {}% alike{}: {}\n",
                self.line(diff.alignment().b.start),
                percent_alike(diff.alignment()),
                self.edited_lines(diff),
                self.renaming(diff.renaming(strings)?),
            );
            let found = diff.forgotten_renames(strings)?;
            if found.is_empty() {
                continue;
            }
            let source = source.get_or_insert_with(|| Source::new(&self.listing));
            let scores = suspicions(diff, &found, [&self.snippet.source, source]);
            for (found, _) in
                found.iter().zip(scores).filter(|(it, score)| it.copy == 1 && *score > 0.0)
            {
                let column = self.listing.place(found.b, 1).first_column;
                let warning = self.palette.warning(Leftover::new(found, &source.names));
                lines += &format!("  {}:{column}: {warning}\n", self.line(found.b));
            }
        }
        Ok(lines)
    }

    /// `, differs at 3, 7-9`, or nothing.
    fn edited_lines(&self, diff: Diff) -> String {
        let mut ranges: Vec<[u32; 2]> = Vec::new();
        let (snippet, tokens) = (self.snippet, self.listing.tokens);
        let marks = [snippet.string.marks().unwrap_or_default(), &tokens.marks];
        let pieces = tidy_pieces(diff, [&snippet.source.symbols, &tokens.symbols], marks);
        for edit in edits_in_b(diff, &pieces) {
            // What was taken out is missed at the next token.
            let last = diff.alignment().b.start + diff.alignment().b.length - 1;
            let place = self.listing.place(edit.start.min(last), edit.len().max(1));
            match ranges.last_mut() {
                Some([_, end]) if place.first_line <= *end + 1 => *end = place.last_line.max(*end),
                _ => ranges.push([place.first_line, place.last_line]),
            }
        }
        let mut text = String::new();
        for (index, [first, last]) in ranges.into_iter().enumerate() {
            let lead = if index == 0 { ", differs at " } else { ", " };
            let _ = write!(text, "{lead}{first}");
            if last > first {
                let _ = write!(text, "-{last}");
            }
        }
        text
    }
}
