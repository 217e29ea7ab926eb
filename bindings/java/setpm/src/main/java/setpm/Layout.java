package setpm;

import java.util.Arrays;
import java.util.Objects;

/** Positions as the C library takes them: flat symbols, and offsets unless each position holds one symbol. */
final class Layout {
    final int[] symbols;
    final long[] offsets;
    final int length;

    private Layout(int[] symbols, long[] offsets) {
        this.symbols = Objects.requireNonNull(symbols, "symbols");
        this.offsets = offsets;
        this.length = offsets == null ? symbols.length : offsets.length - 1;
    }

    static Layout ofSymbols(int[] symbols) {
        return new Layout(symbols, null);
    }

    static Layout ofSets(int[][] sets) {
        long[] offsets = new long[sets.length + 1];
        for (int position = 0; position < sets.length; position++) {
            offsets[position + 1] = offsets[position] + sets[position].length;
        }
        long size = offsets[sets.length];
        if (size > Integer.MAX_VALUE) {
            throw new SetpmException(Status.TOO_LARGE, size + " symbols are more than one string can hold");
        }
        int[] symbols = new int[(int) size];
        for (int position = 0; position < sets.length; position++) {
            System.arraycopy(sets[position], 0, symbols, (int) offsets[position], sets[position].length);
        }
        return new Layout(symbols, offsets);
    }

    static Layout ofFlat(int[] symbols, int[] offsets) {
        if (offsets.length == 0) {
            throw new IllegalArgumentException("there must be one offset more than there are positions");
        }
        return new Layout(
                symbols,
                Arrays.stream(offsets).mapToLong(offset -> Checks.notNegative("an offset", offset)).toArray());
    }
}
