/* Work on several threads. If the system refuses one, the others do its share. */
#ifndef THREADS_H
#define THREADS_H

#include <pthread.h>
#include <stddef.h>

enum { MOST_HELPERS = 255 };

typedef void *Task(void *context);

/* Threads that run one task beside their caller. */
typedef struct {
    Task *task;
    void *context;
    size_t count, wanted;
    pthread_t threads[MOST_HELPERS];
} Helpers;

/* `threads` includes the caller's; 0 is one per processor. None starts yet. */
Helpers helpers_new(size_t threads, Task *task, void *context);

/* Starts one more, unless there are enough. */
void helpers_add(Helpers *helpers);

/* Runs the task on the calling thread too, and waits for all. */
void helpers_join(Helpers *helpers);

#endif
