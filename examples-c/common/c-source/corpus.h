/* All the sources under some paths, read on several threads. */
#ifndef CORPUS_H
#define CORPUS_H

#include "../program/program.h"
#include "source.h"

typedef struct {
    char *const *paths;
    size_t path_count;
    /* Paths of code that is nobody's copy, and globs for what to leave out of `paths`. */
    Strings boilerplate, excludes;
    /* Otherwise each file is its own owner. */
    bool paths_are_owners;
    Dialect dialect;
    /* Spends memory to save reading the files again, for a search that will report most of them. */
    bool keep_listings;
    /* With the caller's; 0 is one per processor. */
    size_t threads;
} CorpusRequest;

/* Document `i` is `documents[i]`, from `sources[i]`, read from `paths[i]`. */
typedef struct {
    const setpm_string **documents;
    /* Their listings have no text, and nothing at all unless kept: see corpus_listing. */
    Source *sources;
    char **paths;
    /* For setpm_clone_options_set_owners: the index of the path or file, or SETPM_BOILERPLATE. */
    uint32_t *owners;
    /* The text of each pipe, which cannot be read twice. */
    Text *piped;
    size_t count;
    /* How many paths could not be read. Each has had its message. */
    size_t skipped;
    Dialect dialect;
    bool has_listings;
    size_t threads;
} Corpus;

/* Boilerplate comes first. Fails if there is no other file. */
Corpus corpus_read(const CorpusRequest *request);

/* Reads a file again, and fails if it has changed. Any thread may call this. */
Listing corpus_listing(const Corpus *corpus, size_t document);

static inline const Mark *corpus_marks(const Corpus *corpus, const setpm_fragment *fragment) {
    return corpus->sources[fragment->document].marks + fragment->start;
}

void corpus_free(Corpus *corpus);

#endif
