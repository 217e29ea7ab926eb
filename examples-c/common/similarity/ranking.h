/* Prints the result of a search for similar submissions. */
#ifndef RANKING_H
#define RANKING_H

#include "../c-source/corpus.h"

typedef struct {
    const Corpus *corpus;
    /* The path of each owner, and how many were compared. */
    char *const *names;
    size_t submissions, window;
    const setpm_similarity *pairs;
    size_t count;
    /* The pairs to print are from `first` up to `end`. */
    size_t first, end;
    bool with_passages;
} Ranking;

void ranking_print(const Ranking *ranking);
void ranking_print_json(const Ranking *ranking);

#endif
