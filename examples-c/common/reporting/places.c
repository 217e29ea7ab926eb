#include "places.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "../copies/fragments.h"
#include "../program/shares.h"
#include "json.h"

typedef struct {
    const Corpus *corpus;
    const setpm_fragment *fragments;
    ByDocument sorted;
    /* Each document has its own part of this. */
    Places places;
} Job;

static void find_in_document(Job *job, size_t document) {
    size_t start = job->sorted.starts[document], end = job->sorted.starts[document + 1];
    if (start == end) return;
    const Corpus *corpus = job->corpus;
    Listing listing =
        corpus->has_listings ? corpus->sources[document].listing : corpus_listing(corpus, document);
    for (size_t i = start; i < end; i++) {
        size_t index = job->sorted.indices[i];
        const setpm_fragment *fragment = &job->fragments[index];
        job->places.items[index] = listing_place(&listing, fragment->start, fragment->length);
    }
    job->places.names[document] = listing.names;
    if (corpus->has_listings) return;
    listing.names = (Names){0};
    listing_free(&listing);
}

static void find_in_documents(void *job, size_t share, size_t first, size_t end) {
    (void)share;
    while (first < end) find_in_document(job, first++);
}

Places places_find(const Corpus *corpus, const setpm_fragment *fragments, size_t count) {
    Job job = {
        .corpus = corpus,
        .fragments = fragments,
        .sorted = by_document(fragments, count, corpus->count),
        .places = {resize(NULL, count, sizeof(Place)), allocate_zeroed(corpus->count, sizeof(Names)),
                   corpus->has_listings ? 0 : corpus->count},
    };
    if (count > 0) shares_run(corpus->threads, corpus->count, find_in_documents, &job);
    by_document_free(&job.sorted);
    return job.places;
}

void places_free(Places *places) {
    for (size_t i = 0; i < places->own_names; i++) names_free(&places->names[i]);
    free(places->names);
    free(places->items);
}

void place_print_json(FILE *out, const char *path, Place place) {
    fputs("\"file\": ", out);
    json_print_string(out, path);
    fprintf(out,
            ", \"first_line\": %" PRIu32 ", \"last_line\": %" PRIu32 ", \"first_column\": %" PRIu32
            ", \"last_column\": %" PRIu32 ", \"token_offset\": %" PRIu32,
            place.first_line, place.last_line, place.first_column, place.last_column,
            place.token_offset);
}
