/* The passages behind a score: runs of windows that two owners share and boilerplate lacks. */
#ifndef PASSAGES_H
#define PASSAGES_H

#include "../c-source/corpus.h"

/* A fragment of the first owner, then the one of the second that has the same windows. */
typedef struct {
    setpm_fragment sides[2];
} Passage;

/* Longest first. They do not overlap in the first owner's files. Free `items`. */
typedef struct {
    Passage *items;
    size_t count;
} Passages;

Passages passages_find(const Corpus *corpus, const setpm_similarity *pair, size_t window);

#endif
