/* The library's near clones, made into the pairs that a reader is shown. */
#ifndef PAIRS_H
#define PAIRS_H

#include "../copies/groups.h"
#include "diff.h"

typedef struct {
    Diff *items;
    size_t count;
} Pairs;

/*
 * Fits each alignment to whole statements, and keeps it if it still meets the criteria. The pairs
 * that keep most tokens come first. The corpus was read with `keep_symbols`.
 */
Pairs pairs_new(const Corpus *corpus, const setpm_alignments *alignments, Criteria criteria,
                double min_similarity);

/* Each pair as a group of two. */
Groups pairs_as_groups(const Pairs *pairs);

void pairs_free(Pairs *pairs);

#endif
