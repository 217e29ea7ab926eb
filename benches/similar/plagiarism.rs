//! Average precision on three public sets of programs in which their authors labelled the copies.
//! `docs/internals/benchmarks.md` gives the format of the two tables.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::Path;
use std::process::Command;

use setpm::SetString;

use crate::{find, table};

const FIRST_PARAMETER: u32 = 1 << 24;

struct Set {
    name: &'static str,
    credit: &'static str,
    /// Whether a pair without a label is known to be no copy. If not, it is left out.
    is_exhaustive: bool,
    target: f64,
}

const SETS: [Set; 3] = [
    Set {
        name: "conplag",
        credit: "ConPlag, by Slobodkin and Sadovnikov",
        is_exhaustive: false,
        target: 0.85,
    },
    Set {
        name: "soco-c",
        credit: "SOCO 2014 (C, training), by Flores and others",
        is_exhaustive: true,
        target: 0.60,
    },
    Set {
        name: "irplag",
        credit: "IR-Plag, by Karnalim and others",
        is_exhaustive: false,
        target: 0.88,
    },
];

/// A pair's score, and whether it is a copy.
type Judged = (f64, bool);

pub fn print_table(folder: &Path) {
    let packed = folder.join("plagiarism-tokens.tsv.xz");
    let unpacked = Command::new("xz").arg("-dc").arg(&packed).output().expect("xz is installed");
    assert!(unpacked.status.success(), "cannot read {}", packed.display());
    let tokens = String::from_utf8(unpacked.stdout).expect("UTF-8");
    let labels = fs::read_to_string(folder.join("plagiarism-labels.tsv")).expect("the labels");

    println!("| labelled plagiarism | copied pairs | other pairs | average precision | target | |");
    println!("| --- | ---: | ---: | ---: | --- | --- |");
    for set in &SETS {
        let labels = rows_by_task(&labels, set.name);
        let mut pairs = Vec::new();
        for (task, documents) in rows_by_task(&tokens, set.name) {
            pairs.extend(judge(&documents, labels.get(task).map_or(&[], Vec::as_slice), set));
        }
        let copies = pairs.iter().filter(|pair| pair.1).count();
        let precision = average_precision(&mut pairs);
        let verdict = table::verdict(&format!("≥ {:.2}", set.target), precision >= set.target);
        println!(
            "| {} | {copies} | {} | {precision:.4} | {verdict} |",
            set.credit,
            pairs.len() - copies
        );
    }
}

/// The rows of `set`, less their first two columns.
fn rows_by_task<'a>(table: &'a str, set: &str) -> BTreeMap<&'a str, Vec<Vec<&'a str>>> {
    let mut tasks = BTreeMap::<_, Vec<_>>::new();
    for row in table.lines().map(|line| line.split('\t').collect::<Vec<_>>()) {
        if row[0] == set {
            tasks.entry(row[1]).or_default().push(row[2..].to_vec());
        }
    }
    tasks
}

fn judge(documents: &[Vec<&str>], labels: &[Vec<&str>], set: &Set) -> Vec<Judged> {
    let mut numbers = HashMap::new();
    let mut strings = Vec::new();
    for row in documents {
        let tokens = row[1].split_whitespace().filter(|token| !["{", "}"].contains(token));
        let symbols = tokens.map(|token| {
            let next = numbers.len() as u32;
            *numbers.entry(token).or_insert(next)
                + FIRST_PARAMETER * u32::from(token.starts_with('$'))
        });
        strings
            .push(SetString::from_symbols(&symbols.collect::<Vec<_>>(), FIRST_PARAMETER).unwrap());
    }
    let mut pairs = HashMap::<_, Judged>::new();
    if set.is_exhaustive {
        pairs.extend((0..strings.len()).flat_map(|b| (0..b).map(move |a| ((a, b), (0.0, false)))));
    }
    for row in labels {
        let index =
            |name| documents.iter().position(|row| row[0] == name).expect("a known document");
        let (a, b) = (index(row[0]), index(row[1]));
        pairs.insert((a.min(b), a.max(b)), (0.0, row[2] == "1"));
    }
    for found in find(&strings, 0) {
        pairs.entry((found.a, found.b)).and_modify(|pair| pair.0 = found.score);
    }
    pairs.into_values().collect()
}

/// The mean, over the copies, of the precision among all pairs that score as much or more.
fn average_precision(pairs: &mut [Judged]) -> f64 {
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (mut seen, mut copies, mut sum) = (0.0, 0.0, 0.0);
    for tied in pairs.chunk_by(|a, b| a.0 == b.0) {
        let new_copies = tied.iter().filter(|pair| pair.1).count() as f64;
        (seen, copies) = (seen + tied.len() as f64, copies + new_copies);
        sum += new_copies * copies / seen;
    }
    sum / copies
}
