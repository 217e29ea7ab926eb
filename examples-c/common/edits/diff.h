/* An alignment of two stretches of code, in a form that can be fitted to their statements. */
#ifndef DIFF_H
#define DIFF_H

#include "../c-source/source.h"

/* A run of kept tokens, which starts at `starts[side]` in each file. */
typedef struct {
    uint32_t starts[2], length;
} Run;

typedef struct {
    /* Both were read with `keep_symbols`. */
    const Source *sources[2];
    setpm_fragment fragments[2];
    Run *runs;
    size_t run_count;
} Diff;

static inline size_t fragment_end(const setpm_fragment *fragment) {
    return fragment->start + fragment->length;
}

/* Where the edit before run `index` starts and ends. The last has `run_count` as its index. */
static inline size_t diff_edit_start(const Diff *diff, size_t index, int side) {
    if (index == 0) return diff->fragments[side].start;
    return diff->runs[index - 1].starts[side] + diff->runs[index - 1].length;
}

static inline size_t diff_edit_end(const Diff *diff, size_t index, int side) {
    if (index == diff->run_count) return fragment_end(&diff->fragments[side]);
    return diff->runs[index].starts[side];
}

static inline bool is_parameter(uint32_t symbol) {
    return symbol >= FIRST_PARAMETER;
}

/* Alignment `index`, whose fragments lie in `a` and `b`. Free its `runs`. */
Diff diff_new(const setpm_alignments *alignments, size_t index, const Source *a, const Source *b);

Diff diff_copy(const Diff *diff);

/* Whether the tokens at `a` and `b` are the same but for a name or a literal. */
bool diff_have_one_shape(const Diff *diff, size_t a, size_t b);

/* How many tokens of an edit stand opposite one of their own shape, counted from each end. */
typedef struct {
    size_t front, back;
} Opposites;

Opposites diff_opposites(const Diff *diff, size_t index);

/* Keeps those opposites, before the first run and after the last, that the renaming allows. */
void diff_keep_ends(Diff *diff);

/* Drops the kept tokens that are no longer inside both fragments. */
void diff_clip(Diff *diff);

/* Where the same tokens could be kept in several ways, makes each insertion whole statements. */
void diff_slide(Diff *diff);

/* The fragments and the number of kept tokens. */
setpm_alignment diff_alignment(const Diff *diff);

/* How the kept tokens are renamed. */
setpm_renaming *diff_renaming(const Diff *diff);

#endif
