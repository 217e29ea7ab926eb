//! Two small layers, and every question that can be put to them once they have been damaged.

use std::fs;
use std::path::PathBuf;

use setpm::{CloneOptions, Error, Index, IndexWriter, Result, SetString, mark::*};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::folder::Folder;

const FIRST_PARAMETER: u32 = 40;

/// Where the header has the number that keys the checksums.
const IDENTITY: usize = 32;

pub struct Victim {
    _folder: Folder,
    paths: [PathBuf; 2],
    pub layers: [Vec<u8>; 2],
    queries: [SetString; 2],
    right: Vec<Result<String>>,
}

/// Code with marks and spellings, or sets. Each `edit` changes another position.
fn document(length: usize, has_sets: bool, edit: usize) -> SetString {
    let symbol =
        |at: usize| (at * at * 7 + at / 3 + usize::from(at == length / 2 + 2 + edit)) as u32 % 61;
    if has_sets {
        let sets = (0..length).map(|at| (0..at % 3).map(|it| symbol(at + it)).collect::<Vec<_>>());
        return SetString::from_sets(sets, FIRST_PARAMETER).unwrap();
    }
    let mark = |at: usize| match at % (length / 2) {
        0 => UNIT_START,
        last if last + 1 == length / 2 => UNIT_END,
        at => [STATEMENT_END, STATEMENT_START, LITERAL, 0][at % 4],
    };
    let (symbols, marks): (Vec<_>, Vec<_>) = (0..length).map(|at| (symbol(at), mark(at))).unzip();
    let string = SetString::from_symbols(&symbols, FIRST_PARAMETER).unwrap();
    string.with_marks(&marks, Some(&[5, 6, 7].repeat(7))).unwrap()
}

impl Victim {
    pub fn new(test: &str) -> Self {
        let (folder, length) = (Folder::new(test), 3 * Index::FAST_LENGTH + 8);
        let paths = [0, 1].map(|layer| folder.path(layer));
        for (path, names) in paths.iter().zip([["a", "b", "c", "e"], ["b", "d", "f", "g"]]) {
            let mut writer = IndexWriter::new(path, FIRST_PARAMETER).unwrap();
            for (number, name) in names.into_iter().enumerate() {
                let document = document(length, number % 2 == 1, number);
                writer.add(name, &document, name.as_bytes()).unwrap();
            }
            writer.add("empty", &document(0, true, 0), b"").unwrap();
            writer.remove("e").unwrap();
            writer.finish().unwrap();
        }
        let layers = paths.each_ref().map(|path| fs::read(path).unwrap());
        let queries = [false, true].map(|has_sets| document(length, has_sets, 0));
        let mut victim = Self { _folder: folder, paths, layers, queries, right: Vec::new() };
        victim.right = victim.answers().unwrap();
        assert!(
            victim.right.iter().all(|it| it.as_ref().is_ok_and(|it| !it.contains("items: []")))
        );
        victim
    }

    /// With `bytes` for one layer, each answer is right or says what is wrong with the file.
    pub fn check_damaged(&self, layer: usize, bytes: &[u8]) {
        let Some(answers) = self.answers_with(layer, bytes) else { return };
        assert!(answers.iter().zip(&self.right).all(|(it, right)| it.is_err() || it == right));
        assert_eq!(answers[0].is_ok(), bytes == self.layers[layer], "the check of all bytes");
    }

    /// With the checksums of `bytes` made right, any answer will do, but no crash.
    pub fn check_forged(&self, layer: usize, mut bytes: Vec<u8>, block_size: usize) {
        let identity = bytes.get(IDENTITY..).and_then(|it| it.first_chunk().copied());
        let identity = u64::from_le_bytes(identity.unwrap_or_default());
        for (number, block) in (0..).zip(bytes.chunks_exact_mut(block_size)) {
            let (payload, checksum) = block.split_at_mut(block_size - 8);
            let key = if number == 0 { 0 } else { identity.wrapping_add(number) };
            checksum.copy_from_slice(&xxh3_64_with_seed(payload, key).to_le_bytes());
        }
        let answers = self.answers_with(layer, &bytes);
        assert!(bytes != self.layers[layer] || answers.as_ref() == Some(&self.right));
        assert!(answers.is_none_or(|answers| answers[0].is_ok()), "a checksum was not forged");
    }

    fn answers_with(&self, layer: usize, bytes: &[u8]) -> Option<Vec<Result<String>>> {
        fs::write(&self.paths[layer], bytes).unwrap();
        let answers = self.answers();
        fs::write(&self.paths[layer], &self.layers[layer]).unwrap();
        let errors = answers.iter().flatten().filter_map(|it| it.as_ref().err());
        for error in errors.chain(answers.as_ref().err()) {
            use Error::*;
            let fits = [NotAnIndex, IndexTruncated, IndexDamaged, IndexTooNew, MixedAlphabets];
            assert!(fits.contains(error), "{error}");
        }
        answers.ok()
    }

    fn answers(&self) -> Result<Vec<Result<String>>> {
        fn text(answer: Result<impl std::fmt::Debug>) -> Result<String> {
            answer.map(|it| format!("{it:?}"))
        }
        let index = Index::open(&self.paths)?;
        let mut answers = vec![text(index.check()), text(Ok(index.len())), text(index.number("d"))];
        for number in 0..index.len() {
            answers.extend([text(index.name(number)), text(index.data(number))]);
            answers.push(text(index.string(number).map(|it| (it.marks().map(<[_]>::to_vec), it))));
        }
        let (fast, options) =
            (Index::FAST_LENGTH, CloneOptions::default().skip_renamed_lists(true));
        for query in &self.queries {
            for (min_length, similarity) in [(fast, 1.0), (fast / 3 + 1, 1.0), (fast, 0.7)] {
                answers.push(text(index.find(query, min_length, similarity, &options)));
            }
        }
        Ok(answers)
    }
}
