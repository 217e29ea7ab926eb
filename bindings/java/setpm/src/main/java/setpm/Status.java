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
    /** A mark has an unknown bit, a unit is not whole or lies in another, or the marks are not one for each position. */
    INVALID_MARKS(20),
    /** A parameter lies past the end of the spellings. */
    MISSING_SPELLING(21);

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
