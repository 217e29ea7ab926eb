package setpm;

import static setpm.Loader.c;

import java.nio.IntBuffer;

/**
 * A sequence of sets of symbols, held outside the Java heap. It never changes, so threads may share it.
 *
 * <p>Symbols are unsigned. Those below the string's first parameter are constants, which match only themselves. The
 * others are parameters, which match under one renaming. All strings in one call must have the same first parameter. An
 * {@link Alphabet} makes strings from names.
 */
public final class SetString implements AutoCloseable {
    final Handle handle;
    private final int length;
    private final int size;
    private final int firstParameter;

    SetString(long pointer, int firstParameter) {
        this.handle = new Handle("SetString", pointer, c()::setpm_string_free);
        this.length = (int) c().setpm_string_length(pointer);
        this.size = (int) c().setpm_string_size(pointer);
        this.firstParameter = firstParameter;
    }

    /** Builds a string with one symbol at each position. */
    public static SetString ofSymbols(int[] symbols, int firstParameter) {
        return ofSymbols(symbols, firstParameter, null, null);
    }

    /**
     * Builds a string with one symbol at each position, and with marks, spellings or both.
     *
     * @param marks a sum of {@link Mark} values for each position, or null
     * @param spellings at index {@code i}, a number for the text of the parameter {@code firstParameter + i} that is
     *     equal for parameters that are spelt alike, in any string; or null if equal symbols are spelt alike
     */
    public static SetString ofSymbols(int[] symbols, int firstParameter, int[] marks, int[] spellings) {
        return of(Layout.ofSymbols(symbols), firstParameter, marks, wrap(spellings));
    }

    /** Builds a string with a set at each position. A set may be empty; order and repeats in it mean nothing. */
    public static SetString ofSets(int[][] sets, int firstParameter) {
        return ofSets(sets, firstParameter, null, null);
    }

    /** Builds a string of sets, with marks and spellings as in {@link #ofSymbols(int[], int, int[], int[])}. */
    public static SetString ofSets(int[][] sets, int firstParameter, int[] marks, int[] spellings) {
        return of(Layout.ofSets(sets), firstParameter, marks, wrap(spellings));
    }

    /**
     * Builds a string whose position {@code i} is the symbols from {@code offsets[i]} up to, not including,
     * {@code offsets[i + 1]}.
     */
    public static SetString ofFlat(int[] symbols, int[] offsets, int firstParameter) {
        return ofFlat(symbols, offsets, firstParameter, null, null);
    }

    /** Builds a string from offsets, with marks and spellings as in {@link #ofSymbols(int[], int, int[], int[])}. */
    public static SetString ofFlat(int[] symbols, int[] offsets, int firstParameter, int[] marks, int[] spellings) {
        return of(Layout.ofFlat(symbols, offsets), firstParameter, marks, wrap(spellings));
    }

    /** {@code spellings} is read from its start to its limit. */
    static SetString of(Layout in, int firstParameter, int[] marks, IntBuffer spellings) {
        short[] narrowMarks = marks == null ? null : narrow(marks, in.length);
        int spellingCount = spellings == null ? 0 : spellings.limit();
        long pointer = Call.out(out -> marks == null && spellings == null
                ? c().setpm_string_new(in.symbols, in.symbols.length, in.offsets, in.length, firstParameter, out)
                : c().setpm_string_new_marked(
                        in.symbols, in.symbols.length, in.offsets, in.length, firstParameter,
                        narrowMarks, spellings, spellingCount, out));
        return new SetString(pointer, firstParameter);
    }

    private static IntBuffer wrap(int[] spellings) {
        return spellings == null ? null : IntBuffer.wrap(spellings);
    }

    private static short[] narrow(int[] marks, int length) {
        if (marks.length != length) {
            throw new SetpmException(Status.INVALID_MARKS, marks.length + " marks for " + length + " positions");
        }
        short[] narrow = new short[length];
        for (int position = 0; position < length; position++) {
            narrow[position] = (short) marks[position];
            if (narrow[position] != marks[position]) {
                throw new SetpmException(Status.INVALID_MARKS, "the mark at " + position + " has an unknown bit");
            }
        }
        return narrow;
    }

    /** The number of positions. */
    public int length() {
        return length;
    }

    /** The number of symbols in all sets together, a repeat inside one set counting once. */
    public int size() {
        return size;
    }

    /** The lowest symbol that is a parameter. */
    public int firstParameter() {
        return firstParameter;
    }

    /** Frees the string, as soon as the calls that are using it have returned. */
    @Override
    public void close() {
        handle.close();
    }

    @Override
    public String toString() {
        return "SetString[length=" + length + ", size=" + size + "]";
    }
}
