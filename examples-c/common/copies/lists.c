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

static size_t item_end(const Mark *marks, size_t start, size_t count) {
    while (++start < count && !starts_item(&marks[start])) {}
    return start;
}

static bool is_code(const Mark *first, const Mark *last) {
    Kind end = mark_kind(*last);
    return !(*first & MARK_OUTER) && (end == KIND_SEMICOLON || end == KIND_CLOSE_BRACE);
}

/* The tokens of the items, up to `limit`. Each shape counts once, and code double. */
static size_t substance_of(const Mark *marks, size_t count, size_t limit) {
    uint64_t shapes[MOST_SUBSTANCE];
    size_t shape_count = 0, substance = 0;
    for (size_t start = 0, end; start < count && substance < limit; start = end) {
        end = item_end(marks, start, count);
        uint64_t shape = 0;
        for (size_t i = start; i < end; i++) shape = bytes_mix(shape, shape_of(marks[i], true));
        size_t known = 0;
        for (shapes[shape_count] = shape; shapes[known] != shape;) known++;
        if (known < shape_count) continue;
        shape_count++;
        substance += (end - start) * (is_code(&marks[start], &marks[end - 1]) ? 2 : 1);
    }
    return substance;
}

/* Each item of a list brings a name of its own. Code goes on with those that it has. */
static bool mostly_reuses_names(const Mark *marks, size_t count) {
    /* The kinds of a few dozen names seldom collide. */
    enum { ITEMS_REMEMBERED = 32 };
    KindSet seen;
    size_t items = 0, reusing = 0;
    for (size_t start = 0, end; start < count; start = end) {
        if (items++ % ITEMS_REMEMBERED == 0) seen = (KindSet){0};
        end = item_end(marks, start, count);
        bool has_name = false, has_new_name = false;
        for (size_t i = start; i < end; i++) {
            if (!kind_is_name(mark_kind(marks[i]))) continue;
            has_name = true;
            has_new_name |= insert(&seen, mark_kind(marks[i]));
        }
        reusing += has_name && !has_new_name && mark_kind(marks[end - 1]) == KIND_SEMICOLON;
    }
    return 2 * reusing >= items;
}

bool is_list(const Mark *marks, size_t count, size_t min_length) {
    size_t limit = min_length < MOST_SUBSTANCE ? min_length : MOST_SUBSTANCE;
    if (limit > count / 2) limit = count / 2;
    return substance_of(marks, count, limit) < limit && !mostly_reuses_names(marks, count);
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
