/*
 * Tells lists from code. Any two enums, tables of registers or runs of calls match under renaming,
 * so a list is a copy only if it keeps its names.
 */
#ifndef LISTS_H
#define LISTS_H

#include "../c-source/corpus.h"

/* Whether `count` tokens are a few short items over and over, each with a name of its own. */
bool is_list(const Mark *marks, size_t count, size_t min_length);

/* Whether two matching lists agree in most of their names. */
bool lists_agree(const Mark *a, const Mark *b, size_t count);

/* Orders matching lists so that those that agree are neighbours. */
void lists_sort(const Corpus *corpus, setpm_fragment *lists, size_t count);

/* Few enough kinds of token to spare the search only the barest lists. */
size_t default_variety(size_t min_length);

/* The test of setpm_clone_options_set_min_variety, for a fragment that has been cut since. */
bool has_variety(const Mark *marks, size_t count, size_t least, bool ignore_literals);

#endif
