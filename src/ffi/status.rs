//! Status values and their messages.

use std::ffi::{CStr, c_char, c_int};

use crate::Error;

/// The outcome of a call. One with several faults gets the status of any of them. Later releases
/// may add values, and never change these.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum setpm_status {
    /// Success.
    SETPM_OK = 0,
    /// There is no match to report. Only functions that say so return it.
    SETPM_NO_MATCH = 1,
    /// A handle, an output or a non-empty array is NULL.
    SETPM_NULL_ARGUMENT = 2,
    /// An offset is smaller than the one before it.
    SETPM_FALLING_OFFSETS = 3,
    /// An offset is greater than `symbol_count`.
    SETPM_OFFSET_OUT_OF_RANGE = 4,
    /// `offsets` is NULL, but `length` differs from `symbol_count`.
    SETPM_LENGTH_MISMATCH = 5,
    /// A count is more than any array could hold: often a negative number, converted.
    SETPM_COUNT_OVERFLOW = 6,
    /// The input is past `SETPM_MAX_SIZE` or `SETPM_MAX_TOTAL_SIZE`.
    SETPM_TOO_LARGE = 7,
    /// A pattern has no positions.
    SETPM_EMPTY_PATTERN = 8,
    /// `window` or `min_length` is 0.
    SETPM_ZERO_WINDOW = 9,
    /// `capacity` is less than the result needs.
    SETPM_BUFFER_TOO_SMALL = 10,
    /// The strings of one call differ in `first_parameter`.
    SETPM_MIXED_ALPHABETS = 11,
    /// A fragment does not lie inside one of the documents.
    SETPM_FRAGMENT_OUT_OF_RANGE = 12,
    /// Memory ran out. Every handle is as it was.
    SETPM_OUT_OF_MEMORY = 13,
    /// The progress callback returned false.
    SETPM_CANCELLED = 14,
    /// The operating system gave no random seed.
    SETPM_NO_ENTROPY = 15,
    /// A bug in setpm, stopped before it reached the caller. As the one case in which the library
    /// prints, a message goes to standard error: please report it. A stream can then only be freed.
    SETPM_INTERNAL_ERROR = 16,
    /// The options have owners for another number of documents.
    SETPM_OWNER_COUNT_MISMATCH = 17,
    /// `min_similarity` is NaN, or outside (0, 1].
    SETPM_SIMILARITY_OUT_OF_RANGE = 18,
    /// There are too many pairs to list. Set `neighbours` to a small number above 0.
    SETPM_TOO_MANY_PAIRS = 19,
    /// A mark has an unknown bit, or a unit never starts, never ends or lies in another.
    SETPM_INVALID_MARKS = 20,
    /// A parameter lies past the end of `spellings`.
    SETPM_MISSING_SPELLING = 21,
    /// A file does not exist, or the folder in which one is to be written.
    SETPM_FILE_NOT_FOUND = 22,
    /// A file may not be read, or a folder not be written to.
    SETPM_PERMISSION_DENIED = 23,
    /// The disk or a quota is full, or a file would be larger than is allowed.
    SETPM_DISK_FULL = 24,
    /// The system failed to open, read or write a file for another reason.
    SETPM_IO_ERROR = 25,
    /// A path names something else than a layer of an index, such as another file or a folder.
    SETPM_NOT_AN_INDEX = 26,
    /// A layer has been cut short.
    SETPM_INDEX_TRUNCATED = 27,
    /// A layer has been changed since it was written.
    SETPM_INDEX_DAMAGED = 28,
    /// A layer is in the format of a later release.
    SETPM_INDEX_TOO_NEW = 29,
    /// The writer has written its layer, and takes no more calls.
    SETPM_WRITER_FINISHED = 30,
    /// A name or a path has a NUL inside, or a path is not UTF-8 on Windows.
    SETPM_INVALID_NAME = 31,
}

use setpm_status::*;

