#include "lists.h"

#include <stdlib.h>

#include "../program/bytes.h"
#include "fragments.h"

/* Code of more than this many tokens does not match by chance. */
enum { MOST_SUBSTANCE = 50 };

typedef struct {
    uint64_t bits[KIND_COUNT / 64];
} KindSet;

/* Returns whether `kind` is new. */
static bool insert(KindSet *set, Kind kind) {
    uint64_t bit = UINT64_C(1) << kind % 64, before = set->bits[kind / 64];
    set->bits[kind / 64] |= bit;
    return !(before & bit);
}

static Kind shape_of(Mark mark, bool ignore_literals) {
    Kind kind = mark_kind(mark);
    if (kind_is_name(kind)) return KIND_FIRST_NAME;
    return ignore_literals && kind_is_literal(kind) ? KIND_FIRST_NUMBER : kind;
}

size_t default_variety(size_t min_length) {
    return (min_length < MOST_SUBSTANCE ? min_length : MOST_SUBSTANCE) / 10;
}

bool has_variety(const Mark *marks, size_t count, size_t least, bool ignore_literals) {
    KindSet seen = {0};
    size_t kinds = 0;
    for (size_t i = 0; i < count && kinds < least; i++)
        kinds += insert(&seen, shape_of(marks[i], ignore_literals));
    return kinds >= least;
}

/* Not every place where a range may start begins a new statement: one is after `static`. */
static bool starts_item(const Mark *mark) {
    return *mark & MARK_STARTS &&
           (*mark & MARK_LINE || kind_within(mark_kind(mark[-1]), KIND_OPEN_BRACE, KIND_COLON));
}

/* The substance of a fragment is the tokens of its statements, each shape of statement counted once. */
bool is_list(const Mark *marks, size_t count, size_t min_length) {
    size_t limit = min_length < MOST_SUBSTANCE ? min_length : MOST_SUBSTANCE;
    if (limit > count / 2) limit = count / 2;
    uint64_t shapes[MOST_SUBSTANCE];
    size_t shape_count = 0, substance = 0;
    for (size_t start = 0, end; start < count && substance < limit; start = end) {
        uint64_t shape = bytes_mix(0, shape_of(marks[start], true));
        for (end = start + 1; end < count && !starts_item(&marks[end]); end++)
            shape = bytes_mix(shape, shape_of(marks[end], true));
        size_t known = 0;
        for (shapes[shape_count] = shape; shapes[known] != shape;) known++;
        if (known == shape_count) shape_count++, substance += end - start;
    }
    return substance < limit;
}

bool lists_agree(const Mark *a, const Mark *b, size_t count) {
    KindSet seen = {0};
    size_t words = 0, same_words = 0, numbers = 0, same_numbers = 0;
    for (size_t i = 0; i < count; i++) {
        Kind kind = mark_kind(a[i]);
        if (kind < KIND_FIRST_NUMBER || !insert(&seen, kind)) continue;
        bool same = kind == mark_kind(b[i]);
        if (kind < KIND_FIRST_STRING) numbers++, same_numbers += same;
        else words++, same_words += same;
    }
    /* Named numbers mostly count up or double, in any list. Those of a bare table are its content. */
    if (numbers > 4 * words) return 2 * same_numbers > numbers;
    return 2 * same_words > words;
}

typedef struct {
    setpm_fragment fragment;
    const Mark *marks;
} List;

/* From the middle on, since a copy most often changes the name at its head. */
static int compare_lists(const void *left, const void *right) {
    const List *a = left, *b = right;
    for (size_t length = a->fragment.length, i = length / 2; i < length; i++) {
        int order = (int)mark_kind(a->marks[i]) - (int)mark_kind(b->marks[i]);
        if (order != 0) return order;
    }
    return compare_fragments(&a->fragment, &b->fragment);
}

void lists_sort(const Corpus *corpus, setpm_fragment *lists, size_t count) {
    if (count <= 2) return;
    List *sorted = resize(NULL, count, sizeof *sorted);
    for (size_t i = 0; i < count; i++) sorted[i] = (List){lists[i], corpus_marks(corpus, &lists[i])};
    qsort(sorted, count, sizeof *sorted, compare_lists);
    for (size_t i = 0; i < count; i++) lists[i] = sorted[i].fragment;
    free(sorted);
}
