//! How good and how fast the search for similar documents is. Arguments choose among the sections
//! `quality`, which reads the folder `SETPM_PLAGIARISM`, and `misses` and `scaling`, which read the C
//! source in `SETPM_SOURCE`.

#[path = "../targets/lexer.rs"]
mod lexer;
mod plagiarism;
#[path = "../targets/table.rs"]
#[allow(dead_code, reason = "it serves two benchmarks")]
mod table;

use std::cell::LazyCell;
use std::env;

use setpm::{CloneOptions, MAX_ALL_PAIRS_DOCUMENTS, SetString, Similarity};
use table::Target::Within;

/// The one setting of every row.
const WINDOW: usize = 12;
const NEIGHBOURS: usize = 10;
/// The tokens of a short document, about a function's worth.
const PIECE: usize = 128;

fn main() {
    let wanted = |section: &str| env::args().any(|argument| argument == section);
    let corpora = LazyCell::new(|| {
        let folder = env::var_os("SETPM_SOURCE").expect("SETPM_SOURCE names a folder of C source");
        let files = lexer::files(folder.as_ref()).expect("readable source");
        let build =
            |tokens: &[u32]| SetString::from_symbols(tokens, lexer::FIRST_PARAMETER).unwrap();
        let pieces = files.iter().flat_map(|file| file.chunks(PIECE)).map(build).collect();
        [("files", files.iter().map(|file| build(file)).collect::<Vec<_>>()), ("pieces", pieces)]
    });
    if wanted("quality") {
        match env::var_os("SETPM_PLAGIARISM") {
            Some(folder) => plagiarism::print_table(folder.as_ref()),
            None => println!("Plagiarism: not measured, as SETPM_PLAGIARISM is not set."),
        }
    }
    if wanted("misses") {
        println!(
            "\n| {NEIGHBOURS} neighbours | best one found | all found | of those scoring 0.2 or more | score kept |"
        );
        println!("| --- | ---: | ---: | ---: | ---: |");
        corpora.iter().for_each(|(name, documents)| misses_row(name, documents));
    }
    if wanted("scaling") {
        println!();
        table::heading();
        corpora.iter().for_each(|(name, documents)| scaling_row(name, documents));
    }
}

fn find<'a>(
    documents: impl IntoIterator<Item = &'a SetString>,
    neighbours: usize,
) -> Vec<Similarity> {
    setpm::find_similar(documents, WINDOW, neighbours, &CloneOptions::default()).expect("a search")
}

/// The scores of each document's best pairs, descending.
fn best_scores(documents: &[SetString], neighbours: usize) -> Vec<Vec<f64>> {
    let mut best = vec![Vec::new(); documents.len()];
    for pair in find(documents, neighbours) {
        for document in [pair.a, pair.b] {
            if best[document].len() < NEIGHBOURS {
                best[document].push(pair.score);
            }
        }
    }
    best
}

/// Holds `neighbours` to all pairs. Of two with equal scores, either is as good.
fn misses_row(name: &str, documents: &[SetString]) {
    let documents = &documents[..documents.len().min(MAX_ALL_PAIRS_DOCUMENTS)];
    let [wanted, found] = [0, NEIGHBOURS].map(|neighbours| best_scores(documents, neighbours));
    let recall = |places: usize, least: f64| {
        let (mut hits, mut total) = (0, 0);
        for (wanted, found) in wanted.iter().zip(&found) {
            let count = wanted.iter().take(places).filter(|&&score| score >= least).count();
            total += count;
            hits += found.iter().take(count).filter(|&&score| score >= wanted[count - 1]).count();
        }
        100.0 * hits as f64 / total as f64
    };
    let sum = |scores: &[Vec<f64>]| scores.iter().flatten().sum::<f64>();
    println!(
        "| {} {name} | {:.2}% | {:.2}% | {:.2}% | {:.2}% |",
        documents.len(),
        recall(1, 0.0),
        recall(NEIGHBOURS, 0.0),
        recall(NEIGHBOURS, 0.2),
        100.0 * sum(&found) / sum(&wanted)
    );
}

/// The baseline is the mean over the ten tenths, so that it has exactly a tenth of the tokens.
fn scaling_row(name: &str, documents: &[SetString]) {
    let tenth = |first| find(documents.iter().skip(first).step_by(10), NEIGHBOURS).len();
    let (tenths, _) = table::time(|| (0..10).map(tenth).sum::<usize>());
    let (whole, _) = table::time(|| find(documents, NEIGHBOURS));
    let measure =
        format!("`setpm_similar_find`, {NEIGHBOURS} neighbours, {} {name}", documents.len());
    table::row(&measure, whole, ("a tenth of them", tenths / 10.0), Within(15.0));
}
