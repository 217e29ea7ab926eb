package setpm.cpd;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import net.sourceforge.pmd.lang.ast.FileAnalysisException;
import net.sourceforge.pmd.lang.document.FileId;
import net.sourceforge.pmd.lang.document.TextFile;
import net.sourceforge.pmd.reporting.Report.ProcessingError;

/** The files that were lexed and those that could not be, each in CPD's order. */
final class Corpus implements AutoCloseable {
    final List<LexedFile> files = new ArrayList<>();
    final List<ProcessingError> errors = new ArrayList<>();

    /** Lexes on every processor, as that is most of a run. */
    static Corpus read(List<TextFile> sources, Tokenizer tokenizer, Messages messages) {
        if (sources.isEmpty()) {
            messages.warn("No files to analyze. Check the paths and --language.");
        }
        Corpus corpus = new Corpus();
        ExecutorService threads = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            List<CompletableFuture<LexedFile>> jobs = new ArrayList<>();
            sources.forEach(source -> jobs.add(CompletableFuture.supplyAsync(() -> lex(tokenizer, source), threads)));
            for (int i = 0; i < jobs.size(); i++) {
                try {
                    corpus.files.add(jobs.get(i).join());
                } catch (CompletionException e) {
                    corpus.skip(sources.get(i).getFileId(), e.getCause(), messages);
                }
            }
        } finally {
            threads.shutdownNow();
        }
        return corpus;
    }

    private static LexedFile lex(Tokenizer tokenizer, TextFile source) {
        try {
            return tokenizer.lex(source);
        } catch (IOException e) {
            throw new CompletionException(e);
        }
    }

    private void skip(FileId file, Throwable cause, Messages messages) {
        // Some lexers overflow the stack on a long literal. Any other Error is not the file's fault.
        if (cause instanceof Error && !(cause instanceof StackOverflowError)) {
            throw (Error) cause;
        }
        if (cause instanceof FileAnalysisException) {
            messages.errorEx("Skipping file", ((FileAnalysisException) cause).setFileId(file));
        } else {
            messages.errorEx("Skipping file {0}", new Object[] {file.getOriginalPath()}, cause);
        }
        errors.add(new ProcessingError(cause, file));
    }

    @Override
    public void close() {
        files.forEach(file -> file.tokens.close());
    }
}
