package setpm.cpd;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sourceforge.pmd.lang.document.TextDocument;
import net.sourceforge.pmd.lang.document.TextPos2d;

/** Heeds {@code CPD-OFF} and {@code CPD-ON} in the languages whose lexers do not. */
final class Suppression {
    /** Go's lexer heeds them in block comments alone. */
    private static final List<String> LANGUAGES =
            Arrays.asList("apex", "dart", "fortran", "go", "julia", "modelica", "perl", "php", "ruby");

    private static final Pattern MARKER = Pattern.compile("CPD-O(?:(FF)|N)");

    private final Deque<Marker> markers = new ArrayDeque<>();
    private Span previous = Span.NOWHERE;
    private boolean isOff;

    Suppression(String languageId, TextDocument document) {
        if (LANGUAGES.contains(languageId)) {
            for (Matcher found = MARKER.matcher(document.getText()); found.find(); ) {
                markers.add(new Marker(document.lineColumnAtOffset(found.start()), found.group(1) != null));
            }
        }
    }

    /** Whether to drop this token. Ask for each, in order. */
    boolean hides(Span token) {
        while (!markers.isEmpty() && markers.peek().compareTo(token.line, token.column) <= 0) {
            Marker marker = markers.remove();
            // One that starts inside a token is part of a string.
            if (marker.compareTo(previous.endLine, previous.endColumn) >= 0) {
                isOff = marker.isOff;
            }
        }
        previous = token;
        return isOff;
    }

    private static final class Marker {
        final TextPos2d start;
        final boolean isOff;

        Marker(TextPos2d start, boolean isOff) {
            this.start = start;
            this.isOff = isOff;
        }

        int compareTo(int line, int column) {
            return start.getLine() != line ? start.getLine() - line : start.getColumn() - column;
        }
    }
}
