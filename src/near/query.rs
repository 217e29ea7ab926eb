//! The copies of one query in documents of which only excerpts are at hand, as in a saved index.

use std::cmp::Reverse;
use std::ops::Range;

use super::alignments::{Alignment, Alignments, Drafts};
use super::end_to_end::EndToEnd;
use super::lists::is_no_renamed_list;
use super::pairwise::Frame;
use super::run::{self, Run};
use super::{Threshold, find_near_clones_with_progress};
use crate::clones::PairCutter;
use crate::corpus::{Corpus, Progress, Statements, Variety};
use crate::intervals::Intervals;
use crate::mark::IGNORED;
use crate::{CloneOptions, Error, Fragment, Piece, Result, SetString, memory};

/// Some positions of a document, from `start` on.
pub(crate) struct Excerpt {
    pub(crate) document: usize,
    pub(crate) start: usize,
    pub(crate) string: SetString,
}

/// Checks and gathers pairs, whose fragment `a` is in the query.
pub(crate) struct QueryCopies<'a> {
    pub(crate) query: &'a SetString,
    pub(crate) min_length: usize,
    pub(crate) options: &'a CloneOptions,
    threshold: Threshold,
    variety: Variety,
    cutter: PairCutter,
    end_to_end: EndToEnd,
    path: Vec<Run>,
    /// By [`Origin`].
    found: [Drafts; 3],
}

/// Of two pairs that are mostly the same, the one with the earlier origin is kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    Units,
    Fragments,
    Match,
}

impl<'a> QueryCopies<'a> {
    pub(crate) fn new(
        query: &'a SetString,
        min_length: usize,
        min_similarity: f64,
        options: &'a CloneOptions,
    ) -> Result<Self> {
        if min_length == 0 {
            return Err(Error::ZeroWindow);
        }
        Ok(Self {
            query,
            min_length,
            options,
            threshold: Threshold::new(min_similarity)?,
            variety: Variety::at_least(options.min_variety),
            cutter: PairCutter::default(),
            end_to_end: EndToEnd::default(),
            path: Vec::new(),
            found: Default::default(),
        })
    }

    pub(crate) fn are_exact(&self) -> bool {
        self.threshold.is_exact()
    }

    pub(crate) fn lengths_fit(&self, a: usize, b: usize) -> bool {
        a.min(b) >= self.min_length && self.threshold.is_met(a.min(b), a, b)
    }

    /// Whether `range` of the query is a unit that may be a copy.
    pub(crate) fn is_unit(&mut self, range: &Range<usize>) -> Result<bool> {
        let is_marked = self.query.unit_at(range.start).as_ref() == Some(range);
        Ok(is_marked && self.may_be_copy(self.query, range.clone())?)
    }

    /// Adds the whole statements of exact `matches`.
    pub(crate) fn add_matches(
        &mut self,
        excerpt: &Excerpt,
        matches: impl Iterator<Item = Piece>,
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        let corpus = Corpus::new(memory::collect([self.query, &excerpt.string])?, self.min_length)?;
        let mut runs = Vec::new();
        for Piece { a, b, length } in matches {
            if let Some(offsets) = self.cutter.cut(&corpus, [a, b], length)? {
                memory::push(&mut runs, Run::new(a, b, length).part(offsets))?;
            }
            progress.keep_alive(length)?;
        }
        // Matches on one diagonal overlap where a name breaks the renaming, and may be cut to the same.
        let diagonal = |run: &Run| run.a.wrapping_sub(run.b);
        runs.sort_unstable_by_key(|run| (diagonal(run), run.a, Reverse(run.length)));
        runs.dedup_by(|next, last| diagonal(next) == diagonal(last) && next.end() <= last.end());
        for run in runs {
            let pair = Alignment::along([0, 1], &[run]);
            if self.variety.is_met(self.query, pair.a.range())?
                && is_no_renamed_list(
                    &corpus.documents,
                    self.min_length,
                    self.options,
                    pair,
                    &[run],
                )?
            {
                run::copy(&[run], &mut self.path)?;
                self.add(Origin::Match, pair, excerpt)?;
            }
            progress.keep_alive(run.len())?;
        }
        Ok(())
    }

