//! `find --index`: the index proposes files, and each is searched as its source would be.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::{FileReport, Search, Snippets};
use crate::index::{SavedIndex, StoredFile};
use crate::input::{Selection, is_same_file, name_of};
use crate::languages::{LANGUAGES, Options, Reader, mark};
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
    let numbers: Vec<_> = candidates(saved, search, selection)?.into_iter().collect();
    let is_wanted = |path: &PathBuf| {
        selection.language.is_none_or(|only| only == StoredFile::language_of(path))
            && !selection.excludes.matches_inside(path)
            && !saved.source_of(path).is_some_and(|source| is_same_file(&source, search.path))
    };
    let progress = Progress::new("searching");
    let reports = parallel::map(&numbers, threads, Snippets::default, |snippets, &number| {
        progress.count_one_of(numbers.len());
        let Some(path) = saved.path(number)?.filter(is_wanted) else { return Ok(None) };
        let (file, string) = saved.file(number, path)?;
        let (text, mut tokens) = file.restore(&string)?;
        // `setpm:off` hides nothing from `find`.
        tokens.marks.iter_mut().for_each(|marks| *marks &= !mark::IGNORED);
        let lines = snippets.copies(search, &file.path, file.language(), &text, &tokens)?;
        Ok(Some((file.path, Ok(lines))))
    });
    let mut reports =
        reports.into_iter().filter_map(Result::transpose).collect::<Result<Vec<_>>>()?;
    reports.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(reports)
}

/// For the snippet in each dialect that a stored file may have.
fn candidates(
    saved: &SavedIndex,
    search: &Search,
    selection: &Selection,
) -> Result<BTreeSet<usize>> {
    let (mut numbers, mut asked) = (BTreeSet::new(), Vec::new());
    let mut reader = Reader::new(Options::default());
    let languages =
        LANGUAGES.iter().filter(|&&it| selection.language.is_none_or(|only| only == it));
    for language in languages {
        for extension in language.extensions {
            // A snippet of no known language need not be one of each.
            let Ok(tokens) = reader.read(&search.text, language, extension) else { continue };
            if tokens.len() == 0 || asked.contains(&tokens.symbols) {
                continue;
            }
            asked.push(tokens.symbols.clone());
            let run = match search.similarity.filter(|&similarity| similarity < 1.0) {
                None => tokens.len(),
                Some(_) if tokens.len() < SHORT_SNIPPET => 1,
                Some(_) => KEPT_RUN,
            };
            let found = saved.index.candidates(&tokens.plain_string()?, run);
            numbers.extend(found.map_err(|error| saved.error(error))?);
        }
    }
    Ok(numbers)
}
