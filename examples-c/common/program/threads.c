#define _GNU_SOURCE

#include "threads.h"

#include <sched.h>
#include <setpm.h>
#include <unistd.h>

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

Helpers helpers_new(size_t threads, Task *task, void *context) {
    /* The first call examines the processor. That is safe on any thread, but valgrind cannot tell. */
    setpm_cpu_path();
    size_t wanted = (threads ? threads : processor_count()) - 1;
    return (Helpers){task, context, .wanted = wanted < MOST_HELPERS ? wanted : MOST_HELPERS};
}

void helpers_add(Helpers *helpers) {
    if (helpers->count == helpers->wanted) return;
    pthread_t *thread = &helpers->threads[helpers->count];
    if (pthread_create(thread, NULL, helpers->task, helpers->context) == 0) helpers->count++;
    else helpers->wanted = helpers->count;
}

void helpers_join(Helpers *helpers) {
    helpers->task(helpers->context);
    for (size_t i = 0; i < helpers->count; i++) pthread_join(helpers->threads[i], NULL);
}
