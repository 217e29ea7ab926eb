package setpm.cpd;

import net.sourceforge.pmd.lang.document.TextFile;
import setpm.SetString;

/** A file's tokens and where they are. Its text is not kept. */
final class LexedFile {
    final TextFile source;
    final SetString tokens;
    final Spans spans;

    LexedFile(TextFile source, SetString tokens, Spans spans) {
        this.source = source;
        this.tokens = tokens;
        this.spans = spans;
    }
}
