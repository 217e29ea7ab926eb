/* The library's classes, made into the groups that a reader is shown. */
#ifndef GROUPS_H
#define GROUPS_H

#include "../c-source/corpus.h"

typedef struct {
    size_t min_length, min_variety;
    /* Lists that only match under renaming are left out. */
    bool skip_renamed_lists;
    bool across_owners;
} Criteria;

/* Group `i` is `fragments[starts[i]]` up to, not including, `fragments[starts[i + 1]]`. */
typedef struct {
    setpm_fragment *fragments;
    size_t *starts;
    size_t count, fragment_count;
} Groups;

/*
 * Cuts each class to whole statements, and keeps it if it still meets the criteria and says
 * something new. The groups come longest first, and their fragments in the order of the files.
 */
Groups groups_new(const Corpus *corpus, const setpm_clones *clones, Criteria criteria);

static inline const setpm_fragment *groups_get(const Groups *groups, size_t index, size_t *count) {
    *count = groups->starts[index + 1] - groups->starts[index];
    return groups->fragments + groups->starts[index];
}

void groups_free(Groups *groups);

#endif
