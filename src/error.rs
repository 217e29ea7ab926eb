//! Every way in which a call can fail.

use std::collections::TryReserveError;

/// The result of a call into this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed. A failed call leaves its arguments as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An offset is smaller than the one before it.
    #[error("an offset is smaller than the one before it")]
    FallingOffsets,
    /// An offset lies past the end of the symbols.
    #[error("an offset lies past the end of the symbols")]
    OffsetOutOfRange,
    /// The input is past [`MAX_SIZE`](crate::MAX_SIZE) or
    /// [`MAX_TOTAL_SIZE`](crate::MAX_TOTAL_SIZE).
    #[error("the input is past the size limit")]
    TooLarge,
    /// A pattern has no positions.
    #[error("a pattern has no positions")]
    EmptyPattern,
    /// A window or minimum length is 0.
    #[error("the window or minimum length is 0")]
    ZeroWindow,
    /// The output buffer cannot hold the result.
    #[error("the output buffer is too small")]
    BufferTooSmall,
    /// The strings of one call differ in their first parameter.
    #[error("the strings differ in first_parameter")]
    MixedAlphabets,
    /// A fragment does not lie inside one of the documents.
    #[error("a fragment lies outside the documents")]
    FragmentOutOfRange,
    /// The allocator refused a request.
    #[error("out of memory")]
    OutOfMemory,
    /// The progress callback asked to stop.
    #[error("cancelled by the progress callback")]
    Cancelled,
    /// The operating system gave no random seed.
    #[error("the operating system gave no random seed")]
    NoEntropy,
    /// The options have owners for another number of documents.
    #[error("the number of owners differs from the number of documents")]
    OwnerCountMismatch,
    /// A least similarity is NaN, or outside (0, 1].
    #[error("the similarity must be above 0 and at most 1")]
    SimilarityOutOfRange,
    /// All pairs were asked for, and there are too many.
    #[error("too many pairs to list: set neighbours to a small number")]
    TooManyPairs,
    /// A mark has an unknown bit, a unit is not closed or lies in another, or there is not one mark
    /// for each position.
    #[error("the marks make no sense: an unknown bit, or units that do not pair up")]
    InvalidMarks,
    /// A parameter lies past the end of the spellings.
    #[error("a parameter lies past the end of the spellings")]
    MissingSpelling,
    /// A file does not exist, or the folder in which one is to be written.
    #[error("no such file or folder")]
    FileNotFound,
    /// A file may not be read, or a folder not be written to.
    #[error("permission denied")]
    PermissionDenied,
    /// The disk or a quota is full, or a file would be larger than is allowed.
    #[error("the disk is full")]
    DiskFull,
    /// The system failed to open, read or write a file for another reason.
    #[error("a file could not be opened, read or written")]
    Io,
    /// A path names something else than a layer of an index, such as another file or a folder.
    #[error("not a setpm index")]
    NotAnIndex,
    /// A layer has been cut short.
    #[error("the index has been cut short")]
    IndexTruncated,
    /// A layer has been changed since it was written.
    #[error("the index is damaged")]
    IndexDamaged,
    /// A layer is in the format of a later release.
    #[error("the index needs a later release of setpm")]
    IndexTooNew,
    /// The writer has written its layer, and takes no more calls.
    #[error("the index writer has already finished")]
    WriterFinished,
    /// A name or a path has a NUL inside, or a path is not UTF-8 on Windows.
    #[error("a name or path has a NUL or is not valid text")]
    InvalidName,
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Error::OutOfMemory
    }
}
