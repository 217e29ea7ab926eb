//! `setpm_renaming`.

use std::mem::MaybeUninit;
use std::ptr;

use super::boundary::{Outcome, create, start_of};
use super::status::setpm_status::{self, SETPM_NO_MATCH};
use super::string::{setpm_string, string};
use crate::{Pair, memory};

/// One parameter and the parameter that a match renames it to.
#[repr(C)]
pub struct setpm_pair {
    /// The symbol in the pattern, or in the first fragment.
    pub from: u32,
    /// The symbol in the text, or in the second fragment.
    pub to: u32,
}

/// The renaming behind a match. It never changes, so threads may share it.
pub struct setpm_renaming(Vec<setpm_pair>);

impl setpm_renaming {
    pub(super) fn of(pairs: Option<Vec<Pair>>) -> Outcome<Self> {
        let pairs = pairs.ok_or(SETPM_NO_MATCH)?;
        Ok(Self(memory::collect(pairs.iter().map(|&Pair { from, to }| setpm_pair { from, to }))?))
    }
}

/// Works out, exactly, how the parameters of `pattern` are renamed in the window of `text` that
/// starts at `position`. Returns `SETPM_NO_MATCH` if that window does not match or does not exist.
/// An empty pattern is an error.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_renaming_new(
    pattern: Option<&setpm_string>,
    text: Option<&setpm_string>,
    position: u64,
    out: Option<&mut MaybeUninit<Option<Box<setpm_renaming>>>>,
) -> setpm_status {
    create(out, || setpm_renaming::of(crate::renaming(string(pattern)?, string(text)?, position)?))
}

/// The number of pairs: one for each parameter, whether or not it keeps its name.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_renaming_count(renaming: Option<&setpm_renaming>) -> usize {
    renaming.map_or(0, |renaming| renaming.0.len())
}

/// The pairs, ascending by `from`.
///
/// Parameters that always occur together could be paired in any way: `{a, b}` matches `{x, y}`
/// under two renamings. Each is then paired with one that is spelt alike, or else in ascending
/// order.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_renaming_pairs(renaming: Option<&setpm_renaming>) -> *const setpm_pair {
    renaming.map_or(ptr::null(), |renaming| start_of(&renaming.0))
}

/// Frees a renaming and its pairs.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_renaming_free(renaming: Option<Box<setpm_renaming>>) {
    drop(renaming);
}
