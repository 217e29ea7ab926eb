#include "repeats.h"

#include <stdlib.h>

#include "fragments.h"

/* A fragment of a group that stays. Those of one stretch of a document form a chain. */
typedef struct {
    const Group *group;
    const setpm_fragment *fragment;
    /* The index of the next, plus one. */
    size_t next;
} Entry;

/* A fragment is entered under every stretch of so many positions that it touches. */
enum { STRETCH = 256 };

typedef struct {
    /* The number of the first stretch of each document, and the first entry of each stretch. */
    size_t *first_stretches, *chains;
    Entry *entries;
    size_t count, capacity;
} Index;

static Index index_new(const Corpus *corpus) {
    Index index = {.first_stretches = resize(NULL, corpus->count, sizeof(size_t))};
    size_t stretches = 0;
    for (size_t i = 0; i < corpus->count; i++) {
        index.first_stretches[i] = stretches;
        stretches += corpus->sources[i].length / STRETCH + 1;
    }
    index.chains = allocate_zeroed(stretches, sizeof(size_t));
    return index;
}

static size_t *chain_at(const Index *index, size_t document, size_t position) {
    return &index->chains[index->first_stretches[document] + position / STRETCH];
}

static void enter(Index *index, const Group *group, const setpm_fragment *fragment) {
    size_t *last = chain_at(index, fragment->document, fragment->start + fragment->length - 1);
    size_t *first = chain_at(index, fragment->document, fragment->start);
    for (size_t *chain = first; chain <= last; chain++) {
        index->entries = reserve(index->entries, &index->capacity, index->count + 1, sizeof(Entry));
        index->entries[index->count++] = (Entry){group, fragment, *chain};
        *chain = index->count;
    }
}

static size_t overlap(const setpm_fragment *a, const setpm_fragment *b) {
    if (a->document != b->document) return 0;
    size_t a_end = a->start + a->length, b_end = b->start + b->length;
    size_t start = a->start > b->start ? a->start : b->start, end = a_end < b_end ? a_end : b_end;
    return start < end ? end - start : 0;
}

/* How much of `fragment` lies outside `near` and its neighbours in `group`, as in a row of copies. */
static size_t uncovered(const setpm_fragment *fragment, const Group *group,
                        const setpm_fragment *near) {
    const setpm_fragment *end = group->fragments + group->count;
    while (near > group->fragments && overlap(fragment, near - 1) > 0) near--;
    setpm_fragment rest = *fragment;
    size_t covered = 0;
    for (size_t shared; near < end && (shared = overlap(&rest, near)) > 0; near++) {
        size_t passed = near->start + near->length - rest.start;
        covered += shared;
        rest.start += passed;
        rest.length -= passed < rest.length ? passed : rest.length;
    }
    return fragment->length - covered;
}

/* `other->fragment` overlaps the first fragment of `group`. Does its group cover them all so? */
static bool is_covered(const Group *group, const Entry *other, size_t fringe) {
    /* A name that clashes can leave two long matches of the same places, a little apart. */
    size_t quarter = other->group->count == group->count ? group->fragments->length / 4 : 0;
    size_t limit = group->is_whole ? 0 : fringe > quarter ? fringe : quarter;
    for (size_t i = 0; i < group->count; i++) {
        setpm_fragment wanted = group->fragments[i];
        wanted.start += other->fragment->start - group->fragments->start;
        const setpm_fragment *near = bsearch(&wanted, other->group->fragments, other->group->count,
                                             sizeof wanted, compare_fragments);
        if (!near || (group->is_whole && near->length < wanted.length)) return false;
        size_t added = uncovered(&group->fragments[i], other->group, near);
        if (added > 0 && added >= limit) return false;
    }
    return true;
}

static bool is_repeat(const Index *index, const Group *group, size_t fringe) {
    const setpm_fragment *first = group->fragments;
    size_t next = *chain_at(index, first->document, first->start + first->length / 2);
    for (; next > 0; next = index->entries[next - 1].next) {
        const Entry *other = &index->entries[next - 1];
        if (overlap(first, other->fragment) > 0 && is_covered(group, other, fringe)) return true;
    }
    return false;
}

/* A group can only repeat one that comes before it. */
static int compare_reach(const void *left, const void *right) {
    const Group *a = left, *b = right;
    if (a->count != b->count) return compare_sizes(b->count, a->count);
    if (a->fragments->length != b->fragments->length)
        return compare_sizes(b->fragments->length, a->fragments->length);
    return a->fragments < b->fragments ? -1 : a->fragments > b->fragments;
}

size_t drop_repeats(const Corpus *corpus, Group *groups, size_t count, size_t fringe) {
    qsort(groups, count, sizeof *groups, compare_reach);
    Index index = index_new(corpus);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (is_repeat(&index, &groups[i], fringe)) continue;
        Group *group = &groups[kept++];
        *group = groups[i];
        for (size_t j = 0; j < group->count; j++) enter(&index, group, &group->fragments[j]);
    }
    free(index.first_stretches);
    free(index.chains);
    free(index.entries);
    return kept;
}
