package setpm;

import static setpm.Loader.c;

import com.sun.jna.Pointer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** Turns the C library's renamings into maps. */
final class Renamings {
    private Renamings() {}

    static Optional<Map<Integer, Integer>> find(ToIntFunction<long[]> function) {
        long[] out = new long[1];
        return SetpmException.checkFound(function.applyAsInt(out)) ? Optional.of(take(out[0])) : Optional.empty();
    }

    static Map<Integer, Integer> take(long renaming) {
        try {
            Map<Integer, Integer> map = new LinkedHashMap<>();
            Pointer pairs = c().setpm_renaming_pairs(renaming);
            long count = c().setpm_renaming_count(renaming);
            for (long index = 0; index < count; index++) {
                int[] pair = pairs.getIntArray(index * 2 * Integer.BYTES, 2);
                map.put(pair[0], pair[1]);
            }
            return Collections.unmodifiableMap(map);
        } finally {
            c().setpm_renaming_free(renaming);
        }
    }
}
