//! `setpm_alignments`.

use std::mem::{MaybeUninit, offset_of};
use std::ptr;

use super::boundary::{create, required, start_of};
use super::clones::setpm_fragment;
use super::renaming::setpm_renaming;
use super::status::setpm_status;
use super::string::{setpm_string, string};
use crate::{Alignment, Alignments, Piece};

/// A run of positions that an alignment keeps.
#[repr(C)]
pub struct setpm_piece {
    /// The first position in the string of fragment `a`, counted from that string's start.
    pub a: usize,
    /// The same in the string of fragment `b`.
    pub b: usize,
    /// The number of positions, which is never 0.
    pub length: usize,
}

/// Two fragments, and how many positions of each are kept. What is kept matches exactly, under one
/// renaming. The similarity is `2.0 * matched / (a.length + b.length)`, or 1 if both are empty.
#[repr(C)]
pub struct setpm_alignment {
    /// The first fragment. Its `document` is 0 in the functions of two strings.
    pub a: setpm_fragment,
    /// The second fragment, likewise.
    pub b: setpm_fragment,
    /// The sum of the lengths of the pieces.
    pub matched: usize,
}

// Items and pieces are handed out without copying.
const _: () = assert!(
    size_of::<setpm_piece>() == size_of::<Piece>()
        && offset_of!(setpm_piece, b) == offset_of!(Piece, b)
        && offset_of!(setpm_piece, length) == offset_of!(Piece, length)
        && size_of::<setpm_alignment>() == size_of::<Alignment>()
        && offset_of!(setpm_alignment, b) == offset_of!(Alignment, b)
        && offset_of!(setpm_alignment, matched) == offset_of!(Alignment, matched)
);

/// What a search for near misses found. It never changes, so threads may share it.
pub struct setpm_alignments(pub(super) Alignments);

/// The number of alignments.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_alignments_count(alignments: Option<&setpm_alignments>) -> usize {
    alignments.map_or(0, |alignments| alignments.0.len())
}

/// The alignments.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_alignments_items(
    alignments: Option<&setpm_alignments>,
) -> *const setpm_alignment {
    alignments.map_or(ptr::null(), |alignments| start_of(alignments.0.items()).cast())
}

/// The pieces of the alignment at `index`: the runs of positions that it keeps. The edits lie
/// between them. Pieces ascend in both strings without overlapping, and none continues the one
/// before it in both. Their number goes to `piece_count` unless that is NULL. Past the last
/// alignment, NULL and 0.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_alignments_pieces(
    alignments: Option<&setpm_alignments>,
    index: usize,
    piece_count: Option<&mut MaybeUninit<usize>>,
) -> *const setpm_piece {
    let pieces = alignments.and_then(|alignments| alignments.0.pieces(index)).unwrap_or_default();
    if let Some(count) = piece_count {
        count.write(pieces.len());
    }
    start_of(pieces).cast()
}

/// Whether it is proven that no alignment of the same two fragments keeps more than the one at
/// `index`. Without a proof it may still be the best. Past the last alignment, false.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_alignments_is_optimal(
    alignments: Option<&setpm_alignments>,
    index: usize,
) -> bool {
    alignments.is_some_and(|alignments| alignments.0.is_optimal(index))
}

/// Works out how the parameters that the alignment at `index` keeps in `a` are renamed in `b`, the
/// strings that its two fragments lie in.
///
/// Returns `SETPM_FRAGMENT_OUT_OF_RANGE` for an `index` past the end or a piece outside the strings,
/// and `SETPM_NO_MATCH` for other strings that do not match along the pieces.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_alignments_renaming(
    alignments: Option<&setpm_alignments>,
    index: usize,
    a: Option<&setpm_string>,
    b: Option<&setpm_string>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_renaming>>>>,
) -> setpm_status {
    create(out, || {
        setpm_renaming::of(required(alignments)?.0.renaming(index, string(a)?, string(b)?)?)
    })
}

/// Frees the alignments and their pieces.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_alignments_free(alignments: Option<Box<setpm_alignments>>) {
    drop(alignments);
}
