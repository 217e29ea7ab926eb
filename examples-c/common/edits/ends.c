#include "ends.h"

#include "../copies/statements.h"

/* A range is widened by no more tokens than this to reach the end of its statement. */
enum { FARTHEST_WIDENING = 64 };

/* The number of steps from `position` to a token with `flag`, or more than FARTHEST_WIDENING. */
static size_t steps_to(const Source *source, size_t position, int step, Mark flag) {
    for (size_t steps = 0; steps <= FARTHEST_WIDENING && position < source->length; steps++) {
        if (mark_kind(source->marks[position]) == KIND_IGNORED) break;
        if (source->marks[position] & flag) return steps;
        position += (size_t)step;
    }
    return FARTHEST_WIDENING + 1;
}

static bool widen_end(Diff *diff, bool at_back) {
    int outwards = at_back ? 1 : -1;
    size_t missing[2], inside[2];
    for (int side = 0; side < 2; side++) {
        const setpm_fragment *fragment = &diff->fragments[side];
        size_t edge = at_back ? fragment_end(fragment) - 1 : fragment->start;
        const Source *source = diff->sources[side];
        missing[side] = steps_to(source, edge, outwards, at_back ? MARK_ENDS : MARK_STARTS);
        inside[side] = 1 + steps_to(source, edge, -outwards, at_back ? MARK_STARTS : MARK_ENDS);
        if (missing[side] > FARTHEST_WIDENING) return false;
    }
    if (missing[0] + missing[1] > inside[0] + inside[1]) return false;
    for (int side = 0; side < 2; side++) {
        if (!at_back) diff->fragments[side].start -= missing[side];
        diff->fragments[side].length += missing[side];
    }
    return missing[0] + missing[1] > 0;
}

bool ends_widen(Diff *diff) {
    bool at_front = widen_end(diff, false);
    return widen_end(diff, true) || at_front;
}

/* Walks over the tokens of both fragments from one end. */
typedef struct {
    const Diff *diff;
    bool from_back;
    /* How many runs, and how many tokens of the next, lie behind. */
    size_t runs, tokens;
} Walk;

/* The number of tokens between the end of a fragment and its next kept token. */
static size_t depth_of(const Walk *walk, int side) {
    const Diff *diff = walk->diff;
    const setpm_fragment *fragment = &diff->fragments[side];
    if (walk->runs == diff->run_count) return fragment->length;
    if (!walk->from_back)
        return diff->runs[walk->runs].starts[side] + walk->tokens - fragment->start;
    return fragment_end(fragment) - diff_edit_start(diff, diff->run_count - walk->runs, side) +
           walk->tokens;
}

/* The depth at which the function or outer declaration ends that has the token at `depth`. */
static size_t unit_end(const Walk *walk, int side, size_t depth, size_t limit) {
    const Mark ends = MARK_ENDS | MARK_OUTER;
    const setpm_fragment *fragment = &walk->diff->fragments[side];
    const Mark *marks = walk->diff->sources[side]->marks + fragment->start;
    for (depth++; depth < limit && depth < fragment->length; depth++)
        if ((marks[(walk->from_back ? fragment->length - depth : depth) - 1] & ends) == ends) break;
    return depth;
}

/* Walks past the kept tokens that lie within `depths` on both sides, and returns their number. */
static size_t walk_to(Walk *walk, const size_t depths[2]) {
    size_t kept = 0;
    for (; depth_of(walk, 0) < depths[0] && depth_of(walk, 1) < depths[1]; kept++) {
        size_t index = walk->from_back ? walk->diff->run_count - 1 - walk->runs : walk->runs;
        if (++walk->tokens == walk->diff->runs[index].length) walk->runs++, walk->tokens = 0;
    }
    return kept;
}

static void cut_neighbours(Diff *diff, bool from_back, size_t min_length, double min_similarity) {
    Walk walk = {diff, from_back, 0, 0};
    size_t cut[2] = {0, 0};
    while (walk.runs < diff->run_count) {
        size_t ends[2];
        for (int side = 0; side < 2; side++) {
            size_t limit = depth_of(&walk, side) + min_length;
            ends[side] = unit_end(&walk, side, depth_of(&walk, side), limit);
            if (ends[side] >= limit || ends[side] == diff->fragments[side].length) ends[side] = 0;
        }
        if (ends[0] == 0 || ends[1] == 0) break;
        double length = (double)(ends[0] - cut[0] + ends[1] - cut[1]);
        if (2 * (double)walk_to(&walk, ends) >= min_similarity * length) break;
        cut[0] = ends[0], cut[1] = ends[1];
    }
    for (int side = 0; side < 2; side++) {
        if (!from_back) diff->fragments[side].start += cut[side];
        diff->fragments[side].length -= cut[side];
    }
    diff_clip(diff);
}

/* Leaves of each fragment the statements from the first kept token to the last. */
static void tighten(Diff *diff) {
    for (int side = 0; side < 2; side++) {
        setpm_fragment *fragment = &diff->fragments[side];
        const Mark *marks = diff->sources[side]->marks;
        size_t start = diff_edit_end(diff, 0, side);
        size_t end = diff_edit_start(diff, diff->run_count, side);
        while (start > fragment->start && !(marks[start] & MARK_STARTS)) start--;
        while (end < fragment_end(fragment) && !(marks[end - 1] & MARK_ENDS)) end++;
        *fragment = (setpm_fragment){fragment->document, start, end - start};
    }
}

/*
 * Copies that follow one another may be found shifted, so that each starts with the end of the
 * function before and lacks its own. Once that start is cut, there is room for the end.
 */
static void complete_function(Diff *diff) {
    const Mark ends = MARK_ENDS | MARK_OUTER;
    setpm_fragment *a = &diff->fragments[0], *b = &diff->fragments[1];
    if (a->document != b->document) return;
    const Source *source = diff->sources[0];
    for (size_t more = 0; more <= FARTHEST_WIDENING; more++) {
        size_t end_a = fragment_end(a) + more, end_b = fragment_end(b) + more;
        if ((source->marks[end_a - 1] & source->marks[end_b - 1] & ends) == ends) {
            a->length += more, b->length += more;
            return;
        }
        if (end_a >= b->start || end_b == source->length ||
            !diff_have_one_shape(diff, end_a, end_b) ||
            mark_kind(source->marks[end_a]) == KIND_IGNORED)
            return;
    }
}

void ends_trim(const Corpus *corpus, Diff *diff, size_t min_length, double min_similarity) {
    cut_neighbours(diff, false, min_length, min_similarity);
    cut_neighbours(diff, true, min_length, min_similarity);
    for (setpm_fragment *fragment = diff->fragments; fragment < diff->fragments + 2; fragment++) {
        Cut cut = statements_cut(corpus, fragment, 1, min_length);
        fragment->start += cut.front;
        fragment->length -= cut.front + cut.back;
    }
    diff_clip(diff);
    if (diff->run_count == 0) return;
    tighten(diff);
    complete_function(diff);
    diff_keep_ends(diff);
}
