//! `setpm_stream`.

use std::mem::MaybeUninit;

use super::boundary::{answer, create, required, sets};
use super::matches::setpm_matches;
use super::patterns::setpm_patterns;
use super::status::setpm_status;
use crate::{Stream, memory};

/// A search for a pattern set in a text that arrives in pieces. One thread at a time may use it.
/// Its memory depends on the patterns and the widest window, not on how much text has passed.
pub struct setpm_stream(Stream);

/// Starts a stream at position 0. Its symbols are constants or parameters as in the patterns.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_stream_new(
    patterns: Option<&setpm_patterns>,
    out: Option<&mut MaybeUninit<Option<Box<setpm_stream>>>>,
) -> setpm_status {
    create(out, || Ok(setpm_stream(Stream::new(&required(patterns)?.0)?)))
}

/// Appends `length` positions, given as for `setpm_string_new`, and returns the matches that end
/// in them. Their positions count from the start of the stream, and ascend within one call only: a
/// long match may start before a short one that an earlier call returned.
///
/// If the call fails, the stream is as it was, and the piece may be fed again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setpm_stream_feed(
    stream: Option<&mut setpm_stream>,
    symbols: *const u32,
    symbol_count: usize,
    offsets: *const usize,
    length: usize,
    out: Option<&mut MaybeUninit<Option<Box<setpm_matches>>>>,
) -> setpm_status {
    answer(out, || {
        let stream = &mut required(stream)?.0;
        // SAFETY: the header asks for arrays of these sizes.
        let piece = unsafe { sets(symbols, symbol_count, offsets, length) }?;
        Ok(Some(
            stream.feed_then(piece, |matches| {
                memory::boxed(setpm_matches::of_pattern_set(&matches)?)
            })?,
        ))
    })
}

/// The number of positions fed so far.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_stream_position(stream: Option<&setpm_stream>) -> u64 {
    stream.map_or(0, |stream| stream.0.position())
}

/// Frees a stream.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_stream_free(stream: Option<Box<setpm_stream>>) {
    drop(stream);
}
