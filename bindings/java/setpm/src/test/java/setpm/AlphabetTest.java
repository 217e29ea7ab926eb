package setpm;

import static java.util.Arrays.asList;
import static java.util.Collections.emptySet;
import static java.util.Collections.singleton;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Collection;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlphabetTest {
    private final Alphabet alphabet = Alphabet.of("=", "+", "=");

    @Test
    void constantsComeFirstAndParametersAsTheyAreSeen() {
        assertEquals(2, alphabet.firstParameter());
        assertArrayEquals(new int[] {2, 0, 3, 1, 2}, alphabet.symbols(asList("x", "=", "y", "+", "x")));
        assertEquals(asList("x", "y"), alphabet.parameterNames());
        assertEquals("+y", alphabet.name(1) + alphabet.name(3));
        assertThrows(NoSuchElementException.class, () -> alphabet.name(4));
        assertThrows(NoSuchElementException.class, () -> alphabet.name(-1));
    }

    @Test
    void onlyParametersAreRenamed() {
        SetString pattern = alphabet.stringOfSets(asList(asList("x", "="), emptySet(), singleton("y")));
        SetString text = alphabet.stringOfSets(asList(asList("=", "a"), emptySet(), singleton("b")));
        assertEquals("{x=a, y=b}", alphabet.names(Setpm.renaming(pattern, text, 0).get()).toString());
        assertFalse(Setpm.compare(alphabet.string("x", "="), alphabet.string("x", "+")));
    }

    @Test
    void marksReachTheSearch() {
        int[] marks = {0, 0, 0, Mark.IGNORED};
        List<Collection<String>> sets = asList(singleton("a"), singleton("="), singleton("b"), singleton("+"));
        List<SetString> documents =
                asList(alphabet.string(asList("x", "=", "y", "+"), marks), alphabet.stringOfSets(sets, marks));
        assertEquals(3, new Finder().findClones(documents, 3).get(0).get(0).length());
    }

    @Test
    void alphabetsForAnIndexAgreeOnConstantsAndSpellings() {
        Alphabet first = Alphabet.forIndex("=", "f", "g", ";");
        Alphabet second = Alphabet.forIndex("unused", ";", "g", "f", "=");
        second.symbols(asList("other", "rx"));
        // So many that the table of spellings has to grow.
        IntStream.range(0, 1000).forEach(index -> second.symbol("n" + index));
        assertEquals(Setpm.textNumber("="), second.symbol("="));
        assertEquals("=", second.name(Setpm.textNumber("=")));

        SetString original = first.string("rx = f rx ; rx = g rx ; g rx ;".split(" "));
        SetString copy = second.string("tx = f tx ; tx = g tx ; g rx ;".split(" "));
        ForgottenRename place = Setpm.align(original, copy).forgottenRenames(original, copy).get(0);
        assertEquals("rx tx", second.name(place.name()) + " " + second.name(place.expected()));
        assertEquals(1, Alphabet.forIndex("=").string("=").length());
    }

    @Test
    void threadsAgreeOnTheSymbols() {
        IntStream.range(0, 40_000).parallel().forEach(index -> {
            String name = "n" + index % 10_000;
            assertEquals(name, alphabet.name(alphabet.symbol(name)));
        });
        assertEquals(10_002, alphabet.symbol("one more"));
    }
}
