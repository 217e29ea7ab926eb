package setpm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The part of a line of tests/vectors.txt before the equals sign. */
final class Question implements AutoCloseable {
    private static final Pattern STRING = Pattern.compile("\\[(.*)](?:\\((.*)\\))?(?:<(.*)>)?");
    private static final Pattern SET = Pattern.compile("\\{(.*?)}");

    final String kind;
    final List<Long> numbers = new ArrayList<>();
    final List<SetString> strings = new ArrayList<>();
    final List<int[][]> sets = new ArrayList<>();
    private final Map<String, Integer> named = new HashMap<>();

    Question(String text) {
        String[] words = text.trim().split(" ");
        kind = words[0];
        for (String word : Arrays.asList(words).subList(1, words.length)) {
            Matcher string = STRING.matcher(word);
            if (string.matches()) {
                int[][] positions = sets(string.group(1));
                sets.add(positions);
                strings.add(SetString.ofSets(positions, number(0), list(string.group(2)), list(string.group(3))));
            } else if (word.contains(":")) {
                named.put(word.split(":")[0], Integer.valueOf(word.split(":")[1]));
            } else {
                numbers.add(Long.parseUnsignedLong(word));
            }
        }
    }

    int number(int index) {
        return numbers.get(index).intValue();
    }

    double percent(int index) {
        return number(index) / 100.0;
    }

    Fragment fragment(int index) {
        return new Fragment(number(index), number(index + 1), number(index + 2));
    }

    SetString string(int index) {
        return strings.get(index);
    }

    List<SetString> allButFirst() {
        return strings.subList(1, strings.size());
    }

    /** Has the OPTIONS that start at a number. */
    Finder finder(int first) {
        return new Finder()
                .withAcrossDocuments(number(first) == 1)
                .withSkipOverlapping(number(first + 1) == 1)
                .withClasses(number(first + 2) == 1)
                .withMinVariety(number(first + 3))
                .withOwners(numbers.stream().skip(first + 4).mapToInt(Long::intValue).toArray())
                .withSkipRenamedLists(named.getOrDefault("skip_renamed_lists", 0) == 1)
                .withArchive(named.getOrDefault("archive", 0));
    }

    @Override
    public void close() {
        strings.forEach(SetString::close);
    }

    private static int[][] sets(String text) {
        List<int[]> sets = new ArrayList<>();
        for (Matcher set = SET.matcher(text); set.find(); ) {
            sets.add(list(set.group(1)));
        }
        return sets.toArray(new int[0][]);
    }

    private static int[] list(String text) {
        if (text == null) {
            return null;
        }
        return Arrays.stream(text.split(",")).filter(it -> !it.isEmpty()).mapToInt(Integer::parseUnsignedInt).toArray();
    }
}