/// cbindgen:ignore
const MESSAGES: [(setpm_status, &CStr); 32] = [
    (SETPM_OK, c"success"),
    (SETPM_NO_MATCH, c"no match"),
    (SETPM_NULL_ARGUMENT, c"a required pointer is NULL"),
    (SETPM_FALLING_OFFSETS, c"an offset is smaller than the one before it"),
    (SETPM_OFFSET_OUT_OF_RANGE, c"an offset lies past the end of the symbols"),
    (SETPM_LENGTH_MISMATCH, c"without offsets, length must equal symbol_count"),
    (SETPM_COUNT_OVERFLOW, c"a count is more than any array could hold"),
    (SETPM_TOO_LARGE, c"the input is past the size limit"),
    (SETPM_EMPTY_PATTERN, c"a pattern has no positions"),
    (SETPM_ZERO_WINDOW, c"the window or minimum length is 0"),
    (SETPM_BUFFER_TOO_SMALL, c"the output buffer is too small"),
    (SETPM_MIXED_ALPHABETS, c"the strings differ in first_parameter"),
    (SETPM_FRAGMENT_OUT_OF_RANGE, c"a fragment lies outside the documents"),
    (SETPM_OUT_OF_MEMORY, c"out of memory"),
    (SETPM_CANCELLED, c"cancelled by the progress callback"),
    (SETPM_NO_ENTROPY, c"the operating system gave no random seed"),
    (SETPM_INTERNAL_ERROR, c"internal error in setpm"),
    (SETPM_OWNER_COUNT_MISMATCH, c"the number of owners differs from the number of documents"),
    (SETPM_SIMILARITY_OUT_OF_RANGE, c"the similarity must be above 0 and at most 1"),
    (SETPM_TOO_MANY_PAIRS, c"too many pairs to list: set neighbours to a small number"),
    (SETPM_INVALID_MARKS, c"the marks make no sense: an unknown bit, or units that do not pair up"),
    (SETPM_MISSING_SPELLING, c"a parameter lies past the end of the spellings"),
    (SETPM_FILE_NOT_FOUND, c"no such file or folder"),
    (SETPM_PERMISSION_DENIED, c"permission denied"),
    (SETPM_DISK_FULL, c"the disk is full"),
    (SETPM_IO_ERROR, c"a file could not be opened, read or written"),
    (SETPM_NOT_AN_INDEX, c"not a setpm index"),
    (SETPM_INDEX_TRUNCATED, c"the index has been cut short"),
    (SETPM_INDEX_DAMAGED, c"the index is damaged"),
    (SETPM_INDEX_TOO_NEW, c"the index needs a later release of setpm"),
    (SETPM_WRITER_FINISHED, c"the index writer has already finished"),
    (SETPM_INVALID_NAME, c"a name or path has a NUL or is not valid text"),
];

impl From<Error> for setpm_status {
    fn from(error: Error) -> Self {
        match error {
            Error::FallingOffsets => SETPM_FALLING_OFFSETS,
            Error::OffsetOutOfRange => SETPM_OFFSET_OUT_OF_RANGE,
            Error::TooLarge => SETPM_TOO_LARGE,
            Error::EmptyPattern => SETPM_EMPTY_PATTERN,
            Error::ZeroWindow => SETPM_ZERO_WINDOW,
            Error::BufferTooSmall => SETPM_BUFFER_TOO_SMALL,
            Error::MixedAlphabets => SETPM_MIXED_ALPHABETS,
            Error::FragmentOutOfRange => SETPM_FRAGMENT_OUT_OF_RANGE,
            Error::OutOfMemory => SETPM_OUT_OF_MEMORY,
            Error::Cancelled => SETPM_CANCELLED,
            Error::NoEntropy => SETPM_NO_ENTROPY,
            Error::OwnerCountMismatch => SETPM_OWNER_COUNT_MISMATCH,
            Error::SimilarityOutOfRange => SETPM_SIMILARITY_OUT_OF_RANGE,
            Error::TooManyPairs => SETPM_TOO_MANY_PAIRS,
            Error::InvalidMarks => SETPM_INVALID_MARKS,
            Error::MissingSpelling => SETPM_MISSING_SPELLING,
            Error::FileNotFound => SETPM_FILE_NOT_FOUND,
            Error::PermissionDenied => SETPM_PERMISSION_DENIED,
            Error::DiskFull => SETPM_DISK_FULL,
            Error::Io => SETPM_IO_ERROR,
            Error::NotAnIndex => SETPM_NOT_AN_INDEX,
            Error::IndexTruncated => SETPM_INDEX_TRUNCATED,
            Error::IndexDamaged => SETPM_INDEX_DAMAGED,
            Error::IndexTooNew => SETPM_INDEX_TOO_NEW,
            Error::WriterFinished => SETPM_WRITER_FINISHED,
            Error::InvalidName => SETPM_INVALID_NAME,
        }
    }
}

/// Describes a `setpm_status` in a few words of static text. Any value is accepted.
#[unsafe(no_mangle)]
pub extern "C" fn setpm_status_message(status: c_int) -> *const c_char {
    let known = MESSAGES.iter().find(|&&(known, _)| known as c_int == status);
    known.map_or(c"unknown status", |&(_, message)| message).as_ptr()
}
