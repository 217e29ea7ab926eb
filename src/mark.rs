//! What a host knows about each position, as bits for [`SetString::with_marks`].
//!
//! The first four are enough for good results. The others take more noise out.
//!
//! [`SetString::with_marks`]: crate::SetString::with_marks

/// A copy may start with this position. In a string with no statement marks, any position will do.
pub const STATEMENT_START: u16 = 1;
/// A copy may end with this position. Starts and ends need not pair up.
pub const STATEMENT_END: u16 = 2;
/// The first position of a unit: a function, a method, an act of a play. It starts a statement too.
/// Units do not nest.
pub const UNIT_START: u16 = 4;
/// The last position of a unit. It ends a statement too.
pub const UNIT_END: u16 = 8;
/// No copy holds this position or steps over it.
pub const IGNORED: u16 = 16;
/// Part of an import or the like. It does not count towards a copy's least length, and is cut off
/// its ends.
pub const FILLER: u16 = 32;
/// A number or a string. In a list it counts as a spelling.
pub const LITERAL: u16 = 64;
/// Data and not logic: part of a table, an enum, a prototype, a field or an accessor.
pub const LIST: u16 = 128;
/// Opens a block, as `{` does.
pub const BLOCK_START: u16 = 256;
/// Closes a block. A match such as `x; } a; b; c; if (y) { z;` is then reported as `a; b; c;`, if that
/// is long enough and the ends that go are short.
pub const BLOCK_END: u16 = 512;

pub(crate) const ALL: u16 = 2 * BLOCK_END - 1;
