//! Pattern sets, over a whole text and over a stream.

use arbitrary::Arbitrary;

use crate::c::*;
use crate::definition::{self, Text};
use crate::input::{Built, Cut, Flaw, Source, accepted, handles, mixed};
use crate::verdict::judge;

const MOST_PATTERNS: usize = 8;

fn compiled(source: &Source, cuts: &[Cut], seed: u64) -> Option<(Owned<Patterns>, Vec<Built>)> {
    let patterns = source.build_all(cuts, MOST_PATTERNS);
    let has_empty = patterns.iter().any(|pattern| pattern.sets.is_empty());
    let faults = [mixed(&patterns), (EMPTY_PATTERN, has_empty)];
    Some((judge(compile(&handles(&patterns), seed), &faults)?, patterns))
}

fn matches_by_definition(patterns: &[Built], text: &Text) -> Vec<(u64, u32)> {
    let mut matches = Vec::new();
    for (index, pattern) in (0..).zip(patterns) {
        let starts = definition::find_all(&pattern.sets, text, pattern.first_parameter);
        matches.extend(starts.into_iter().map(|start| (start, index)));
    }
    matches.sort();
    matches
}

#[derive(Arbitrary, Debug)]
pub struct Scan {
    text: Cut,
    seed: u64,
    patterns: Vec<Cut>,
}

impl Scan {
    pub fn check(&self, source: &Source) -> Option<()> {
        let (set, patterns) = compiled(source, &self.patterns, self.seed)?;
        let text = source.build(&self.text)?;
        let matches = create(|out| setpm_patterns_match(set.get(), text.handle.get(), out));
        let matches = judge(matches, &[mixed(patterns.iter().chain([&text]))])?;
        assert_eq!(matches.positions_and_patterns(), matches_by_definition(&patterns, &text.sets));
        Some(())
    }
}

#[derive(Arbitrary, Debug)]
pub struct Feed {
    seed: u64,
    /// From 240 up, the text follows enough padding for the stream to compact in the midst of it.
    padding: u8,
    patterns: Vec<Cut>,
    pieces: Vec<(u8, Flaw)>,
}

impl Feed {
    pub fn check(&self, source: &Source) -> Option<()> {
        let (set, patterns) = compiled(source, &self.patterns, self.seed)?;
        let stream = create(|out| setpm_stream_new(set.get(), out)).unwrap();
        drop(set);
        let padding =
            self.padding.checked_sub(240).map_or(0, |less| 16_384 - 4 * usize::from(less));
        let layout = Layout::Singletons { length: padding };
        Arrays { symbols: vec![u32::MAX; padding], layout }.feed(&stream).unwrap();

        let (mut rest, mut fed, mut found) = (&source.text[..], Text::new(), Vec::new());
        for (length, flaw) in &self.pieces {
            let (piece, after) = rest.split_at(rest.len().min(usize::from(*length)));
            let (arrays, before) = (flaw.applied_to(piece), fed.len());
            if let Some((matches, sets)) = accepted(&arrays, arrays.feed(&stream)) {
                fed.extend(sets);
                rest = after;
                let matches = matches.positions_and_patterns();
                assert!(matches.is_sorted());
                for (position, pattern) in matches {
                    let end = position as usize + patterns[pattern as usize].sets.len() - padding;
                    assert!(before < end && end <= fed.len());
                    found.extend(position.checked_sub(padding as u64).map(|at| (at, pattern)));
                }
            }
            assert_eq!(setpm_stream_position(stream.get()), (padding + fed.len()) as u64);
        }
        found.sort();
        assert_eq!(found, matches_by_definition(&patterns, &fed));
        Some(())
    }
}
