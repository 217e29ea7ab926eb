//! Edited copies of the query: whole units first, and then fragments in the places that are left.

use std::ops::Range;

use super::source::{Document, Source};
use super::stretches;
use super::votes::{Ballot, Cluster};
use crate::corpus::Progress;
use crate::index::Index;
use crate::index::format::CELL;
use crate::mark::UNIT_START;
use crate::near::{QueryCopies, TUNING};
use crate::{Result, memory};

pub(super) fn find(
    source: &mut Source<'_>,
    copies: &mut QueryCopies<'_>,
    progress: &mut Progress<'_>,
) -> Result<()> {
    let ballot = Ballot::new(source, copies.query, progress)?;
    let mut search =
        Search { source, copies, progress, ballot, paired: Vec::new(), places: Vec::new() };
    for stretch in stretches(search.copies.query, search.copies)? {
        search.stretch(stretch)?;
    }
    search.fragments()
}

struct Search<'a, 'index, 'query, 'progress> {
    source: &'a mut Source<'index>,
    copies: &'a mut QueryCopies<'query>,
    progress: &'a mut Progress<'progress>,
    ballot: Ballot,
    /// The cells of the partners of the current stretch, sorted.
    paired: Vec<Range<usize>>,
    /// Where to look for fragments.
    places: Vec<(Document<'index>, Range<usize>)>,
}

impl<'index> Search<'_, 'index, '_, '_> {
    fn stretch(&mut self, stretch: Range<usize>) -> Result<()> {
        self.paired.clear();
        let parts = stretch.len().div_ceil(TUNING.voting_part);
        if self.copies.is_unit(&stretch)? {
            let clusters = self.ballot.hold(self.source, &stretch, self.progress)?;
            self.pair_unit(&stretch, &clusters)?;
            if parts == 1 {
                return self.choose_places(&clusters);
            }
        }
        // In a long stretch, the many copies of one part would outvote those of the others.
        let length = stretch.len().div_ceil(parts);
        for start in stretch.clone().step_by(length) {
            let end = (start + length + TUNING.vote_gap / 4).min(stretch.end);
            let clusters = self.ballot.hold(self.source, &(start..end), self.progress)?;
            self.choose_places(&clusters)?;
        }
        Ok(())
    }

    /// Aligns `unit` with the stored units that have the most votes, for as long as that pays.
    fn pair_unit(&mut self, unit: &Range<usize>, clusters: &[Cluster]) -> Result<()> {
        let least = (self.ballot.weight - self.ballot.unread) * TUNING.vote_gate / 100;
        let (mut misses, mut tried) = (0, Vec::new());
        for cluster in clusters.iter().take_while(|it| it.weight >= least) {
            let before = self.paired.len();
            for document in self.documents(cluster)? {
                for stored in self.source.units(&document, &document.positions(&cluster.cells))? {
                    let cells = document.cells_of(&stored);
                    if self.copies.lengths_fit(unit.len(), stored.len())
                        && self.ballot.weight_for(&cells) >= least
                        && !tried.contains(&(document.number, stored.start))
                    {
                        memory::push(&mut tried, (document.number, stored.start))?;
                        self.progress.keep_alive(unit.len() + stored.len())?;
                        if self.copies.add_units(unit, &self.source.excerpt(&document, stored)?)? {
                            memory::push(&mut self.paired, cells)?;
                        }
                    }
                }
            }
            misses = if self.paired.len() > before { 0 } else { misses + 1 };
            if misses == TUNING.misses || self.paired.len() >= Index::MAX_PLACES {
                break;
            }
        }
        self.paired.sort_unstable_by_key(|cells| cells.start);
        Ok(())
    }

    /// Notes the best few clusters of each voter, and those that have much of the whole part, unless
    /// a partner explains them.
    fn choose_places(&mut self, clusters: &[Cluster]) -> Result<()> {
        let has_units = self.copies.query.has_mark(UNIT_START);
        let least = self.ballot.unique * TUNING.least_votes[usize::from(has_units)] / 100;
        let much = self.ballot.weight * TUNING.much_of_a_part / 100;
        let mut spare = TUNING.places_with_much;
        for cluster in clusters.iter().take_while(|it| it.weight >= least) {
            let is_wanted = self.ballot.wanting_weight_for(&cluster.cells) >= least;
            if !is_wanted && (cluster.weight < much || spare == 0) {
                continue;
            }
            if self.is_explained(cluster) {
                self.ballot.note_chosen(&cluster.cells);
                continue;
            }
            for document in self.documents(cluster)? {
                let own = document.positions(&cluster.cells);
                self.ballot.note_chosen(&document.cells_of(&own));
                let positions = self.surroundings(&document, own)?;
                memory::push(&mut self.places, (document, positions))?;
            }
            spare -= usize::from(!is_wanted);
        }
        Ok(())
    }

    /// Whether a partner has most of the votes of `cluster`.
    fn is_explained(&mut self, cluster: &Cluster) -> bool {
        let first = self.paired.partition_point(|it| it.end <= cluster.cells.start);
        let mut partners =
            self.paired[first..].iter().take_while(|it| it.start < cluster.cells.end);
        partners.any(|cells| 2 * self.ballot.weight_for(cells) > cluster.weight)
    }

    /// Those that have votes in `cluster`.
    fn documents(&mut self, cluster: &Cluster) -> Result<Vec<Document<'index>>> {
        let (mut documents, mut cell) = (Vec::new(), cluster.cells.start);
        while cell < cluster.cells.end {
            let Some(document) = self.source.document_at(cell)? else {
                cell += 1;
                continue;
            };
            let own = cell..document.cells.end.min(cluster.cells.end);
            cell = own.end;
            if self.ballot.weight_for(&own) > 0 {
                memory::push(&mut documents, document)?;
            }
        }
        Ok(documents)
    }

    /// `core` with a margin, in which a copy may go on. No unit is cut.
    fn surroundings(
        &mut self,
        document: &Document<'_>,
        core: Range<usize>,
    ) -> Result<Range<usize>> {
        let margin = TUNING.vote_gap.max(self.copies.min_length);
        let end = core.end.saturating_add(margin).min(document.len());
        let mut all = core.start.saturating_sub(margin)..end;
        for unit in self.source.units(document, &all)? {
            let is_wall = unit.len() >= self.copies.min_length;
            if unit.end <= core.start && (is_wall || unit.start < all.start) {
                all.start = unit.end;
            } else if unit.start >= core.end && (is_wall || unit.end > all.end) {
                all.end = all.end.min(unit.start);
            } else {
                all = all.start.min(unit.start)..all.end.max(unit.end);
            }
        }
        Ok(all)
    }

    fn fragments(mut self) -> Result<()> {
        self.places
            .sort_unstable_by_key(|(document, range)| (document.number, range.start, range.end));
        self.places.dedup_by(|next, last| {
            let overlaps = next.0.number == last.0.number && next.1.start <= last.1.end;
            if overlaps {
                last.1.end = last.1.end.max(next.1.end);
            }
            overlaps
        });
        let mut excerpts = memory::with_capacity(self.places.len())?;
        for (document, positions) in self.places {
            self.progress.keep_alive(positions.len())?;
            excerpts.push(self.source.excerpt(&document, positions)?);
        }
        self.copies.add_fragments(
            &excerpts,
            self.source.cell_count() as u64 * CELL as u64,
            self.progress,
        )
    }
}
