/* Weighs whether a name was left by mistake, or because it means something else there. */
#ifndef SUSPICION_H
#define SUSPICION_H

#include "diff.h"

typedef struct {
    const Diff *diff;
    /* The side that is the copy, and its symbols for the old name and the new. */
    int copy;
    uint32_t old, new;
    const char *old_name, *new_name;
    uint32_t renamed, left;
    /* The `left` positions of the old name, on each side. */
    const uint32_t *originals, *copies;
} Suspect;

/* Up to 1 for the likeliest mistakes, and 0 if it is none. */
double suspicion(const Suspect *suspect);

#endif
