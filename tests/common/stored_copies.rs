//! What a search of an index promises, checked by the definition.

use std::collections::{BTreeMap, BTreeSet};

use super::alignments::{check_sound, end};
use super::definition::{self, Text};
use super::marked::Marked;
use super::{Alignment, Alignments, Fragment};

/// The query is the last of the texts, and the stored documents are the others.
pub struct Search<'a> {
    pub texts: &'a [Text],
    pub marked: &'a Marked,
    pub first_parameter: u32,
}

impl Search<'_> {
    fn query(&self) -> usize {
        self.texts.len() - 1
    }

    fn allows(&self, pair: &Alignment) -> bool {
        self.marked.allows(Fragment { document: self.query(), ..pair.a })
            && self.marked.allows(pair.b)
    }

    /// For each window of the query, the stored ones that match it.
    fn places(&self) -> Vec<Vec<(usize, usize)>> {
        let windows = |document: usize| {
            let windows = self.texts[document].windows(self.marked.min_length);
            windows.map(|window| definition::canonical(window, self.first_parameter))
        };
        let mut places = BTreeMap::<_, Vec<_>>::new();
        for document in 0..self.query() {
            for (start, form) in windows(document).enumerate() {
                places.entry(form).or_default().push((document, start));
            }
        }
        windows(self.query()).map(|form| places.get(&form).cloned().unwrap_or_default()).collect()
    }

    /// For each start in both, the longest exact copy that the marks allow.
    fn exact_copies(&self, places: &[Vec<(usize, usize)>]) -> Vec<Alignment> {
        let mut copies = Vec::new();
        for (a, places) in places.iter().enumerate() {
            for &(document, b) in places {
                let [query, stored] = [&self.texts[self.query()][a..], &self.texts[document][b..]];
                let lengths: Vec<_> =
                    (self.marked.min_length..=query.len().min(stored.len())).collect();
                let matching = lengths.partition_point(|&length| {
                    definition::matches(&query[..length], &stored[..length], self.first_parameter)
                });
                let pair = |&length: &usize| Alignment {
                    a: Fragment { document: 0, start: a, length },
                    b: Fragment { document, start: b, length },
                    matched: length,
                };
                copies
                    .extend(lengths[..matching].iter().rev().map(pair).find(|it| self.allows(it)));
            }
        }
        copies
    }

    pub fn check_sound(&self, found: &Alignments, min_similarity: f64) {
        for (index, pair) in found.items().iter().enumerate() {
            let texts = [&self.texts[self.query()], &self.texts[pair.b.document]];
            check_sound(pair, found.pieces(index).unwrap(), texts, self.first_parameter);
            assert!(pair.a.document == 0 && pair.similarity() >= min_similarity, "{pair:?}");
            let is_unit = |it: Fragment| {
                self.marked.units(it.document).contains(&it) && self.marked.is_long(it)
            };
            let are_units =
                is_unit(Fragment { document: self.query(), ..pair.a }) && is_unit(pair.b);
            assert!(self.allows(pair) || are_units && min_similarity < 1.0, "{pair:?}");
        }
        let order = |it: &Alignment| (std::cmp::Reverse(it.matched), it.a, it.b);
        assert!(found.items().is_sorted_by(|one, next| order(one) < order(next)), "{found:?}");
    }

    /// Checks that `found` are the exact copies that lie in no longer one, unless a window has more than
    /// `most` places. Returns how many were compared.
    pub fn check_exact(&self, found: &Alignments, most: usize) -> usize {
        self.check_sound(found, 1.0);
        let places = self.places();
        if places.iter().any(|places| places.len() > most) {
            let is_unmarked = self.marked.marks.iter().all(Vec::is_empty);
            for window in (0..places.len()).filter(|&it| is_unmarked && !places[it].is_empty()) {
                let holds = |it: &&Alignment| {
                    it.a.start <= window && window + self.marked.min_length <= end(it.a)
                };
                assert!(
                    found.items().iter().filter(holds).count() >= places[window].len().min(most)
                );
            }
            return 0;
        }
        let all = self.exact_copies(&places);
        let is_longest = |it: &&Alignment| {
            !all.iter()
                .any(|other| other != *it && holds(other, it) && diagonal(other) == diagonal(it))
        };
        let longest: BTreeSet<_> = all.iter().filter(is_longest).collect();
        assert_eq!(found.items().iter().collect::<BTreeSet<_>>(), longest);
        longest.len()
    }

    /// Checks that each exact copy which no long unit cuts lies in one of the edited ones.
    pub fn check_none_is_lost(&self, found: &Alignments, most: usize) {
        let places = self.places();
        let is_cut = |it: Fragment| {
            self.marked.units(it.document).into_iter().any(|unit| {
                let cuts = |bound: usize| it.start < bound && bound < end(it);
                unit.length >= self.marked.min_length && (cuts(unit.start) || cuts(end(unit)))
            })
        };
        if places.iter().all(|places| places.len() <= most) {
            for copy in self.exact_copies(&places) {
                let is_exempt =
                    is_cut(Fragment { document: self.query(), ..copy.a }) || is_cut(copy.b);
                assert!(is_exempt || found.items().iter().any(|it| holds(it, &copy)), "{copy:?}");
            }
        }
    }
}

fn diagonal(pair: &Alignment) -> usize {
    pair.a.start.wrapping_sub(pair.b.start)
}

fn holds(outer: &Alignment, inner: &Alignment) -> bool {
    let holds =
        |outer: Fragment, inner: Fragment| outer.start <= inner.start && end(inner) <= end(outer);
    outer.b.document == inner.b.document && holds(outer.a, inner.a) && holds(outer.b, inner.b)
}
