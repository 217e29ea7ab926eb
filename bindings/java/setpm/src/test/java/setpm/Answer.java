package setpm;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** Writes results as the numbers that follow the equals sign in tests/vectors.txt. */
final class Answer {
    private final StringJoiner words = new StringJoiner(" ");

    Answer add(long... numbers) {
        for (long number : numbers) {
            words.add(Long.toUnsignedString(number));
        }
        return this;
    }

    Answer add(boolean value) {
        return add(value ? 1 : 0);
    }

    Answer add(Fragment fragment) {
        return add(fragment.document(), fragment.start(), fragment.length());
    }

    Answer addBits(double... values) {
        for (double value : values) {
            add(Double.doubleToLongBits(value));
        }
        return this;
    }

    Answer addUnsigned(int... values) {
        for (int value : values) {
            add(Integer.toUnsignedLong(value));
        }
        return this;
    }

    Answer addRenaming(Optional<Map<Integer, Integer>> renaming) {
        add(renaming.isPresent());
        renaming.ifPresent(pairs -> pairs.forEach(this::addUnsigned));
        return this;
    }

    Answer addMatches(List<Match> matches) {
        add(matches.size());
        matches.forEach(match -> add(match.position(), match.pattern()));
        return this;
    }

    Answer addGroups(List<List<Fragment>> groups) {
        for (List<Fragment> group : groups) {
            add(group.size());
            group.forEach(this::add);
        }
        return this;
    }

    /** The documents of each fragment {@code a} count in {@code first}, and those of {@code b} in {@code second}. */
    Answer addAlignments(List<Alignment> alignments, List<SetString> first, List<SetString> second) {
        add(alignments.size());
        for (Alignment it : alignments) {
            add(it.a()).add(it.b()).add(it.matched()).addBits(it.similarity()).add(it.pieces().size());
            it.pieces().forEach(piece -> add(piece.a(), piece.b(), piece.length()));
            Map<Integer, Integer> renaming = it.renaming(first.get(it.a().document()), second.get(it.b().document()));
            add(renaming.size());
            renaming.forEach(this::addUnsigned);
        }
        return this;
    }

    @Override
    public String toString() {
        return words.toString();
    }
}
