#include "diff.h"

#include <stdlib.h>
#include <string.h>

#include "../program/program.h"

/* In a table, an insertion could slide from end to end. */
enum { LONGEST_SLIDE = 64 };

Diff diff_new(const setpm_alignments *alignments, size_t index, const Source *a, const Source *b) {
    const setpm_alignment *alignment = &setpm_alignments_items(alignments)[index];
    Diff diff = {.sources = {a, b}, .fragments = {alignment->a, alignment->b}};
    const setpm_piece *pieces = setpm_alignments_pieces(alignments, index, &diff.run_count);
    diff.runs = resize(NULL, diff.run_count, sizeof(Run));
    for (size_t i = 0; i < diff.run_count; i++)
        diff.runs[i] =
            (Run){{(uint32_t)pieces[i].a, (uint32_t)pieces[i].b}, (uint32_t)pieces[i].length};
    return diff;
}

Diff diff_copy(const Diff *diff) {
    Diff copy = *diff;
    copy.runs = memcpy(resize(NULL, diff->run_count, sizeof(Run)), diff->runs,
                       diff->run_count * sizeof(Run));
    return copy;
}

bool diff_have_one_shape(const Diff *diff, size_t a, size_t b) {
    Kind x = mark_kind(diff->sources[0]->marks[a]), y = mark_kind(diff->sources[1]->marks[b]);
    return x == y || (kind_is_name(x) && kind_is_name(y)) ||
           (kind_is_literal(x) && kind_is_literal(y));
}

Opposites diff_opposites(const Diff *diff, size_t index) {
    size_t a = diff_edit_start(diff, index, 0), a_end = diff_edit_end(diff, index, 0);
    size_t b = diff_edit_start(diff, index, 1), b_end = diff_edit_end(diff, index, 1);
    Opposites opposites = {0};
    for (; a < a_end && b < b_end && diff_have_one_shape(diff, a, b); a++, b++) opposites.front++;
    while (a < a_end && b < b_end && diff_have_one_shape(diff, --a_end, --b_end)) opposites.back++;
    return opposites;
}

static bool may_keep(const Diff *diff, size_t a, size_t b) {
    const uint32_t *from = diff->sources[0]->symbols, *to = diff->sources[1]->symbols;
    if (!is_parameter(from[a]) || !is_parameter(to[b])) return from[a] == to[b];
    for (const Run *run = diff->runs; run < diff->runs + diff->run_count; run++) {
        for (size_t i = 0; i < run->length; i++) {
            bool is_from = from[run->starts[0] + i] == from[a];
            bool is_to = to[run->starts[1] + i] == to[b];
            if (is_from || is_to) return is_from && is_to;
        }
    }
    return true;
}

/* Keeps what it may of `count` opposites from `a` and `b` on, as runs from `*index` on. */
static void keep(Diff *diff, size_t *index, size_t a, size_t b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!may_keep(diff, a + i, b + i)) continue;
        diff->runs = resize(diff->runs, diff->run_count + 1, sizeof(Run));
        Run *run = &diff->runs[(*index)++];
        memmove(run + 1, run, (++diff->run_count - *index) * sizeof(Run));
        *run = (Run){{(uint32_t)(a + i), (uint32_t)(b + i)}, 1};
    }
}

static void keep_opposites(Diff *diff, size_t index) {
    Opposites opposites = diff_opposites(diff, index);
    keep(diff, &index, diff_edit_start(diff, index, 0), diff_edit_start(diff, index, 1),
         opposites.front);
    keep(diff, &index, diff_edit_end(diff, index, 0) - opposites.back,
         diff_edit_end(diff, index, 1) - opposites.back, opposites.back);
}

static bool touch(const Run *before, const Run *after, int side) {
    return before->starts[side] + before->length == after->starts[side];
}

