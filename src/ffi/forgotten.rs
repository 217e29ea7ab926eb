//! `setpm_forgotten_renames`.

use std::mem::{MaybeUninit, offset_of};

use super::alignments::setpm_alignments;
use super::boundary::{create, required, start_of};
use super::status::setpm_status;
use super::string::{setpm_string, string};
use crate::ForgottenRename;

/// A place where a copy still has a name that it renames elsewhere.
#[repr(C)]
pub struct setpm_forgotten_rename {
    /// The position in the string of fragment `a`, counted from that string's start.
    pub a: usize,
    /// The position opposite it, in the string of fragment `b`.
    pub b: usize,
    /// Which fragment is taken for the copy: 0 for `a`, 1 for `b`.
    pub copy: usize,
    /// In how many places the name was renamed.
    pub renamed: usize,
    /// The name that is left, as a symbol of the copy's string.
    pub name: u32,
    /// What it became in those places, likewise.
    pub expected: u32,
}

// Items are handed out without copying.
const _: () = assert!(
    size_of::<setpm_forgotten_rename>() == size_of::<ForgottenRename>()
        && offset_of!(setpm_forgotten_rename, b) == offset_of!(ForgottenRename, b)
        && offset_of!(setpm_forgotten_rename, copy) == offset_of!(ForgottenRename, copy)
        && offset_of!(setpm_forgotten_rename, renamed) == offset_of!(ForgottenRename, renamed)
        && offset_of!(setpm_forgotten_rename, name) == offset_of!(ForgottenRename, name)
        && offset_of!(setpm_forgotten_rename, expected) == offset_of!(ForgottenRename, expected)
);

/// The forgotten renames of one alignment. They never change, so threads may share them.
pub struct setpm_forgotten_renames(Vec<ForgottenRename>);

/// Finds the forgotten renames of the alignment at `index`: the places where a copy still has a
/// name that it changes elsewhere. If `r=f(r);g(r);` became `t=f(t);g(r);`, the last `r` is one.
/// `a` and `b` are the strings that the two fragments lie in, and either fragment may be the copy.
///
/// A name is reported if:
///
/// - the copy leaves it spelt as in the original at one or two places,
/// - at all its other places, of which there are more, it has one and the same new name, and
/// - the copy does not also use it for something else within 500 positions.
///
/// docs/library/near-misses.md has the details. Most such names are left on purpose, so rank them
/// before showing them.
///
/// Returns `SETPM_FRAGMENT_OUT_OF_RANGE` for an `index` past the end or a fragment outside the
/// strings.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_alignments_forgotten_renames(
    alignments: Option<&setpm_alignments>,
    index: usize,
    a: Option<&setpm_string>,
    b: Option<&setpm_string>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_forgotten_renames>>>>,
) -> setpm_status {
    create(out, || {
        let found = required(alignments)?.0.forgotten_renames(index, string(a)?, string(b)?)?;
        Ok(setpm_forgotten_renames(found))
    })
}

/// The number of places.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_forgotten_renames_count(
    renames: Option<&setpm_forgotten_renames>,
) -> usize {
    renames.map_or(0, |renames| renames.0.len())
}

/// The places, in order of position.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_forgotten_renames_items(
    renames: Option<&setpm_forgotten_renames>,
) -> *const setpm_forgotten_rename {
    start_of(renames.map_or(&[], |renames| &renames.0[..])).cast()
}

/// Frees the places.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_forgotten_renames_free(renames: Option<Box<setpm_forgotten_renames>>) {
    drop(renames);
}
