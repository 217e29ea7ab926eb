/* Finds the C and C++ files under some paths. */
#ifndef WALK_H
#define WALK_H

#include <stddef.h>

/* `path` lasts only for the call. */
typedef void FileFound(void *context, const char *path);

/*
 * Calls `found` for each file, in the order of the roots and by name within a folder. Returns how
 * many paths could not be looked at, each after its message. Fails if there is no file at all.
 *
 * A root is taken whatever its name or kind. Inside a folder only regular files with the extension
 * of a source count, and links to folders are not followed. A file is found once, however many
 * ways lead to it.
 */
size_t walk(char *const *roots, size_t count, FileFound *found, void *context);

#endif
