#define _POSIX_C_SOURCE 200809L

#include "shares.h"

#include "threads.h"

/* Fewer items are not worth a thread. */
enum { LEAST_SHARE = 32 };

typedef struct {
    ShareTask *task;
    void *context;
    size_t item_count, share_size;
    /* Guards `next`. */
    pthread_mutex_t lock;
    size_t next;
} Job;

static void *take_shares(void *context) {
    for (Job *job = context;;) {
        pthread_mutex_lock(&job->lock);
        size_t share = job->next++;
        pthread_mutex_unlock(&job->lock);
        size_t first = share * job->share_size, end = first + job->share_size;
        if (first >= job->item_count) return NULL;
        job->task(job->context, share, first, end < job->item_count ? end : job->item_count);
    }
}

void shares_run(size_t threads, size_t item_count, ShareTask *task, void *context) {
    Job job = {task, context, item_count, item_count / SHARE_COUNT + LEAST_SHARE,
               .lock = PTHREAD_MUTEX_INITIALIZER};
    Helpers helpers = helpers_new(threads, take_shares, &job);
    for (size_t first = job.share_size; first < item_count; first += job.share_size)
        helpers_add(&helpers);
    helpers_join(&helpers);
}