    /// Adds `unit` of the query and the `stored` one, and returns true, if they are alike enough.
    pub(crate) fn add_units(&mut self, unit: &Range<usize>, stored: &Excerpt) -> Result<bool> {
        let strings = [self.query, &stored.string];
        let a = Fragment { document: 0, start: unit.start, length: unit.len() };
        let b = Fragment { document: 1, start: 0, length: stored.string.len() };
        let frame = Frame::of(&strings, [a, b]);
        if !(self.end_to_end.align(&frame, self.threshold)?
            && self.may_be_copy(strings[1], b.range())?)
        {
            return Ok(false);
        }
        run::copy(&self.end_to_end.path, &mut self.path)?;
        self.end_to_end.aligner.prefer_same_names(&frame, &mut self.path)?;
        let pair = Alignment { a, b, matched: run::matched(&self.path) };
        let is_copy =
            is_no_renamed_list(&strings, self.min_length, self.options, pair, &self.path)?;
        if is_copy {
            self.add(Origin::Units, pair, stored)?;
        }
        Ok(is_copy)
    }

    /// Adds what the search in memory finds between the query and the `excerpts`, of documents with
    /// `whole_size` positions.
    pub(crate) fn add_fragments(
        &mut self,
        excerpts: &[Excerpt],
        whole_size: u64,
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        if excerpts.is_empty() {
            return Ok(());
        }
        // Each excerpt then looks for partners in the query, so none gives way to a closer one.
        let owners = memory::collect((0..=excerpts.len()).map(|document| u32::from(document > 0)))?;
        let options = CloneOptions {
            threads: 1,
            across_documents: true,
            archive: 0,
            whole_size,
            owners,
            ..*self.options
        };
        let documents = [self.query].into_iter().chain(excerpts.iter().map(|it| &it.string));
        let goes_on = |_, _| progress.keep_alive(u32::MAX as usize).is_ok();
        let found = find_near_clones_with_progress(
            documents,
            self.min_length,
            self.threshold.0,
            &options,
            goes_on,
        )?;
        for (index, &pair) in found.items().iter().enumerate() {
            let pieces = found.pieces(index).unwrap_or_default();
            memory::refill(
                &mut self.path,
                pieces.iter().map(|it| Run::new(it.a, it.b, it.length)),
            )?;
            self.add(Origin::Fragments, pair, &excerpts[pair.b.document - 1])?;
        }
        Ok(())
    }

    /// All pairs, without those that another mostly holds. One that holds most of an exact match is
    /// widened to hold it all, so that it need not be listed again.
    pub(crate) fn finish(self) -> Result<Alignments> {
        let origins = [Origin::Units, Origin::Fragments, Origin::Match];
        let all = origins.into_iter().zip(&self.found);
        let mut all =
            memory::collect(all.flat_map(|(origin, it)| it.iter().map(move |it| (origin, it))))?;
        all.sort_unstable_by_key(|&(origin, (it, path))| {
            (it.b.document, origin, Reverse(it.matched), it, path)
        });
        let mut kept: Vec<(Alignment, &[Run])> = memory::with_capacity(all.len())?;
        let mut edited = Intervals::new();
        for same_document in all.chunk_by(|a, b| a.1.0.b.document == b.1.0.b.document) {
            edited.clear();
            for &(origin, (pair, path)) in same_document {
                let rivals = edited.at(pair.a.start + pair.a.length / 2, 0).map(|(_, &it)| it);
                let holder = rivals.filter(|&it: &usize| pair.is_mostly_in(kept[it].0)).min();
                match (origin, holder) {
                    (Origin::Fragments, Some(_)) => continue,
                    (Origin::Match, Some(index)) => {
                        if let Some(wider) = kept[index].0.widened(pair, self.threshold) {
                            kept[index].0 = wider;
                            continue;
                        }
                    }
                    (Origin::Match, None) => {}
                    _ => edited.add(pair.a.range(), kept.len())?,
                }
                kept.push((pair, path));
            }
        }
        Alignments::sorted(kept)
    }

    fn may_be_copy(&mut self, string: &SetString, range: Range<usize>) -> Result<bool> {
        Ok(string.count_marked(range.clone(), IGNORED) == 0
            && Statements { string, min_length: self.min_length }.is_long(range.clone())
            && self.variety.is_met(string, range)?)
    }

    /// Adds `pair` and `self.path`, whose side `b` counts from the start of `excerpt`.
    fn add(&mut self, origin: Origin, pair: Alignment, excerpt: &Excerpt) -> Result<()> {
        let b =
            Fragment { document: excerpt.document, start: excerpt.start + pair.b.start, ..pair.b };
        self.path.iter_mut().for_each(|run| run.b += excerpt.start as u32);
        self.found[origin as usize].push(Alignment { b, ..pair }, &self.path)
    }
}
