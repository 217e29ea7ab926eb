//! The bytes of a layer, which `docs/internals/index-format.md` describes. Users store them, so
//! nothing here may change without a new [version](header::VERSION).
//!
//! Each part has its writer and its reader side by side. A reader trusts nothing: a file whose
//! checksums are right may still have been made up.

pub(super) mod blocks;
pub(super) mod bytes;
mod chunk;
pub(super) mod header;
pub(super) mod minimizers;
pub(super) mod record;
pub(super) mod table;

/// Tests use small sizes, so that short inputs cross every boundary.
pub(super) const IS_TEST: bool = cfg!(any(test, fuzzing));

/// The table says where a minimizer is to within a *cell* of so many positions.
pub(super) const CELL: usize = if IS_TEST { 4 } else { 64 };
