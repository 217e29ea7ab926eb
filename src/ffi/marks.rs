//! The marks. cbindgen copies only literal values, so they stand here again.

use crate::mark;

/// A copy may start with this position. In a string with no statement marks, any position will do.
pub const SETPM_MARK_STATEMENT_START: u16 = 1;

/// A copy may end with this position. Starts and ends need not pair up.
pub const SETPM_MARK_STATEMENT_END: u16 = 2;

/// The first position of a unit: a function, a method, an act of a play. It starts a statement too.
/// Units do not nest.
pub const SETPM_MARK_UNIT_START: u16 = 4;

/// The last position of a unit. It ends a statement too.
pub const SETPM_MARK_UNIT_END: u16 = 8;

/// No copy holds this position or steps over it.
pub const SETPM_MARK_IGNORED: u16 = 16;

/// Part of an import or the like. It does not count towards `min_length`, and is cut off the ends
/// of a copy.
pub const SETPM_MARK_FILLER: u16 = 32;

/// A number or a string. When two lists are compared, its symbol counts as a spelling: see
/// `setpm_clone_options_set_skip_renamed_lists`.
pub const SETPM_MARK_LITERAL: u16 = 64;

/// Data and not logic: part of a table, an enum, a prototype, a field or an accessor.
pub const SETPM_MARK_LIST: u16 = 128;

/// Opens a block, as `{` does.
pub const SETPM_MARK_BLOCK_START: u16 = 256;

/// Closes a block. With both block marks, a copy loses the ends that reach into a neighbouring
/// block, provided that those ends are short and the rest is long enough. So the match
/// `x; } a; b; c; if (y) { z;` is reported as `a; b; c;`.
pub const SETPM_MARK_BLOCK_END: u16 = 512;

const _: () = assert!(
    SETPM_MARK_STATEMENT_START == mark::STATEMENT_START
        && SETPM_MARK_STATEMENT_END == mark::STATEMENT_END
        && SETPM_MARK_UNIT_START == mark::UNIT_START
        && SETPM_MARK_UNIT_END == mark::UNIT_END
        && SETPM_MARK_IGNORED == mark::IGNORED
        && SETPM_MARK_FILLER == mark::FILLER
        && SETPM_MARK_LITERAL == mark::LITERAL
        && SETPM_MARK_LIST == mark::LIST
        && SETPM_MARK_BLOCK_START == mark::BLOCK_START
        && SETPM_MARK_BLOCK_END == mark::BLOCK_END
);
