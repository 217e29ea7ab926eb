#include "groups.h"

#include <stdlib.h>
#include <string.h>

#include "../program/shares.h"
#include "fragments.h"
#include "functions.h"
#include "lists.h"
#include "repeats.h"
#include "statements.h"
#include "tables.h"

typedef struct {
    const Corpus *corpus;
    const setpm_clones *clones;
    Criteria criteria;
    /* Of the class at hand, as the library found it. */
    size_t class_length;
    /* Their fragments lie one group after another, and are pointed to once all are there. */
    Group *groups;
    setpm_fragment *fragments;
    size_t count, capacity, fragment_count, fragment_capacity;
} Candidates;

static bool has_two_owners(const Corpus *corpus, const setpm_fragment *group, size_t count) {
    for (size_t i = 1; i < count; i++)
        if (corpus->owners[group[i].document] != corpus->owners[group->document]) return true;
    return false;
}

static size_t count_whole_files(const Corpus *corpus, const setpm_fragment *group, size_t count) {
    size_t files = 0;
    for (size_t i = 0; i < count; i++)
        files += group[i].length == corpus->sources[group[i].document].length;
    return files;
}

static void add(Candidates *candidates, Group group) {
    if (group.count < 2) return;
    if (candidates->criteria.across_owners &&
        !has_two_owners(candidates->corpus, group.fragments, group.count))
        return;
    candidates->groups =
        reserve(candidates->groups, &candidates->capacity, candidates->count + 1, sizeof group);
    candidates->groups[candidates->count++] = group;
    candidates->fragments = reserve(candidates->fragments, &candidates->fragment_capacity,
                                    candidates->fragment_count + group.count, sizeof(setpm_fragment));
    for (size_t i = 0; i < group.count; i++)
        candidates->fragments[candidates->fragment_count++] = group.fragments[i];
}

/* Adds a group for each set of lists that agree in their names. */
static void add_lists(Candidates *candidates, setpm_fragment *lists, size_t count, bool is_whole) {
    const Corpus *corpus = candidates->corpus;
    lists_sort(corpus, lists, count);
    for (size_t start = 0, end; start < count; start = end) {
        const Mark *first = corpus_marks(corpus, &lists[start]);
        for (end = start + 1; end < count; end++)
            if (!lists_agree(first, corpus_marks(corpus, &lists[end]), lists->length)) break;
        qsort(lists + start, end - start, sizeof *lists, compare_fragments);
        add(candidates, (Group){lists + start, end - start, is_whole});
    }
}

static void apply(Cut cut, setpm_fragment *fragments, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fragments[i].start += cut.front;
        fragments[i].length -= cut.front + cut.back;
    }
}

/* Changes `fragments`. */
static void consider(Candidates *candidates, setpm_fragment *fragments, size_t count, bool is_whole) {
    const Corpus *corpus = candidates->corpus;
    const Criteria *criteria = &candidates->criteria;
    apply(statements_cut(corpus, fragments, count, criteria->min_length), fragments, count);

    size_t length = fragments->length;
    const Mark *marks = corpus_marks(corpus, fragments);
    if (outline_weight(marks, length) < criteria->min_length) return;
    /* Kinds of literal may collide here, so what the library has passed as it is stays. */
    if (length != candidates->class_length &&
        !has_variety(marks, length, criteria->min_variety, corpus->dialect.ignore_literals))
        return;
    if (criteria->skip_renamed_lists && is_list(marks, length, criteria->min_length))
        add_lists(candidates, fragments, count, is_whole);
    else add(candidates, (Group){fragments, count, is_whole});
}

static void consider_functions(void *candidates, setpm_fragment *fragments, size_t count) {
    consider(candidates, fragments, count, true);
}

static void consider_class(Candidates *candidates, setpm_fragment *class, size_t count) {
    const Corpus *corpus = candidates->corpus;
    candidates->class_length = class->length;
    statements_align_row(corpus, class, count);
    bool is_whole = count_whole_files(corpus, class, count) >= 2;
    if (candidates->criteria.skip_renamed_lists)
        apply(tables_cut(corpus, class, count), class, count);
    if (class->length < candidates->criteria.min_length) return;
    /* Where there is boilerplate, the class may have stopped at some. */
    if (corpus->owners[0] != SETPM_BOILERPLATE)
        functions_find(corpus, class, count, candidates->criteria.min_length, consider_functions,
                       candidates);
    consider(candidates, class, count, is_whole);
}

static void consider_share(void *shares, size_t share, size_t first, size_t end) {
    Candidates *candidates = (Candidates *)shares + share;
    setpm_fragment *copy = NULL;
    for (size_t i = first, count, capacity = 0; i < end; i++) {
        const setpm_fragment *class = setpm_clones_group(candidates->clones, i, &count);
        copy = reserve(copy, &capacity, count, sizeof *copy);
        consider_class(candidates, memcpy(copy, class, count * sizeof *copy), count);
    }
    free(copy);
}

/* Moves all of `share` to the end of `all`. */
static void take_share(Candidates *all, Candidates *share) {
    for (size_t i = 0, start = 0; i < share->count; start += share->groups[i++].count) {
        share->groups[i].fragments = share->fragments + start;
        add(all, share->groups[i]);
    }
    free(share->groups);
    free(share->fragments);
}

static int compare_for_reading(const void *left, const void *right) {
    const Group *a = left, *b = right;
    int order = compare_sizes(b->fragments->length, a->fragments->length);
    for (size_t i = 0; order == 0 && i < a->count && i < b->count; i++)
        order = compare_fragments(&a->fragments[i], &b->fragments[i]);
    return order != 0 ? order : compare_sizes(b->count, a->count);
}

static Groups gather(Group *kept, size_t count) {
    qsort(kept, count, sizeof *kept, compare_for_reading);
    Groups groups = {.starts = allocate_zeroed(count + 1, sizeof(size_t)), .count = count};
    for (size_t i = 0; i < count; i++) groups.starts[i + 1] = groups.fragment_count += kept[i].count;
    groups.fragments = resize(NULL, groups.fragment_count, sizeof(setpm_fragment));
    for (size_t i = 0; i < count; i++)
        memcpy(groups.fragments + groups.starts[i], kept[i].fragments,
               kept[i].count * sizeof(setpm_fragment));
    return groups;
}

Groups groups_new(const Corpus *corpus, const setpm_clones *clones, Criteria criteria) {
    Candidates candidates = {corpus, clones, criteria, .groups = NULL}, shares[SHARE_COUNT];
    for (size_t i = 0; i < SHARE_COUNT; i++) shares[i] = candidates;
    shares_run(corpus->threads, setpm_clones_count(clones), consider_share, shares);

    candidates.groups = resize(NULL, 0, sizeof(Group));
    for (size_t i = 0; i < SHARE_COUNT; i++) take_share(&candidates, &shares[i]);
    for (size_t i = 0, start = 0; i < candidates.count; start += candidates.groups[i++].count)
        candidates.groups[i].fragments = candidates.fragments + start;
    size_t count =
        drop_repeats(corpus, candidates.groups, candidates.count, criteria.min_length / 2);
    Groups groups = gather(candidates.groups, count);
    free(candidates.groups);
    free(candidates.fragments);
    return groups;
}

void groups_free(Groups *groups) {
    free(groups->fragments);
    free(groups->starts);
}
