package setpm;

import static setpm.Loader.c;

import java.util.List;

/**
 * A search for a {@link PatternSet} in a text that arrives in pieces. Its memory does not grow with the text. Calls
 * from several threads take turns.
 *
 * <p>Each {@code feed} method appends positions, given as for a {@link SetString}, and returns the matches that end in
 * them. Their positions count from the start of the stream. If it fails, the stream is as it was.
 */
public final class MatchStream implements AutoCloseable {
    private final Handle handle;

    MatchStream(long pointer) {
        handle = new Handle("MatchStream", pointer, c()::setpm_stream_free);
    }

    /** Appends positions with one symbol each. */
    public List<Match> feedSymbols(int[] symbols) {
        return feed(Layout.ofSymbols(symbols));
    }

    /** Appends positions with a set each. */
    public List<Match> feedSets(int[][] sets) {
        return feed(Layout.ofSets(sets));
    }

    /** Appends positions as in {@link SetString#ofFlat(int[], int[], int)}. */
    public List<Match> feedFlat(int[] symbols, int[] offsets) {
        return feed(Layout.ofFlat(symbols, offsets));
    }

    /** The number of positions fed so far. */
    public synchronized long position() {
        try (Call call = new Call()) {
            return c().setpm_stream_position(call.use(handle));
        }
    }

    /** Frees the stream, as soon as a call that is using it has returned. */
    @Override
    public void close() {
        handle.close();
    }

    private synchronized List<Match> feed(Layout in) {
        try (Call call = new Call()) {
            return Matches.take(Call.out(out -> c().setpm_stream_feed(
                    call.use(handle), in.symbols, in.symbols.length, in.offsets, in.length, out)));
        }
    }
}
