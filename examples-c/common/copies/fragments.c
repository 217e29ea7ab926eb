#include "fragments.h"

#include <stdlib.h>

bool fragments_match(const Corpus *corpus, const setpm_fragment *a, const setpm_fragment *b) {
    setpm_renaming *renaming;
    setpm_status status = setpm_renaming_between(corpus->documents, corpus->count, a, b, &renaming);
    if (status == SETPM_NO_MATCH) return false;
    check(status);
    setpm_renaming_free(renaming);
    return true;
}

int compare_fragments(const void *left, const void *right) {
    const setpm_fragment *a = left, *b = right;
    return a->document != b->document ? compare_sizes(a->document, b->document)
                                      : compare_sizes(a->start, b->start);
}

ByDocument by_document(const setpm_fragment *fragments, size_t count, size_t document_count) {
    ByDocument sorted = {resize(NULL, count, sizeof(size_t)),
                         allocate_zeroed(document_count + 1, sizeof(size_t))};
    for (size_t i = 0; i < count; i++) sorted.starts[fragments[i].document]++;
    for (size_t d = 0; d < document_count; d++) sorted.starts[d + 1] += sorted.starts[d];
    for (size_t i = count; i-- > 0;) sorted.indices[--sorted.starts[fragments[i].document]] = i;
    return sorted;
}

void by_document_free(ByDocument *sorted) {
    free(sorted->indices);
    free(sorted->starts);
}
