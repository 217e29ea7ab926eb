//! The copies that a team has accepted.
//!
//! A baseline counts the statements that lie in copies, each by a hash with its names taken out.
//! It does not list groups, since those split, join and shrink when the code beside them moves.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use xxhash_rust::xxh3::xxh3_64;

use super::group::Group;
use crate::input::{Corpus, Listing, Text, name_of};
use crate::languages::mark::{BLOCK_START, STATEMENT_END, STATEMENT_START, UNIT_END, UNIT_START};
use crate::languages::symbols::FIRST_PARAMETER;
use crate::languages::{Tokens, is_name};
use crate::program::{Error, Result, complain, fail};

const MAGIC: &str = "setpm baseline ";
const VERSION: &str = "1";
const OPTIONS: &str = "options ";

/// How many statements in copies have each hash.
pub struct Baseline(BTreeMap<u32, usize>);

impl Baseline {
    /// Warns if it was written with other `criteria`.
    pub fn read(path: &Path, criteria: &str) -> Result<Self> {
        let text = Text::read(path, None).map_err(|cause| Error::about(path, cause))?.content;
        let name = name_of(path);
        let mut lines = text.lines().map(str::trim).zip(1..);
        match lines.next().and_then(|(line, _)| line.strip_prefix(MAGIC)) {
            Some(VERSION) => {}
            Some(other) => fail!("{name}: a baseline of version {other} needs a newer setpm"),
            None => fail!("{name}: not a baseline; make one with --write-baseline"),
        }
        let mut counts = BTreeMap::new();
        for (line, number) in lines.filter(|(line, _)| !line.is_empty() && !line.starts_with('#')) {
            if let Some(written) = line.strip_prefix(OPTIONS) {
                if written != criteria {
                    complain(format_args!(
                        "{name} was written with {written}, so with {criteria} old copies may seem new"
                    ));
                }
            } else if let Some((hash, count)) = parse_entry(line) {
                // A merge may have kept the lines of both sides.
                counts.entry(hash).and_modify(|it| *it = count.max(*it)).or_insert(count);
            } else {
                fail!("{name}:{number}: expected a hash and a count; write the baseline again");
            }
        }
        Ok(Self(counts))
    }

    pub fn write(&self, criteria: &str, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{MAGIC}{VERSION}")?;
        writeln!(
            out,
            "# Accepted copies: the hash of each statement in them, and how many have it."
        )?;
        writeln!(out, "{OPTIONS}{criteria}")?;
        self.0.iter().try_for_each(|(hash, count)| writeln!(out, "{hash:08x} {count}"))
    }

    /// What this has more of than `accepted`.
    pub fn beyond(mut self, accepted: &Self) -> Self {
        for (hash, count) in &mut self.0 {
            *count = count.saturating_sub(accepted.count(*hash));
        }
        self
    }

    fn count(&self, hash: u32) -> usize {
        self.0.get(&hash).copied().unwrap_or(0)
    }

    /// How many tokens those of `statements` have that this has a count for.
    fn tokens_among<'a>(&self, statements: impl IntoIterator<Item = &'a Statement>) -> usize {
        let mut taken = HashMap::new();
        let is_counted = |statement: &&Statement| {
            let taken = taken.entry(statement.hash).or_insert(0);
            *taken += 1;
            *taken <= self.count(statement.hash)
        };
        statements.into_iter().filter(is_counted).map(|it| it.positions.len()).sum()
    }

    fn remove<'a>(&mut self, statements: impl IntoIterator<Item = &'a Statement>) {
        for statement in statements {
            self.0.entry(statement.hash).and_modify(|count| *count = count.saturating_sub(1));
        }
    }
}

fn parse_entry(line: &str) -> Option<(u32, usize)> {
    let (hash, count) = line.split_once(' ').filter(|(hash, _)| hash.len() == 8)?;
    Some((u32::from_str_radix(hash, 16).ok()?, count.parse().ok()?))
}

struct Statement {
    positions: Range<usize>,
    hash: u32,
}

/// The statements that lie in the copies of some groups.
pub struct Statements<'a> {
    groups: &'a [Group<'a>],
    /// Each list is in order.
    by_document: HashMap<usize, Vec<Statement>>,
}

