/* Weighs whether a name was left by mistake, or because it is what is meant there. */
#ifndef SUSPICION_H
#define SUSPICION_H

#include "diff.h"

enum { MOST_LEFT = 2 };

typedef struct {
    const Diff *diff;
    /* Of each side. */
    const Names *const *names;
    /* The side that is the copy, and its symbols for the old name and the new. */
    int copy;
    uint32_t old, new;
    /* How often the name is renamed, and how often left. */
    uint32_t renamed, left;
    /* Where it is left, on each side. */
    uint32_t places[MOST_LEFT][2];
} Suspect;

/* Up to 1 for the likeliest mistakes, and 0 for what is none. It ranks, and is no probability. */
double suspicion(const Suspect *suspect);

#endif
