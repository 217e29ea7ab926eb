//! Two bytes per position that no renaming changes, for the prefilter to scan.
//!
//! The *shape* is a hash of a set's size and constants, so matching windows have equal shapes. The
//! *recency* tells how lately its parameters were seen.

use std::hint::select_unpredictable;
use std::ops::RangeInclusive;

use super::SetString;

/// A set's shape is the sum of this over its symbols.
#[inline(always)]
pub(super) fn shape_of_symbol(symbol: u32, first_parameter: u32) -> u8 {
    let spread = symbol.wrapping_add(1).wrapping_mul(0x9E37_79B9) >> 24;
    (if symbol < first_parameter { spread + 1 } else { 1 }) as u8
}

/// The recency of a set of one: how many occurrences ago its symbol was seen, up to 255.
#[inline(always)]
pub(super) fn recency_of_singleton(occurrence: u32, link: u32) -> u8 {
    (if link == 0 { 255 } else { (occurrence + 1 - link).min(255) }) as u8
}

/// The shape and recency of the set of `size` that starts at `occurrence`. After it, `symbols` may go
/// on with anything and `links` with zeros.
///
/// For any size but one, the recency's high half counts the parameters that are in the set before,
/// and its low half those in the two sets before. These start at `earlier[0]` and `earlier[1]`.
#[inline(always)]
pub(super) fn of_set(
    occurrence: u32,
    size: usize,
    symbols: &[u32],
    links: &[u32],
    earlier: [u32; 2],
    first_parameter: u32,
) -> [u8; 2] {
    let mut shape = size as u8;
    if first_parameter > 0 {
        let part =
            |(index, &symbol)| u8::from(index < size) * shape_of_symbol(symbol, first_parameter);
        shape = symbols.iter().enumerate().map(part).fold(0, u8::wrapping_add);
    }
    let since = |start| links.iter().map(|&link| u32::from(link > start)).sum::<u32>().min(15);
    let alone = recency_of_singleton(occurrence, links.first().copied().unwrap_or(0));
    [
        shape,
        select_unpredictable(size == 1, alone, (since(earlier[0]) << 4 | since(earlier[1])) as u8),
    ]
}

/// The recencies that a text can have where it matches `position` of `pattern`. They form a range
/// because the text's links may reach out of the window, or to another member of an earlier set.
pub(crate) fn matching_recencies(pattern: &SetString, position: usize) -> RangeInclusive<u8> {
    let set = pattern.set(position);
    let recency = pattern.recencies[position];
    if set.len() != 1 {
        return match position {
            0 => 0..=255,
            1 => recency & 0xF0..=recency | 0x0F,
            _ => recency..=recency,
        };
    }
    let back_to = |link: usize| (set.end - link).min(255) as u8;
    match pattern.links[set.start] as usize {
        0 if pattern.symbols[set.start] < pattern.first_parameter => 0..=255,
        0 => back_to(0)..=255,
        link => {
            let earlier = pattern.set(pattern.position_of(link - 1));
            back_to(earlier.end)..=back_to(earlier.start + 1)
        }
    }
}
