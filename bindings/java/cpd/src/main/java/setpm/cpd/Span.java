package setpm.cpd;

/** A stretch of text. Lines and columns count from 1, and the end column is just past it. */
final class Span {
    /** What is before a file's first token. */
    static final Span NOWHERE = new Span(0, 0, 0, 0);

    final int line;
    final int column;
    final int endLine;
    final int endColumn;

    Span(int line, int column, int endLine, int endColumn) {
        this.line = line;
        this.column = column;
        this.endLine = endLine;
        this.endColumn = endColumn;
    }

    int lineCount() {
        return endLine - line + 1;
    }

    /** The number of characters between this and the next, or {@code Integer.MAX_VALUE} across lines. */
    int gapTo(Span next) {
        return next.line == endLine ? next.column - endColumn : Integer.MAX_VALUE;
    }
}
