#include "pairs.h"

#include <stdlib.h>
#include <string.h>

#include "../copies/fragments.h"
#include "../copies/lists.h"
#include "../copies/statements.h"
#include "../reporting/similarity.h"

/* A range is widened by no more tokens than this to reach the end of its statement. */
enum { FARTHEST_WIDENING = 64 };

/* From the kept token at `position`, the number of steps to one with `flag`, or past `most`. */
static size_t steps_to(const Source *source, size_t position, int step, Mark flag, size_t most) {
    size_t steps = 0;
    for (; steps <= most && position < source->length; steps++, position += (size_t)step)
        if (source->marks[position] & flag) return steps;
    return most + 1;
}

/*
 * An alignment ends at a kept token, so an edit in its first or last statement is left outside.
 * This takes that statement in, if most of it is inside already.
 */
static void widen_end(Diff *diff, bool at_back) {
    int outwards = at_back ? 1 : -1;
    size_t missing[2], inside[2];
    for (int side = 0; side < 2; side++) {
        const setpm_fragment *fragment = &diff->fragments[side];
        size_t edge = at_back ? fragment_end(fragment) - 1 : fragment->start;
        const Source *source = diff->sources[side];
        missing[side] =
            steps_to(source, edge, outwards, at_back ? MARK_ENDS : MARK_STARTS, FARTHEST_WIDENING);
        inside[side] =
            steps_to(source, edge, -outwards, at_back ? MARK_STARTS : MARK_ENDS, FARTHEST_WIDENING) + 1;
        if (missing[side] > FARTHEST_WIDENING) return;
    }
    if (missing[0] + missing[1] > inside[0] + inside[1]) return;
    for (int side = 0; side < 2; side++) {
        if (!at_back) diff->fragments[side].start -= missing[side];
        diff->fragments[side].length += missing[side];
    }
}

/* Leaves of each fragment the statements from the first kept token to the last. */
static void tighten(Diff *diff) {
    for (int side = 0; side < 2; side++) {
        setpm_fragment *fragment = &diff->fragments[side];
        const Mark *marks = diff->sources[side]->marks;
        size_t start = diff_edit_end(diff, 0, side), end = diff_edit_start(diff, diff->run_count, side);
        while (start > fragment->start && !(marks[start] & MARK_STARTS)) start--;
        while (end < fragment_end(fragment) && !(marks[end - 1] & MARK_ENDS)) end++;
        *fragment = (setpm_fragment){fragment->document, start, end - start};
    }
}

static void fit(const Corpus *corpus, Diff *diff, size_t min_length) {
    for (setpm_fragment *fragment = diff->fragments; fragment < diff->fragments + 2; fragment++) {
        Cut cut = statements_cut(corpus, fragment, 1, min_length);
        fragment->start += cut.front;
        fragment->length -= cut.front + cut.back;
    }
    diff_clip(diff);
    if (diff->run_count > 0) tighten(diff);
}

/* Any two tables are alike in their braces and commas. */
static bool is_renamed_list(const Corpus *corpus, const Diff *diff, size_t min_length) {
    const setpm_fragment *a = &diff->fragments[0], *b = &diff->fragments[1];
    if (!is_list(corpus_marks(corpus, a), a->length, min_length) &&
        !is_list(corpus_marks(corpus, b), b->length, min_length))
        return false;
    Mark *opposite = allocate_zeroed(a->length, sizeof(Mark));
    for (const Run *run = diff->runs; run < diff->runs + diff->run_count; run++)
        memcpy(opposite + (run->starts[0] - a->start), diff->sources[1]->marks + run->starts[1],
               run->length * sizeof(Mark));
    bool agree = lists_agree(corpus_marks(corpus, a), opposite, a->length);
    free(opposite);
    return !agree;
}

static bool qualifies(const Corpus *corpus, const Diff *diff, const Criteria *criteria,
                      double min_similarity) {
    setpm_alignment pair = diff_alignment(diff);
    if (pair.matched == 0 || similarity_of(&pair) < min_similarity) return false;
    if (pair.a.document == pair.b.document && fragment_end(&pair.a) > pair.b.start) return false;
    for (int side = 0; side < 2; side++) {
        const Mark *marks = corpus_marks(corpus, &diff->fragments[side]);
        size_t length = diff->fragments[side].length;
        if (outline_weight(marks, length) < criteria->min_length ||
            !has_variety(marks, length, criteria->min_variety, corpus->dialect.ignore_literals))
            return false;
    }
    return !criteria->skip_renamed_lists || !is_renamed_list(corpus, diff, criteria->min_length);
}

typedef struct {
    Diff diff;
    size_t matched;
} Candidate;

static int compare_for_reading(const void *left, const void *right) {
    const Candidate *a = left, *b = right;
    int order = compare_sizes(b->matched, a->matched);
    for (int side = 0; side < 2 && order == 0; side++) {
        const setpm_fragment *x = &a->diff.fragments[side], *y = &b->diff.fragments[side];
        if ((order = compare_fragments(x, y)) == 0) order = compare_sizes(x->length, y->length);
    }
    return order;
}

/* Alignments that differed only in what was cut off are now the same. */
static Pairs gather(Candidate *candidates, size_t count) {
    qsort(candidates, count, sizeof *candidates, compare_for_reading);
    Pairs pairs = {resize(NULL, count, sizeof(Diff)), 0};
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && compare_for_reading(&candidates[i - 1], &candidates[i]) == 0)
            free(candidates[i].diff.runs);
        else pairs.items[pairs.count++] = candidates[i].diff;
    }
    return pairs;
}

Pairs pairs_new(const Corpus *corpus, const setpm_alignments *alignments, Criteria criteria,
                double min_similarity) {
    size_t total = setpm_alignments_count(alignments), count = 0;
    Candidate *candidates = resize(NULL, total, sizeof *candidates);
    for (size_t i = 0; i < total; i++) {
        const setpm_alignment *found = &setpm_alignments_items(alignments)[i];
        /* The edits that widening takes in may cost too much similarity. */
        for (int narrow = 0; narrow < 2; narrow++) {
            Diff diff = diff_new(alignments, i, &corpus->sources[found->a.document],
                                 &corpus->sources[found->b.document]);
            diff_slide(&diff);
            if (!narrow) widen_end(&diff, false), widen_end(&diff, true);
            bool has_widened = diff.fragments[0].length + diff.fragments[1].length >
                               found->a.length + found->b.length;
            fit(corpus, &diff, criteria.min_length);
            if (qualifies(corpus, &diff, &criteria, min_similarity)) {
                candidates[count++] = (Candidate){diff, diff_alignment(&diff).matched};
                break;
            }
            free(diff.runs);
            if (!has_widened) break;
        }
    }
    Pairs pairs = gather(candidates, count);
    free(candidates);
    return pairs;
}

Groups pairs_as_groups(const Pairs *pairs) {
    Groups groups = {resize(NULL, pairs->count, 2 * sizeof(setpm_fragment)),
                     resize(NULL, pairs->count + 1, sizeof(size_t)), pairs->count, 2 * pairs->count};
    for (size_t i = 0; i <= pairs->count; i++) groups.starts[i] = 2 * i;
    for (size_t i = 0; i < groups.fragment_count; i++)
        groups.fragments[i] = pairs->items[i / 2].fragments[i % 2];
    return groups;
}

void pairs_free(Pairs *pairs) {
    for (size_t i = 0; i < pairs->count; i++) free(pairs->items[i].runs);
    free(pairs->items);
}
