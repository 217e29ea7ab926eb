/* Similarities, as people write and read them. */
#ifndef SIMILARITY_H
#define SIMILARITY_H

#include <setpm.h>

/* The value of the current option, --similarity, which must be above 0 and at most 1. */
double option_similarity(void);

double similarity_of(const setpm_alignment *alignment);

/* Rounded down, so that 100 means an exact copy. */
unsigned similarity_percent(const setpm_alignment *alignment);

#endif
