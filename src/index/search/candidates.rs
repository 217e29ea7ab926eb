//! The documents that the table proposes for a query, for a host that searches them in its own way.

use super::rarest::Rarest;
use super::source::Source;
use crate::index::Index;
use crate::{Result, SetString, memory};

pub(in crate::index) fn candidates(
    index: &Index,
    query: &SetString,
    length: usize,
) -> Result<Vec<usize>> {
    let mut source = Source::new(index)?;
    let Some(rarest) = Rarest::new(&mut source, query, length, || Ok(()))? else {
        return memory::collect(0..index.len());
    };
    let windows = 0..query.window_count(length);
    let mut choices = memory::collect(windows.filter_map(|it| rarest.of_window(it)))?;
    choices.sort_unstable();
    choices.dedup_by_key(|it| it.key);
    let mut cells = Vec::new();
    choices.into_iter().try_for_each(|it| rarest.cells(&mut source, it, &mut cells))?;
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
