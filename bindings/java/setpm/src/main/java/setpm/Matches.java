package setpm;

import static setpm.Loader.c;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads the C library's matches. */
final class Matches {
    private Matches() {}

    static long[] positions(long matches) {
        int count = Math.toIntExact(c().setpm_matches_count(matches));
        return count == 0 ? new long[0] : c().setpm_matches_positions(matches).getLongArray(0, count);
    }

    /** Copies and frees the matches of a pattern set. */
    static List<Match> take(long matches) {
        try {
            long[] positions = positions(matches);
            if (positions.length == 0) {
                return Collections.emptyList();
            }
            int[] patterns = c().setpm_matches_patterns(matches).getIntArray(0, positions.length);
            List<Match> list = new ArrayList<>(positions.length);
            for (int index = 0; index < positions.length; index++) {
                list.add(new Match(positions[index], patterns[index]));
            }
            return Collections.unmodifiableList(list);
        } finally {
            c().setpm_matches_free(matches);
        }
    }
}
