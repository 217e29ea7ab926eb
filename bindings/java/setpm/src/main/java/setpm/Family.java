package setpm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A fragment and its edited copies. */
public final class Family {
    private final List<Alignment> alignments;

    Family(List<Alignment> alignments) {
        this.alignments = Collections.unmodifiableList(alignments);
    }

    /** The fragment that the others are compared with. */
    public Fragment first() {
        return alignments.get(0).a();
    }

    /** An alignment for each other member, which is its {@code b}. Its {@code a} is the first. */
    public List<Alignment> alignments() {
        return alignments;
    }

    /** The first and then the other members. */
    public List<Fragment> members() {
        List<Fragment> members = new ArrayList<>();
        members.add(first());
        alignments.forEach(alignment -> members.add(alignment.b()));
        return Collections.unmodifiableList(members);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Family && alignments.equals(((Family) other).alignments);
    }

    @Override
    public int hashCode() {
        return alignments.hashCode();
    }

    @Override
    public String toString() {
        return "Family" + members();
    }
}
