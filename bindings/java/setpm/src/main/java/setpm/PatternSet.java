package setpm;

import static setpm.Loader.c;

import java.util.List;

/** Patterns of any lengths, compiled to be found in one pass. The set never changes, so threads may share it. */
public final class PatternSet implements AutoCloseable {
    private final Handle handle;

    private PatternSet(long pointer) {
        handle = new Handle("PatternSet", pointer, c()::setpm_patterns_free);
    }

    /** Compiles patterns, none of which may be empty. They may be closed afterwards. */
    public static PatternSet compile(List<SetString> patterns) {
        return compile(patterns, Setpm.randomSeed());
    }

    /** {@link #compile(List)} with a fixed seed for the hash tables. No result depends on it. */
    public static PatternSet compile(List<SetString> patterns, long seed) {
        try (Call call = new Call()) {
            long[] strings = call.use(patterns);
            return new PatternSet(Call.out(out -> c().setpm_patterns_new(strings, strings.length, seed, out)));
        }
    }

    /** Finds every match of every pattern, in order of position and then of pattern. */
    public List<Match> findAll(SetString text) {
        try (Call call = new Call()) {
            return Matches.take(Call.out(out -> c().setpm_patterns_match(call.use(handle), call.use(text), out)));
        }
    }

    /** Starts a search of a text that arrives in pieces. It goes on working if this set is closed. */
    public MatchStream newStream() {
        try (Call call = new Call()) {
            return new MatchStream(Call.out(out -> c().setpm_stream_new(call.use(handle), out)));
        }
    }

    /** Frees the set, as soon as the calls that are using it have returned. */
    @Override
    public void close() {
        handle.close();
    }
}
