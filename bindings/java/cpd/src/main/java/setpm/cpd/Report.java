package setpm.cpd;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.sourceforge.pmd.lang.document.FileId;
import net.sourceforge.pmd.lang.document.TextDocument;
import net.sourceforge.pmd.reporting.FileNameRenderer;
import setpm.Fragment;

/** What the formats print: the duplicates, and the paths, lines and text behind them. */
final class Report {
    /** Duplicates come by size and not by file, so a file is often wanted again. */
    private static final int CACHED_FILES = 64;

    final Corpus corpus;
    final List<Duplicate> duplicates;
    private final FileNameRenderer names;
    private final long[] firstTokens;
    private final Map<LexedFile, TextDocument> recentlyRead = new LinkedHashMap<>(CACHED_FILES, 0.75f, true);

    Report(Corpus corpus, List<Duplicate> duplicates, FileNameRenderer names) {
        this.corpus = corpus;
        this.duplicates = duplicates;
        this.names = names;
        firstTokens = new long[corpus.files.size()];
        for (int i = 1; i < firstTokens.length; i++) {
            firstTokens[i] = firstTokens[i - 1] + corpus.files.get(i - 1).tokens.length() + 1;
        }
    }

    String path(FileId file) {
        return names.getDisplayName(file);
    }

    String path(Fragment copy) {
        return path(file(copy).source.getFileId());
    }

    Span span(Fragment copy) {
        return file(copy).spans.covering(copy.start(), copy.end() - 1);
    }

    /** CPD numbers the tokens of all files in one row, with one more at the end of each file. */
    long firstToken(Fragment copy) {
        return firstTokens[copy.document()] + copy.start();
    }

    /** The whole lines that the copy touches. */
    String text(Fragment copy) throws IOException {
        Span span = span(copy);
        TextDocument document = read(file(copy));
        return document.sliceOriginalText(document.createLineRange(span.line, span.endLine)).toString();
    }

    private TextDocument read(LexedFile file) throws IOException {
        TextDocument document = recentlyRead.get(file);
        if (document == null) {
            if (recentlyRead.size() == CACHED_FILES) {
                recentlyRead.remove(recentlyRead.keySet().iterator().next());
            }
            document = TextDocument.create(file.source);
            recentlyRead.put(file, document);
        }
        return document;
    }

    private LexedFile file(Fragment copy) {
        return corpus.files.get(copy.document());
    }
}
