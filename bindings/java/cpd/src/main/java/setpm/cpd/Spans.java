package setpm.cpd;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Where each token of a file is, packed into about 4 bytes a token. They would otherwise be most of the heap. */
final class Spans {
    /** A look-up unpacks at most this many spans. */
    private static final int BLOCK = 64;

    private static final int MAX_BYTES_PER_SPAN = 4 * 5;

    private final byte[][] blocks;

    Spans(List<Span> spans) {
        blocks = new byte[(spans.size() + BLOCK - 1) / BLOCK][];
        ByteBuffer bytes = ByteBuffer.allocate(BLOCK * MAX_BYTES_PER_SPAN);
        for (int block = 0; block < blocks.length; block++) {
            int line = 0;
            for (Span span : spans.subList(block * BLOCK, Math.min(spans.size(), (block + 1) * BLOCK))) {
                put(bytes, span.line - line);
                put(bytes, span.column);
                put(bytes, span.endLine - span.line);
                put(bytes, span.endColumn);
                line = span.line;
            }
            blocks[block] = Arrays.copyOf(bytes.array(), bytes.position());
            bytes.clear();
        }
    }

    /** From the start of the token {@code first} to the end of the token {@code last}. */
    Span covering(int first, int last) {
        Span start = get(first);
        Span end = get(last);
        return new Span(start.line, start.column, end.endLine, end.endColumn);
    }

    private Span get(int token) {
        ByteBuffer bytes = ByteBuffer.wrap(blocks[token / BLOCK]);
        Span span = Span.NOWHERE;
        for (int i = 0; i <= token % BLOCK; i++) {
            int line = span.line + take(bytes);
            span = new Span(line, take(bytes), line + take(bytes), take(bytes));
        }
        return span;
    }

    /** Seven bits to a byte, lowest first. The top bit says that more follow. */
    private static void put(ByteBuffer bytes, int number) {
        for (; number >>> 7 != 0; number >>>= 7) {
            bytes.put((byte) (number | 0x80));
        }
        bytes.put((byte) number);
    }

    private static int take(ByteBuffer bytes) {
        int number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            number |= (next & 0x7f) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }
}
