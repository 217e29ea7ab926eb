package setpm;

import java.util.Objects;

/** How alike two documents are, or two owners if those are set. */
public final class Similarity {
    private final int a;
    private final int b;
    private final double score;
    private final double shareA;
    private final double shareB;
    private final long sharedA;
    private final long sharedB;
    private final long comparableA;
    private final long comparableB;

    Similarity(
            int a, int b, double score, double shareA, double shareB, long sharedA, long sharedB, long comparableA,
            long comparableB) {
        this.a = a;
        this.b = b;
        this.score = score;
        this.shareA = shareA;
        this.shareB = shareB;
        this.sharedA = sharedA;
        this.sharedB = sharedB;
        this.comparableA = comparableA;
        this.comparableB = comparableB;
    }

    /** The index of a document, or the number of an owner. */
    public int a() {
        return a;
    }

    /** The other, which is greater. */
    public int b() {
        return b;
    }

    /** For ranking: above 0, and 1 if the two have the same windows. */
    public double score() {
        return score;
    }

    /** For people: the share of {@code a}'s positions that lie in a window that {@code b} has too. */
    public double shareA() {
        return shareA;
    }

    /** The same for {@code b}. */
    public double shareB() {
        return shareB;
    }

    /** How many of {@code a}'s positions lie in a window that {@code b} has too. */
    public long sharedA() {
        return sharedA;
    }

    /** The same for {@code b}. */
    public long sharedB() {
        return sharedB;
    }

    /** How many of {@code a}'s positions could have been shared. A score of 1 means little if they are few. */
    public long comparableA() {
        return comparableA;
    }

    /** The same for {@code b}. */
    public long comparableB() {
        return comparableB;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Similarity)) {
            return false;
        }
        Similarity that = (Similarity) other;
        return a == that.a
                && b == that.b
                && score == that.score
                && shareA == that.shareA
                && shareB == that.shareB
                && sharedA == that.sharedA
                && sharedB == that.sharedB
                && comparableA == that.comparableA
                && comparableB == that.comparableB;
    }

    @Override
    public int hashCode() {
        return Objects.hash(a, b, score, shareA, shareB, sharedA, sharedB, comparableA, comparableB);
    }

    @Override
    public String toString() {
        return "Similarity[a=" + a
                + ", b=" + b
                + ", score=" + score
                + ", shareA=" + shareA
                + ", shareB=" + shareB
                + ", sharedA=" + sharedA
                + ", sharedB=" + sharedB
                + ", comparableA=" + comparableA
                + ", comparableB=" + comparableB + "]";
    }
}
