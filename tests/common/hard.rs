//! Inputs that are hard for some part of the library, at any size, and a run of all of it on them.

use setpm::{CloneOptions, Engine, PatternSet, SetString, Sets, Stream};

/// Documents as flat arrays, and the length of the pattern to take from the first.
pub struct Input {
    documents: Vec<(Vec<u32>, Vec<usize>)>,
    first_parameter: u32,
    window: usize,
}

/// A name, and a way to make the input with about so many symbols or positions.
pub type Maker = (&'static str, fn(u32) -> Input);

pub const INPUTS: [Maker; 28] = [
    ("one huge set, twice", |size| {
        sets(
            (0..size).map(|at| scramble(at % (size / 2))).collect(),
            vec![0, size as usize / 2, size as usize],
        )
    }),
    ("a run, then one huge set", |size| {
        let (half, symbols) = (size as usize / 2, (0..size).map(|at| at.saturating_sub(size / 2)));
        Input {
            window: half + 1,
            ..sets(symbols.collect(), (0..=half).chain([2 * half]).collect())
        }
    }),
    ("empty sets", |size| sets(Vec::new(), vec![0; size as usize + 1])),
    ("all symbols distinct", |size| tokens(0..size, 0)),
    ("multiples of 2^16", |size| tokens((0..size).map(|at| scramble(at) << 16), 0)),
    ("multiples of 2^20", |size| tokens((0..size).map(|at| scramble(at) << 20), 0)),
    ("symbols that collide in the table", |size| tokens(colliding().take(size as usize), 0)),
    ("Thue-Morse parameters", |size| tokens((0..size).map(|at| at.count_ones() % 2), 0)),
    ("Fibonacci parameters", |size| tokens(fibonacci(size), 0)),
    ("Fibonacci constants", |size| tokens(fibonacci(size), 2)),
    ("distances around 255", |size| Input {
        window: 300,
        ..tokens(distances_around(255, size), 0)
    }),
    ("distances around 65,535", |size| Input {
        window: 66_000,
        ..tokens(distances_around(65_535, size), 0)
    }),
    ("a pattern as long as the text", |size| Input {
        window: size as usize,
        ..tokens((0..size).map(|at| scramble(at) % 999), 9)
    }),
    ("one-token documents", |size| Input {
        window: 1,
        ..corpus((0..size / 10).map(|at| vec![at % 200]), 100)
    }),
    ("a table of zeros", |size| tokens((0..size).map(|at| at % 2), 2)),
    ("a table of repeating rows", |size| tokens((0..size).map(|at| scramble(at % 37) % 20), 10)),
    ("copies of three files", |size| corpus((0..size / 500).map(|copy| file(copy % 3, 500)), 30)),
    ("one prologue in every file", |size| {
        corpus((1..size / 300).map(|body| [file(0, 100), file(body, 200)].concat()), 30)
    }),
    ("copies with three edits each", |size| corpus((0..size / 200).map(edited_copy), 30)),
    ("tables of many lengths, each twice", |size| {
        let table = |number| [vec![0; 60 + number as usize / 2], file(0, 60)].concat();
        corpus((0..2 * size.isqrt()).map(table), 30)
    }),
    ("a table and a long tail, twice", |size| {
        let rows = (0..size / 4).map(|at| u32::from(at % 120 == 0));
        corpus([0, 1].map(|_| rows.clone().chain(file(0, size / 4)).collect()).into_iter(), 30)
    }),
    ("a run of sets and a long tail, twice", |size| {
        let run = (0..size / 4).map(|at| 60 + at % 6);
        let mut input = sets(
            run.chain(file(0, size / 4)).collect(),
            (0..=size as usize / 4).map(|at| 2 * at).collect(),
        );
        input.documents.push(input.documents[0].clone());
        input
    }),
    ("names that cycle by 7 and 5", |size| cycling_tokens([7, 5, 3], size)),
    ("names that cycle by 97 and 89", |size| cycling_tokens([97, 89, 1], size)),
    ("the same, and numbers by 7", |size| cycling_tokens([97, 89, 7], size)),
    ("names that cycle by 997 and 991", |size| cycling_tokens([997, 991, 1], size)),
    ("names that cycle, in three files", |size| {
        let with_tail = |tail| cycling([97, 89, 1], size / 3).chain(file(tail, 60)).collect();
        corpus((0..3).map(with_tail), 20)
    }),
    ("sets of names that cycle", |size| cycling_sets([61, 59], size)),
];

pub fn cycling_tokens(periods: [u32; 3], size: u32) -> Input {
    tokens(cycling(periods, size), 20)
}

pub fn cycling_sets(periods: [u32; 2], size: u32) -> Input {
    let pairs = (0..size / 2).flat_map(|at| periods.map(|period| at % period));
    sets(pairs.collect(), (0..=size as usize / 2).map(|at| 2 * at).collect())
}

/// Statements `r0 = g(r0, 0);`, as in an unrolled loop. The two names and the number each count up
/// to their period.
fn cycling(periods: [u32; 3], size: u32) -> impl Iterator<Item = u32> {
    (0..size / 9).flat_map(move |statement| {
        let [target, source, number] = periods.map(|period| statement % period);
        [21 + target, 0, 20, 1, 21 + source, 2, 10 + number, 3, 4]
    })
}

fn scramble(value: u32) -> u32 {
    let value = (value ^ value >> 15).wrapping_mul(0x2C1B_3C6D);
    let value = (value ^ value >> 12).wrapping_mul(0x297A_2D39);
    value ^ value >> 15
}

fn file(number: u32, length: u32) -> Vec<u32> {
    (0..length).map(|at| scramble(number * 1000 + at) % 60).collect()
}

fn edited_copy(number: u32) -> Vec<u32> {
    let mut copy = file(0, 200);
    for edit in 3 * number..3 * number + 3 {
        copy[scramble(edit + 1) as usize % 200] = scramble(!edit) % 60;
    }
    copy
}

/// Values whose product with the table's first multiplier starts with eight zero bits.
fn colliding() -> impl Iterator<Item = u32> {
    let hash = |symbol: u32| u64::from(symbol).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    // Such values lie a Fibonacci number apart.
    std::iter::successors(Some(0), move |&last| {
        [89, 144, 233, 377, 610]
            .map(|gap| last + gap)
            .into_iter()
            .find(|&next| hash(next) >> 56 == 0)
    })
}

fn fibonacci(size: u32) -> impl Iterator<Item = u32> {
    let floor = |at: u32| (f64::from(at) * 0.618_033_988_749_895) as u32;
    (1..=size).map(move |at| floor(at + 1) - floor(at))
}

/// Periods of `distance - 1`, `distance` and `distance + 1`, a third of the text each.
fn distances_around(distance: u32, size: u32) -> impl Iterator<Item = u32> {
    (0..size).map(move |at| at % (distance - 1 + at / size.div_ceil(3)))
}

fn sets(symbols: Vec<u32>, offsets: Vec<usize>) -> Input {
    Input {
        window: offsets.len().min(100) / 2,
        documents: vec![(symbols, offsets)],
        first_parameter: 0,
    }
}

fn tokens(symbols: impl Iterator<Item = u32>, first_parameter: u32) -> Input {
    corpus([symbols.collect()].into_iter(), first_parameter)
}

fn corpus(documents: impl Iterator<Item = Vec<u32>>, first_parameter: u32) -> Input {
    let with_offsets = |symbols: Vec<u32>| {
        let offsets = (0..=symbols.len()).collect();
        (symbols, offsets)
    };
    Input { documents: documents.map(with_offsets).collect(), first_parameter, window: 50 }
}

impl Input {
    fn build(&self, symbols: &[u32], offsets: &[usize]) -> SetString {
        SetString::new(Sets::new(symbols, offsets).unwrap(), self.first_parameter).unwrap()
    }

    fn strings(&self) -> Vec<SetString> {
        self.documents.iter().map(|(symbols, offsets)| self.build(symbols, offsets)).collect()
    }

    /// Searches for classes alone. `called` is the progress callback, which comes at even steps of
    /// work.
    pub fn find_classes(&self, mut called: impl FnMut()) {
        let options = CloneOptions::default().classes(true);
        let progress = |_, _| {
            called();
            true
        };
        setpm::find_clones_with_progress(&self.strings(), self.window, &options, progress).unwrap();
    }

    /// Runs every engine, and checks that they all find the first window in the same places.
    pub fn exercise(&self) {
        let strings = self.strings();
        let ((symbols, offsets), text) = (&self.documents[0], &strings[0]);
        let pattern = self.build(symbols, &offsets[..=self.window]);

        let expected = setpm::find_all(&pattern, text, Engine::Exact).unwrap();
        assert_eq!(expected[0], 0);
        assert!(setpm::find_all(&pattern, text, Engine::Seeded(1)).unwrap() == expected);
        assert!(setpm::compare(text, text, Engine::Seeded(1)).unwrap());
        assert!(setpm::renaming(&pattern, text, expected[expected.len() - 1]).unwrap().is_some());

        let mut prints = vec![0; text.window_count(self.window)];
        setpm::fingerprints(text, self.window, 1, &mut prints).unwrap();
        assert!(
            (0..)
                .zip(&prints)
                .filter(|&(_, print)| *print == prints[0])
                .map(|(start, _)| start)
                .eq(expected.iter().copied())
        );

        let patterns = PatternSet::new([&pattern], 1).unwrap();
        let found = patterns.find_all(text).unwrap();
        assert!(found.iter().map(|found| &found.position).eq(&expected));
        assert!(
            Stream::new(&patterns).unwrap().feed(Sets::new(symbols, offsets).unwrap()).unwrap()
                == found
        );

        let clones = setpm::find_clones(&strings, self.window, &CloneOptions::default()).unwrap();
        let is_cloned = |start: u64| {
            let start = start as usize;
            clones.iter().flatten().any(|part| {
                part.document == 0
                    && part.start <= start
                    && start + self.window <= part.start + part.length
            })
        };
        assert!(expected.len() == 1 || is_cloned(expected[expected.len() - 1]));

        let options = CloneOptions::default().classes(true);
        let classes = setpm::find_clones(&strings, self.window, &options).unwrap();
        let fits_twice = expected[expected.len() - 1] >= self.window as u64;
        assert!(!fits_twice || !classes.is_empty());
    }
}
