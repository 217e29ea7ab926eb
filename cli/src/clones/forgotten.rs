//! The forgotten renames of all pairs, ranked.

use std::cmp::Ordering;
use std::collections::HashMap;

use setpm::Fragment;

use super::group::Group;
use crate::edits::{Diff, Leftover, Source, suspicions};
use crate::input::{Corpus, Place};
use crate::parallel;
use crate::program::Result;

/// One place where an old name is left.
pub struct Forgotten {
    /// The index of the pair, and which of its members is the copy.
    pub pair: usize,
    pub side: usize,
    /// The token in the copy, and the one opposite it in the original.
    pub token: Fragment,
    pub opposite: Fragment,
    pub place: Place,
    pub leftover: Leftover,
    /// From 1. A place has one rank, however many pairs show it.
    pub rank: usize,
    score: f64,
}

/// In the order of the pairs. Groups of exact copies have none.
pub fn find(pairs: &[Group], corpus: &Corpus) -> Result<Vec<Forgotten>> {
    let diffs: Vec<Diff> = pairs.iter().flat_map(Group::diffs).collect();
    let ask = |(): &mut (), diff: &Diff| {
        diff.forgotten_renames(diff.fragments().map(|it| &corpus.strings[it.document]))
    };
    let found = parallel::map(&diffs, corpus.reading.threads, || (), ask);
    let found = found.into_iter().collect::<Result<Vec<_>>>()?;

    let mut positions = vec![Vec::new(); corpus.documents.len()];
    for (diff, found) in diffs.iter().zip(&found) {
        let [a, b] = diff.fragments();
        positions[a.document].extend(found.iter().map(|it| it.a));
        positions[b.document].extend(found.iter().map(|it| it.b));
    }
    let sources = corpus.revisit(&positions, |listing, positions| {
        let places = positions.iter().map(|&position| (position, listing.place(position, 1)));
        (Source::new(listing), places.collect::<HashMap<_, _>>())
    })?;
    let sources: HashMap<_, _> = sources.into_iter().collect();

    let mut all = Vec::new();
    for (pair, (&diff, found)) in diffs.iter().zip(&found).enumerate() {
        if found.is_empty() {
            continue;
        }
        let documents = diff.fragments().map(|fragment| fragment.document);
        let scores = suspicions(diff, found, documents.map(|document| &sources[&document].0));
        for (found, score) in found.iter().zip(scores).filter(|&(_, score)| score > 0.0) {
            let on = |side: usize| Fragment {
                document: documents[side],
                start: [found.a, found.b][side],
                length: 1,
            };
            let (side, token) = (found.copy, on(found.copy));
            if corpus.is_stored(token.document) {
                continue;
            }
            let (source, places) = &sources[&token.document];
            let (place, leftover) = (places[&token.start], Leftover::new(found, &source.names));
            let opposite = on(1 - side);
            all.push(Forgotten { pair, side, token, opposite, place, leftover, rank: 0, score });
        }
    }
    let ranks: HashMap<_, _> = by_rank(&all).iter().map(|it| it.token).zip(1..).collect();
    all.iter_mut().for_each(|forgotten| forgotten.rank = ranks[&forgotten.token]);
    Ok(all)
}

/// Each place once, with the pair that makes it likeliest. The likeliest place comes first.
pub fn by_rank(all: &[Forgotten]) -> Vec<&Forgotten> {
    let likelier = |a: &&Forgotten, b: &&Forgotten| -> Ordering { b.score.total_cmp(&a.score) };
    let mut places: Vec<_> = all.iter().collect();
    places.sort_by(|a, b| a.token.cmp(&b.token).then(likelier(a, b)));
    places.dedup_by_key(|forgotten| forgotten.token);
    places.sort_by(likelier);
    places
}
