package setpm.cpd;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import setpm.Alignments;
import setpm.Family;
import setpm.Finder;
import setpm.Fragment;
import setpm.SetString;

/** One entry of a report: a stretch of tokens and its copies. */
final class Duplicate {
    private static final Comparator<Fragment> LONGEST_FIRST = comparingInt((Fragment fragment) -> -fragment.length())
            .thenComparingInt(Fragment::document)
            .thenComparingInt(Fragment::start);

    /** Two or more. A report gives the size and text of the first. */
    final List<Fragment> copies;

    private Duplicate(List<Fragment> copies) {
        this.copies = copies;
    }

    Fragment first() {
        return copies.get(0);
    }

    /** In CPD's order. A null {@code similarity} asks for exact copies. */
    static List<Duplicate> find(Corpus corpus, int minimumTokens, Double similarity) {
        List<SetString> documents = corpus.files.stream().map(file -> file.tokens).collect(toList());
        Finder finder = new Finder().withThreads(0);
        if (similarity == null) {
            return sorted(finder.findClones(documents, minimumTokens).stream());
        }
        Alignments pairs = finder.withSkipRenamedLists(true).findNearClones(documents, minimumTokens, similarity);
        return sorted(pairs.families(documents, similarity).stream().map(Family::members));
    }

    private static List<Duplicate> sorted(Stream<List<Fragment>> groups) {
        return groups.map(Duplicate::new).sorted(comparing(Duplicate::first, LONGEST_FIRST)).collect(toList());
    }
}
