//! `clones --index`: what the files copy from a saved index.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use setpm::{Alignment, Alignments, Fragment, Index, SetString};

use super::settings::Settings;
use crate::index::{SavedIndex, Tokenizing};
use crate::input::{Corpus, is_same_file, name_of};
use crate::languages::{Reader, mark};
use crate::output::{Progress, counted};
use crate::parallel;
use crate::program::{Result, complain};

/// Only a search for edited copies stops at the ends of units, so `--units` asks for no more than this.
const NEARLY_EXACT: f64 = 0.99;

pub fn open(path: &Path, settings: &Settings) -> Result<SavedIndex> {
    let saved = SavedIndex::open(path)?;
    let ignore_literals = settings.reading.options.ignore_literals;
    let wanted = Tokenizing { ignore_literals, min_variety: settings.min_variety };
    saved.tokenizing().check(wanted, path)?;
    Ok(saved)
}

/// Adds the stored files that have copies to `corpus`. Fragment `b` of each pair is in one of those.
pub fn search(saved: &SavedIndex, corpus: &mut Corpus, settings: &Settings) -> Result<Alignments> {
    let documents: Vec<_> = (0..corpus.documents.len()).collect();
    let progress = Progress::new("searching");
    let ask = |(): &mut (), &document: &usize| {
        progress.count_one_of(documents.len());
        Answer::new(saved, &corpus.documents[document].path, &corpus.strings[document], settings)
    };
    let answers = parallel::map(&documents, settings.reading.threads, || (), ask);
    let answers = answers.into_iter().collect::<Result<Vec<_>>>()?;
    drop(progress);
    tell_of_doubts(&answers, corpus);

    let sources: BTreeMap<_, _> = answers.iter().flat_map(|answer| &answer.sources).collect();
    let sources: Vec<_> = sources.into_iter().map(|(&number, path)| (number, path)).collect();
    add_stored_files(saved, &sources, corpus, settings)?;

    let mut pairs = Alignments::default();
    for (document, answer) in answers.iter().enumerate() {
        pairs.append(&answer.pairs, |pair| {
            let source = sources.binary_search_by_key(&pair.b.document, |it| it.0).ok();
            let stored = documents.len() + source?;
            let is_wanted = !settings.units || is_unit(&corpus.strings[stored], pair.b);
            is_wanted.then_some([document, stored])
        })?;
    }
    Ok(pairs)
}

/// What one file copies.
struct Answer {
    pairs: Alignments,
    /// The path of each stored file in the pairs, by its number.
    sources: BTreeMap<usize, PathBuf>,
    /// A stored file was taken for this one only because it has its path.
    is_self_assumed: bool,
    is_cut_short: bool,
}

impl Answer {
    fn new(
        saved: &SavedIndex,
        path: &Path,
        query: &SetString,
        settings: &Settings,
    ) -> Result<Self> {
        let similarity = settings.similarity.unwrap_or(1.0);
        let asked = if settings.units { similarity.min(NEARLY_EXACT) } else { similarity };
        let found = saved.index.find(query, settings.min_length, asked, &settings.clone_options());
        let found = found.map_err(|error| saved.error(error))?;
        let is_wanted = |pair: &Alignment| {
            !settings.units || (is_unit(query, pair.a) && pair.similarity() >= similarity)
        };
        let wanted = found.items().iter().filter(|pair| is_wanted(pair));
        let numbers: BTreeSet<_> = wanted.map(|pair| pair.b.document).collect();

        let (mut sources, mut is_self_assumed) = (BTreeMap::new(), false);
        for number in numbers {
            let Some(stored) = saved.path(number)? else { continue };
            let source = saved.source_of(&stored);
            if is_same_file(path, source.as_ref().unwrap_or(&stored)) {
                is_self_assumed |= source.is_none();
            } else {
                sources.insert(number, stored);
            }
        }
        let mut pairs = Alignments::default();
        pairs.append(&found, |pair| {
            let is_kept = is_wanted(pair) && sources.contains_key(&pair.b.document);
            is_kept.then_some([0, pair.b.document])
        })?;
        let is_cut_short = most_places(&found, query.len()) >= Index::MAX_PLACES;
        Ok(Self { pairs, sources, is_self_assumed, is_cut_short })
    }
}

fn is_unit(string: &SetString, Fragment { start, length, .. }: Fragment) -> bool {
    let marks = string.marks().and_then(|marks| marks.get(start..start + length));
    marks.is_some_and(|marks| {
        let end = marks.iter().position(|marks| marks & mark::UNIT_END != 0);
        end == Some(length - 1) && marks[0] & mark::UNIT_START != 0
    })
}

/// The most pairs that hold one position of a query of `length`.
fn most_places(pairs: &Alignments, length: usize) -> usize {
    let mut steps = vec![0_isize; length + 1];
    for Alignment { a, .. } in pairs.items() {
        steps[a.start] += 1;
        steps[a.start + a.length] -= 1;
    }
    let mut places = 0;
    let add = |step| {
        places += step;
        places as usize
    };
    steps.into_iter().map(add).max().unwrap_or(0)
}

fn tell_of_doubts(answers: &[Answer], corpus: &Corpus) {
    let files_where = |is_so: fn(&Answer) -> bool| {
        let mut files = corpus.documents.iter().zip(answers).filter(|it| is_so(it.1));
        let first = name_of(&files.next()?.0.path);
        Some(match files.count() {
            0 => first,
            others => format!("{first} and {}", counted(others, "other file")),
        })
    };
    if let Some(files) = files_where(|answer| answer.is_self_assumed) {
        complain(format_args!(
            "{files}: not compared with the indexed file of the same path, which may be the same file"
        ));
    }
    if let Some(files) = files_where(|answer| answer.is_cut_short) {
        let most = Index::MAX_PLACES;
        complain(format_args!("{files}: some code has {most} copies or more; not all are listed"));
    }
}

fn add_stored_files(
    saved: &SavedIndex,
    sources: &[(usize, &PathBuf)],
    corpus: &mut Corpus,
    settings: &Settings,
) -> Result<()> {
    let read = |reader: &mut Reader, &(number, path): &(usize, &PathBuf)| -> Result<_> {
        let (mut file, string) = (saved.file(number, path.clone())?, saved.string(number)?);
        if settings.html.is_some() {
            saved.attach_source(&mut file, &string, reader);
        }
        Ok((file, string))
    };
    let new_reader = || Reader::new(settings.reading.options);
    for stored in parallel::map(sources, settings.reading.threads, new_reader, read) {
        let (file, string) = stored?;
        corpus.add_stored(file, string);
    }
    Ok(())
}
