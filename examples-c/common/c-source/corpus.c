#define _GNU_SOURCE

#include "corpus.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../program/program.h"
#include "../program/progress.h"
#include "../reading/walk.h"

enum { MOST_HELPERS = 255 };

typedef struct {
    char *path;
    Source source;
    int error;
} File;

/* The caller walks the folders while helpers read what it has found, and then it joins them. */
typedef struct {
    Constants *constants;
    pthread_t helpers[MOST_HELPERS];
    size_t helper_count, helpers_wanted;
    /* Guards the rest. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    /* In the order of the walk, so the order of the work leaves no trace. */
    File *files;
    size_t count, capacity, next;
    bool walked;
    Progress progress;
} Job;

static void *read_files(void *context) {
    Job *job = context;
    pthread_mutex_lock(&job->lock);
    for (;;) {
        while (job->next == job->count && !job->walked) pthread_cond_wait(&job->changed, &job->lock);
        if (job->walked) progress_update(&job->progress, job->next, job->count);
        if (job->next == job->count) break;
        size_t index = job->next++;
        File file = job->files[index];
        pthread_mutex_unlock(&job->lock);
        file.error = source_read(file.path, job->constants, &file.source);
        pthread_mutex_lock(&job->lock);
        job->files[index] = file;
    }
    pthread_mutex_unlock(&job->lock);
    return NULL;
}

static void add_file(void *context, const char *path) {
    Job *job = context;
    File file = {.path = strcpy(resize(NULL, strlen(path) + 1, 1), path)};
    pthread_mutex_lock(&job->lock);
    job->files = reserve(job->files, &job->capacity, job->count + 1, sizeof file);
    job->files[job->count++] = file;
    pthread_cond_signal(&job->changed);
    pthread_mutex_unlock(&job->lock);

    if (job->helper_count == job->helpers_wanted) return;
    /* If the system refuses a thread, the others do its share. */
    if (pthread_create(&job->helpers[job->helper_count], NULL, read_files, job) == 0)
        job->helper_count++;
    else job->helpers_wanted = job->helper_count;
}

static void read_remaining_files(Job *job) {
    pthread_mutex_lock(&job->lock);
    job->walked = true;
    pthread_cond_broadcast(&job->changed);
    pthread_mutex_unlock(&job->lock);
    read_files(job);
    for (size_t i = 0; i < job->helper_count; i++) pthread_join(job->helpers[i], NULL);
    progress_end(&job->progress);
}

static size_t processor_count(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return (size_t)CPU_COUNT(&allowed);
#endif
    long count = 1;
#ifdef _SC_NPROCESSORS_ONLN
    count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    return count > 1 ? (size_t)count : 1;
}

Corpus corpus_read(char *const *roots, size_t root_count, size_t threads) {
    size_t helpers = (threads ? threads : processor_count()) - 1;
    Job job = {
        .constants = constants_new(),
        .helpers_wanted = helpers < MOST_HELPERS ? helpers : MOST_HELPERS,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
        .progress = progress_start("reading"),
    };
    size_t unlisted = walk(roots, root_count, add_file, &job);
    read_remaining_files(&job);
    constants_free(job.constants);

    Corpus corpus = {
        .documents = allocate_zeroed(job.count, sizeof *corpus.documents),
        .sources = allocate_zeroed(job.count, sizeof *corpus.sources),
        .paths = allocate_zeroed(job.count, sizeof *corpus.paths),
        .skipped = unlisted,
    };
    for (const File *file = job.files; file < job.files + job.count; file++) {
        if (file->error) {
            complain("%s: %s", file->path, text_error_message(file->error));
            corpus.skipped++;
            free(file->path);
            continue;
        }
        corpus.documents[corpus.count] = file->source.string;
        corpus.paths[corpus.count] = file->path;
        corpus.sources[corpus.count++] = file->source;
    }
    free(job.files);
    return corpus;
}

void corpus_free(Corpus *corpus) {
    for (size_t i = 0; i < corpus->count; i++) {
        source_free(&corpus->sources[i]);
        free(corpus->paths[i]);
    }
    free(corpus->documents);
    free(corpus->sources);
    free(corpus->paths);
}
