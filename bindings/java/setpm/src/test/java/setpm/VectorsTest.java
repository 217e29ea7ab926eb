package setpm;

import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The answers that every language must give. */
class VectorsTest {
    @TempDir
    Path folder;

    @TestFactory
    List<DynamicTest> vectors() throws IOException {
        List<String> lines = Files.readAllLines(Samples.CHECKOUT.resolve("tests/vectors.txt"));
        List<DynamicTest> tests = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            String place = "vectors.txt:" + (index + 1);
            if (!line.isEmpty() && !line.startsWith("#")) {
                tests.add(dynamicTest(place, () -> check(line, place)));
            }
        }
        assertFalse(tests.isEmpty());
        return tests;
    }

    private void check(String line, String place) throws IOException {
        String[] sides = line.split("=", 2);
        try (Question question = new Question(sides[0])) {
            assertEquals(sides[1].trim(), answer(question).toString(), place);
        }
    }

    private Answer answer(Question q) throws IOException {
        Answer answer = new Answer();
        switch (q.kind) {
            case "compare":
                return compare(q);
            case "match":
                return match(q);
            case "renaming":
                return answer.addRenaming(Setpm.renaming(q.string(0), q.string(1), q.number(1)));
            case "between":
                return answer.addRenaming(Setpm.renamingBetween(q.strings, q.fragment(1), q.fragment(4)));
            case "fingerprints":
                return answer.add(Setpm.fingerprints(q.string(0), q.number(1), q.numbers.get(2)));
            case "patterns":
                try (PatternSet patterns = PatternSet.compile(q.allButFirst())) {
                    return answer.addMatches(patterns.findAll(q.string(0)));
                }
            case "stream":
                return stream(q);
            case "clones":
                return answer.addGroups(new Finder()
                        .withAcrossDocuments(q.number(2) == 1)
                        .withSkipOverlapping(q.number(3) == 1)
                        .findClones(q.strings, q.number(1)));
            case "groups":
                return answer.addGroups(q.finder(2).findClones(q.strings, q.number(1)));
            case "align":
                return ofTwoStrings(q, singletonList(Setpm.align(q.string(0), q.string(1))));
            case "match_near":
                return ofTwoStrings(q, Setpm.findNear(q.string(0), q.string(1), q.percent(1)));
            case "near_clones":
                return ofCorpus(q, q.finder(3).findNearClones(q.strings, q.number(1), q.percent(2)));
            case "near_units":
                return ofCorpus(q, nearUnits(q));
            case "passages":
                return ofCorpus(q, q.finder(4).findPassages(q.strings, q.number(1), q.number(2), q.number(3)));
            case "similar":
            case "evidence":
                return similar(q);
            case "families":
                return families(q);
            case "forgotten":
                return forgotten(q);
            case "text_number":
                return textNumber(q);
            case "index":
                return new IndexVector(q).answer(Files.createTempDirectory(folder, "index"));
            default:
                throw new AssertionError("unknown kind " + q.kind);
        }
    }

    private static Answer compare(Question q) {
        boolean exact = Setpm.compare(q.string(0), q.string(1));
        assertEquals(exact, Setpm.compare(q.string(0), q.string(1), q.numbers.get(1)));
        return new Answer().add(exact);
    }

    private static Answer match(Question q) {
        SetString pattern = q.string(0);
        SetString text = q.string(1);
        long seed = q.numbers.get(1);
        int[] starts = Setpm.findAll(pattern, text);
        assertArrayEquals(starts, Setpm.findAll(pattern, text, seed));
        assertEquals(Arrays.stream(starts).findFirst(), Setpm.findFirst(pattern, text));
        assertEquals(Arrays.stream(starts).findFirst(), Setpm.findFirst(pattern, text, seed));
        assertEquals(starts.length, Setpm.count(pattern, text, seed));
        return new Answer().add(Setpm.count(pattern, text)).addUnsigned(starts);
    }

    private static Answer stream(Question q) {
        int[][] text = q.sets.get(0);
        int piece = q.number(1);
        Answer answer = new Answer();
        try (PatternSet patterns = PatternSet.compile(q.allButFirst(), 0);
                MatchStream stream = patterns.newStream()) {
            for (int start = 0; start < text.length; start += piece) {
                int end = Math.min(start + piece, text.length);
                answer.addMatches(stream.feedSets(Arrays.copyOfRange(text, start, end)));
            }
            return answer.add(stream.position());
        }
    }

    private static Answer ofTwoStrings(Question q, List<Alignment> found) {
        return new Answer().addAlignments(found, q.strings, q.allButFirst());
    }

    private static Answer ofCorpus(Question q, List<Alignment> found) {
        return new Answer().addAlignments(found, q.strings, q.strings);
    }

    private static Alignments nearUnits(Question q) {
        return q.finder(4).findNearUnits(q.strings, q.number(1), q.percent(2), q.number(3));
    }

    private static Answer similar(Question q) {
        List<Similarity> pairs = q.finder(3).findSimilar(q.strings, q.number(1), q.number(2));
        Answer answer = new Answer().add(pairs.size());
        for (Similarity pair : pairs) {
            answer.addUnsigned(pair.a(), pair.b());
            if (q.kind.equals("similar")) {
                answer.addBits(pair.score(), pair.shareA(), pair.shareB());
            } else {
                answer.add(pair.sharedA(), pair.sharedB(), pair.comparableA(), pair.comparableB());
            }
        }
        return answer;
    }

    private static Answer families(Question q) {
        Comparator<Fragment> inOrder = Comparator.comparingInt(Fragment::document).thenComparingInt(Fragment::start);
        return new Answer().addGroups(nearUnits(q).families(q.strings, q.percent(2)).stream()
                .map(family -> family.members().stream().sorted(inOrder).collect(toList()))
                .collect(toList()));
    }

    private static Answer textNumber(Question q) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        q.numbers.stream().skip(1).forEach(each -> text.write(each.intValue()));
        return new Answer().add(Setpm.textNumber(text.toByteArray()));
    }

    private static Answer forgotten(Question q) {
        List<ForgottenRename> places = Setpm.align(q.string(0), q.string(1)).forgottenRenames(q.string(0), q.string(1));
        Answer answer = new Answer().add(places.size());
        for (ForgottenRename it : places) {
            answer.add(it.a(), it.b()).add(it.copyIsB()).addUnsigned(it.renamed(), it.name(), it.expected());
        }
        return answer;
    }
}
