package setpm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.function.Executable;

/** What several tests use. */
final class Samples {
    static final Path CHECKOUT = Paths.get("../../..");
    static final int FIRST_PARAMETER = 20;
    static final int LENGTH = 3000;

    private Samples() {}

    static SetString string(int... symbols) {
        return SetString.ofSymbols(symbols, FIRST_PARAMETER);
    }

    static int[] noise(long seed) {
        return new Random(seed).ints(LENGTH, 0, 2 * FIRST_PARAMETER).toArray();
    }

    /** Three documents, of which the first and the last match from end to end. */
    static List<SetString> corpus() {
        int[] renamed = Arrays.stream(noise(1)).map(it -> it < FIRST_PARAMETER ? it : it + 100).toArray();
        return Arrays.asList(string(noise(1)), string(noise(2)), string(renamed));
    }

    static Fragment whole(int document) {
        return new Fragment(document, 0, LENGTH);
    }

    static void assertRefused(Status status, Executable call) {
        assertEquals(status, assertThrows(SetpmException.class, call).status());
    }
}
