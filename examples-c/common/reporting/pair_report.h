/* Prints the pairs of a search for edited copies, with their forgotten renames. */
#ifndef PAIR_REPORT_H
#define PAIR_REPORT_H

#include "../edits/forgotten.h"
#include "../edits/pairs.h"
#include "places.h"
#include "totals.h"

/* What is known of some pairs once their files have been read again. All zeros is empty. */
typedef struct {
    const Corpus *corpus;
    const Pairs *pairs;
    /* Two for each pair. */
    Places places;
    /* In the order of their pairs, and one place for each. */
    Findings forgotten;
    Places forgotten_places;
    bool only_forgotten;
} PairReport;

/* With `only_forgotten`, takes the pairs that have no forgotten rename out of `pairs`. */
PairReport pair_report_new(const Corpus *corpus, Pairs *pairs, bool only_forgotten);

/* The pairs or, with `only_forgotten`, their forgotten renames, likeliest first. */
void pair_report_print(const PairReport *report);

void pair_report_print_json(const PairReport *report, const Totals *totals);

/* `forgotten rename? x is y in 3 other places`, with no line end. */
void forgotten_print(FILE *out, const Forgotten *forgotten);

void pair_report_free(PairReport *report);

#endif
