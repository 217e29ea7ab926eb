package setpm;

import java.util.Objects;

/** A stretch of one document. */
public final class Fragment {
    private final int document;
    private final int start;
    private final int length;

    /** Names a stretch. No argument may be negative. */
    public Fragment(int document, int start, int length) {
        this.document = Checks.notNegative("document", document);
        this.start = Checks.notNegative("start", start);
        this.length = Checks.notNegative("length", length);
    }

    /** The document's index in the list that was searched. */
    public int document() {
        return document;
    }

    /** The first position. */
    public int start() {
        return start;
    }

    /** The number of positions. */
    public int length() {
        return length;
    }

    /** The position after the last. */
    public int end() {
        return start + length;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Fragment)) {
            return false;
        }
        Fragment that = (Fragment) other;
        return document == that.document && start == that.start && length == that.length;
    }

    @Override
    public int hashCode() {
        return Objects.hash(document, start, length);
    }

    @Override
    public String toString() {
        return "Fragment[document=" + document + ", start=" + start + ", length=" + length + "]";
    }
}
