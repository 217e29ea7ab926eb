package setpm.cpd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportsTest extends WithFiles {
    /** What each format must escape, far enough along a line to need several bytes for a column. */
    private static final String AWKWARD = String.join("", Collections.nCopies(200, " "))
            + "String show() { return join(\"]]> & <\", \"```\", \"\u00e9 \u20ac\", \"\u0001\", 1, 2, 3, 4); }\n";

    @BeforeEach
    void writeTwoDuplicatesAndABadFile() throws IOException {
        write("A.java", "class A {\n" + METHOD + "long a;\n" + AWKWARD + "int b; }\n");
        write("B.java", ("\ufeffenum B { X;\n" + METHOD + "short a;\n}").replace("\n", "\r\n"));
        write("Bad.java", "class Bad { # }\n");
        write("Empty.java", "");
        write("a, \"b\" & <c>/C.java", "class C { char c;\n" + AWKWARD + "byte d = 1;\n" + METHOD + "}\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "csv", "csv_with_linecount_per_file", "markdown", "vs", "CSV"})
    void plainFormatsAreThoseOfCpd(String format) {
        Object[] arguments = words("--minimum-tokens 20 ~ -f " + format);
        Run ours = Run.ours(arguments);
        assertTrue(ours.out.contains("B.java"), ours.out);
        assertEquals(Run.stock(arguments).out, ours.out);
    }

    @ParameterizedTest
    @ValueSource(strings = {"xml", "xmlold"})
    void xmlSaysWhatThatOfCpdSays(String format) throws Exception {
        Object[] arguments = words("--minimum-tokens 20 ~ -f " + format);
        Run ours = Run.ours(arguments);
        assertEquals(2, Xml.elements(ours.out, "duplication").size());
        assertEquals(Xml.content(Run.stock(arguments).out), Xml.content(ours.out));
    }

    @ParameterizedTest
    @ValueSource(strings = {"20", "1000", "20 --ignore-identifiers --similarity 0.7", "20 -l go"})
    void xmlIsValid(String flags) throws Exception {
        Xml.validate(Run.ours(words("~ -f xml --minimum-tokens " + flags)).out);
    }

    @Test
    void aFileThatDoesNotLexIsNamedAndTheRestIsSearched() throws Exception {
        Run run = Run.ours(words("--minimum-tokens 20 ~ -f xml"));
        assertEquals(5, run.exitCode);
        assertTrue(run.err.contains("Bad.java' at line 1, column 13"), run.err);
        assertEquals(folder + "/Bad.java", Xml.elements(run.out, "error").get(0).getAttribute("filename"));
        assertEquals(2, Xml.elements(run.out, "duplication").size());
    }

    @Test
    void theReportFileAndItsFolderAreMade() throws IOException {
        assertEquals("", Run.ours(words("--minimum-tokens 20 ~ -r ~/new/report.txt")).out);
        String report = new String(Files.readAllBytes(folder.resolve("new/report.txt")), UTF_8);
        assertEquals(Run.ours(words("--minimum-tokens 20 ~")).out, report);
    }

    @Test
    void aReportThatCannotBeWrittenFailsTheRun() {
        Run run = Run.ours(words("--minimum-tokens 20 ~ --no-fail-on-error -r ~/A.java/report.txt"));
        assertEquals(1, run.exitCode);
        assertTrue(run.err.contains("Cannot write the report"), run.err);
    }

    @Test
    void pathsCanBeRelative() throws IOException {
        write("inner/D.java", METHOD);
        Run run = Run.ours(words("--minimum-tokens 20 ~/A.java ~/inner -f csv -z ~/x/.."));
        assertEquals(Collections.singletonList("9,46,2,2,A.java,1,inner/D.java"), run.rows());
    }
}
