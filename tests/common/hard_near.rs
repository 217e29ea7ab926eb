//! Inputs that are hard for the searches for near misses, at any size, and a run of all three.

use setpm::{Alignments, CloneOptions, SetString};

const FIRST_PARAMETER: u32 = 30;
pub const MIN_LENGTH: usize = 50;

pub type Documents = Vec<Vec<u32>>;

/// A name, and a way to make two or more documents with about so many positions in all.
pub type Maker = (&'static str, fn(u32) -> Documents);

pub const INPUTS: [Maker; 11] = [
    ("two unrelated strings", |size| vec![file(0, size / 2), file(1, size / 2)]),
    ("two unrelated strings of two symbols", |size| unrelated(size, |value| value % 2)),
    ("two unrelated strings of parameters", |size| unrelated(size, |value| 30 + value % 20)),
    ("a long string and its edited copy", |size| {
        vec![file(0, size / 2), edited(&file(0, size / 2), 1, 30)]
    }),
    ("two tables of zeros", |size| vec![table(size / 2), table(size / 2 + 7)]),
    ("two edited tables", |size| (0..2).map(|copy| edited(&table(size / 2), copy, 90)).collect()),
    ("one parameter throughout", |size| vec![vec![30; size as usize / 2]; 2]),
    ("edited copies of one file", |size| edited_copies(size / 600, 600)),
    ("edited copies back to back", |size| vec![edited_copies(size / 600, 300).concat(); 2]),
    ("one prologue in every file", |size| {
        (1..size / 300).map(|body| [file(0, 100), file(body, 200)].concat()).collect()
    }),
    ("a file in shuffled blocks", |size| {
        let original = file(0, size / 2);
        let mut blocks: Vec<_> = (0..).zip(original.chunks(70)).collect();
        blocks.sort_by_key(|&(number, _)| random(9, number));
        vec![blocks.into_iter().flat_map(|(_, block)| block).copied().collect(), original]
    }),
];

fn random(stream: u32, index: u32) -> u32 {
    let value = (u64::from(stream) << 32 | u64::from(index)).wrapping_add(1);
    let value = value.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let value = (value ^ value >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    ((value ^ value >> 32).wrapping_mul(0x94D0_49BB_1331_11EB) >> 32) as u32
}

pub fn file(number: u32, length: u32) -> Vec<u32> {
    (0..length).map(|at| random(number, at) % (2 * FIRST_PARAMETER)).collect()
}

fn unrelated(size: u32, symbol: fn(u32) -> u32) -> Documents {
    (0..2).map(|number| (0..size / 2).map(|at| symbol(random(number, at))).collect()).collect()
}

fn table(length: u32) -> Vec<u32> {
    (0..length).map(|at| at % 2).collect()
}

/// Renames `original`, and inserts, deletes or changes about one position in `rate`.
pub fn edited(original: &[u32], copy: u32, rate: u32) -> Vec<u32> {
    let mut edited = Vec::new();
    for (at, &symbol) in (0..).zip(original) {
        let renamed = if symbol < FIRST_PARAMETER { symbol } else { symbol + copy };
        let (dice, stray) = (random(!copy, at), random(copy << 8, !at) % 60);
        match dice % (3 * rate) {
            0 => {}
            1 => edited.push(stray),
            2 => edited.extend([stray, renamed]),
            _ => edited.push(renamed),
        }
    }
    edited
}

pub fn edited_copies(count: u32, length: u32) -> Documents {
    (0..count).map(|copy| edited(&file(0, length), copy, 60)).collect()
}

pub fn build(symbols: &[u32]) -> SetString {
    SetString::from_symbols(symbols, FIRST_PARAMETER).unwrap()
}

pub fn find_pairs(
    documents: &Documents,
    min_similarity: f64,
    options: &CloneOptions,
) -> Alignments {
    let strings: Vec<_> = documents.iter().map(|symbols| build(symbols)).collect();
    setpm::find_near_clones(&strings, MIN_LENGTH, min_similarity, options).unwrap()
}

/// Searches for clones, aligns the corpus's two halves, and looks in the second for a short and a
/// long start of the first.
pub fn exercise(documents: &Documents) {
    let positions: usize = documents.iter().map(Vec::len).sum();
    let pairs = find_pairs(documents, 0.7, &CloneOptions::default());
    assert!(pairs.len() <= 4 * positions / MIN_LENGTH, "{} pairs", pairs.len());
    drop(pairs);

    let (first, second) = documents.split_at(documents.len() / 2);
    let (first, second) = (first.concat(), build(&second.concat()));
    assert!(setpm::align(&build(&first), &second).unwrap().items()[0].matched > 0);
    for length in [100, first.len() / 4] {
        let places = setpm::find_near(&build(&first[..length]), &second, 0.7).unwrap();
        assert!(places.items().iter().all(|place| place.similarity() >= 0.7));
    }
}
