/* Prints what was found in a table of plays. */
#ifndef PLAYS_H
#define PLAYS_H

#include <setpm.h>

#include "../reading/table.h"

/* `scene 3` or `scenes 3-6`. */
void plays_print_scenes(const Table *table, const Play *play, size_t first, size_t count);

/* Who of play `a` became whom in play `b`, and which scenes were kept, cut and added. */
void plays_print_alignment(const Table *table, uint32_t a, uint32_t b,
                           const setpm_alignments *alignments, const setpm_renaming *cast);

#endif
