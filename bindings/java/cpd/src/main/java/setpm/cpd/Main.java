package setpm.cpd;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.sourceforge.pmd.PMDVersion;
import net.sourceforge.pmd.cpd.CPDConfiguration;
import net.sourceforge.pmd.cpd.CpdAnalysis;
import net.sourceforge.pmd.lang.document.FileCollector;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import setpm.Setpm;

/** The {@code setpm-cpd} command: CPD's files, lexers and reports around setpm's search. */
public final class Main {
    // CPD's exit codes.
    static final int CLEAN = 0;
    static final int FAILED = 1;
    static final int BAD_USAGE = 2;
    static final int DUPLICATES = 4;
    static final int FILES_SKIPPED = 5;

    private Main() {}

    /** Runs the command and exits. */
    public static void main(String[] arguments) {
        // System.out would swallow the error of a full disk.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        System.exit(run(arguments, out, new PrintWriter(System.err, true)));
    }

    static int run(String[] arguments, OutputStream out, PrintWriter err) {
        Messages messages = new Messages(err);
        Flags flags = new Flags();
        try {
            CommandLine line = flags.parse(arguments);
            if (line.isUsageHelpRequested()) {
                return print(line.getUsageMessage(CommandLine.Help.Ansi.OFF), out);
            }
            if (line.isVersionHelpRequested()) {
                return print(String.format("setpm-cpd %s, with PMD %s%n", Setpm.version(), PMDVersion.VERSION), out);
            }
            return analyse(flags, out, messages);
        } catch (ParameterException e) {
            messages.error("{0}", e.getMessage());
            messages.info("setpm-cpd --help lists the flags.");
            return BAD_USAGE;
        } catch (OutOfMemoryError e) {
            messages.error("Java''s heap is full. Give it more, as with PMD_JAVA_OPTS=-Xmx2g.");
            return FAILED;
        } catch (UnsatisfiedLinkError | IOException e) {
            messages.error("{0}", e.getMessage());
            return FAILED;
        } catch (RuntimeException e) {
            messages.errorEx("The search failed", e);
            return FAILED;
        }
    }

    private static int analyse(Flags flags, OutputStream out, Messages messages) throws IOException {
        // Without the library, fail now and not once for each file.
        String version = Setpm.version();
        if (flags.debug) {
            messages.enableDebugging();
        }
        messages.debug("setpm {0}, PMD {1}", version, PMDVersion.VERSION);
        CPDConfiguration configuration = flags.configuration(messages);
        try (CpdAnalysis analysis = CpdAnalysis.create(configuration);
                FileCollector collector = analysis.files();
                Corpus corpus = Corpus.read(collector.getCollectedFiles(), flags.tokenizer(configuration), messages)) {
            List<Duplicate> duplicates = Duplicate.find(corpus, flags.minimumTokens, flags.similarity);
            messages.debug("Found {0} duplicates in {1} files", duplicates.size(), corpus.files.size());
            write(new Report(corpus, duplicates, flags.fileNames()), flags, out);
            if (messages.numErrors() > 0 && configuration.isFailOnError()) {
                return FILES_SKIPPED;
            }
            return !duplicates.isEmpty() && flags.failOnViolation ? DUPLICATES : CLEAN;
        }
    }

    private static void write(Report report, Flags flags, OutputStream out) throws IOException {
        try (Writer writer = writer(flags.reportFile == null ? out : create(flags.reportFile))) {
            flags.format.write(report, writer);
        } catch (IOException e) {
            // A reader such as `head` may leave early.
            if (flags.reportFile != null || !"Broken pipe".equals(e.getMessage())) {
                throw new IOException("Cannot write the report: " + e, e);
            }
        }
    }

    private static OutputStream create(Path file) throws IOException {
        Path folder = file.getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return Files.newOutputStream(file);
    }

    private static int print(String text, OutputStream out) throws IOException {
        try (Writer writer = writer(out)) {
            writer.write(text);
        }
        return CLEAN;
    }

    private static Writer writer(OutputStream out) {
        return new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }
}
