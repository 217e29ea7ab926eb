//! The in-process benchmark: each figure beside its baseline and its target, all from one run in
//! which every side must give the same answers.
//!
//! `SETPM_SOURCE` names a folder of C source and `SETPM_PLAYS` the table of plays. Arguments choose
//! among the sections `tokens`, `scenes`, `wide`, `periodic`, `patterns` and `small`.

mod baselines;
mod lexer;
#[path = "../../tests/common/meter.rs"]
mod meter;
#[path = "../../tests/common/plays.rs"]
mod plays;
mod table;
mod workloads;

use std::cell::LazyCell;
use std::env;

use baselines::{kmp, paper};
use setpm::{Engine, Match, PatternSet, SetString};
use table::Target::{self, Faster, Within};
use table::{mean_time, row, time};
use workloads::Flat;

const ENGINES: [(&str, Engine); 2] = [("exact", Engine::Exact), ("seeded", Engine::Seeded(2024))];

fn main() {
    let sections: Vec<String> =
        env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let wanted =
        |section: &str| sections.is_empty() || sections.iter().any(|chosen| chosen == section);
    let tokens = LazyCell::new(|| {
        workloads::tokens(
            env::var_os("SETPM_SOURCE").expect("SETPM_SOURCE names a folder of C source").as_ref(),
        )
    });

    println!("CPU path: {}\n", setpm::cpu_path());
    table::heading();
    if wanted("tokens") {
        text_rows("tokens", &tokens, 50);
    }
    if wanted("scenes") {
        match workloads::scenes() {
            Some(scenes) => text_rows("scenes", &scenes, 10),
            None => println!("| scenes: not measured, as SETPM_PLAYS is not set | | | | | |"),
        }
    }
    if wanted("wide") {
        text_rows("wide", &workloads::wide(), 10);
    }
    if wanted("periodic") {
        periodic_rows();
    }
    if wanted("patterns") {
        pattern_set_rows(&tokens);
    }
    if wanted("small") {
        small_call_rows(&tokens);
    }
}

fn find(pattern: &SetString, text: &SetString, engine: Engine) -> Vec<u64> {
    setpm::find_all(pattern, text, engine).expect("a search")
}

fn text_rows(name: &str, flat: &Flat, window: usize) {
    let is_tokens = flat.offsets.is_none();
    let patterns = flat.random_slices(12, window..window + 1);
    let built_patterns: Vec<_> = patterns.iter().map(Flat::build).collect();
    let (text, heap) = meter::measure(|| flat.build());
    let allowed = if is_tokens { 12 * text.size() } else { 16 * text.size() + 8 * text.len() };
    let per_symbol = |bytes: usize| bytes as f64 / text.size() as f64;
    println!(
        "| {name} ({} positions, {} symbols): bytes a symbol | {:.1} | | {:.1} while building | {} |",
        text.len(),
        text.size(),
        per_symbol(heap.kept as usize),
        per_symbol(heap.peak as usize),
        table::verdict(&format!("≤ {:.1}", per_symbol(allowed)), heap.kept as usize <= allowed)
    );

    let (paper_prepare, gaps) = time(|| paper::prepare(flat));
    let (paper_roll, paper_hashes) = time(|| paper::hashes(flat, &gaps, window));
    let expected: Vec<_> =
        patterns.iter().map(|pattern| paper::starts(pattern, &paper_hashes)).collect();
    let (read, _) = time(|| baselines::read(&flat.symbols));
    let kmp = is_tokens.then(|| {
        let (encode, encoded) = time(|| kmp::encode(flat));
        let (search, found) =
            mean_time(&patterns, |pattern| kmp::search(&kmp::encode(pattern), &encoded));
        assert!(found == expected);
        (encode, search)
    });

    for (engine_name, engine) in ENGINES {
        let (search, found) = mean_time(&built_patterns, |pattern| find(pattern, &text, engine));
        assert!(found == expected);
        let (whole, found) =
            mean_time(&patterns, |pattern| find(&pattern.build(), &flat.build(), engine));
        assert!(found == expected);
        let [searching, building] =
            ["", "build + "].map(|prefix| format!("{name}: {prefix}{engine_name} search"));
        row(&searching, search, ("read", read), Within(0.5));
        if let Some((encode, kmp)) = kmp {
            row(&searching, search, ("kmp", kmp), Faster(30.0));
            row(
                &building,
                whole,
                ("encode + kmp", encode + kmp),
                if engine == Engine::Exact { Faster(1.0) } else { Target::None },
            );
        } else {
            row(&building, whole, ("paper", paper_prepare + paper_roll), Faster(30.0));
        }
    }

    let sparse = flat.sparse();
    let (sparse_build, sparse_text) = time(|| sparse.build());
    assert!(find(&built_patterns[0], &sparse_text, Engine::Exact) == expected[0]);
    row(
        &format!("{name}: build with sparse symbols"),
        sparse_build,
        ("dense", time(|| flat.build()).0),
        Within(3.0),
    );

    let fingerprint_row = |measure: &str, window, (paper, hashes): (f64, Vec<u64>), least| {
        let mut prints = vec![0; text.window_count(window)];
        let (hashing, _) = time(|| setpm::fingerprints(&text, window, 1, &mut prints).map(drop));
        assert!(classes(&prints) == classes(&hashes));
        row(&format!("{name}: {measure}"), hashing, ("paper", paper), Faster(least));
    };
    let least = if is_tokens { 12.0 } else { 25.0 };
    fingerprint_row("fingerprints", window, (paper_roll, paper_hashes), least);
    if !is_tokens {
        let paper = time(|| paper::hashes(flat, &gaps, 30));
        fingerprint_row("fingerprints, windows of 30", 30, paper, 20.0);
    }
}

