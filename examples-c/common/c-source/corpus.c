#define _POSIX_C_SOURCE 200809L

#include "corpus.h"

#include <stdlib.h>
#include <string.h>

#include "../program/progress.h"
#include "../program/threads.h"
#include "../reading/walk.h"

typedef struct {
    char *path;
    uint32_t root;
    Source source;
    Text piped;
    int error;
} File;

/* The caller walks the folders while helpers read what it has found, and then it joins them. */
typedef struct {
    Constants *constants;
    const CorpusRequest *request;
    Helpers helpers;
    /* The index of the path being walked, or SETPM_BOILERPLATE. */
    uint32_t root;
    /* Guards the rest. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    /* In the order of the walk, so the order of the work leaves no trace. */
    File *files;
    size_t count, capacity, next;
    bool walked;
    Progress progress;
} Job;

static void read_file(Reader *reader, File *file, bool with_listing) {
    Text text;
    if ((file->error = text_read(file->path, &text))) return;
    file->source = reader_parse(reader, &text, language_of_path(file->path), with_listing);
    if (with_listing) {
        text = file->source.listing.text;
        file->source.listing.text = (Text){0};
    }
    if (text.is_piped) file->piped = text;
    else text_free(&text);
}

static void *read_files(void *context) {
    Job *job = context;
    Reader reader = reader_new(job->constants, job->request->dialect);
    pthread_mutex_lock(&job->lock);
    for (;;) {
        while (job->next == job->count && !job->walked) pthread_cond_wait(&job->changed, &job->lock);
        if (job->walked) progress_update(&job->progress, job->next, job->count);
        if (job->next == job->count) break;
        size_t index = job->next++;
        File file = job->files[index];
        pthread_mutex_unlock(&job->lock);
        read_file(&reader, &file, job->request->keep_listings);
        pthread_mutex_lock(&job->lock);
        job->files[index] = file;
    }
    pthread_mutex_unlock(&job->lock);
    reader_free(&reader);
    return NULL;
}

static void add_file(void *context, const char *path) {
    Job *job = context;
    File file = {.path = copy_string(path), .root = job->root};
    pthread_mutex_lock(&job->lock);
    job->files = reserve(job->files, &job->capacity, job->count + 1, sizeof file);
    job->files[job->count++] = file;
    pthread_cond_signal(&job->changed);
    pthread_mutex_unlock(&job->lock);
    helpers_add(&job->helpers);
}

static void read_remaining_files(Job *job) {
    pthread_mutex_lock(&job->lock);
    job->walked = true;
    pthread_cond_broadcast(&job->changed);
    pthread_mutex_unlock(&job->lock);
    helpers_join(&job->helpers);
    progress_end(&job->progress);
}

/* A file belongs to the nearest path above it. Returns how many paths were skipped. */
static size_t find_files(Job *job) {
    const CorpusRequest *request = job->request;
    const Strings *boilerplate = &request->boilerplate;
    Walker walker = {.found = add_file, .context = job};
    for (size_t i = 0; i < boilerplate->count; i++) walker_reserve(&walker, boilerplate->items[i]);
    if (request->paths_are_owners || boilerplate->count > 0)
        for (size_t i = 0; i < request->path_count; i++) walker_reserve(&walker, request->paths[i]);

    job->root = SETPM_BOILERPLATE;
    for (size_t i = 0; i < boilerplate->count; i++) walker_visit(&walker, boilerplate->items[i]);
    if (boilerplate->count > 0 && walker.files == 0)
        fail_for_no_files(boilerplate->items, boilerplate->count);

    walker.files = 0;
    walker.excludes = request->excludes;
    for (job->root = 0; job->root < request->path_count; job->root++)
        walker_visit(&walker, request->paths[job->root]);
    if (walker.files == 0) fail_for_no_files(request->paths, request->path_count);
    walker_free(&walker);
    return walker.skipped;
}

static void take_file(Corpus *corpus, const File *file, bool paths_are_owners) {
    if (file->error) {
        complain("%s: %s", file->path, text_error_message(file->error));
        corpus->skipped++;
        free(file->path);
        return;
    }
    size_t i = corpus->count++;
    corpus->documents[i] = file->source.string;
    corpus->sources[i] = file->source;
    corpus->paths[i] = file->path;
    corpus->piped[i] = file->piped;
    corpus->owners[i] =
        paths_are_owners || file->root == SETPM_BOILERPLATE ? file->root : (uint32_t)i;
}

/* GBK and Shift-JIS cannot be told from Windows-1252, and may hide a quote or a backslash. */
static void tell_of_guessed_encodings(const Corpus *corpus) {
    size_t count = 0, first = 0;
    for (size_t i = corpus->count; i-- > 0;)
        if (corpus->sources[i].is_windows_1252) count++, first = i;
    if (count == 0) return;
    complain("%zu file%s not UTF-8 and read as Windows-1252 (%s%s); convert any other encoding first",
             count, count == 1 ? " was" : "s were", count == 1 ? "" : "the first is ",
             corpus->paths[first]);
}

Corpus corpus_read(const CorpusRequest *request) {
    Job job = {
        .constants = constants_new(),
        .request = request,
        .helpers = helpers_new(request->threads, read_files, &job),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
        .progress = progress_start("reading"),
    };
    size_t unlisted = find_files(&job);
    read_remaining_files(&job);
    constants_free(job.constants);

    Corpus corpus = {
        .documents = allocate_zeroed(job.count, sizeof *corpus.documents),
        .sources = allocate_zeroed(job.count, sizeof *corpus.sources),
        .paths = allocate_zeroed(job.count, sizeof *corpus.paths),
        .owners = allocate_zeroed(job.count, sizeof *corpus.owners),
        .piped = allocate_zeroed(job.count, sizeof *corpus.piped),
        .skipped = unlisted,
        .dialect = request->dialect,
        .has_listings = request->keep_listings,
        .threads = request->threads,
    };
    for (size_t i = 0; i < job.count; i++)
        take_file(&corpus, &job.files[i], request->paths_are_owners);
    free(job.files);
    tell_of_guessed_encodings(&corpus);
    return corpus;
}

Listing corpus_listing(const Corpus *corpus, size_t document) {
    const char *path = corpus->paths[document];
    const Source *first = &corpus->sources[document];
    Text text = corpus->piped[document];
    int error = 0;
    if (text.is_piped) text.bytes = copy_string(text.bytes);
    else error = text_read(path, &text);
    if (error) fail("%s: %s", path, text_error_message(error));

    Reader reader = reader_new(NULL, corpus->dialect);
    Source again = reader_parse(&reader, &text, first->language, true);
    reader_free(&reader);
    if (again.length != first->length || again.listing.names.count != first->name_count ||
        memcmp(again.marks, first->marks, first->length * sizeof(Mark)) != 0)
        fail("%s: changed during the search; run again", path);
    Listing listing = again.listing;
    again.listing = (Listing){0};
    source_free(&again);
    return listing;
}

void corpus_free(Corpus *corpus) {
    for (size_t i = 0; i < corpus->count; i++) {
        source_free(&corpus->sources[i]);
        free(corpus->paths[i]);
        text_free(&corpus->piped[i]);
    }
    free(corpus->documents);
    free(corpus->sources);
    free(corpus->paths);
    free(corpus->owners);
    free(corpus->piped);
}