impl<'a> Statements<'a> {
    pub fn of(groups: &'a [Group<'a>], corpus: &Corpus) -> Result<Self> {
        let mut copies = vec![Vec::new(); corpus.documents.len()];
        let fragments = groups.iter().flat_map(Group::fragments);
        // An index may grow without making a copy new.
        for fragment in fragments.filter(|fragment| !corpus.is_stored(fragment.document)) {
            copies[fragment.document].push(fragment.start..fragment.start + fragment.length);
        }
        let found = corpus.revisit(&copies, |listing, copies| {
            let mut statements = split(listing);
            let mut are_in_copy = vec![false; statements.len()];
            for copy in copies {
                are_in_copy[overlapping(&statements, copy)].fill(true);
            }
            let mut are_in_copy = are_in_copy.into_iter();
            statements.retain(|_| are_in_copy.next() == Some(true));
            statements
        })?;
        Ok(Self { groups, by_document: found.into_iter().collect() })
    }

    pub fn to_baseline(&self) -> Baseline {
        let mut counts = BTreeMap::new();
        for statement in self.by_document.values().flatten() {
            *counts.entry(statement.hash).or_default() += 1;
        }
        Baseline(counts)
    }

    /// Which groups account for the `surplus` of statements over those accepted.
    pub fn which_are_new(&self, mut surplus: Baseline, min_length: usize) -> Vec<bool> {
        let groups: Vec<Vec<_>> = self.groups.iter().map(|group| self.in_copies(group)).collect();
        let tokens = |copy: &[Statement]| copy.iter().map(|it| it.positions.len()).sum::<usize>();
        // Those with a whole new copy go first, lest a group that only overlaps them is blamed.
        let is_all_new = |copy: &&[Statement]| surplus.tokens_among(*copy) == tokens(copy);
        let mut are_new: Vec<_> =
            groups.iter().map(|copies| copies.iter().any(is_all_new)).collect();
        for (copies, _) in groups.iter().zip(&are_new).filter(|&(_, &is_new)| is_new) {
            surplus.remove(copies.iter().copied().flatten());
        }
        for (copies, is_new) in groups.iter().zip(&mut are_new).filter(|(_, is_new)| !**is_new) {
            // A removal elsewhere may make up for some common statements of a short new copy.
            let shortest = copies.iter().map(|copy| tokens(copy)).min().unwrap_or(0);
            let enough = min_length.min((3 * shortest).div_ceil(4));
            *is_new = surplus.tokens_among(copies.iter().copied().flatten()) >= enough;
            if *is_new {
                surplus.remove(copies.iter().copied().flatten());
            }
        }
        are_new
    }

    fn in_copies(&self, group: &Group) -> Vec<&[Statement]> {
        let in_copy = |fragment: setpm::Fragment| {
            let statements = self.by_document.get(&fragment.document)?;
            let positions = fragment.start..fragment.start + fragment.length;
            Some(&statements[overlapping(statements, &positions)])
        };
        group.fragments().filter_map(in_copy).collect()
    }
}

/// The indices of the statements that have any of `positions`.
fn overlapping(statements: &[Statement], positions: &Range<usize>) -> Range<usize> {
    statements.partition_point(|statement| statement.positions.end <= positions.start)
        ..statements.partition_point(|statement| statement.positions.start < positions.end)
}

/// All statements of a file. A closing brace goes with the statement before it, as does the line
/// break that ends an indented block.
fn split(listing: &Listing) -> Vec<Statement> {
    let Tokens { symbols, marks, .. } = listing.tokens;
    let is_border = |&at: &usize| {
        marks[at] & (STATEMENT_START | UNIT_START) != 0
            && (marks[at - 1] & (STATEMENT_END | UNIT_END | BLOCK_START) != 0
                || listing.token(at - 1) == "\n")
    };
    let mut start = 0;
    let statement = |end| {
        let positions = std::mem::replace(&mut start, end)..end;
        Statement { hash: hash(&symbols[positions.clone()]), positions }
    };
    (1..symbols.len()).filter(is_border).chain([symbols.len()]).map(statement).collect()
}

/// Names count by the order in which they first come in the statement.
fn hash(symbols: &[u32]) -> u32 {
    let mut numbers = HashMap::new();
    let without_name = |&symbol: &u32| {
        let next = FIRST_PARAMETER + numbers.len() as u32;
        if is_name(symbol) { *numbers.entry(symbol).or_insert(next) } else { symbol }
    };
    let bytes: Vec<_> = symbols.iter().map(without_name).flat_map(u32::to_le_bytes).collect();
    xxh3_64(&bytes) as u32
}
