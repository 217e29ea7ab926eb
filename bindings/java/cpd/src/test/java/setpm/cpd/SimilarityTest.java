package setpm.cpd;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimilarityTest extends WithFiles {
    private static final String EDITED = METHOD.replace("        if (", "        log(price);\n        if (");

    @Test
    void editedCopiesAreOneDuplicateAndEachHasItsOwnLines() throws IOException {
        write("A.java", METHOD);
        write("B.java", EDITED);
        write("C.java", METHOD.replace("price > limit", "price >= limit"));
        assertEquals(emptyList(), rows("--minimum-tokens 40"));
        assertEquals(
                singletonList("46,3,1,9,A.java,1,10,B.java,1,9,C.java"), rows("--minimum-tokens 40 --similarity 0.9"));
    }

    @Test
    void copiesThatAreLessAlikeAreLeftOut() throws IOException {
        write("A.java", METHOD);
        write("B.java", EDITED);
        assertEquals(emptyList(), rows("--minimum-tokens 40 --similarity 0.99"));
    }

    @Test
    void editedCopiesAreRenamedOnlyIfAsked() throws IOException {
        write("A.java", METHOD);
        write("B.java", EDITED.replace("price", "cost").replace("sum", "all"));
        assertEquals(emptyList(), rows("--minimum-tokens 40 --similarity 0.9"));
        assertEquals(1, rows("--minimum-tokens 40 --similarity 0.9 --ignore-identifiers").size());
    }

    @Test
    void aListIsACopyOnlyIfItKeepsItsNames() throws IOException {
        String flags = "--minimum-tokens 60 --similarity 0.8 --ignore-identifiers -l typescript";
        write("a.ts", imports("a"));
        write("b.ts", imports("b"));
        assertEquals(emptyList(), rows(flags));
        write("b.ts", imports("a"));
        assertEquals(1, rows(flags).size());
    }

    private static String imports(String prefix) {
        return IntStream.range(0, 12)
                .mapToObj(i -> "import { " + prefix + i + " } from './" + prefix + i + "';\n")
                .collect(joining());
    }

    private List<String> rows(String flags) {
        Run run = Run.ours(words(flags + " ~ -z ~ -f csv_with_linecount_per_file"));
        assertEquals("", run.err);
        return run.rows();
    }
}
