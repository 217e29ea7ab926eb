package setpm;

import java.util.Objects;

/** A run of positions that an {@link Alignment} keeps. */
public final class Piece {
    private final int a;
    private final int b;
    private final int length;

    Piece(int a, int b, int length) {
        this.a = a;
        this.b = b;
        this.length = length;
    }

    /** The first position in the string of fragment {@code a}, counted from that string's start. */
    public int a() {
        return a;
    }

    /** The same in the string of fragment {@code b}. */
    public int b() {
        return b;
    }

    /** The number of positions, which is never 0. */
    public int length() {
        return length;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Piece)) {
            return false;
        }
        Piece that = (Piece) other;
        return a == that.a && b == that.b && length == that.length;
    }

    @Override
    public int hashCode() {
        return Objects.hash(a, b, length);
    }

    @Override
    public String toString() {
        return "Piece[a=" + a + ", b=" + b + ", length=" + length + "]";
    }
}
