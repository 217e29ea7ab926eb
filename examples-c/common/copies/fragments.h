/* Compares fragments, and puts them in the order of their files. */
#ifndef FRAGMENTS_H
#define FRAGMENTS_H

#include "../c-source/corpus.h"

bool fragments_match(const Corpus *corpus, const setpm_fragment *a, const setpm_fragment *b);

/* By document and then by start, for qsort. */
int compare_fragments(const void *a, const void *b);

/* Those of document `d` are `indices[starts[d]]` up to, not including, `indices[starts[d + 1]]`. */
typedef struct {
    size_t *indices, *starts;
} ByDocument;

/* Within a document, they keep their order. */
ByDocument by_document(const setpm_fragment *fragments, size_t count, size_t document_count);

void by_document_free(ByDocument *sorted);

#endif
