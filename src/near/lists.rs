//! Edited copies of lists.

use super::Alignment;
use super::run::Run;
use crate::corpus::lists;
use crate::{CloneOptions, Result, SetString};

/// Whether `pair` is a copy as far as lists go. With edits allowed, any two tables are alike in
/// their punctuation.
pub(super) fn is_no_renamed_list(
    documents: &[&SetString],
    min_length: usize,
    options: &CloneOptions,
    pair: Alignment,
    path: &[Run],
) -> Result<bool> {
    let [a, b] = [pair.a, pair.b].map(|it| documents[it.document]);
    let has_list = options.skip_renamed_lists
        && (lists::is_list(a, pair.a.range(), min_length)
            || lists::is_list(b, pair.b.range(), min_length));
    if !has_list {
        return Ok(true);
    }
    let mut offsets = Vec::new();
    lists::telling_offsets(a, pair.a.range(), &mut offsets)?;
    let is_kept = |&&offset: &&usize| {
        let position = pair.a.start + offset;
        let run = path.get(path.partition_point(|run| run.end()[0] <= position));
        run.filter(|run| run.start()[0] <= position).is_some_and(|run| {
            let opposite = position - run.start()[0] + run.start()[1];
            lists::word(a, position) == lists::word(b, opposite)
        })
    };
    Ok(2 * offsets.iter().filter(is_kept).count() > offsets.len())
}
