//! How fast `align` is and how much it keeps: on the edited functions of BigCloneBench in the folder
//! `SETPM_BIGCLONEBENCH`, and on the pairs of acts in the file `SETPM_ACTS`.
//! `docs/internals/benchmarks.md` gives the format of the tables.

#[path = "targets/table.rs"]
#[allow(dead_code, reason = "it serves several benchmarks")]
mod table;

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use rapidfuzz::distance::lcs_seq;
use setpm::{Alignments, SetString};

const FIRST_PARAMETER: u32 = 1 << 24;

fn main() {
    match env::var_os("SETPM_BIGCLONEBENCH") {
        Some(folder) => functions(folder.as_ref()),
        None => println!("Functions: not measured, as SETPM_BIGCLONEBENCH is not set."),
    }
    match env::var_os("SETPM_ACTS") {
        Some(file) => acts(file.as_ref()),
        None => println!("Acts: not measured, as SETPM_ACTS is not set."),
    }
}

fn align([a, b]: [&SetString; 2]) -> Alignments {
    setpm::align(a, b).expect("an alignment")
}

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|line| line.split('\t').collect())
}

fn unpacked(file: &Path) -> String {
    let unpacked = Command::new("xz").arg("-dc").arg(file).output().expect("xz is installed");
    assert!(unpacked.status.success(), "cannot read {}", file.display());
    String::from_utf8(unpacked.stdout).expect("UTF-8")
}

/// The limit is a plain longest common subsequence with all names taken as one. It has no renaming
/// to find and gives only a length, which no alignment can exceed.
fn functions(folder: &Path) {
    let [tokens, pairs] =
        ["tokens", "pairs"].map(|it| unpacked(&folder.join(format!("bigclonebench-{it}.tsv.xz"))));
    // A byte for each constant takes rapidfuzz's fastest path. All names are 0.
    let (mut constants, mut functions) = (HashMap::new(), HashMap::new());
    for row in rows(&tokens) {
        let (mut symbols, mut shapes) = (Vec::new(), Vec::new());
        for token in row[1].split(' ') {
            let name = token.strip_prefix('$').map(|it| it.parse::<u32>().expect("a number"));
            let next = u8::try_from(constants.len() + 1).expect("few constants");
            let shape = if name.is_some() { 0 } else { *constants.entry(token).or_insert(next) };
            symbols.push(name.map_or(shape.into(), |name| FIRST_PARAMETER + name));
            shapes.push(shape);
        }
        let string = SetString::from_symbols(&symbols, FIRST_PARAMETER).expect("a string");
        functions.insert(row[0], (string, shapes));
    }

    println!(
        "| type | pairs | µs a pair | plain subsequence | positions kept | of the limit | proven best |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for kind in ["ST3", "MT3"] {
        let of_kind = rows(&pairs).filter(|row| row[2] == kind);
        let pairs: Vec<_> = of_kind.map(|row| [0, 1].map(|side| &functions[row[side]])).collect();
        let (ours, found) =
            table::time(|| Vec::from_iter(pairs.iter().map(|[a, b]| align([&a.0, &b.0]))));
        let (plain, limit) = table::time(|| {
            let length =
                |a: &[u8], b: &[u8]| lcs_seq::similarity(a.iter().copied(), b.iter().copied());
            pairs.iter().map(|[a, b]| length(&a.1, &b.1)).sum::<usize>()
        });
        let kept: usize = found.iter().map(|it| it.items()[0].matched).sum();
        let (count, proven) =
            (pairs.len() as f64, found.iter().filter(|it| it.is_optimal(0)).count());
        println!(
            "| {kind} | {count} | {:.1} | {:.2} | {kept} | {:.1}% | {:.0}% |",
            1e6 * ours / count,
            1e6 * plain / count,
            100.0 * kept as f64 / limit as f64,
            100.0 * proven as f64 / count
        );
    }
}

fn acts(file: &Path) {
    let table = fs::read_to_string(file).expect("SETPM_ACTS names a readable file");
    let (mut optimal, mut proven, mut times) = (0, 0, Vec::new());
    for row in rows(&table) {
        let [a, b] = [row[0], row[1]].map(|speakers| {
            let symbols: Vec<u32> = speakers.chars().map(u32::from).collect();
            SetString::from_symbols(&symbols, 0).expect("a string")
        });
        let most: usize = row[2].parse().expect("a number");
        let (time, forwards) = table::time(|| align([&a, &b]));
        let both = [forwards, align([&b, &a])];
        optimal += usize::from(both.iter().all(|it| it.items()[0].matched == most));
        proven += usize::from(both.iter().all(|it| it.is_optimal(0)));
        times.push(1e3 * time);
    }
    times.sort_by(f64::total_cmp);
    println!("\n| pairs of acts | optimal in either order | proven best | median ms | most ms |");
    println!("| ---: | ---: | ---: | ---: | ---: |");
    let (count, median, most) = (times.len(), times[times.len() / 2], times[times.len() - 1]);
    println!("| {count} | {optimal} | {proven} | {median:.2} | {most:.1} |");
}
