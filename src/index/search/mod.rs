//! The copies of one query. The table only proposes places, whose [`source`] is then read and compared.
//!
//! - [`exact`] looks at every place of the [`rarest`] minimizers, and lists the [`matches`] there.
//! - [`edited`] looks at the places with the most [`votes`].

mod candidates;
mod edited;
mod exact;
mod matches;
mod rarest;
mod source;
mod votes;

use std::ops::Range;

use super::Index;
use crate::corpus::Workers;
use crate::mark::IGNORED;
use crate::near::QueryCopies;
use crate::{Alignments, CloneOptions, Error, Result, SetString, memory};
pub(super) use candidates::candidates;
use source::Source;

pub(super) fn find(
    index: &Index,
    query: &SetString,
    min_length: usize,
    min_similarity: f64,
    options: &CloneOptions,
    callback: &dyn Fn(u64, u64) -> bool,
) -> Result<Alignments> {
    let mut copies = QueryCopies::new(query, min_length, min_similarity, options)?;
    // How much there is to read is known only when it has been read, so progress is by stage.
    let workers = Workers::new(1, callback, 2);
    workers.report()?;
    let (mut source, mut progress) = (Source::new(index)?, workers.progress());
    let has_work = query.len() >= min_length;
    if has_work {
        exact::find(&mut source, &mut copies, &mut progress)?;
    }
    progress.advance(1)?;
    if has_work && !copies.are_exact() {
        edited::find(&mut source, &mut copies, &mut progress)?;
    }
    let alignments = copies.finish()?;
    progress.advance(1)?;
    workers.report()?;
    Ok(alignments)
}

/// The parts of `string` in which a copy may lie, in order. They have nothing that is ignored. As in
/// memory, a search for edited copies stays inside a long unit or outside it.
fn stretches(string: &SetString, copies: &QueryCopies<'_>) -> Result<Vec<Range<usize>>> {
    let mut stretches = Vec::new();
    let mut add = |Range { mut start, end }| {
        let marks = string.marks().filter(|_| string.has_mark(IGNORED));
        let marks = marks.map_or(&[][..], |marks| &marks[start..end]);
        let ignored = (start..).zip(marks).filter(|it| it.1 & IGNORED != 0).map(|it| it.0);
        for end in ignored.chain([end]) {
            if end - start >= copies.min_length {
                memory::push(&mut stretches, start..end)?;
            }
            start = end + 1;
        }
        Ok::<(), Error>(())
    };
    let is_wall = |unit: &Range<usize>| unit.len() >= copies.min_length && !copies.are_exact();
    let mut start = 0;
    for unit in string.units_from(0).filter(is_wall) {
        add(std::mem::replace(&mut start, unit.end)..unit.start)?;
        add(unit)?;
    }
    add(start..string.len())?;
    Ok(stretches)
}
