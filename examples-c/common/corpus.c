#define _GNU_SOURCE

#include "corpus.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

#include "program.h"
#include "progress.h"

/* Each file has its own place for a result, so the order of the work leaves no trace. */
typedef struct {
    const Names *paths;
    Constants *constants;
    Source *sources;
    int *errors;
    /* Guards the rest. */
    pthread_mutex_t lock;
    uint32_t next;
    Progress progress;
} Job;

static bool claim_file(Job *job, uint32_t *index) {
    pthread_mutex_lock(&job->lock);
    progress_update(&job->progress, job->next, job->paths->count);
    bool claimed = job->next < job->paths->count;
    if (claimed) *index = job->next++;
    pthread_mutex_unlock(&job->lock);
    return claimed;
}

static void *read_files(void *context) {
    Job *job = context;
    for (uint32_t i; claim_file(job, &i);)
        job->errors[i] = source_read(names_text(job->paths, i), job->constants, &job->sources[i]);
    return NULL;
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

/* If the system refuses a thread, the others do its share. */
static void run(Job *job, size_t threads) {
    if (threads == 0) threads = processor_count();
    if (threads > job->paths->count) threads = job->paths->count;
    pthread_t *workers = allocate_zeroed(threads, sizeof *workers);
    size_t started = 0;
    while (started + 1 < threads && pthread_create(&workers[started], NULL, read_files, job) == 0)
        started++;
    read_files(job);
    while (started > 0) pthread_join(workers[--started], NULL);
    free(workers);
}

Corpus corpus_read(char *const *roots, size_t root_count, size_t threads) {
    Listing listing = walk(roots, root_count);
    uint32_t listed = listing.paths.count;
    Job job = {
        .paths = &listing.paths,
        .constants = constants_new(),
        .sources = allocate_zeroed(listed, sizeof *job.sources),
        .errors = allocate_zeroed(listed, sizeof *job.errors),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .progress = progress_start("reading"),
    };
    run(&job, threads);
    progress_end(&job.progress);
    constants_free(job.constants);

    Corpus corpus = {
        .documents = allocate_zeroed(listed, sizeof *corpus.documents),
        .sources = job.sources,
        .paths = allocate_zeroed(listed, sizeof *corpus.paths),
        .skipped = listing.skipped,
        .listing = listing,
    };
    for (uint32_t i = 0; i < listed; i++) {
        const char *path = names_text(&listing.paths, i);
        if (job.errors[i]) {
            complain("%s: %s", path, text_error_message(job.errors[i]));
            corpus.skipped++;
            continue;
        }
        corpus.documents[corpus.count] = job.sources[i].string;
        corpus.paths[corpus.count] = path;
        corpus.sources[corpus.count++] = job.sources[i];
    }
    free(job.errors);
    return corpus;
}

void corpus_free(Corpus *corpus) {
    for (size_t i = 0; i < corpus->count; i++) source_free(&corpus->sources[i]);
    free(corpus->documents);
    free(corpus->sources);
    free(corpus->paths);
    names_free(&corpus->listing.paths);
}
