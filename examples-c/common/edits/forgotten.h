/*
 * Finds forgotten renames: a name that the copy changes everywhere but at one or two places, where
 * it is left as in the original. Either side of a pair may be the copy.
 */
#ifndef FORGOTTEN_H
#define FORGOTTEN_H

#include "pairs.h"

/* One place where the old name is left. */
typedef struct {
    /* The caller's number for the pair, the side that is the copy, and the token in its file. */
    size_t pair;
    int side;
    setpm_fragment token;
    const char *name, *expected;
    /* In how many places the name did become the expected one. */
    uint32_t renamed;
    double score;
    /* From 1. One place has one rank, however many pairs show it. */
    size_t rank;
} Forgotten;

/* All zeros is empty. */
typedef struct {
    Forgotten *items;
    size_t count, capacity;
    /* Scratch space, with an entry for each parameter. */
    struct Tally *tallies;
    size_t tally_count;
} Findings;

/* Adds those of `diff`, which point into `names`, the names of each side. */
void forgotten_find(Findings *findings, const Diff *diff, size_t pair, const Names *const names[2]);

/* Those of all pairs, with their ranks, in the order of the pairs. `names` is by document. */
Findings forgotten_find_all(const Pairs *pairs, const Names *names, size_t threads);

/* Likeliest first, and within a rank the best pair first. Free the array. */
const Forgotten **forgotten_by_rank(const Findings *findings);

void forgotten_free(Findings *findings);

#endif
