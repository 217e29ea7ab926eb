package setpm;

/** Refuses what C would take for a huge unsigned number. */
final class Checks {
    private Checks() {}

    static int notNegative(String name, int value) {
        if (value < 0) {
            throw new IllegalArgumentException(name + " is " + value + ", but must not be negative");
        }
        return value;
    }
}
