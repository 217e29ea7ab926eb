package setpm;

import java.util.Objects;

/** A place where a copy still has a name that it renames elsewhere. */
public final class ForgottenRename {
    private final int a;
    private final int b;
    private final boolean copyIsB;
    private final int renamed;
    private final int name;
    private final int expected;

    ForgottenRename(int a, int b, boolean copyIsB, int renamed, int name, int expected) {
        this.a = a;
        this.b = b;
        this.copyIsB = copyIsB;
        this.renamed = renamed;
        this.name = name;
        this.expected = expected;
    }

    /** The position in the string of fragment {@code a}, counted from that string's start. */
    public int a() {
        return a;
    }

    /** The position opposite it, in the string of fragment {@code b}. */
    public int b() {
        return b;
    }

    /** Whether fragment {@code b} is taken for the copy, or fragment {@code a}. */
    public boolean copyIsB() {
        return copyIsB;
    }

    /** In how many places the name was renamed. */
    public int renamed() {
        return renamed;
    }

    /** The name that is left, as a symbol of the copy's string. */
    public int name() {
        return name;
    }

    /** What it became in the other places, likewise. */
    public int expected() {
        return expected;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof ForgottenRename)) {
            return false;
        }
        ForgottenRename that = (ForgottenRename) other;
        return a == that.a
                && b == that.b
                && copyIsB == that.copyIsB
                && renamed == that.renamed
                && name == that.name
                && expected == that.expected;
    }

    @Override
    public int hashCode() {
        return Objects.hash(a, b, copyIsB, renamed, name, expected);
    }

    @Override
    public String toString() {
        return "ForgottenRename[a=" + a
                + ", b=" + b
                + ", copyIsB=" + copyIsB
                + ", renamed=" + renamed
                + ", name=" + name
                + ", expected=" + expected + "]";
    }
}
