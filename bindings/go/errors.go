package setpm

// #include <setpm.h>
import "C"

import "errors"

// The errors of this package, for use with errors.Is. A failed call leaves its arguments as they were.
var (
	// ErrClosed means that a SetString, PatternSet, Stream, Index or IndexWriter is closed or nil.
	ErrClosed = errors.New("setpm: use of a closed or nil value")
	// ErrNegative means that a position, length, index or count is negative.
	ErrNegative = errors.New("setpm: a position, length, index or count is negative")
	// ErrPartialResult means that Families did not get exactly the alignments of one search.
	ErrPartialResult = errors.New("setpm: the alignments are not the whole result of one search")
	// ErrNoMatch means that there is no match to report.
	ErrNoMatch error = statusError(C.SETPM_NO_MATCH)
	// ErrFallingOffsets means that an offset is smaller than the one before it.
	ErrFallingOffsets error = statusError(C.SETPM_FALLING_OFFSETS)
	// ErrOffsetOutOfRange means that an offset lies outside the symbols.
	ErrOffsetOutOfRange error = statusError(C.SETPM_OFFSET_OUT_OF_RANGE)
	// ErrTooLarge means that the input is past MaxSize or MaxTotalSize.
	ErrTooLarge error = statusError(C.SETPM_TOO_LARGE)
	// ErrEmptyPattern means that a pattern has no positions.
	ErrEmptyPattern error = statusError(C.SETPM_EMPTY_PATTERN)
	// ErrZeroWindow means that a window or a minimum length is 0.
	ErrZeroWindow error = statusError(C.SETPM_ZERO_WINDOW)
	// ErrMixedAlphabets means that the strings of one call differ in firstParameter.
	ErrMixedAlphabets error = statusError(C.SETPM_MIXED_ALPHABETS)
	// ErrFragmentOutOfRange means that a fragment does not lie inside one of the documents.
	ErrFragmentOutOfRange error = statusError(C.SETPM_FRAGMENT_OUT_OF_RANGE)
	// ErrOwnerCountMismatch means that Finder.Owners is for another number of documents.
	ErrOwnerCountMismatch error = statusError(C.SETPM_OWNER_COUNT_MISMATCH)
	// ErrSimilarityOutOfRange means that a least similarity is NaN, or outside (0, 1].
	ErrSimilarityOutOfRange error = statusError(C.SETPM_SIMILARITY_OUT_OF_RANGE)
	// ErrTooManyPairs means that there are too many pairs to list them all. Set neighbours.
	ErrTooManyPairs error = statusError(C.SETPM_TOO_MANY_PAIRS)
	// ErrInvalidMarks means that a mark has an unknown bit, that a unit never starts, never ends or
	// lies in another, or that the marks are not one for each position.
	ErrInvalidMarks error = statusError(C.SETPM_INVALID_MARKS)
	// ErrMissingSpelling means that a parameter lies past the end of the spellings.
	ErrMissingSpelling error = statusError(C.SETPM_MISSING_SPELLING)
	// ErrDiskFull means that the disk or a quota is full. It and the next five come inside an
	// *fs.PathError, as do fs.ErrNotExist and fs.ErrPermission.
	ErrDiskFull error = statusError(C.SETPM_DISK_FULL)
	// ErrIO means that the system failed to open, read or write a file for another reason.
	ErrIO error = statusError(C.SETPM_IO_ERROR)
	// ErrNotAnIndex means that a path names something other than a layer of an index.
	ErrNotAnIndex error = statusError(C.SETPM_NOT_AN_INDEX)
	// ErrIndexTruncated means that a layer has been cut short.
	ErrIndexTruncated error = statusError(C.SETPM_INDEX_TRUNCATED)
	// ErrIndexDamaged means that a layer has been changed since it was written.
	ErrIndexDamaged error = statusError(C.SETPM_INDEX_DAMAGED)
	// ErrIndexTooNew means that a layer is in the format of a later release.
	ErrIndexTooNew error = statusError(C.SETPM_INDEX_TOO_NEW)
	// ErrWriterFinished means that an IndexWriter has already written its layer.
	ErrWriterFinished error = statusError(C.SETPM_WRITER_FINISHED)
	// ErrInvalidName means that a name or a path has a NUL, or that a path is not UTF-8 on Windows.
	ErrInvalidName error = statusError(C.SETPM_INVALID_NAME)
	// ErrOutOfMemory means that the C library ran out of memory.
	ErrOutOfMemory error = statusError(C.SETPM_OUT_OF_MEMORY)
	// ErrNoEntropy means that the operating system gave no random seed.
	ErrNoEntropy error = statusError(C.SETPM_NO_ENTROPY)
	// ErrInternal means a bug in setpm. Please report it.
	ErrInternal error = statusError(C.SETPM_INTERNAL_ERROR)
)

type statusError int

func (e statusError) Error() string {
	return "setpm: " + C.GoString(C.setpm_status_message(C.int(e)))
}

func check(status C.setpm_status) error {
	if status == C.SETPM_OK {
		return nil
	}
	return statusError(status)
}
