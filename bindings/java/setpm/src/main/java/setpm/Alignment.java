package setpm;

import static setpm.Loader.c;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Two fragments, and the positions of each that match exactly, in order and under one renaming. */
public final class Alignment {
    private final Fragment a;
    private final Fragment b;
    private final int matched;
    private final List<Piece> pieces;
    private final Handle source;
    private final int index;

    /** Copies one alignment of a result, which {@code source} owns and the caller is using. */
    Alignment(Handle source, long result, int index) {
        long[] words = Structs.row(c().setpm_alignments_items(result), index, 7);
        long[] count = new long[1];
        this.a = Structs.fragment(words, 0);
        this.b = Structs.fragment(words, 3);
        this.matched = (int) words[6];
        this.pieces = Structs.pieces(c().setpm_alignments_pieces(result, index, count), count[0]);
        this.source = source;
        this.index = index;
    }

    /** The first fragment. Its document is 0 in a search of two strings. */
    public Fragment a() {
        return a;
    }

    /** The second fragment, likewise. */
    public Fragment b() {
        return b;
    }

    /** How many positions of each fragment are kept. */
    public int matched() {
        return matched;
    }

    /** The runs that are kept, ascending in both strings. */
    public List<Piece> pieces() {
        return pieces;
    }

    /** Twice {@link #matched}, over the two lengths. It is 1 for two empty fragments. */
    public double similarity() {
        double lengths = (double) a.length() + b.length();
        return lengths == 0 ? 1 : 2.0 * matched / lengths;
    }

    /** Whether it is proven that no alignment of the two fragments keeps more. If not, it may still be the best. */
    public boolean isOptimal() {
        try (Call call = new Call()) {
            return c().setpm_alignments_is_optimal(call.use(source), index) != 0;
        }
    }

    /**
     * Works out how the parameters that are kept are renamed.
     *
     * @param stringA the string that fragment {@link #a} lies in
     * @param stringB the string that fragment {@link #b} lies in
     * @throws SetpmException for other strings, which do not match along the pieces
     */
    public Map<Integer, Integer> renaming(SetString stringA, SetString stringB) {
        try (Call call = new Call()) {
            return Renamings.take(Call.out(out ->
                    c().setpm_alignments_renaming(call.use(source), index, call.use(stringA), call.use(stringB), out)));
        }
    }

    /**
     * Finds the places where one fragment keeps the other's spelling of a name that it renames more often. Most such
     * names are left on purpose, so rank them before showing them. The strings are as for {@link #renaming}.
     */
    public List<ForgottenRename> forgottenRenames(SetString stringA, SetString stringB) {
        try (Call call = new Call()) {
            long found = call.temporary(
                    out -> c().setpm_alignments_forgotten_renames(
                            call.use(source), index, call.use(stringA), call.use(stringB), out),
                    c()::setpm_forgotten_renames_free);
            return Structs.forgottenRenames(
                    c().setpm_forgotten_renames_items(found), c().setpm_forgotten_renames_count(found));
        }
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Alignment)) {
            return false;
        }
        Alignment that = (Alignment) other;
        return a.equals(that.a) && b.equals(that.b) && pieces.equals(that.pieces);
    }

    @Override
    public int hashCode() {
        return Objects.hash(a, b, pieces);
    }

    @Override
    public String toString() {
        return "Alignment[a=" + a + ", b=" + b + ", matched=" + matched + "]";
    }
}
