package setpm.cpd;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import net.sourceforge.pmd.cpd.CpdCapableLanguage;
import net.sourceforge.pmd.cpd.TokenEntry;
import net.sourceforge.pmd.cpd.TokenFactory;
import net.sourceforge.pmd.lang.LanguagePropertyBundle;
import net.sourceforge.pmd.lang.ast.LexException;
import net.sourceforge.pmd.lang.document.TextDocument;
import net.sourceforge.pmd.lang.document.TextFile;
import setpm.SetString;

/** Runs CPD's lexer on a file and numbers the tokens. Threads may share it. */
final class Tokenizer {
    static final int FIRST_PARAMETER = 1 << 30;

    private final CpdCapableLanguage language;
    private final LanguagePropertyBundle properties;
    private final Vocabulary vocabulary;
    private final boolean allowsEdits;
    // The numbers depend on which thread comes first. No result depends on the numbers.
    private final Numbering constants = new Numbering(0);
    private final Numbering parameters = new Numbering(FIRST_PARAMETER);

    /** With a null {@code vocabulary}, no token is a name that may be renamed. */
    Tokenizer(CpdCapableLanguage language, LanguagePropertyBundle properties, Vocabulary vocabulary, boolean edits) {
        this.language = language;
        this.properties = properties;
        this.vocabulary = vocabulary;
        this.allowsEdits = edits;
    }

    LexedFile lex(TextFile source) throws IOException {
        // Closing the document would close the file, which the report reads again.
        Recorder recorder = new Recorder(TextDocument.create(source));
        // Lexers keep state, so each file gets a new one.
        language.createCpdLexer(properties).tokenize(recorder.document, recorder);

        String[] names = vocabulary == null ? null : vocabulary.names(recorder.images, recorder.spans);
        int[] symbols = new int[recorder.images.size()];
        for (int i = 0; i < symbols.length; i++) {
            boolean isName = names != null && names[i] != null;
            symbols[i] = isName ? parameters.of(names[i]) : constants.of(recorder.images.get(i));
        }
        int[] marks =
                allowsEdits ? Marks.forEditedCopies(recorder.images, symbols) : Marks.forExactCopies(symbols.length);
        return new LexedFile(
                source, SetString.ofSymbols(symbols, FIRST_PARAMETER, marks, null), new Spans(recorder.spans));
    }

    private static final class Numbering {
        private final Map<String, Integer> numbers = new ConcurrentHashMap<>();
        private final AtomicInteger next;

        Numbering(int first) {
            next = new AtomicInteger(first);
        }

        int of(String text) {
            // computeIfAbsent may lock even if the key is there.
            Integer number = numbers.get(text);
            return number != null ? number : numbers.computeIfAbsent(text, key -> next.getAndIncrement());
        }
    }

    private final class Recorder implements TokenFactory {
        final TextDocument document;
        final List<String> images = new ArrayList<>();
        final List<Span> spans = new ArrayList<>();
        private final Suppression suppression;

        Recorder(TextDocument document) {
            this.document = document;
            this.suppression = new Suppression(language.getId(), document);
        }

        @Override
        public void recordToken(String image, int line, int column, int endLine, int endColumn) {
            Span span = new Span(line, column, endLine, endColumn);
            if (!suppression.hides(span)) {
                images.add(image);
                spans.add(span);
            }
        }

        @Override
        public LexException makeLexException(int line, int column, String message, Throwable cause) {
            return new LexException(line, column, document.getFileId(), message, cause);
        }

        // Only Java's lexer calls the next two, and only when it hides names, which it is never asked to do.

        @Override
        public TokenEntry peekLastToken() {
            throw new UnsupportedOperationException("the lexer looks back at a token");
        }

        @Override
        public void setImage(TokenEntry entry, String image) {
            throw new UnsupportedOperationException("the lexer rewrites a token");
        }

        @Override
        public void close() {}
    }
}
