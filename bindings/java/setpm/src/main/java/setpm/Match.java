package setpm;

import java.util.Objects;

/** A place where a pattern of a {@link PatternSet} matches. */
public final class Match {
    private final long position;
    private final int pattern;

    Match(long position, int pattern) {
        this.position = position;
        this.pattern = pattern;
    }

    /** Where the match starts. */
    public long position() {
        return position;
    }

    /** The pattern's index in the list that the set was compiled from. */
    public int pattern() {
        return pattern;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Match)) {
            return false;
        }
        Match that = (Match) other;
        return position == that.position && pattern == that.pattern;
    }

    @Override
    public int hashCode() {
        return Objects.hash(position, pattern);
    }

    @Override
    public String toString() {
        return "Match[position=" + position + ", pattern=" + pattern + "]";
    }
}
