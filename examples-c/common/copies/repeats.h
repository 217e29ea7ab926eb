/* Finds the groups that only repeat another, as classes may once their ends are cut. */
#ifndef REPEATS_H
#define REPEATS_H

#include "../c-source/corpus.h"

typedef struct {
    /* In the order of the files. */
    const setpm_fragment *fragments;
    size_t count;
    /* Its copies are whole files or functions, which is worth saying however little it adds. */
    bool is_whole;
} Group;

/*
 * Leaves out each group whose places another has too, all with the same shift, but for fewer than
 * `fringe` positions, or for a quarter if the other has no more places.
 * Reorders `groups`, and returns how many are left.
 */
size_t drop_repeats(const Corpus *corpus, Group *groups, size_t count, size_t fringe);

#endif
