#define _POSIX_C_SOURCE 200809L

#include "progress.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

Progress progress_start(const char *activity) {
    return (Progress){activity, isatty(STDERR_FILENO), -1};
}

bool progress_update(void *context, uint64_t done, uint64_t total) {
    Progress *progress = context;
    int percent = total ? (int)(100.0 * (double)done / (double)total) : 100;
    if (progress->visible && percent != progress->percent)
        fprintf(stderr, "%s %3d%%\r", progress->activity, percent);
    progress->percent = percent;
    return true;
}

void progress_end(const Progress *progress) {
    int width = (int)(strlen(progress->activity) + strlen(" 100%"));
    if (progress->visible) fprintf(stderr, "%*s\r", width, "");
}
