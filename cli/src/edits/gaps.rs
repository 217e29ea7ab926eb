//! Where a copy differs from its original, as a reader would say it.

use std::ops::Range;

use setpm::Piece;

use super::Diff;
use crate::languages::mark::STATEMENT_START;

/// In a table, an insertion could slide from end to end.
const LONGEST_SLIDE: usize = 64;

/// The pieces of `diff`, with each insertion where a reader would see it.
///
/// `symbols` and `marks` are those of each side.
pub fn tidy_pieces(diff: Diff, symbols: [&[u32]; 2], marks: [&[u16]; 2]) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for mut piece in diff.pieces().iter().copied() {
        while let Some(before) = pieces.last_mut() {
            slide(before, &mut piece, symbols, marks);
            if before.length > 0 {
                break;
            }
            pieces.pop();
        }
        pieces.extend((piece.length > 0).then_some(piece));
    }
    pieces
}

/// The positions of `b` around and between the `pieces` of `diff`. There are none where only `a` has some.
pub fn edits_in_b(diff: Diff, pieces: &[Piece]) -> Vec<Range<usize>> {
    let [a, b] = diff.fragments();
    let start = Piece { a: a.start, b: b.start, length: 0 };
    let end = Piece { a: a.start + a.length, b: b.start + b.length, length: 0 };
    let pieces = [&[start], pieces, &[end]].concat();
    let gaps = pieces.windows(2).map(|pair| gap(pair[0], pair[1]));
    gaps.filter(|[a, b]| !a.is_empty() || !b.is_empty()).map(|[_, b]| b).collect()
}

fn gap(before: Piece, after: Piece) -> [Range<usize>; 2] {
    [before.a + before.length..after.a, before.b + before.length..after.b]
}

/// An insertion can often be shown in several places. Moves it to join another edit, or else to
/// the start of a statement.
fn slide(before: &mut Piece, after: &mut Piece, symbols: [&[u32]; 2], marks: [&[u16]; 2]) {
    let (side, Range { start, end }) = match gap(*before, *after) {
        [a, b] if a.is_empty() => (1, b),
        [a, b] if b.is_empty() => (0, a),
        _ => return,
    };
    let agree = |a: usize, b: usize| symbols[side][a] == symbols[side][b];
    let back = (1..=before.length.min(LONGEST_SLIDE)).take_while(|i| agree(start - i, end - i));
    let on = (0..after.length.min(LONGEST_SLIDE)).take_while(|i| agree(start + i, end + i));
    let (back, on) = (back.count(), on.count());
    let starts_statement =
        |&at: &usize| marks[side].get(at).is_some_and(|it| it & STATEMENT_START != 0);
    let new_start = if back == before.length {
        start - back
    } else if on == after.length {
        start + on
    } else {
        (start - back..=start + on).rfind(starts_statement).unwrap_or(start)
    };
    before.length = before.length + new_start - start;
    *after = Piece {
        a: after.a + new_start - start,
        b: after.b + new_start - start,
        length: after.length + start - new_start,
    };
}
