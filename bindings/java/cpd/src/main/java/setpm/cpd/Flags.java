package setpm.cpd;

import static net.sourceforge.pmd.cpd.CpdLanguageProperties.CPD_ANONYMIZE_IDENTIFIERS;
import static net.sourceforge.pmd.cpd.CpdLanguageProperties.CPD_ANONYMIZE_LITERALS;
import static net.sourceforge.pmd.cpd.CpdLanguageProperties.CPD_IGNORE_IMPORTS;
import static net.sourceforge.pmd.cpd.CpdLanguageProperties.CPD_IGNORE_LITERAL_AND_IDENTIFIER_SEQUENCES;
import static net.sourceforge.pmd.cpd.CpdLanguageProperties.CPD_IGNORE_LITERAL_SEQUENCES;
import static net.sourceforge.pmd.cpd.CpdLanguageProperties.CPD_IGNORE_METADATA;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import net.sourceforge.pmd.cpd.CPDConfiguration;
import net.sourceforge.pmd.cpd.CpdCapableLanguage;
import net.sourceforge.pmd.lang.Language;
import net.sourceforge.pmd.lang.LanguageRegistry;
import net.sourceforge.pmd.lang.document.FileId;
import net.sourceforge.pmd.properties.PropertyDescriptor;
import net.sourceforge.pmd.reporting.ConfigurableFileNameRenderer;
import net.sourceforge.pmd.reporting.FileNameRenderer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The flags of {@code pmd cpd}, and {@code --similarity}. CPD parses with picocli too, so the syntax is the same. */
@Command(
        name = "setpm-cpd",
        customSynopsis = "setpm-cpd --minimum-tokens=N [FLAG...] PATH...",
        description = "Finds duplicated code. It takes the flags of `pmd cpd` and writes the same reports.%n",
        sortOptions = false,
        usageHelpWidth = 100,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:No duplicates", "1:An error", "2:Bad usage", "4:Duplicates", "5:Some files were skipped"})
final class Flags {
    @Parameters(paramLabel = "PATH", description = "A file, a folder, or a zip or jar file to search.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--minimum-tokens", required = true, paramLabel = "N", description = "The shortest duplicate.")
    int minimumTokens;

    @Option(
            names = {"-l", "--language"},
            defaultValue = CPDConfiguration.DEFAULT_LANGUAGE,
            paramLabel = "ID",
            completionCandidates = LanguageIds.class,
            description = "One of ${COMPLETION-CANDIDATES}. The default is ${DEFAULT-VALUE}.")
    CpdCapableLanguage language;

    @Option(names = "--similarity", paramLabel = "R", description = "Find edited copies too, if this share of their "
            + "tokens matches. R is above 0 and at most 1; try 0.8.")
    Double similarity;

    @Option(names = "--ignore-identifiers", description = "Let a copy rename its names, one to one.")
    boolean ignoreIdentifiers;

    @Option(names = "--ignore-literals", description = "Let any number match any other, and likewise strings.")
    boolean ignoreLiterals;

    @Option(names = "--ignore-annotations", description = "Leave out annotations and attributes.")
    boolean ignoreAnnotations;

    @Option(names = "--ignore-usings", description = "Leave out the using directives of C#.")
    boolean ignoreUsings;

    @Option(names = "--ignore-literal-sequences", description = "Leave out lists of literals.")
    boolean ignoreLiteralSequences;

    @Option(names = "--ignore-sequences", description = "Leave out lists of names and literals.")
    boolean ignoreSequences;

    @Option(names = "--skip-blocks-pattern", paramLabel = "START|END", description = "Leave out the C and C++ "
            + "between these lines. The default is \"#if 0|#endif\".")
    String skipBlocksPattern;

    @Option(names = "--no-skip-blocks", description = "Leave out no such block.")
    boolean noSkipBlocks;

    @Option(names = {"-d", "--dir"}, arity = "1..*", split = ",", paramLabel = "PATH", description = "More paths.")
    List<Path> folders = new ArrayList<>();

    @Option(names = "--file-list", paramLabel = "FILE", description = "A file of paths to search, one to a line.")
    Path fileList;

    @Option(names = "--exclude", arity = "1..*", paramLabel = "PATH", description = "Paths to leave out.")
    List<Path> excludes = new ArrayList<>();

    @Option(names = {"--exclude-file-list", "--ignore-list"}, paramLabel = "FILE", description = "A file of those.")
    Path excludeList;

    @Option(names = "--non-recursive", description = "Do not search the folders inside a folder.")
    boolean nonRecursive;

    @Option(names = "--skip-duplicate-files", description = "Of files with one name and size, search only one.")
    boolean skipDuplicateFiles;

    @Option(names = {"-e", "--encoding"}, defaultValue = "UTF-8", paramLabel = "NAME",
            description = "The encoding of the files. The default is ${DEFAULT-VALUE}.")
    Charset encoding;

    @Option(names = {"-u", "--uri"}, hidden = true)
    String uri;

    @Option(names = {"-f", "--format"}, defaultValue = "text", paramLabel = "NAME",
            description = "One of ${COMPLETION-CANDIDATES}. The default is ${DEFAULT-VALUE}.")
    Format format;

    @Option(names = {"-r", "--report-file"}, paramLabel = "FILE", description = "Write the report to this file.")
    Path reportFile;

    @Option(names = {"-z", "--relativize-paths-with"}, arity = "1..*", split = ",", paramLabel = "FOLDER",
            description = "Report paths relative to the nearest of these.")
    List<Path> roots = new ArrayList<>();

    @Option(names = "--no-fail-on-violation", negatable = true, defaultValue = "true",
            description = "Whether duplicates give exit code 4. By default they do.")
    boolean failOnViolation;

    @Option(names = "--no-fail-on-error", negatable = true, defaultValue = "true",
            description = "Whether a skipped file gives exit code 5. By default it does.")
    boolean failOnError;

    @Option(names = "--skip-lexical-errors", description = "The same as --no-fail-on-error.")
    boolean skipLexicalErrors;

    @Option(names = {"-D", "-v", "--debug", "--verbose"}, description = "Log the choice of files, and stack traces.")
    boolean debug;

    @Option(names = {"-h", "--help"}, usageHelp = true, description = "Print this help.")
    boolean help;

    @Option(names = {"-V", "--version"}, versionHelp = true, description = "Print the versions of setpm and PMD.")
    boolean version;

    /** Fills in the fields, or throws a {@link ParameterException} that names the flag at fault. */
    CommandLine parse(String[] arguments) {
        // Otherwise picocli starts Groovy, which is on the class path for its lexer.
        System.setProperty("picocli.disable.closures", "true");
        CommandLine line = new CommandLine(this)
                .registerConverter(CpdCapableLanguage.class, Flags::language)
                .registerConverter(Format.class, Format::named);
        line.parseArgs(arguments);
        String fault = help || version ? null : fault();
        if (fault != null) {
            throw new ParameterException(line, fault);
        }
        return line;
    }

    private String fault() {
        if (uri != null) {
            return "--uri is not supported: setpm-cpd reads no databases. Export the source to files.";
        }
        if (paths.isEmpty() && folders.isEmpty() && fileList == null) {
            return "There is nothing to search. Give a path, --dir or --file-list.";
        }
        if (minimumTokens < 1) {
            return "--minimum-tokens must be 1 or more, not " + minimumTokens + ".";
        }
        if (similarity != null && !(similarity > 0 && similarity <= 1)) {
            return "--similarity must be above 0 and at most 1, such as 0.8, not " + similarity + ".";
        }
        if (ignoreIdentifiers && vocabulary() == null && !lexerHas(CPD_ANONYMIZE_IDENTIFIERS)) {
            return "--ignore-identifiers is not supported for " + language.getId()
                    + ": setpm-cpd has no list of its keywords. It has one for " + Vocabulary.languageIds() + ".";
        }
        return roots.stream()
                .filter(Files::isRegularFile)
                .map(file -> "--relativize-paths-with takes folders, but " + file + " is a file.")
                .findFirst()
                .orElse(null);
    }

    /** What CPD needs to choose the files and to set up its lexer. Warns of flags that the lexer lacks. */
    CPDConfiguration configuration(Messages messages) {
        CPDConfiguration cpd = new CPDConfiguration();
        cpd.setReporter(messages);
        cpd.setFailOnError(failOnError && !skipLexicalErrors);
        cpd.setOnlyRecognizeLanguage(language);

        Set<Path> inputs = new LinkedHashSet<>(folders);
        inputs.addAll(paths);
        cpd.setInputPathList(new ArrayList<>(inputs));
        cpd.setInputFilePath(fileList);
        cpd.setExcludes(excludes);
        cpd.setIgnoreFilePath(excludeList);
        cpd.collectFilesRecursively(!nonRecursive);
        cpd.setSkipDuplicates(skipDuplicateFiles);
        cpd.setSourceEncoding(encoding);

        cpd.setIgnoreLiterals(passOn("--ignore-literals", ignoreLiterals, CPD_ANONYMIZE_LITERALS, messages));
        cpd.setIgnoreAnnotations(passOn("--ignore-annotations", ignoreAnnotations, CPD_IGNORE_METADATA, messages));
        cpd.setIgnoreUsings(passOn("--ignore-usings", ignoreUsings, CPD_IGNORE_IMPORTS, messages));
        cpd.setIgnoreLiteralSequences(
                passOn("--ignore-literal-sequences", ignoreLiteralSequences, CPD_IGNORE_LITERAL_SEQUENCES, messages));
        cpd.setIgnoreIdentifierAndLiteralSequences(
                passOn("--ignore-sequences", ignoreSequences, CPD_IGNORE_LITERAL_AND_IDENTIFIER_SEQUENCES, messages));
        if (noSkipBlocks || skipBlocksPattern != null) {
            // setNoSkipBlocks would leave the lexer's default pattern in force.
            cpd.setSkipBlocksPattern(noSkipBlocks ? "" : skipBlocksPattern);
        }
        if (ignoreIdentifiers && vocabulary() == null) {
            messages.warn("setpm-cpd has no list of keywords for {0}, so under --ignore-identifiers any name matches "
                    + "any other, as in CPD.", language.getId());
            cpd.setIgnoreIdentifiers(true);
        }
        return cpd;
    }

    Tokenizer tokenizer(CPDConfiguration cpd) {
        Vocabulary vocabulary = ignoreIdentifiers ? vocabulary() : null;
        return new Tokenizer(language, cpd.getLanguageProperties(language), vocabulary, similarity != null);
    }

    FileNameRenderer fileNames() {
        if (roots.isEmpty()) {
            return FileId::getAbsolutePath;
        }
        ConfigurableFileNameRenderer names = new ConfigurableFileNameRenderer();
        roots.forEach(root -> names.relativizeWith(root.toAbsolutePath().normalize()));
        return names;
    }

    private boolean passOn(String flag, boolean isSet, PropertyDescriptor<Boolean> property, Messages messages) {
        if (isSet && !lexerHas(property)) {
            messages.warn("{0} has no effect on {1}, here or in CPD.", flag, language.getId());
        }
        return isSet;
    }

    private boolean lexerHas(PropertyDescriptor<Boolean> property) {
        return language.newPropertyBundle().hasDescriptor(property);
    }

    private Vocabulary vocabulary() {
        return Vocabulary.of(language.getId());
    }

    private static CpdCapableLanguage language(String id) {
        Language language = LanguageRegistry.CPD.getLanguageById(id);
        if (language == null) {
            throw new TypeConversionException(id + " is not one of " + String.join(", ", new LanguageIds()) + ".");
        }
        return (CpdCapableLanguage) language;
    }

    static final class LanguageIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return LanguageRegistry.CPD.getLanguages().stream().map(Language::getId).sorted().iterator();
        }
    }
}
