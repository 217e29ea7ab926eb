package setpm;

/** Hears how far a search is, on the thread that started it. */
@FunctionalInterface
public interface Progress {
    /**
     * Called now and then. Whatever it throws stops the search, and is then thrown by the search.
     *
     * @param done never falls, and ends at {@code total}
     */
    void report(long done, long total);
}
