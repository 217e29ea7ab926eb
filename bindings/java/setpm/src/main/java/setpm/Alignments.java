package setpm;

import static setpm.Loader.c;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;

/** All that one search for edited copies found, as an unmodifiable list. It needs no closing. */
public final class Alignments extends AbstractList<Alignment> implements RandomAccess {
    // Left to the garbage collector, which keeps pace because the copy in Java is larger.
    private final Handle source;
    private final Alignment[] items;

    Alignments(long pointer) {
        source = new Handle("result", pointer, c()::setpm_alignments_free);
        try (Call call = new Call()) {
            long result = call.use(source);
            items = new Alignment[Math.toIntExact(c().setpm_alignments_count(result))];
            for (int index = 0; index < items.length; index++) {
                items[index] = new Alignment(source, result, index);
            }
        }
    }

    @Override
    public Alignment get(int index) {
        return items[index];
    }

    @Override
    public int size() {
        return items.length;
    }

    /**
     * Gathers pairs of near clones or near units into families, so that twelve edited copies of a method are one family
     * and not thirty pairs. The families that keep most come first.
     *
     * @param documents the list that was searched
     * @param minSimilarity the least similarity of a member to the first of its family, in (0, 1]
     */
    public List<Family> families(List<SetString> documents, double minSimilarity) {
        try (Call call = new Call()) {
            long[] strings = call.use(documents);
            long members = Call.out(out ->
                    c().setpm_alignments_families(call.use(source), strings, strings.length, minSimilarity, out));
            return new Alignments(members).runsWithOneFirst();
        }
    }

    private List<Family> runsWithOneFirst() {
        List<Family> families = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= size(); end++) {
            if (end == size() || !get(end).a().equals(get(start).a())) {
                families.add(new Family(subList(start, end)));
                start = end;
            }
        }
        return Collections.unmodifiableList(families);
    }
}
