package setpm.cpd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import net.sourceforge.pmd.lang.LanguageRegistry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuppressionTest extends WithFiles {
    private static final String CODE = "a = b + c * d - e\n";

    @ParameterizedTest
    @CsvSource({
        "apex,//", "cpp,//", "cs,//", "dart,//", "ecmascript,//", "fortran,!", "go,//", "java,//", "julia,#",
        "kotlin,//", "lua,--", "modelica,//", "objectivec,//", "perl,#", "php,//", "python,#", "ruby,#", "rust,//",
        "scala,//", "swift,//", "typescript,//"
    })
    void aCommentTurnsTheSearchOffAndOn(String language, String comment) throws IOException {
        String off = comment + " on purpose: CPD-OFF\n";
        String on = comment + " CPD-ON\n";
        assertEquals(0, exitCode(language, off + CODE));
        assertEquals(0, exitCode(language, "x " + off + CODE + on + "y\n"));
        assertEquals(4, exitCode(language, off + "x\n" + on + CODE));
        assertEquals(4, exitCode(language, "x = \"" + off.trim() + "\"\n" + CODE));
    }

    private int exitCode(String language, String text) throws IOException {
        String extension = LanguageRegistry.CPD.getLanguageById(language).getExtensions().get(0);
        write("a." + extension, CODE);
        write("b." + extension, language.equals("apex") ? text.replace('"', '\'') : text);
        return Run.ours(words("~ --minimum-tokens 9 -l " + language)).exitCode;
    }
}
