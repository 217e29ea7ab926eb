//! An iterated local search among renamings.
//!
//! A round frees some names of the best renaming, lets free names pair with one another at will,
//! and gives each name the partner that it meets most often along the subsequence.

use super::canonical::Canonical;
use super::table::{Best, Bindings, Free, Table, Ties};
use crate::near::run::Run;
use crate::seed::{GOLDEN, mix};
use crate::{Result, memory};

/// Rounds for each percent that the best renaming lies below the bound, and at most. On edited Java
/// functions half as many lose 0.06% of what is kept, and more gain less than they cost.
const ROUNDS_PER_PERCENT: usize = 4;
const MOST_ROUNDS: usize = 32;
/// The weight of a vote. It loses 1 for each position that its run lacks of [`TRUSTED_RUN`], which
/// on those functions is worth as much as 4 more rounds.
const VOTE: u16 = 12;
const TRUSTED_RUN: usize = 4;

pub(super) struct LocalSearch {
    pub(super) best: Best,
    /// No alignment keeps more.
    pub(super) bound: usize,
    trial: Bindings,
    votes: Votes,
    /// By name of side 0: the votes that it won its best partner with.
    support: Vec<u16>,
    draws: u64,
}

impl LocalSearch {
    /// Makes the first round, in which all names are free.
    pub(super) fn new(table: &mut Table<'_>) -> Result<Self> {
        let (pair, trial) = (table.pair, Bindings::none(table.pair)?);
        let mut search = Self {
            best: Best { bindings: Bindings::none(pair)?, kept: 0 },
            bound: table.fill(&trial, Free::Wild),
            trial,
            votes: Votes::new(pair)?,
            support: memory::zeroed(pair.sides[0].name_count)?,
            draws: 0,
        };
        table.trace(Ties::Early, |run| search.votes.cast(pair, run))?;
        search.try_winners(table);
        Ok(search)
    }

    pub(super) fn improve(&mut self, table: &mut Table<'_>) -> Result<()> {
        for (round, ties) in (0..MOST_ROUNDS).zip([Ties::Late, Ties::Early].into_iter().cycle()) {
            if round * self.bound >= 100 * ROUNDS_PER_PERCENT * (self.bound - self.best.kept) {
                break;
            }
            self.free_some_names();
            if table.fill(&self.trial, Free::Wild) > self.best.kept {
                table.trace(ties, |run| self.votes.cast(table.pair, run))?;
                self.try_winners(table);
            }
        }
        Ok(())
    }

    /// Goes on from the renaming along `path`, if that is better.
    pub(super) fn improve_from(&mut self, table: &mut Table<'_>, path: &[Run]) -> Result<()> {
        path.iter().try_for_each(|&run| self.votes.cast(table.pair, run))?;
        self.try_winners(table);
        self.improve(table)
    }

    /// Whether the constants were a poor guide: they are few, or with free names a fifth more is
    /// kept than under any renaming found. Source code seldom meets either condition.
    pub(super) fn needs_anchors(&self, pair: &Canonical) -> bool {
        let positions = pair.sides[0].letters.len();
        let named = (0..positions).filter(|&at| !pair.names_at(0, at).is_empty()).count();
        let room = self.bound - self.best.kept;
        room > 0 && (3 * named > 2 * positions || 5 * room > self.bound)
    }

    /// A name with `n` full votes is freed once in `n + 1` times.
    fn free_some_names(&mut self) {
        self.trial.copy_from(&self.best.bindings);
        for (name, &support) in self.support.iter().enumerate() {
            self.draws = self.draws.wrapping_add(GOLDEN);
            let draw = u64::from(mix(self.draws, GOLDEN) as u32);
            if (draw * u64::from(support + VOTE)) >> 32 < u64::from(VOTE) {
                self.trial.free(0, name);
            }
        }
    }

    fn try_winners(&mut self, table: &mut Table<'_>) {
        self.votes.elect(&mut self.trial);
        let kept = table.fill(&self.trial, Free::Unpaired);
        // Taking a tie lets the search cross a plateau.
        if kept >= self.best.kept {
            self.best.take(&self.trial, kept);
            self.support.copy_from_slice(&self.votes.won_with);
        }
    }
}

struct Votes {
    /// A row for each name of side 0, and a column for each of side 1.
    weights: Vec<u16>,
    columns: usize,
    /// The cells of `weights` that are not 0. An election puts each one's weight in the high half.
    cells: Vec<u64>,
    /// By name of side 0.
    won_with: Vec<u16>,
}

impl Votes {
    fn new(pair: &Canonical) -> Result<Self> {
        let [rows, columns] = pair.sides.each_ref().map(|side| side.name_count);
        let cells = memory::with_capacity(2 * rows)?;
        Ok(Self {
            weights: memory::zeroed(rows * columns)?,
            columns,
            cells,
            won_with: memory::zeroed(rows)?,
        })
    }

    #[inline(always)]
    fn cast(&mut self, pair: &Canonical, run: Run) -> Result<()> {
        let ([i, j], weight) = (run.start(), VOTE - TRUSTED_RUN.saturating_sub(run.len()) as u16);
        for offset in 0..run.len() {
            for &x in pair.names_at(0, i + offset) {
                for &y in pair.names_at(1, j + offset) {
                    let cell = x as usize * self.columns + y as usize;
                    if self.weights[cell] == 0 {
                        memory::push(&mut self.cells, cell as u64)?;
                    }
                    self.weights[cell] += weight;
                }
            }
        }
        Ok(())
    }

    /// Binds the names greedily, the best supported pair first, and forgets the votes.
    fn elect(&mut self, bindings: &mut Bindings) {
        for cell in &mut self.cells {
            *cell |= u64::from(std::mem::take(&mut self.weights[*cell as usize])) << 32;
        }
        self.cells.sort_unstable();
        bindings.clear();
        self.won_with.fill(0);
        for cell in self.cells.drain(..).rev() {
            let (weight, cell, columns) = ((cell >> 32) as u16, cell as u32, self.columns as u32);
            let [x, y] = [cell / columns, cell % columns].map(|name| name as usize);
            if bindings.is_free(0, x) && bindings.is_free(1, y) {
                bindings.bind(0, x, y);
                self.won_with[x] = weight;
            }
        }
    }
}
