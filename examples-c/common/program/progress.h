/* A line of progress on standard error, if that is a terminal. */
#ifndef PROGRESS_H
#define PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *activity;
    bool visible;
    int percent;
} Progress;

Progress progress_start(const char *activity);

/* A setpm_progress_callback whose context is a Progress. It never cancels. */
bool progress_update(void *context, uint64_t done, uint64_t total);

/* Wipes the line. */
void progress_end(const Progress *progress);

#endif