/// For each window, the first with the same hash.
fn classes(hashes: &[u64]) -> Vec<usize> {
    let mut firsts = std::collections::HashMap::new();
    hashes.iter().enumerate().map(|(start, hash)| *firsts.entry(hash).or_insert(start)).collect()
}

fn periodic_rows() {
    let [text, longer] =
        [1_000_000, 10_000_000].map(|length| workloads::periodic(length, usize::MAX).build());
    for (kind, matches) in [("all match", true), ("none matches", false)] {
        let [short, long] = [100, 100_000].map(|length| {
            workloads::periodic(length, if matches { usize::MAX } else { length / 2 }).build()
        });
        for (engine_name, engine) in ENGINES {
            let [usual, with_long_pattern, with_longer_text] =
                [(&short, &text), (&long, &text), (&short, &longer)].map(|(pattern, text)| {
                    // Samples of equal length, as the best of short ones would dodge the machine's noise.
                    let repeats = longer.len() / text.len();
                    let (seconds, found) = time(|| {
                        (0..repeats).map(|_| find(pattern, text, engine).len()).sum::<usize>()
                    });
                    assert_eq!(
                        found / repeats,
                        if matches { text.window_count(pattern.len()) } else { 0 }
                    );
                    seconds / repeats as f64
                });
            row(
                &format!("periodic, {kind}, {engine_name}: pattern × 1,000"),
                with_long_pattern,
                ("× 1", usual),
                Within(2.0),
            );
            row(
                &format!("periodic, {kind}, {engine_name}: text × 10"),
                with_longer_text,
                ("× 1", usual),
                Within(13.0),
            );
        }
    }
}

