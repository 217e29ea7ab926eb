/* Divides a list of items among threads, in shares that do not depend on how many there are. */
#ifndef SHARES_H
#define SHARES_H

#include <stddef.h>

enum { SHARE_COUNT = 256 };

/* Works on share `share`, which is the items from `first` up to `end`. */
typedef void ShareTask(void *context, size_t share, size_t first, size_t end);

/* Runs `task` once for each share that has items. `threads` is as for helpers_new. */
void shares_run(size_t threads, size_t item_count, ShareTask *task, void *context);

#endif
