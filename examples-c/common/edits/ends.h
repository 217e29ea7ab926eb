/*
 * Settles where a pair begins and ends. An alignment ends at a kept token, so it leaves out an edit
 * in its first or last statement. And any two functions are somewhat alike, so it may run on into
 * the neighbours.
 */
#ifndef ENDS_H
#define ENDS_H

#include "../c-source/corpus.h"
#include "diff.h"

/* Takes in the first and the last statement, if most of each is inside. Returns whether it grew. */
bool ends_widen(Diff *diff);

/* Leaves whole statements, and no stub or short neighbour below `min_similarity`. */
void ends_trim(const Corpus *corpus, Diff *diff, size_t min_length, double min_similarity);

#endif
