//! The submissions, and which files are whose.

use std::fs;
use std::path::{Path, PathBuf};

use crate::arguments::Arguments;
use crate::input::{Corpus, File, Reading, Selection, Walker, name_of};
use crate::languages::{Options, Tokens};
use crate::program::{Error, Result, cause_of, complain, fail};

pub struct Class {
    /// Its owners are indices into `names`. Boilerplate comes first, and then the archive.
    pub corpus: Corpus,
    /// Those of the archive come last, so that a pair names the new submission first.
    pub names: Vec<String>,
    /// How many submissions have enough code to be compared.
    pub compared: usize,
    first_archived: usize,
}

impl Class {
    pub fn read(arguments: &Arguments, window: usize) -> Result<Self> {
        let (paths, boilerplate) = (arguments.operands(), arguments.paths("boilerplate"));
        let (archives, each_file) = (arguments.paths("archive"), arguments.has("each-file"));
        if paths.len() < if each_file || !archives.is_empty() { 1 } else { 2 } {
            fail!("expected a path for each submission, as in class/*, or --each-file; see --help");
        }
        let reading = Reading {
            // `setpm:off` and `.gitignore` are the student's, so neither hides anything.
            options: Options { ignore_literals: true, drop_optional: true, ..Options::default() },
            encoding: arguments.encoding()?,
            threads: arguments.threads()?,
            will_revisit: false,
        };
        let selection = arguments.selection()?;
        let mut archived = Vec::new();
        for archive in &archives {
            archived.extend(submissions_in(archive, &selection)?);
        }

        let noun = selection.noun();
        let have_owners = !each_file || !boilerplate.is_empty() || !archives.is_empty();
        let reserved = boilerplate.iter().chain(&paths).chain(&archived).filter(|_| have_owners);
        let mut walker = Walker::new(selection, reserved);
        let given = walker.visit_boilerplate(&boilerplate)?;
        let mut names = Vec::new();
        let mut number = |roots: &[PathBuf], names: &mut Vec<String>| -> Result<Vec<(File, u32)>> {
            let mut files = Vec::new();
            for (root, own) in roots.iter().zip(walker.visit_all(roots)?) {
                names.extend((!each_file).then(|| name_of(root)));
                for file in own {
                    names.extend(each_file.then(|| name_of(&file.path)));
                    files.push((file, names.len() as u32 - 1));
                }
            }
            Ok(files)
        };
        let new = number(&paths, &mut names)?;
        let first_archived = names.len();
        let old = number(&archived, &mut names)?;
        let given = given.into_iter().map(|file| (file, setpm::BOILERPLATE));
        let files: Vec<_> = given.chain(old).chain(new).collect();
        let corpus = Corpus::read(&files, walker.skipped, reading, Tokens::plain_string);

        let mut have_window = vec![false; names.len()];
        for (index, document) in corpus.own_documents() {
            have_window[corpus.owners[index] as usize] |= document.token_count >= window;
        }
        // A submission that cannot be compared must not pass for one that resembles nobody.
        for (name, _) in names.iter().zip(&have_window).filter(|(_, has)| !**has && !each_file) {
            complain(format_args!(
                "{name}: not compared: no {noun} file of its own with {window} tokens or more"
            ));
        }
        let compared = have_window.iter().filter(|&&has| has).count();
        Ok(Self { corpus, names, compared, first_archived })
    }

    /// How many documents at the start are not compared with one another.
    pub fn archived_documents(&self) -> usize {
        if self.first_archived == self.names.len() {
            return 0;
        }
        self.corpus
            .owners
            .iter()
            .take_while(|&&owner| owner as usize >= self.first_archived)
            .count()
    }
}

/// The folders and source files in `archive`, as a shell's `*` would list them.
fn submissions_in(archive: &Path, selection: &Selection) -> Result<Vec<PathBuf>> {
    if archive.is_file() {
        return Ok(vec![archive.to_owned()]);
    }
    let entries =
        fs::read_dir(archive).and_then(|entries| entries.collect::<std::io::Result<Vec<_>>>());
    let entries = entries.map_err(|error| Error::about(archive, cause_of(&error)))?;
    let is_hidden = |entry: &&fs::DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
    let paths = entries.iter().filter(|entry| !is_hidden(entry)).map(fs::DirEntry::path);
    let mut paths: Vec<_> =
        paths.filter(|it| it.is_dir() || selection.language_of(it).is_some()).collect();
    if paths.is_empty() {
        fail!("no {} files in {}", selection.noun(), name_of(archive));
    }
    paths.sort();
    Ok(paths)
}
