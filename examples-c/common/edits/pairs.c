#include "pairs.h"

#include <stdlib.h>
#include <string.h>

#include "../copies/fragments.h"
#include "../copies/lists.h"
#include "../program/shares.h"
#include "../reporting/similarity.h"
#include "ends.h"

/* Whether most tokens are in rows of a table, prototypes or fields, and not in code that runs. */
static bool is_mostly_data(const Mark *marks, size_t count) {
    size_t data = 0;
    for (size_t start = 0, i = 0; i < count; i++) {
        if (marks[i] & MARK_STARTS) start = i;
        if (!(marks[i] & MARK_ENDS)) continue;
        Kind kind = mark_kind(marks[i]);
        if (kind == KIND_COMMA || (kind == KIND_SEMICOLON && marks[i] & MARK_OUTER))
            data += i + 1 - start;
        start = i + 1;
    }
    return 2 * data > count;
}

/* With edits allowed, any two tables or lists of prototypes are alike in their punctuation. */
static bool is_renamed_list(const Corpus *corpus, const Diff *diff, size_t min_length) {
    const setpm_fragment *a = &diff->fragments[0], *b = &diff->fragments[1];
    bool is_edited = diff->runs[0].length < a->length || diff->runs[0].length < b->length;
    if (!is_list(corpus_marks(corpus, a), a->length, min_length) &&
        !is_list(corpus_marks(corpus, b), b->length, min_length) &&
        !(is_edited && is_mostly_data(corpus_marks(corpus, a), a->length)))
        return false;
    Mark *opposite = allocate_zeroed(a->length, sizeof(Mark));
    for (const Run *run = diff->runs; run < diff->runs + diff->run_count; run++)
        memcpy(opposite + (run->starts[0] - a->start), diff->sources[1]->marks + run->starts[1],
               run->length * sizeof(Mark));
    bool agree = lists_agree(corpus_marks(corpus, a), opposite, a->length);
    free(opposite);
    return !agree;
}

typedef struct {
    Diff diff;
    size_t matched;
} Candidate;

typedef struct {
    const Corpus *corpus;
    const setpm_alignments *alignments;
    Criteria criteria;
    double min_similarity;
    Candidate *items;
    size_t count, capacity;
} Candidates;

static bool qualifies(const Candidates *candidates, const Diff *diff) {
    const Corpus *corpus = candidates->corpus;
    const Criteria *criteria = &candidates->criteria;
    setpm_alignment pair = diff_alignment(diff);
    if (pair.matched == 0 || similarity_of(&pair) < candidates->min_similarity) return false;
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

/* Takes over `diff`, and returns whether it has become a candidate. */
static bool offer(Candidates *candidates, Diff diff) {
    ends_trim(candidates->corpus, &diff, candidates->criteria.min_length,
              candidates->min_similarity);
    if (!qualifies(candidates, &diff)) {
        free(diff.runs);
        return false;
    }
    candidates->items =
        reserve(candidates->items, &candidates->capacity, candidates->count + 1, sizeof(Candidate));
    candidates->items[candidates->count++] = (Candidate){diff, diff_alignment(&diff).matched};
    return true;
}

/* Offers the runs from `first` up to `end`. The edits that widening takes in may cost too much. */
static void consider(Candidates *candidates, const Diff *whole, size_t first, size_t end) {
    Diff part = *whole;
    part.runs += first;
    part.run_count = end - first;
    for (int side = 0; side < 2; side++) {
        part.fragments[side].start = diff_edit_end(whole, first, side);
        part.fragments[side].length =
            diff_edit_start(whole, end, side) - part.fragments[side].start;
    }
    Diff wide = diff_copy(&part);
    bool has_widened = ends_widen(&wide);
    if (!offer(candidates, wide) && has_widened) offer(candidates, diff_copy(&part));
}

/* To the library, all between setpm:off and setpm:on is one position, which it may step over. */
static bool has_ignored_region(const Diff *diff, size_t edit) {
    for (int side = 0; side < 2; side++)
        for (size_t i = diff_edit_start(diff, edit, side); i < diff_edit_end(diff, edit, side); i++)
            if (mark_kind(diff->sources[side]->marks[i]) == KIND_IGNORED) return true;
    return false;
}

static void consider_share(void *shares, size_t share, size_t first_index, size_t end_index) {
    Candidates *candidates = (Candidates *)shares + share;
    const Source *sources = candidates->corpus->sources;
    for (size_t i = first_index; i < end_index; i++) {
        const setpm_alignment *found = &setpm_alignments_items(candidates->alignments)[i];
        Diff diff = diff_new(candidates->alignments, i, &sources[found->a.document],
                             &sources[found->b.document]);
        diff_slide(&diff);
        for (size_t first = 0, end = 1; end <= diff.run_count; end++) {
            if (end < diff.run_count && !has_ignored_region(&diff, end)) continue;
            consider(candidates, &diff, first, end);
            first = end;
        }
        free(diff.runs);
    }
}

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
    Candidates shares[SHARE_COUNT];
    for (size_t i = 0; i < SHARE_COUNT; i++)
        shares[i] = (Candidates){corpus, alignments, criteria, min_similarity, NULL, 0, 0};
    shares_run(corpus->threads, setpm_alignments_count(alignments), consider_share, shares);

    size_t count = 0;
    for (size_t i = 0; i < SHARE_COUNT; i++) count += shares[i].count;
    Candidate *all = resize(NULL, count, sizeof *all), *next = all;
    for (size_t i = 0; i < SHARE_COUNT; i++) {
        for (size_t j = 0; j < shares[i].count; j++) *next++ = shares[i].items[j];
        free(shares[i].items);
    }
    Pairs pairs = gather(all, count);
    free(all);
    return pairs;
}

Groups pairs_as_groups(const Pairs *pairs) {
    Groups groups = {resize(NULL, pairs->count, 2 * sizeof(setpm_fragment)),
                     resize(NULL, pairs->count + 1, sizeof(size_t)), pairs->count,
                     2 * pairs->count};
    for (size_t i = 0; i <= pairs->count; i++) groups.starts[i] = 2 * i;
    for (size_t i = 0; i < groups.fragment_count; i++)
        groups.fragments[i] = pairs->items[i / 2].fragments[i % 2];
    return groups;
}

void pairs_free(Pairs *pairs) {
    for (size_t i = 0; i < pairs->count; i++) free(pairs->items[i].runs);
    free(pairs->items);
}
