#define _POSIX_C_SOURCE 200809L

#include "places.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "../copies/fragments.h"
#include "../program/threads.h"
#include "json.h"

typedef struct {
    const Corpus *corpus;
    const setpm_fragment *fragments;
    ByDocument sorted;
    Places places;
    /* Guards `next`. Each document has its own part of `places`. */
    pthread_mutex_t lock;
    size_t next;
} Job;

static void find_in_document(Job *job, size_t document) {
    size_t start = job->sorted.starts[document], end = job->sorted.starts[document + 1];
    if (start == end) return;
    Listing listing = corpus_listing(job->corpus, document);
    for (size_t i = start; i < end; i++) {
        size_t index = job->sorted.indices[i];
        const setpm_fragment *fragment = &job->fragments[index];
        job->places.items[index] = listing_place(&listing, fragment->start, fragment->length);
    }
    job->places.names[document] = listing.names;
    listing.names = (Names){0};
    listing_free(&listing);
}

static void *find_in_documents(void *context) {
    for (Job *job = context;;) {
        pthread_mutex_lock(&job->lock);
        size_t document = job->next++;
        pthread_mutex_unlock(&job->lock);
        if (document >= job->corpus->count) return NULL;
        find_in_document(job, document);
    }
}

Places places_find(const Corpus *corpus, const setpm_fragment *fragments, size_t count) {
    Job job = {
        .corpus = corpus,
        .fragments = fragments,
        .sorted = by_document(fragments, count, corpus->count),
        .places = {resize(NULL, count, sizeof(Place)), allocate_zeroed(corpus->count, sizeof(Names)),
                   corpus->count},
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    Helpers helpers = helpers_new(corpus->threads, find_in_documents, &job);
    for (size_t i = 1; i < count && i < corpus->count; i++) helpers_add(&helpers);
    helpers_join(&helpers);
    by_document_free(&job.sorted);
    return job.places;
}

void places_free(Places *places) {
    for (size_t i = 0; i < places->document_count; i++) names_free(&places->names[i]);
    free(places->names);
    free(places->items);
}

void place_print_json(const char *path, Place place) {
    fputs("\"file\": ", stdout);
    json_print_string(path);
    printf(", \"first_line\": %" PRIu32 ", \"last_line\": %" PRIu32 ", \"first_column\": %" PRIu32
           ", \"last_column\": %" PRIu32 ", \"token_offset\": %" PRIu32,
           place.first_line, place.last_line, place.first_column, place.last_column,
           place.token_offset);
}
