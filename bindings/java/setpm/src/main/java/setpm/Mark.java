package setpm;

/**
 * What a position is to the searches of a {@link Finder}. Join several marks with {@code |}; 0 is none. In strings with
 * marks, clones and near clones are whole statements. Marks change no exact match and no fingerprint.
 */
public final class Mark {
    /** A copy may start with this position. In a string with no marks of statements, any position will do. */
    public static final int STATEMENT_START = 1;

    /** A copy may end with this position. Starts and ends need not pair up. */
    public static final int STATEMENT_END = 2;

    /** The first position of a unit, such as a method. It starts a statement too. Units do not nest. */
    public static final int UNIT_START = 4;

    /** The last position of a unit. It ends a statement too. */
    public static final int UNIT_END = 8;

    /** No copy holds this position or steps over it. */
    public static final int IGNORED = 16;

    /** Part of an import or the like. It does not count towards a copy's least length, and is cut off its ends. */
    public static final int FILLER = 32;

    /** A number or a string. In a list it counts as a spelling. */
    public static final int LITERAL = 64;

    /** Data and not logic, such as a table or an enum. See {@link Finder#withSkipRenamedLists}. */
    public static final int LIST = 128;

    /** Opens a block, as a left brace does. */
    public static final int BLOCK_START = 256;

    /** Closes a block. A long enough copy loses the few statements by which it reaches into a block at either end. */
    public static final int BLOCK_END = 512;

    private Mark() {}
}
