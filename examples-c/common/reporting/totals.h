/* How much was read, and how much of it is duplicated. Boilerplate counts for nothing. */
#ifndef TOTALS_H
#define TOTALS_H

#include "../c-source/corpus.h"

typedef struct {
    size_t files, skipped, lines, tokens, groups, fragments;
    /* The tokens that lie in one fragment or more: in all, and in each document. */
    size_t duplicated, *duplicated_in;
} Totals;

Totals totals_new(const Corpus *corpus, size_t groups, const setpm_fragment *fragments, size_t count);

/* The last line of a report, which calls a group `noun`. */
void totals_print(const Totals *totals, const char *noun);

/* The members `"summary"` and `"files"`, with nothing after them. */
void totals_print_json(const Totals *totals);
void totals_print_json_files(const Totals *totals, const Corpus *corpus);

/* Says so if more than `max_percent` of the tokens are duplicated. */
bool totals_exceed(const Totals *totals, double max_percent);

void totals_free(Totals *totals);

#endif
