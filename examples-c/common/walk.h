/* Lists the C and C++ files under some paths. */
#ifndef WALK_H
#define WALK_H

#include "names.h"

typedef struct {
    /* In the order of the roots, and by name within a folder. */
    Names paths;
    /* How many paths could not be looked at. Each has had its message. */
    size_t skipped;
} Listing;

/*
 * A root is taken whatever its name or kind. Inside a folder only regular files with the extension
 * of a source count, and links to folders are not followed. A file is listed once, however many
 * ways lead to it. Fails if there is no file at all.
 */
Listing walk(char *const *roots, size_t count);

#endif
