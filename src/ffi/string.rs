//! `setpm_string`.

use std::mem::MaybeUninit;

use super::boundary::{Outcome, array, create, required, sets};
use super::status::setpm_status;
use crate::{MAX_SIZE, MAX_TOTAL_SIZE, SetString};

/// A set-string. It never changes, so threads may share it. It takes 10 bytes per symbol if every
/// position holds one symbol, and otherwise 8 per symbol and 6 per position.
pub struct setpm_string(pub(super) SetString);

pub(super) fn string(handle: Option<&setpm_string>) -> Outcome<&SetString> {
    Ok(&required(handle)?.0)
}

/// The strings behind an array of handles, none of which may be NULL.
///
/// # Safety
/// As for [`array`].
pub(super) unsafe fn strings<'a>(
    handles: *const Option<&'a setpm_string>,
    count: usize,
) -> Outcome<impl Iterator<Item = &'a SetString>> {
    // SAFETY: passed on to the caller.
    let handles: &'a [_] = unsafe { array(handles, count, MAX_TOTAL_SIZE) }?;
    handles.iter().try_for_each(|&handle| required(handle).map(drop))?;
    Ok(handles.iter().flatten().map(|handle| &handle.0))
}

/// Builds a string of `length` positions from flat arrays, which it does not keep.
///
/// If each position holds one symbol, as with tokens, pass NULL for `offsets`. `length` must then
/// equal `symbol_count`.
///
/// Otherwise position `i` is the symbols from `symbols[offsets[i]]` up to, not including,
/// `symbols[offsets[i + 1]]`. There are `length + 1` offsets, which never fall and end at
/// `symbol_count` or less. For example, `{7} {} {7, 8}` has the symbols 7, 7, 8 and the offsets 0,
/// 1, 1, 3.
///
/// Symbols below `first_parameter` are constants and the others parameters; 0 makes all of them
/// parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_string_new(
    symbols: *const u32,
    symbol_count: usize,
    offsets: *const usize,
    length: usize,
    first_parameter: u32,
    out: Option<&mut MaybeUninit<Option<Box<setpm_string>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for arrays of these sizes.
        let sets = unsafe { sets(symbols, symbol_count, offsets, length) }?;
        Ok(setpm_string(SetString::new(sets, first_parameter)?))
    })
}

/// `setpm_string_new` with marks and spellings.
///
/// `marks` has one mark for each position: 0, or a sum of `SETPM_MARK_` values. Clones and near
/// clones are then whole statements. Marks change no exact match and no fingerprint, and take 2
/// bytes per position. `marks` may be NULL, to give spellings alone.
///
/// `spellings[i]` stands for the text of the parameter `first_parameter + i`. It must be equal for
/// parameters that are spelt alike, in any string: a hash of the text will do. A parameter past the
/// `spelling_count` is `SETPM_MISSING_SPELLING`.
///
/// With NULL and 0 for the spellings, two parameters are taken to be spelt alike if their symbols
/// are equal. So if you number the names of each file from the same start, you must give spellings:
/// the first names of two files would otherwise pass for one name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_string_new_marked(
    symbols: *const u32,
    symbol_count: usize,
    offsets: *const usize,
    length: usize,
    first_parameter: u32,
    marks: *const u16,
    spellings: *const u32,
    spelling_count: usize,
    out: Option<&mut MaybeUninit<Option<Box<setpm_string>>>>,
) -> setpm_status {
    create(out, || {
        // SAFETY: the header asks for arrays of these sizes.
        let (sets, marks, table) = unsafe {
            (
                sets(symbols, symbol_count, offsets, length)?,
                array(marks, if marks.is_null() { 0 } else { length }, MAX_SIZE)?,
                array(spellings, spelling_count, usize::MAX)?,
            )
        };
        let spellings = (!spellings.is_null()).then_some(table);
        Ok(setpm_string(SetString::new(sets, first_parameter)?.with_marks(marks, spellings)?))
    })
}

/// The number of positions.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_string_length(string: Option<&setpm_string>) -> usize {
    string.map_or(0, |string| string.0.len())
}

/// The number of symbols in all sets together, a repeat inside one set counting once.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_string_size(string: Option<&setpm_string>) -> usize {
    string.map_or(0, |string| string.0.size())
}

/// Frees a string.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_string_free(string: Option<Box<setpm_string>>) {
    drop(string);
}
