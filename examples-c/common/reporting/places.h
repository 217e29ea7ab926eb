/* The lines, columns and names of fragments, for which their files may be read once more. */
#ifndef PLACES_H
#define PLACES_H

#include <stdio.h>

#include "../c-source/corpus.h"

typedef struct {
    /* One for each fragment. */
    Place *items;
    /* One for each document; empty if no fragment lies in it. */
    Names *names;
    /* How many of those are its own: none if they are the corpus's. */
    size_t own_names;
} Places;

Places places_find(const Corpus *corpus, const setpm_fragment *fragments, size_t count);

void places_free(Places *places);

/* The fields `"file"` to `"token_offset"`, with no braces around them. */
void place_print_json(FILE *out, const char *path, Place place);

#endif
