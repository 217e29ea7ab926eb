package setpm;

import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Copies the structs of setpm.h into Java values. Each is a row of 8-byte words. */
final class Structs {
    private Structs() {}

    static List<Fragment> fragments(Pointer array, long count) {
        return list(array, count, 3, words -> fragment(words, 0));
    }

    static Fragment fragment(long[] words, int first) {
        return new Fragment((int) words[first], (int) words[first + 1], (int) words[first + 2]);
    }

    static List<Piece> pieces(Pointer array, long count) {
        return list(array, count, 3, words -> new Piece((int) words[0], (int) words[1], (int) words[2]));
    }

    static List<ForgottenRename> forgottenRenames(Pointer array, long count) {
        List<ForgottenRename> renames = new ArrayList<>();
        for (long index = 0; index < count; index++) {
            long[] words = row(array, index, 5);
            int[] names = array.getIntArray((index * 5 + 4) * Long.BYTES, 2);
            renames.add(new ForgottenRename(
                    (int) words[0], (int) words[1], words[2] == 1, (int) words[3], names[0], names[1]));
        }
        return Collections.unmodifiableList(renames);
    }

    static List<Similarity> similarities(Pointer items, Pointer evidence, long count) {
        List<Similarity> pairs = new ArrayList<>();
        for (long index = 0; index < count; index++) {
            long[] pair = row(items, index, 5);
            long[] counts = row(evidence, index, 4);
            pairs.add(new Similarity(
                    (int) pair[0],
                    (int) pair[1],
                    Double.longBitsToDouble(pair[2]),
                    Double.longBitsToDouble(pair[3]),
                    Double.longBitsToDouble(pair[4]),
                    counts[0],
                    counts[1],
                    counts[2],
                    counts[3]));
        }
        return Collections.unmodifiableList(pairs);
    }

    static long[] row(Pointer array, long index, int width) {
        return array.getLongArray(index * width * Long.BYTES, width);
    }

    private static <T> List<T> list(Pointer array, long count, int width, Function<long[], T> convert) {
        List<T> values = new ArrayList<>(Math.toIntExact(count));
        for (long index = 0; index < count; index++) {
            values.add(convert.apply(row(array, index, width)));
        }
        return Collections.unmodifiableList(values);
    }
}
