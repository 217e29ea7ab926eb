package setpm.cpd;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Finds the tokens that are the text of a string, or its closing quote. Four lexers split a string that can hold code,
 * and the word in "word" then looks like a name.
 */
final class StringText {
    private static final String TRIPLE_QUOTE = "\"\"\"";

    private StringText() {}

    static BitSet none(List<String> images, List<Span> spans) {
        return new BitSet();
    }

    /** {@code "a $b ${c}"} is the tokens {@code " a $b ${ c } "}. */
    static BitSet ofKotlin(List<String> images, List<Span> spans) {
        BitSet text = outsideBraces(images, '"');
        for (int i = text.nextSetBit(0); i >= 0; i = text.nextSetBit(i + 1)) {
            text.set(i, !images.get(i).startsWith("$"));
        }
        return text;
    }

    /** {@code s"a $b ${c}"} is the tokens {@code s " a $ b $ { c } "}. */
    static BitSet ofScala(List<String> images, List<Span> spans) {
        BitSet text = outsideBraces(images, '"');
        for (int i = text.nextSetBit(0); i >= 0; i = text.nextSetBit(i + 1)) {
            if (images.get(i).equals("$")) {
                text.clear(i + 1);
            }
        }
        return text;
    }

    /** {@code `ab ${c}`} is the tokens {@code ` a b ${ c } `}. */
    static BitSet ofTypeScript(List<String> images, List<Span> spans) {
        return outsideBraces(images, '`');
    }

    /** {@code $"a{b}c"} is the tokens {@code $" a b c "}. The braces are dropped, and show only as gaps. */
    static BitSet ofCSharp(List<String> images, List<Span> spans) {
        BitSet text = new BitSet();
        int openStrings = 0;
        boolean followsText = false;
        for (int i = 0; i < images.size(); i++) {
            String image = images.get(i);
            if (image.equals("$\"") || image.equals("$@\"") || image.equals("@$\"")) {
                openStrings++;
                followsText = true;
            } else if (openStrings > 0 && image.equals("\"")) {
                text.set(i);
                openStrings--;
                followsText = false;
            } else if (openStrings > 0) {
                int gap = spans.get(i - 1).gapTo(spans.get(i));
                followsText = followsText ? gap == 0 : gap == 1 && endsOperand(images.get(i - 1));
                text.set(i, followsText);
            }
        }
        return text;
    }

    private static boolean endsOperand(String image) {
        char last = image.charAt(image.length() - 1);
        return Character.isJavaIdentifierPart(last) || last == ')' || last == ']';
    }

    /** What lies between lone quotes, less the code from <code>${</code> to its brace. That may hold strings again. */
    private static BitSet outsideBraces(List<String> images, char quote) {
        BitSet text = new BitSet();
        Deque<String> closers = new ArrayDeque<>();
        for (int i = 0; i < images.size(); i++) {
            String image = images.get(i);
            String closer = closers.isEmpty() ? "}" : closers.peek();
            if (closer.equals("}")) {
                if (image.equals(TRIPLE_QUOTE) || image.length() == 1 && image.charAt(0) == quote) {
                    closers.push(image);
                } else if (image.equals("{")) {
                    closers.push("}");
                } else if (image.equals("}")) {
                    closers.poll();
                }
            } else if (image.equals("${") || image.equals("{") && images.get(i - 1).equals("$")) {
                closers.push("}");
            } else {
                text.set(i);
                if (image.equals(closer) || closer.equals(TRIPLE_QUOTE) && image.endsWith(closer)) {
                    closers.pop();
                }
            }
        }
        return text;
    }
}
