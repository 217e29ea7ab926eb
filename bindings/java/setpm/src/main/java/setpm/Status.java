package setpm;

/** Why a call failed. Later releases may add values. */
public enum Status {
    /** A status of a C library that is newer than this package. The exception's message describes it. */
    UNKNOWN(-1),
    /** The strings do not match where an alignment says that its own do. */
    NO_MATCH(1),
    /** An offset is smaller than the one before it. */
    FALLING_OFFSETS(3),
    /** An offset lies outside the symbols. */
    OFFSET_OUT_OF_RANGE(4),
    /** The input has more positions or symbols than the library can number. */
    TOO_LARGE(7),
    /** A pattern has no positions. */
    EMPTY_PATTERN(8),
    /** A window or a least length is 0. */
    ZERO_WINDOW(9),
    /** The strings of one call differ in their first parameter. */
    MIXED_ALPHABETS(11),
    /** A fragment, a document or an owner is not among those given. */
    FRAGMENT_OUT_OF_RANGE(12),
    /** Memory outside the Java heap ran out. Every handle is as it was. */
    OUT_OF_MEMORY(13),
    /** The operating system gave no random seed. */
    NO_ENTROPY(15),
    /** A bug in setpm. Please report it. */
    INTERNAL_ERROR(16),
    /** The finder has owners for another number of documents. */
    OWNER_COUNT_MISMATCH(17),
    /** A least similarity is NaN, or outside (0, 1]. */
    SIMILARITY_OUT_OF_RANGE(18),
    /** There are too many pairs to list. Ask for a few neighbours. */
    TOO_MANY_PAIRS(19),
    /**
     * A mark has an unknown bit, a unit is not whole or lies in another, or the marks are not one for each position.
     */
    INVALID_MARKS(20),
    /** A parameter lies past the end of the spellings. */
    MISSING_SPELLING(21),
    /** A file does not exist. This is thrown as a {@link java.nio.file.NoSuchFileException}. */
    FILE_NOT_FOUND(22),
    /** A file may not be read or written. This is thrown as an {@link java.nio.file.AccessDeniedException}. */
    PERMISSION_DENIED(23),
    /** The disk or a quota is full. */
    DISK_FULL(24),
    /** The system failed to open, read or write a file for another reason. */
    IO_ERROR(25),
    /** A path names something other than a layer of an index. */
    NOT_AN_INDEX(26),
    /** A layer has been cut short. */
    INDEX_TRUNCATED(27),
    /** A layer has been changed since it was written. */
    INDEX_DAMAGED(28),
    /** A layer is in the format of a later release. */
    INDEX_TOO_NEW(29),
    /** The writer has written its layer, and takes no more calls. */
    WRITER_FINISHED(30),
    /** A document's name has a NUL, or half of a surrogate pair. */
    INVALID_NAME(31);

    final int code;

    Status(int code) {
        this.code = code;
    }

    static Status of(int code) {
        for (Status status : values()) {
            if (status.code == code) {
                return status;
            }
        }
        return UNKNOWN;
    }
}
