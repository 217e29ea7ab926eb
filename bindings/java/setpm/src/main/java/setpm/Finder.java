package setpm;

import static setpm.Checks.notNegative;
import static setpm.Loader.c;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/**
 * Searches a corpus, which is a list of strings called documents. A finder never changes, so threads may share it: each
 * {@code with} method returns a new one.
 *
 * <p>A search whose thread is interrupted stops and throws {@link java.util.concurrent.CancellationException}. The
 * thread stays interrupted.
 */
public final class Finder {
    /** The owner of documents that everyone was given, such as starter code or a licence. */
    public static final int BOILERPLATE = -1;

    /** The most documents, or owners, of which {@link #findSimilar} lists all pairs. */
    public static final int MAX_ALL_PAIRS_DOCUMENTS = 10_000;

    final Options options;

    /** Makes a finder that uses one thread and leaves nothing out. */
    public Finder() {
        this(new Options());
    }

    private Finder(Options options) {
        this.options = options;
    }

    /** Fixes the seed of the fingerprints, which is otherwise random. No result depends on it. */
    public Finder withSeed(long seed) {
        return with(options -> options.seed = seed);
    }

    /** Sets the most threads to use, the caller's included. 0 is one for each processor. */
    public Finder withThreads(int threads) {
        return with(options -> options.threads = notNegative("threads", threads));
    }

    /** Leaves out the clones that lie wholly in one document or, with owners, in the documents of one owner. */
    public Finder withAcrossDocuments(boolean enabled) {
        return with(options -> options.acrossDocuments = enabled);
    }

    /** Leaves out runs that overlap their own copy, such as tables. */
    public Finder withSkipOverlapping(boolean enabled) {
        return with(options -> options.skipOverlapping = enabled);
    }

    /** Makes {@link #findClones} put all copies of a stretch in one group, as a reader wants them. */
    public Finder withClasses(boolean enabled) {
        return with(options -> options.classes = enabled);
    }

    /**
     * Says whose each document is: a project, a student. Whatever matches a document of {@link #BOILERPLATE} is
     * nobody's copy. With no owners, each document is its own.
     */
    public Finder withOwners(int... owners) {
        return with(options -> options.owners = owners.clone());
    }

    /**
     * Leaves out fragments with fewer kinds of position, such as enums and lists of names. Two positions are of one
     * kind if they have the same constants and equally many parameters.
     */
    public Finder withMinVariety(int kinds) {
        return with(options -> options.minVariety = notNegative("kinds", kinds));
    }

    /**
     * Makes a list a copy only if it keeps most of its spellings and literals. Otherwise any two enums of one length
     * are copies. Strings without marks have no lists.
     */
    public Finder withSkipRenamedLists(boolean enabled) {
        return with(options -> options.skipRenamedLists = enabled);
    }

    /**
     * Makes the first {@code count} documents an archive, such as earlier years' work. They are compared with the other
     * documents but not with one another, and {@link #findClones} reports classes.
     */
    public Finder withArchive(int count) {
        return with(options -> options.archive = notNegative("count", count));
    }

    /** Sets who hears how far each search is. */
    public Finder withProgress(Progress progress) {
        return with(options -> options.progress = Objects.requireNonNull(progress, "progress"));
    }

    /**
     * Finds the groups of matching fragments of at least {@code minLength} positions, longest first. A group is two or
     * more fragments, in order of document and start.
     */
    public List<List<Fragment>> findClones(List<SetString> documents, int minLength) {
        notNegative("minLength", minLength);
        try (Call call = new Call()) {
            long clones = call.temporary(
                    search(documents, (strings, options, out) ->
                            c().setpm_clones_find(strings, strings.length, minLength, options, out)),
                    c()::setpm_clones_free);
            long count = c().setpm_clones_count(clones);
            long[] size = new long[1];
            List<List<Fragment>> groups = new ArrayList<>();
            for (long index = 0; index < count; index++) {
                groups.add(Structs.fragments(c().setpm_clones_group(clones, index, size), size[0]));
            }
            return Collections.unmodifiableList(groups);
        }
    }

    /**
     * Finds pairs of fragments that are edited copies of each other. Those that keep most come first.
     *
     * @param minLength the fewest positions of each fragment
     * @param minSimilarity the least {@link Alignment#similarity}, in (0, 1]
     */
    public Alignments findNearClones(List<SetString> documents, int minLength, double minSimilarity) {
        notNegative("minLength", minLength);
        return findAlignments(documents, (strings, options, out) ->
                c().setpm_near_clones_find(strings, strings.length, minLength, minSimilarity, options, out));
    }

    /**
     * Finds pairs of whole units that are edited copies of each other. A string with no marks of units or statements is
     * one unit.
     *
     * @param minLength the fewest positions of each unit
     * @param minSimilarity the least {@link Alignment#similarity}, in (0, 1]
     * @param neighbours how many of its closest partners each unit gets, or 0 for all
     */
    public Alignments findNearUnits(List<SetString> documents, int minLength, double minSimilarity, int neighbours) {
        notNegative("minLength", minLength);
        notNegative("neighbours", neighbours);
        return findAlignments(documents, (strings, options, out) ->
                c().setpm_near_units_find(strings, strings.length, minLength, minSimilarity, neighbours, options, out));
    }

    /**
     * Ranks pairs of documents, or of owners, by the windows that they share. The best come first.
     *
     * @param window the length of a window; 12 suits source code
     * @param neighbours how many of its most similar others each gets, or 0 for all that share a window with it
     */
    public List<Similarity> findSimilar(List<SetString> documents, int window, int neighbours) {
        notNegative("window", window);
        notNegative("neighbours", neighbours);
        try (Call call = new Call()) {
            long pairs = call.temporary(
                    search(documents, (strings, options, out) ->
                            c().setpm_similar_find(strings, strings.length, window, neighbours, options, out)),
                    c()::setpm_similarities_free);
            return Structs.similarities(
                    c().setpm_similarities_items(pairs),
                    c().setpm_similarities_evidence(pairs),
                    c().setpm_similarities_count(pairs));
        }
    }

    /**
     * Finds the exact matches behind the score of {@code a} and {@code b}, which are as in a {@link Similarity}. Use
     * the finder, documents and window that {@link #findSimilar} had. The longest come first, and no position is in
     * two.
     */
    public Alignments findPassages(List<SetString> documents, int window, int a, int b) {
        notNegative("window", window);
        return findAlignments(documents, (strings, options, out) -> c().setpm_passages_find(
                strings, strings.length, window, Integer.toUnsignedLong(a), Integer.toUnsignedLong(b), options, out));
    }

    private Finder with(Consumer<Options> change) {
        return new Finder(options.with(change));
    }

    private Alignments findAlignments(List<SetString> documents, CorpusSearch function) {
        return new Alignments(Call.out(search(documents, function)));
    }

    private ToIntFunction<long[]> search(List<SetString> documents, CorpusSearch function) {
        return result -> {
            try (Call call = new Call()) {
                long[] strings = call.use(documents);
                return options.run((options, out) -> function.run(strings, options, out), result);
            }
        };
    }

    private interface CorpusSearch {
        int run(long[] strings, long options, long[] out);
    }
}
