/* All the sources under some paths, read on several threads. */
#ifndef CORPUS_H
#define CORPUS_H

#include "source.h"

/* Document `i` is `documents[i]`, from `sources[i]`, read from `paths[i]`. */
typedef struct {
    const setpm_string **documents;
    Source *sources;
    char **paths;
    size_t count;
    /* How many paths could not be read. Each has had its message. */
    size_t skipped;
} Corpus;

/* `threads` includes the caller's; 0 is one per processor. */
Corpus corpus_read(char *const *roots, size_t root_count, size_t threads);

void corpus_free(Corpus *corpus);

#endif
