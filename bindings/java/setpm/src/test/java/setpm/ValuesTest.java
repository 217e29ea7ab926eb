package setpm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static setpm.Samples.whole;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Results and finders are values that never change. */
class ValuesTest {
    private final List<SetString> corpus = Samples.corpus();

    private List<Collection<?>> results(Finder finder) {
        List<List<Fragment>> groups = finder.findClones(corpus, 50);
        Alignments pairs = finder.findNearClones(corpus, 50, 0.8);
        List<Family> families = pairs.families(corpus, 0.8);
        return Arrays.asList(
                groups,
                groups.get(0),
                pairs,
                pairs.get(0).pieces(),
                pairs.get(0).renaming(corpus.get(0), corpus.get(2)).entrySet(),
                families,
                families.get(0).alignments(),
                families.get(0).members(),
                finder.findSimilar(corpus, 50, 0),
                PatternSet.compile(corpus).findAll(corpus.get(0)));
    }

    @Test
    void twoSearchesGiveEqualResults() {
        List<Collection<?>> first = results(new Finder().withSeed(1));
        List<Collection<?>> second = results(new Finder().withSeed(Setpm.randomSeed()).withThreads(0));
        corpus.forEach(SetString::close);
        assertEquals(first, second);
        assertEquals(first.hashCode(), second.hashCode());
        assertNotEquals(whole(0), whole(1));
    }

    @Test
    void resultsCannotBeChanged() {
        for (Collection<?> result : results(new Finder())) {
            assertFalse(result.isEmpty());
            assertThrows(UnsupportedOperationException.class, result::clear);
        }
    }

    @Test
    void aFamilyStartsWithItsFirst() {
        Family family = new Finder().findNearUnits(corpus, 50, 1, 0).families(corpus, 1).get(0);
        assertEquals(Arrays.asList(family.first(), family.alignments().get(0).b()), family.members());
        assertTrue(family.members().containsAll(Arrays.asList(whole(0), whole(2))));
        assertEquals(Samples.LENGTH, family.first().end());
    }

    @Test
    void aFinderKeepsItsSettings() {
        int[] owners = {0, 1, 2};
        Finder finder = new Finder().withAcrossDocuments(true).withOwners(owners);
        owners[2] = 0;
        assertEquals(0, finder.withOwners(owners).findClones(corpus, 50).size());
        assertEquals(1, finder.findClones(corpus, 50).size());
    }
}
