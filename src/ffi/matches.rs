//! `setpm_matches`.

use std::ptr;

use super::boundary::start_of;
use crate::{Match, Result, memory};

/// The matches that a search found. They never change, so threads may share them.
pub struct setpm_matches {
    positions: Vec<u64>,
    patterns: Vec<u32>,
}

impl setpm_matches {
    pub(super) fn of_one_pattern(positions: Vec<u64>) -> Self {
        Self { positions, patterns: Vec::new() }
    }

    pub(super) fn of_pattern_set(matches: &[Match]) -> Result<Self> {
        Ok(Self {
            positions: memory::collect(matches.iter().map(|found| found.position))?,
            patterns: memory::collect(matches.iter().map(|found| found.pattern))?,
        })
    }
}

/// The number of matches.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_matches_count(matches: Option<&setpm_matches>) -> usize {
    matches.map_or(0, |matches| matches.positions.len())
}

/// Where each match starts, ascending.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_matches_positions(matches: Option<&setpm_matches>) -> *const u64 {
    matches.map_or(ptr::null(), |matches| start_of(&matches.positions))
}

/// Which pattern of a pattern set each match is of, as an index into the array that the set was
/// compiled from. Matches at one position ascend by pattern. NULL after a search for one pattern.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_matches_patterns(matches: Option<&setpm_matches>) -> *const u32 {
    matches.map_or(ptr::null(), |matches| start_of(&matches.patterns))
}

/// Frees the matches and their arrays.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_matches_free(matches: Option<Box<setpm_matches>>) {
    drop(matches);
}
