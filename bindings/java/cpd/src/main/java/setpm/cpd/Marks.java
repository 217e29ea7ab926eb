package setpm.cpd;

import java.util.Arrays;
import java.util.List;
import setpm.Mark;

/** What the search is told of a file besides its tokens. */
final class Marks {
    /** An import or a row of a table is shorter. */
    private static final int LONGEST_ROW = 20;

    private static final int FEWEST_ROWS = 4;
    private static final int ANY_NAME = -1;
    private static final int ANY_LITERAL = -2;

    private Marks() {}

    /**
     * CPD's duplicates start and end at any token. Saying so gives groups like CPD's, which list every copy and no two
     * that overlap. Without marks a table matches itself, and classes drop over 1% of CPD's tokens.
     */
    static int[] forExactCopies(int length) {
        int[] marks = new int[length];
        Arrays.fill(marks, Mark.STATEMENT_START | Mark.STATEMENT_END);
        return marks;
    }

    /** Marks rows that differ only in names and literals as a list. Any two lists of imports would be alike. */
    static int[] forEditedCopies(List<String> images, int[] symbols) {
        int[] marks = new int[symbols.length];
        int[] shapes = new int[symbols.length];
        for (int i = 0; i < shapes.length; i++) {
            boolean isName = symbols[i] >= Tokenizer.FIRST_PARAMETER;
            marks[i] = !isName && isLiteral(images.get(i)) ? Mark.LITERAL : 0;
            shapes[i] = isName ? ANY_NAME : marks[i] == Mark.LITERAL ? ANY_LITERAL : symbols[i];
        }
        for (int row = 2; row <= LONGEST_ROW; row++) {
            int start = 0;
            for (int end = row; end <= shapes.length; end++) {
                if (end == shapes.length || shapes[end] != shapes[end - row]) {
                    if (end - start >= FEWEST_ROWS * row) {
                        add(marks, start, end, Mark.LIST);
                    }
                    start = end - row + 1;
                }
            }
        }
        return marks;
    }

    private static void add(int[] marks, int start, int end, int mark) {
        for (int i = start; i < end; i++) {
            marks[i] |= mark;
        }
    }

    private static boolean isLiteral(String image) {
        return !image.isEmpty() && (Character.isDigit(image.charAt(0)) || image.endsWith("\"") || image.endsWith("'"));
    }
}
