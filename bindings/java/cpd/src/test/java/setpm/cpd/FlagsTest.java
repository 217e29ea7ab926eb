package setpm.cpd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import net.sourceforge.pmd.cli.commands.internal.CpdCommand;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class FlagsTest extends WithFiles {
    @BeforeEach
    void writeAFolderForEachFlag() throws IOException {
        write("same/A.java", METHOD);
        write("same/inner/A.java", METHOD);
        write("list", folder + "/same/inner/A.java\n");
        write("arguments", folder + "/same\n");
        write("bad/Bad.java", "#");
        write("literals/A.java", METHOD.replace("2", "3"));
        write("annotations/A.java", METHOD.replace("for (", "for (@Checked "));
        Files.write(write("wide/A.java", ""), METHOD.getBytes(StandardCharsets.UTF_16LE));
        Files.write(write("wide/B.java", ""), METHOD.getBytes(StandardCharsets.UTF_16LE));
        write("blocks/a.c", "#if 0\n" + METHOD + "#endif\n#ifdef OLD\n" + METHOD + "#endif\n");
        write("tables/a.c", METHOD.replace("= 0", "= {1, 2}"));
        write("tables/b.c", METHOD.replace("= 0", "= {3, 4}"));
        write("tables/c.c", METHOD.replace("= 0", "= {FIVE, 6}"));
        String usings = String.join("", Collections.nCopies(10, "using System.Text;\n"));
        write("usings/a.cs", usings);
        write("usings/b.cs", usings);
        write("zeros/a.c", "int a[] = {" + String.join(",", Collections.nCopies(35, "0")) + "};");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = ""
            + "4 | ~/same\n"
            + "4 | -d ~/same/A.java,~/same/inner\n"
            + "4 | --dir ~/same/A.java ~/same/inner --dir ~/same\n"
            + "4 | @~/arguments\n"
            + "4 | ~/same/A.java --file-list ~/list\n"
            + "0 | ~/same --exclude ~/same/inner\n"
            + "0 | ~/same --exclude-file-list ~/list\n"
            + "0 | ~/same --ignore-list ~/list\n"
            + "0 | ~/same --non-recursive\n"
            + "0 | ~/same --skip-duplicate-files\n"
            + "0 | ~/same --no-fail-on-violation\n"
            + "4 | ~/same --fail-on-violation\n"
            + "0 | ~/same -l go\n"
            + "5 | ~/same ~/bad\n"
            + "5 | ~/same ~/bad --fail-on-error --no-fail-on-violation\n"
            + "4 | ~/same ~/bad --no-fail-on-error\n"
            + "4 | ~/same ~/bad --skip-lexical-errors\n"
            + "5 | ~/same ~/missing\n"
            + "5 | --file-list ~/missing\n"
            + "4 | ~/wide -e UTF-16LE\n"
            + "0 | ~/same/A.java ~/literals\n"
            + "4 | ~/same/A.java ~/literals --ignore-literals\n"
            + "0 | ~/same/A.java ~/annotations\n"
            + "4 | ~/same/A.java ~/annotations --ignore-annotations\n"
            + "4 | ~/usings -l cs\n"
            + "0 | ~/usings -l cs --ignore-usings\n"
            + "0 | ~/tables -l cpp\n"
            + "4 | ~/tables -l cpp --ignore-literal-sequences\n"
            + "0 | ~/blocks -l cpp\n"
            + "4 | ~/blocks -l cpp --skip-blocks-pattern BEGIN\n"
            + "0 | ~/zeros -l cpp\n"
            + "2 | -l java\n"
            + "2 | ~/same -l cobol\n"
            + "2 | ~/same -e morse\n"
            + "2 | ~/same -z ~/list\n"
            + "2 | ~/same --unknown\n")
    void theReportAndTheExitCodeAreThoseOfCpd(int exitCode, String flags) {
        Object[] arguments = words("--minimum-tokens 40 " + flags);
        Run ours = Run.ours(arguments);
        Run stock = Run.stock(arguments);
        assertEquals(exitCode, stock.exitCode, stock.err);
        assertEquals(exitCode, ours.exitCode, ours.err);
        assertEquals(stock.out, ours.out);
    }

    @Test
    void everyFlagOfCpdIsKnown() {
        Set<String> unknown = new TreeSet<>(new CommandLine(new CpdCommand()).getCommandSpec().optionsMap().keySet());
        assertTrue(unknown.contains("--file-list"));
        unknown.removeAll(new Flags().parse(new String[] {"-h"}).getCommandSpec().optionsMap().keySet());
        assertEquals(Collections.emptySet(), unknown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = ""
            + "--minimum-tokens 9 --uri jdbc:none | --uri is not supported\n"
            + "--minimum-tokens 9 ~ -f com.example.Renderer | '--format'\n"
            + "--minimum-tokens 9 ~ -l ruby --ignore-identifiers | --ignore-identifiers is not supported for ruby\n"
            + "--minimum-tokens 9 ~ --similarity 80 | --similarity must be\n"
            + "--minimum-tokens 9 ~ --similarity 0 | --similarity must be\n"
            + "--minimum-tokens 9 ~ --similarity NaN | --similarity must be\n"
            + "--minimum-tokens 0 ~ | --minimum-tokens must be\n"
            + "~ | --minimum-tokens\n")
    void whatCannotBeHonouredIsRefusedByName(String flags, String message) {
        Run run = Run.ours(words(flags));
        assertEquals(2, run.exitCode);
        assertEquals("", run.out);
        assertTrue(run.err.contains(message), run.err);
    }

    @Test
    void aFlagThatTheLexerLacksGetsAWarning() {
        Run run = Run.ours(words("--minimum-tokens 40 ~/same --ignore-usings --ignore-literals"));
        assertEquals(4, run.exitCode);
        assertEquals("[WARN] --ignore-usings has no effect on java, here or in CPD.", run.err.trim());
    }

    @Test
    void twoFlagsThatCpdDropsDoWhatItsHelpSays() {
        assertEquals(4, Run.ours(words("--minimum-tokens 40 ~/blocks -l cpp --no-skip-blocks")).exitCode);
        Object[] sequences = words("--minimum-tokens 40 ~/tables/b.c ~/tables/c.c -l cpp --ignore-sequences");
        assertEquals(4, Run.ours(sequences).exitCode);
    }
}
