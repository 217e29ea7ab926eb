//! `find --index`: the index proposes files, and each is searched as its source would be.

use std::collections::BTreeSet;
use std::path::Path;

use setpm::{Engine, SetString};

use super::{FileReport, Search, Snippets};
use crate::index::{SavedIndex, StoredFile};
use crate::input::{Selection, is_same_file, name_of};
use crate::languages::{LANGUAGES, Language, Options, Reader, mark};
use crate::output::Progress;
use crate::parallel;
use crate::program::{Result, fail};

/// An edited copy is looked for in the files that have so many tokens in a row of the snippet. The
/// index knows of no shorter runs.
const KEPT_RUN: usize = 15;

/// One edit may leave a snippet no such run, and two or three are likely to in one shorter than this.
const SHORT_SNIPPET: usize = 4 * KEPT_RUN;

/// In the order of their paths.
pub fn search(
    index: &Path,
    search: &Search,
    selection: &Selection,
    threads: usize,
) -> Result<Vec<FileReport>> {
    let saved = &SavedIndex::open(index)?;
    if saved.tokenizing().ignore_literals {
        fail!("{} was made with --ignore-literals, which find lacks", name_of(index));
    }
    let patterns = Pattern::all(search, selection)?;
    let mut numbers = BTreeSet::new();
    for Pattern { string, .. } in &patterns {
        let found = saved.index.candidates(string, kept_run(string.len(), search.similarity));
        numbers.extend(found.map_err(|error| saved.error(error))?);
    }
    let numbers: Vec<_> = numbers.into_iter().collect();

    let progress = Progress::new("searching");
    let scan = Scan { saved, search, selection, patterns };
    let reports = parallel::map(&numbers, threads, Snippets::default, |snippets, &number| {
        progress.count_one_of(numbers.len());
        scan.report(snippets, number)
    });
    let mut reports =
        reports.into_iter().filter_map(Result::transpose).collect::<Result<Vec<_>>>()?;
    reports.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(reports)
}

/// How many tokens in a row a file must have of a snippet of `length`.
fn kept_run(length: usize, similarity: Option<f64>) -> usize {
    match similarity {
        None | Some(1.0) => length,
        Some(_) if length < SHORT_SNIPPET => 1,
        Some(_) => KEPT_RUN,
    }
}

/// The snippet as it is read for some of the stored files.
struct Pattern {
    language: &'static Language,
    string: SetString,
}

impl Pattern {
    /// One for each dialect that reads the snippet in its own way.
    fn all(search: &Search, selection: &Selection) -> Result<Vec<Self>> {
        let (mut all, mut reader) = (Vec::<Self>::new(), Reader::new(Options::default()));
        let is_wanted = |language: &&Language| selection.language.is_none_or(|it| it == *language);
        for language in LANGUAGES.iter().copied().filter(is_wanted) {
            for extension in language.extensions {
                // A snippet of no known language need not be code in each.
                let Ok(tokens) = reader.read(&search.text, language, extension) else { continue };
                let is_it =
                    |it: &Self| it.language == language && it.string.symbols() == tokens.symbols;
                if tokens.len() > 0 && !all.iter().any(is_it) {
                    all.push(Self { language, string: tokens.marked_string()? });
                }
            }
        }
        Ok(all)
    }

    fn may_be_in(&self, text: &SetString, similarity: Option<f64>) -> Result<bool> {
        let has_ignored = || text.marks().into_iter().flatten().any(|it| it & mark::IGNORED != 0);
        Ok(match similarity {
            None => !setpm::find_all(&self.string, text, Engine::Exact)?.is_empty(),
            Some(least) => {
                has_ignored() || !setpm::find_near(&self.string, text, least)?.is_empty()
            }
        })
    }
}

struct Scan<'a> {
    saved: &'a SavedIndex,
    search: &'a Search<'a>,
    selection: &'a Selection,
    patterns: Vec<Pattern>,
}

impl Scan<'_> {
    /// Unpacks the text of a stored file only if its string has a copy.
    fn report(&self, snippets: &mut Snippets, number: usize) -> Result<Option<FileReport>> {
        let Self { saved, search, selection, patterns } = self;
        let path = saved.path(number)?.filter(|path| !selection.excludes.matches_inside(path));
        let Some(path) = path else { return Ok(None) };
        let language = StoredFile::language_of(&path);
        if patterns.iter().all(|pattern| pattern.language != language) {
            return Ok(None);
        }
        let (string, mut may_have_copy) = (saved.string(number)?, false);
        for pattern in patterns.iter().filter(|pattern| pattern.language == language) {
            may_have_copy = may_have_copy || pattern.may_be_in(&string, search.similarity)?;
        }
        if !may_have_copy || saved.source_of(&path).is_some_and(|it| is_same_file(&it, search.path))
        {
            return Ok(None);
        }
        let file = saved.file(number, path)?;
        let (text, mut tokens) = file.restore(&string)?;
        // `setpm:off` hides nothing from `find`.
        tokens.marks.iter_mut().for_each(|marks| *marks &= !mark::IGNORED);
        let lines = snippets.copies(search, &file.path, language, &text, &tokens)?;
        Ok(Some((file.path, Ok(lines))))
    }
}
