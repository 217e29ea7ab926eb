/* Prints one edited copy of a snippet. */
#ifndef NEAR_COPY_H
#define NEAR_COPY_H

#include "../edits/diff.h"

/* Side 0 is the snippet, and side 1 lies in the file at `path`. Both have their listings. */
void near_copy_print(const Diff *diff, const char *path);

#endif
