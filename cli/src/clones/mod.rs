//! `setpm clones`: all repeated code.

mod baseline;
mod destinations;
mod forgotten;
mod group;
mod indexed;
mod json;
mod page;
mod report;
mod sarif;
mod search;
mod settings;
mod text;
mod totals;

use self::baseline::{Baseline, Statements};
use self::report::Report;
use self::search::Found;
use self::settings::Settings;
use crate::arguments::Arguments;
use crate::input::{Corpus, Walker};
use crate::languages::Tokens;
use crate::output::Stdout;
use crate::program::{Exit, Result, complain};

pub use settings::describe;

pub fn run(arguments: &Arguments, stdout: &mut Stdout) -> Result<Exit> {
    let settings = &Settings::new(arguments)?;
    let read_baseline = |path| Baseline::read(path, &settings.criteria());
    let accepted = settings.baseline.as_deref().map(read_baseline).transpose()?;
    let saved = settings.index.as_deref().map(|path| indexed::open(path, settings)).transpose()?;
    let mut corpus = read(settings)?;
    destinations::check(settings, &corpus)?;

    let found = match &saved {
        Some(saved) => Found::in_index(saved, &mut corpus, settings)?,
        None => Found::search(&corpus, settings)?,
    };
    let corpus = &corpus;
    let mut report = Report::new(corpus, settings, &found)?;
    if settings.needs_statements() {
        let statements = Statements::of(report.for_reading(), corpus)?;
        let current = statements.to_baseline();
        if let Some(path) = &settings.write_baseline {
            destinations::write(path, |out| current.write(&settings.criteria(), out))?;
        }
        if let Some(accepted) = accepted {
            report.keep(&statements.which_are_new(current.beyond(&accepted), settings.min_length));
        }
    }
    if settings.needs_places() {
        report.locate()?;
    }

    if let Some(path) = &settings.html {
        let sources = page::read_sources(&report)?;
        destinations::write(path, |out| page::write(&report, &sources, out))?;
    }
    if let Some(path) = &settings.sarif {
        destinations::write(path, |out| sarif::write(&report, out))?;
    }
    if settings.json {
        json::print(&report, stdout)?;
    } else {
        text::print(&report, stdout)?;
    }
    // The report comes first, where both streams go to one log.
    stdout.finish()?;
    Ok(verdict(&report))
}

fn read(settings: &Settings) -> Result<Corpus> {
    let Settings { paths, boilerplate, across_paths, .. } = settings;
    // A file belongs to the nearest path above it, where that matters.
    let have_owners = *across_paths || !boilerplate.is_empty();
    let reserved = boilerplate.iter().chain(paths).filter(|_| have_owners);
    let mut walker = Walker::new(settings.selection.clone(), reserved);
    let given = walker.visit_boilerplate(boilerplate)?;
    let mut files: Vec<_> = given.into_iter().map(|file| (file, setpm::BOILERPLATE)).collect();
    for (root, own) in walker.visit_all(paths)?.into_iter().enumerate() {
        for file in own {
            files.push((file, if *across_paths { root } else { files.len() } as u32));
        }
    }
    Ok(Corpus::read(&files, walker.skipped, settings.reading, Tokens::marked_string))
}

fn verdict(report: &Report) -> Exit {
    let Report { settings, totals, .. } = report;
    let mut exit = Exit::Success;
    if let Some(most) = settings.max_percent.filter(|&most| totals.percent() > most) {
        complain(format_args!(
            "{} of {} tokens are duplicated ({:.2}%), more than --max-percent {most} allows",
            totals.duplicated,
            totals.tokens,
            totals.percent()
        ));
        exit = Exit::Negative;
    }
    if settings.baseline.is_some() && !report.groups.is_empty() {
        complain(match settings.write_baseline {
            Some(_) => "there are new copies, which the baseline that was just written accepts",
            None => "there are new copies; remove them, or accept them with --write-baseline",
        });
        exit = Exit::Negative;
    }
    if report.corpus.skipped > 0 { Exit::Trouble } else { exit }
}
