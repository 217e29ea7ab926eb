package setpm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static setpm.Checks.notNegative;
import static setpm.Loader.c;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Compares two strings, or searches one for another.
 *
 * <p>The methods without a seed are never wrong; if in doubt, use those. The ones with a seed hash. They never miss a
 * match, and with a seed that does not depend on the strings they claim a false one with probability at most 1/n, for
 * n positions.
 */
public final class Setpm {
    /** Every {@link #textNumber} is below this, read as unsigned, so it is a good first parameter. */
    public static final int TEXT_NUMBERS = 0x8000_0000;

    private Setpm() {}

    /** The version of the C library. Like any first call, this loads it. */
    public static String version() {
        return c().setpm_version();
    }

    /** The vector instructions in use, such as "avx2" or "neon". Results are the same on all of them. */
    public static String cpuPath() {
        return c().setpm_cpu_path();
    }

    /** Draws a seed from the operating system's random source. */
    public static long randomSeed() {
        return Call.out(c()::setpm_random_seed);
    }

    /**
     * A number for a text that is the same in every run, language and release, for the constants and spellings of an
     * {@link Index}. Two texts get one number with a chance of 1 in 2 billion.
     */
    public static int textNumber(byte[] text) {
        return c().setpm_text_number(text, text.length);
    }

    /** {@link #textNumber(byte[])} of a text in UTF-8. */
    public static int textNumber(String text) {
        return textNumber(text.getBytes(UTF_8));
    }

    /** Whether one renaming of the parameters maps {@code a} onto {@code b}. */
    public static boolean compare(SetString a, SetString b) {
        try (Call call = new Call()) {
            byte[] out = new byte[1];
            SetpmException.check(c().setpm_compare_exact(call.use(a), call.use(b), out));
            return out[0] != 0;
        }
    }

    /** {@link #compare(SetString, SetString)} by hashing. */
    public static boolean compare(SetString a, SetString b, long seed) {
        try (Call call = new Call()) {
            byte[] out = new byte[1];
            SetpmException.check(c().setpm_compare(call.use(a), call.use(b), seed, out));
            return out[0] != 0;
        }
    }

    /** Where each window of {@code text} that matches {@code pattern} starts, ascending, overlapping ones too. */
    public static int[] findAll(SetString pattern, SetString text) {
        return positions(pattern, text, c()::setpm_match_exact);
    }

    /** {@link #findAll(SetString, SetString)} by hashing. */
    public static int[] findAll(SetString pattern, SetString text, long seed) {
        return positions(pattern, text, (a, b, out) -> c().setpm_match(a, b, seed, out));
    }

    /** Where the first match of {@code pattern} starts. The search stops there. */
    public static OptionalInt findFirst(SetString pattern, SetString text) {
        return first(pattern, text, c()::setpm_match_first_exact);
    }

    /** {@link #findFirst(SetString, SetString)} by hashing. */
    public static OptionalInt findFirst(SetString pattern, SetString text, long seed) {
        return first(pattern, text, (a, b, out) -> c().setpm_match_first(a, b, seed, out));
    }

    /** Counts the matches of {@code pattern} without storing them. */
    public static int count(SetString pattern, SetString text) {
        return (int) out(pattern, text, c()::setpm_match_count_exact);
    }

    /** {@link #count(SetString, SetString)} by hashing. */
    public static int count(SetString pattern, SetString text, long seed) {
        return (int) out(pattern, text, (a, b, out) -> c().setpm_match_count(a, b, seed, out));
    }

    /**
     * The hash of each window of {@code text}. Matching windows have equal fingerprints, and a seed gives the same ones
     * on every machine and in every release.
     */
    public static long[] fingerprints(SetString text, int window, long seed) {
        notNegative("window", window);
        try (Call call = new Call()) {
            long[] out = new long[Math.max(0, text.length() - window + 1)];
            SetpmException.check(c().setpm_fingerprints(call.use(text), window, seed, out, out.length));
            return out;
        }
    }

    /**
     * How the parameters of {@code pattern} are renamed in the window of {@code text} that starts at {@code position},
     * or nothing if that window does not match or does not exist.
     */
    public static Optional<Map<Integer, Integer>> renaming(SetString pattern, SetString text, int position) {
        notNegative("position", position);
        try (Call call = new Call()) {
            return Renamings.find(out -> c().setpm_renaming_new(call.use(pattern), call.use(text), position, out));
        }
    }

    /**
     * How the parameters of one fragment are renamed in another, or nothing if they do not match. Any two of one group
     * of {@link Finder#findClones} do.
     */
    public static Optional<Map<Integer, Integer>> renamingBetween(
            List<SetString> documents, Fragment from, Fragment to) {
        try (Call call = new Call()) {
            // Only two documents are held, so that a loop over all groups does not take quadratic time.
            long[] strings = {call.use(documentOf(from, documents)), call.use(documentOf(to, documents))};
            long[] first = {0, from.start(), from.length()};
            long[] second = {1, to.start(), to.length()};
            return Renamings.find(out -> c().setpm_renaming_between(strings, strings.length, first, second, out));
        }
    }

    /** A diff that sees through renaming. Its fragments are all of {@code a} and all of {@code b}. */
    public static Alignment align(SetString a, SetString b) {
        return new Alignments(out(a, b, c()::setpm_align)).get(0);
    }

    /**
     * Finds the places in {@code text} that are like {@code pattern}, in order. No exact match is missed.
     *
     * @param minSimilarity the least {@link Alignment#similarity}, in (0, 1]
     */
    public static Alignments findNear(SetString pattern, SetString text, double minSimilarity) {
        return new Alignments(out(pattern, text, (a, b, out) -> c().setpm_match_near(a, b, minSimilarity, out)));
    }

    private static SetString documentOf(Fragment fragment, List<SetString> documents) {
        if (fragment.document() >= documents.size()) {
            throw new SetpmException(
                    Status.FRAGMENT_OUT_OF_RANGE, fragment + " is not in the " + documents.size() + " documents");
        }
        return documents.get(fragment.document());
    }

    private static int[] positions(SetString pattern, SetString text, PairFunction function) {
        long matches = out(pattern, text, function);
        try {
            return Arrays.stream(Matches.positions(matches)).mapToInt(Math::toIntExact).toArray();
        } finally {
            c().setpm_matches_free(matches);
        }
    }

    private static OptionalInt first(SetString pattern, SetString text, PairFunction function) {
        try (Call call = new Call()) {
            long[] out = new long[1];
            boolean found = SetpmException.checkFound(function.run(call.use(pattern), call.use(text), out));
            return found ? OptionalInt.of((int) out[0]) : OptionalInt.empty();
        }
    }

    private static long out(SetString a, SetString b, PairFunction function) {
        try (Call call = new Call()) {
            return Call.out(out -> function.run(call.use(a), call.use(b), out));
        }
    }

    private interface PairFunction {
        int run(long a, long b, long[] out);
    }
}
