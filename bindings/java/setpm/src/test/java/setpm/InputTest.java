package setpm;

import static java.util.Collections.emptyList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static setpm.Samples.assertRefused;
import static setpm.Samples.string;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Building strings, and what bad input gets. */
class InputTest {
    private final SetString text = string(1, 30, 30);
    private final List<SetString> two = Arrays.asList(text, string(1, 31, 31));
    private final Finder finder = new Finder();

    @Test
    void everyLayoutGivesTheSameString() {
        SetString sets = SetString.ofSets(new int[][] {{9, 1, 9}, {}, {-1}}, 5);
        assertTrue(Setpm.compare(sets, SetString.ofFlat(new int[] {1, 7, 8}, new int[] {0, 2, 2, 3}, 5)));
        assertEquals(Arrays.asList(3, 3, 5), Arrays.asList(sets.length(), sets.size(), sets.firstParameter()));
        assertTrue(Setpm.compare(string(), SetString.ofFlat(new int[0], new int[] {0}, Samples.FIRST_PARAMETER)));
    }

    @Test
    void anEmptyCorpusHasNothing() {
        assertEquals(emptyList(), finder.findClones(emptyList(), 1));
        assertEquals(emptyList(), finder.findSimilar(emptyList(), 1, 0));
        assertEquals(emptyList(), finder.findNearClones(emptyList(), 1, 1).families(emptyList(), 1));
        assertEquals(emptyList(), PatternSet.compile(emptyList()).findAll(text));
    }

    @Test
    void badStringsAreRefused() {
        int[] one = {30};
        assertRefused(Status.FALLING_OFFSETS, () -> SetString.ofFlat(one, new int[] {0, 1, 0}, 0));
        assertRefused(Status.OFFSET_OUT_OF_RANGE, () -> SetString.ofFlat(one, new int[] {0, 2}, 0));
        assertRefused(Status.MISSING_SPELLING, () -> SetString.ofSymbols(one, 29, null, new int[1]));
        for (int[] marks : new int[][] {{}, {0, 0}, {1024}, {1 << 16}, {-1}, {Mark.UNIT_START}}) {
            assertRefused(Status.INVALID_MARKS, () -> SetString.ofSymbols(one, 0, marks, null));
        }
        int[][] huge = new int[1 << 16][];
        Arrays.fill(huge, new int[1 << 15]);
        assertRefused(Status.TOO_LARGE, () -> SetString.ofSets(huge, 0));
    }

    @Test
    void badSearchesAreRefused() {
        assertRefused(Status.EMPTY_PATTERN, () -> Setpm.findFirst(string(), text));
        assertRefused(Status.ZERO_WINDOW, () -> Setpm.fingerprints(text, 0, 1));
        assertRefused(Status.ZERO_WINDOW, () -> finder.findClones(two, 0));
        assertRefused(Status.MIXED_ALPHABETS, () -> Setpm.compare(text, SetString.ofSymbols(new int[3], 0)));
        assertRefused(Status.OWNER_COUNT_MISMATCH, () -> finder.withOwners(1).findClones(two, 2));
        assertRefused(Status.SIMILARITY_OUT_OF_RANGE, () -> finder.findNearClones(two, 2, Double.NaN));
        assertRefused(Status.NO_MATCH, () -> Setpm.align(text, text).renaming(text, string(2, 30, 31)));
        for (Fragment outside : Arrays.asList(new Fragment(2, 0, 3), new Fragment(1, 1, 3))) {
            assertRefused(
                    Status.FRAGMENT_OUT_OF_RANGE, () -> Setpm.renamingBetween(two, new Fragment(0, 0, 3), outside));
        }
    }

    @Test
    void anExceptionHasTheLibrarysWords() {
        String message = assertThrows(SetpmException.class, () -> Setpm.findAll(string(), text)).getMessage();
        assertTrue(message.contains("pattern"), message);
    }

    @Test
    void negativeNumbersAreRefused() {
        Stream.<Executable>of(
                        () -> SetString.ofFlat(new int[1], new int[] {-1, 1}, 0),
                        () -> SetString.ofFlat(new int[0], new int[0], 0),
                        () -> new Fragment(0, -1, 1),
                        () -> Setpm.fingerprints(text, -1, 1),
                        () -> Setpm.renaming(text, text, -1),
                        () -> finder.withThreads(-1),
                        () -> finder.withMinVariety(-1),
                        () -> finder.withArchive(-1),
                        () -> finder.findClones(two, -1),
                        () -> finder.findNearClones(two, -1, 1),
                        () -> finder.findNearUnits(two, 1, 1, -1),
                        () -> finder.findSimilar(two, 1, -1),
                        () -> finder.findPassages(two, -1, 0, 1))
                .forEach(call -> assertThrows(IllegalArgumentException.class, call));
    }

    @Test
    void nullIsRefused() {
        Stream.<Executable>of(
                        () -> SetString.ofSymbols(null, 0),
                        () -> SetString.ofSets(new int[1][], 0),
                        () -> SetString.ofFlat(new int[1], null, 0),
                        () -> Setpm.compare(text, null),
                        () -> finder.withProgress(null),
                        () -> finder.findClones(Arrays.asList(text, null), 1))
                .forEach(call -> assertThrows(NullPointerException.class, call));
    }
}
