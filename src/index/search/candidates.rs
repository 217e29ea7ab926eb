//! The documents that the table proposes for a query, for a host that searches them in its own way.

use super::source::Source;
use crate::index::Index;
use crate::index::format::minimizers::{Scheme, Winnower};
use crate::{Result, SetString, memory};

pub(in crate::index) fn candidates(
    index: &Index,
    query: &SetString,
    length: usize,
) -> Result<Vec<usize>> {
    let schemes = [Scheme::LONG, Scheme::SHORT];
    let Some(scheme) = schemes.into_iter().find(|it| it.guarantee() <= length) else {
        return memory::collect(0..index.len());
    };
    let (mut source, mut winnower) = (Source::new(index)?, Winnower::new(scheme));
    let minimizers = winnower.minimizers(query)?;
    let mut lookups = memory::with_capacity(minimizers.len())?;
    for minimizer in minimizers {
        lookups.push(source.look_up(minimizer.key)?);
    }
    // A match of a window has all of its minimizers, so the rarest is enough.
    let picked_by = |row: usize| minimizers.partition_point(|it| it.since <= row) - 1;
    let rarest = |window: usize| {
        let own = picked_by(window)..=picked_by(window + length - scheme.guarantee());
        own.min_by_key(|&it| lookups[it].count)
    };
    let mut chosen = memory::collect((0..query.window_count(length)).filter_map(rarest))?;
    chosen.sort_unstable_by_key(|&it| minimizers[it].key);
    chosen.dedup_by_key(|it| minimizers[*it].key);

    let mut cells = Vec::new();
    for lookup in chosen.into_iter().map(|it| &lookups[it]) {
        source.for_each_cell(lookup, usize::MAX, |cell| memory::push(&mut cells, cell))?;
    }
    cells.sort_unstable();
    let (mut numbers, mut reached) = (Vec::new(), 0);
    for cell in cells {
        if cell >= reached
            && let Some(document) = source.document_at(cell)?
        {
            reached = document.cells.end;
            memory::push(&mut numbers, document.number)?;
        }
    }
    numbers.sort_unstable();
    Ok(numbers)
}
