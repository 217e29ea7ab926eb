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

/* How far the edit between two runs is best moved: far enough to join another, or to a statement. */
static int64_t best_slide(const Diff *diff, const Run *before, const Run *after) {
    int side = before->starts[0] + before->length == after->starts[0];
    if (before->starts[!side] + before->length != after->starts[!side]) return 0;
    const Source *source = diff->sources[side];
    size_t start = before->starts[side] + before->length;
    const uint32_t *first = source->symbols + start, *next = source->symbols + after->starts[side];

    int64_t back = 0, on = 0;
    while (back < before->length && back < LONGEST_SLIDE && first[-back - 1] == next[-back - 1]) back++;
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
