package setpm.cpd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Locale;
import net.sourceforge.pmd.lang.LanguageRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RenamingTest extends WithFiles {
    @ParameterizedTest
    @EnumSource(Vocabulary.class)
    void namesAreRenamedOneToOneAndKeywordsNever(Vocabulary vocabulary) throws Exception {
        String language = vocabulary.name().toLowerCase(Locale.ROOT);
        String original = "if (a > b) { return f(a, b) }";
        assertTrue(match(language, original, "if (b > x1) { return g_h(b, x1) }"));
        assertFalse(match(language, original, "if (a > b) { return f(b, a) }"));
        assertFalse(match(language, original, "if (a > a) { return f(a, a) }"));
        assertFalse(match(language, original, "if (a > b) { else f(a, b) }"));
    }

    /** Each "%" is `f` in one file and `g` in the other. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = ""
            + "true  | python     | % = f'x' + %\n"
            + "false | python     | x = %'x'\n"
            + "true  | rust       | fn a<'%>(r#%: &'% str) { % }\n"
            + "false | rust       | x = '%'\n"
            + "true  | swift      | `%` = % + 1\n"
            + "true  | cs         | @% = $\"f{%}f {a(1, %)}{%} {{f}}\" + %\n"
            + "false | cs         | x = $\"%{a}\"\n"
            + "false | cs         | x = $@\"{a}%\"\n"
            + "false | cs         | x = @\"%\"\n"
            + "true  | kotlin     | `%` = \"f${a { \"f\" + % }}f$%\" + \"\"\"f\"f\"\"\"\" + %\n"
            + "false | kotlin     | x = \"%\"\n"
            + "false | kotlin     | x = \"\"\"${a}%\"\"\"\n"
            + "true  | scala      | `%` = f\"f${%}f$%\" + %\n"
            + "false | scala      | x = s\"${a}%\"\n"
            + "true  | typescript | % = `f${a({ b: % })}f ${`f${%}`}` + %\n"
            + "false | typescript | x = `a%`\n"
            + "false | ecmascript | x = `%`\n"
            + "false | ecmascript | x = 1%\n"
            + "true  | java       | int \u00e9% = $%;\n")
    void theTextOfALiteralIsNoName(boolean isRenaming, String language, String code) throws Exception {
        assertEquals(isRenaming, match(language, code.replace('%', 'f'), code.replace('%', 'g')));
    }

    @Test
    void withoutTheFlagNamesMustBeTheSame() throws IOException {
        write("A.java", METHOD);
        write("B.java", METHOD.replace("price", "cost"));
        assertEquals(0, Run.ours(words("--minimum-tokens 40 ~")).exitCode);
        assertEquals(4, Run.ours(words("--minimum-tokens 40 ~ --ignore-identifiers")).exitCode);
    }

    @Test
    void plsqlIsLeftToItsLexerWithAWarning() throws IOException {
        write("a.sql", "BEGIN apple := pear + 1; END;");
        write("b.sql", "BEGIN plum := plum + 1; END;");
        Run run = Run.ours(words("--minimum-tokens 8 ~ -l plsql --ignore-identifiers"));
        assertEquals(4, run.exitCode);
        assertTrue(run.err.contains("no list of keywords for plsql"), run.err);
    }

    /** Whether the two match from end to end. */
    private boolean match(String language, String a, String b) throws Exception {
        String extension = LanguageRegistry.CPD.getLanguageById(language).getExtensions().get(0);
        write("a." + extension, a + "\n");
        write("b." + extension, b + "\n");
        String flags = "~ --ignore-identifiers -f xml -l " + language + " --minimum-tokens ";
        Run count = Run.ours(words(flags + 1000));
        assertEquals(0, count.exitCode, count.err);
        String tokens = Xml.elements(count.out, "file").get(0).getAttribute("totalNumberOfTokens");
        return Run.ours(words(flags + tokens)).exitCode == 4;
    }
}