fn pattern_set_rows(tokens: &Flat) {
    let text = tokens.build();
    let build = |slices: Vec<Flat>| slices.iter().map(Flat::build).collect::<Vec<_>>();
    let at_once = |patterns: &[SetString]| {
        time(|| PatternSet::new(patterns, 1).and_then(|set| set.find_all(&text)).expect("a scan"))
    };
    let mut patterns = build(tokens.random_slices(10_000, 30..201));
    let (one_by_one, mut expected) = time(|| {
        let matches = |(pattern, string)| {
            find(string, &text, Engine::Exact)
                .into_iter()
                .map(move |position| Match { position, pattern })
        };
        (0..).zip(&patterns).flat_map(matches).collect::<Vec<_>>()
    });
    expected.sort();
    let (usual, found) = at_once(&patterns);
    assert!(found == expected);
    row("10,000 patterns: compile + scan", usual, ("one by one", one_by_one), Faster(20.0));

    patterns.extend(build(
        (2..7).flat_map(|length| tokens.random_slices(1, length..length + 1)).collect(),
    ));
    row("with 5 more of 2 to 6 tokens", at_once(&patterns).0, ("without", usual), Target::None);
    patterns.truncate(10_000);
    let prefix = &tokens.random_slices(1, 25..26)[0];
    let prefixed =
        |tail: Flat| Flat { symbols: [&prefix.symbols[..], &tail.symbols].concat(), ..tail };
    patterns.extend(build(tokens.random_slices(5_000, 5..176).into_iter().map(prefixed).collect()));
    row(
        "with 5,000 more that share a prefix",
        at_once(&patterns).0,
        ("without", usual),
        Target::None,
    );
    row(
        "100,000 patterns",
        at_once(&build(tokens.random_slices(100_000, 30..201))).0,
        ("10,000", usual),
        Target::None,
    );
}

fn small_call_rows(tokens: &Flat) {
    let slices = tokens.random_slices(50_000, 60..220);
    let (documents, encoded): (Vec<_>, Vec<_>) =
        (slices.iter().map(Flat::build).collect(), slices.iter().map(encode_alone).collect());
    let per_call = |seconds: f64| seconds / slices.len() as f64;
    let patterns: Vec<_> = slices[..12]
        .iter()
        .map(|slice| slice.slice(5..55))
        .map(|flat| (flat.build(), encode_alone(&flat)))
        .collect();
    let (kmp, expected) = mean_time(&patterns, |(_, pattern)| {
        encoded.iter().map(|text| kmp::search(pattern, text).len()).sum::<usize>()
    });
    for (engine_name, engine) in ENGINES {
        let (ours, found) = mean_time(&patterns, |(pattern, _)| {
            documents.iter().map(|text| find(pattern, text, engine).len()).sum::<usize>()
        });
        assert_eq!(found, expected);
        row(
            &format!("a short document: {engine_name} search"),
            per_call(ours),
            ("kmp", per_call(kmp)),
            Target::None,
        );
    }
    let (building, _) = time(|| slices.iter().map(|slice| slice.build().len()).sum::<usize>());
    row("a short document: build", per_call(building), ("kmp", per_call(kmp)), Target::None);

    let strings: Vec<_> = slices.iter().map(|slice| dense(&slice.slice(0..50))).collect();
    let pairs: Vec<_> = strings.iter().map(|flat| (flat.build(), flat.sparse().build())).collect();
    let hash = |flat: &Flat| paper::hashes(flat, &paper::prepare(flat), 50)[0];
    let (paper, _) = time(|| {
        strings.iter().filter(|&flat| hash(flat) == hash(std::hint::black_box(flat))).count()
    });
    for (engine_name, engine) in ENGINES {
        let (ours, alike) =
            time(|| pairs.iter().filter(|(a, b)| setpm::compare(a, b, engine) == Ok(true)).count());
        assert_eq!(alike, pairs.len());
        row(
            &format!("two matching strings of 50: {engine_name} compare"),
            per_call(ours),
            ("paper", per_call(paper)),
            if engine == Engine::Exact { Target::None } else { Faster(5.0) },
        );
    }
}

/// A short slice with its parameters renumbered, so that a baseline's flat table is small.
fn dense(slice: &Flat) -> Flat {
    let first = |symbol| slice.symbols.iter().take_while(|&&other| other != symbol).count() as u32;
    let renumber = |&symbol: &u32| {
        if symbol < slice.first_parameter { symbol } else { slice.first_parameter + first(symbol) }
    };
    Flat { symbols: slice.symbols.iter().map(renumber).collect(), ..slice.clone() }
}

fn encode_alone(slice: &Flat) -> Vec<i32> {
    kmp::encode(&dense(slice))
}
