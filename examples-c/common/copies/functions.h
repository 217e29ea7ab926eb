/*
 * Finds the copies of a class that go on alike to the ends of their functions. The library keeps
 * quiet about so small an addition, but "these two functions are the same" is the best of findings.
 */
#ifndef FUNCTIONS_H
#define FUNCTIONS_H

#include "../c-source/corpus.h"

/* `fragments` are in the order of the files, last only for the call, and may be changed. */
typedef void FunctionsFound(void *context, setpm_fragment *fragments, size_t count);

/* Calls `found` with each set of matching functions, or declarations, that `class` ends in. */
void functions_find(const Corpus *corpus, const setpm_fragment *class, size_t count,
                    size_t min_length, FunctionsFound *found, void *context);

#endif