void diff_keep_ends(Diff *diff) {
    keep_opposites(diff, 0);
    keep_opposites(diff, diff->run_count);
    size_t count = 0;
    for (const Run *run = diff->runs; run < diff->runs + diff->run_count; run++) {
        Run *last = &diff->runs[count - (count > 0)];
        if (count > 0 && touch(last, run, 0) && touch(last, run, 1)) last->length += run->length;
        else diff->runs[count++] = *run;
    }
    diff->run_count = count;
}

/* A negative `count` lengthens the run. */
static void drop_first(Run *run, int64_t count) {
    run->starts[0] += (uint32_t)count;
    run->starts[1] += (uint32_t)count;
    run->length -= (uint32_t)count;
}

static bool clip(Run *run, int side, const setpm_fragment *fragment) {
    size_t start = run->starts[side], end = start + run->length;
    if (start < fragment->start) start = fragment->start;
    if (end > fragment_end(fragment)) end = fragment_end(fragment);
    if (start >= end) return false;
    drop_first(run, (int64_t)(start - run->starts[side]));
    run->length = (uint32_t)(end - start);
    return true;
}

void diff_clip(Diff *diff) {
    size_t count = 0;
    for (size_t i = 0; i < diff->run_count; i++) {
        Run run = diff->runs[i];
        if (clip(&run, 0, &diff->fragments[0]) && clip(&run, 1, &diff->fragments[1]))
            diff->runs[count++] = run;
    }
    diff->run_count = count;
}

/* How far the edit between two runs is best moved: to join another, or else to a statement. */
static int64_t best_slide(const Diff *diff, const Run *before, const Run *after) {
    int side = touch(before, after, 0);
    if (!touch(before, after, !side)) return 0;
    const Source *source = diff->sources[side];
    size_t start = before->starts[side] + before->length;
    const uint32_t *first = source->symbols + start, *next = source->symbols + after->starts[side];

    int64_t back = 0, on = 0;
    while (back < before->length && back < LONGEST_SLIDE && first[-back - 1] == next[-back - 1])
        back++;
    while (on < after->length && on < LONGEST_SLIDE && first[on] == next[on]) on++;
    if (back == before->length) return -back;
    if (on == after->length) return on;
    for (int64_t slide = on; slide >= -back; slide--)
        if ((source->marks + start)[slide] & MARK_STARTS) return slide;
    return 0;
}

void diff_slide(Diff *diff) {
    size_t count = 0;
    for (size_t i = 0; i < diff->run_count; i++) {
        Run run = diff->runs[i];
        while (count > 0) {
            Run *before = &diff->runs[count - 1];
            int64_t slide = best_slide(diff, before, &run);
            before->length += (uint32_t)slide;
            drop_first(&run, slide);
            if (before->length > 0) break;
            count--;
        }
        if (run.length > 0) diff->runs[count++] = run;
    }
    diff->run_count = count;
}

setpm_alignment diff_alignment(const Diff *diff) {
    setpm_alignment alignment = {diff->fragments[0], diff->fragments[1], 0};
    for (size_t i = 0; i < diff->run_count; i++) alignment.matched += diff->runs[i].length;
    return alignment;
}

static setpm_string *kept_tokens(const Diff *diff, int side) {
    uint32_t *symbols = resize(NULL, diff->fragments[side].length, sizeof *symbols);
    size_t count = 0;
    for (const Run *run = diff->runs; run < diff->runs + diff->run_count; count += run++->length)
        memcpy(symbols + count, diff->sources[side]->symbols + run->starts[side],
               run->length * sizeof *symbols);
    setpm_string *string;
    check(setpm_string_new(symbols, count, NULL, count, FIRST_PARAMETER, &string));
    free(symbols);
    return string;
}

/* setpm_alignments_renaming would also name what has been clipped off. */
setpm_renaming *diff_renaming(const Diff *diff) {
    setpm_string *from = kept_tokens(diff, 0), *to = kept_tokens(diff, 1);
    setpm_renaming *renaming;
    check(setpm_renaming_new(from, to, 0, &renaming));
    setpm_string_free(from);
    setpm_string_free(to);
    return renaming;
}
