/* Finds the C and C++ files under some paths. */
#ifndef WALK_H
#define WALK_H

#include "../program/names.h"
#include "../program/program.h"

/* `path` lasts only for the call. */
typedef void FileFound(void *context, const char *path);

/* Set the first three fields, and leave the rest zero. */
typedef struct {
    FileFound *found;
    void *context;
    /* Globs for files and folders to leave out. */
    Strings excludes;
    /* How many files were found, and how many paths could not be looked at. */
    size_t files, skipped;
    /* The device and inode of everything visited, and of the reserved roots. */
    Names visited, reserved;
} Walker;

/*
 * Calls `found` for each file under `root`, by name within a folder, and complains of each path
 * that cannot be looked at.
 *
 * A root is taken whatever its name or kind. Inside a folder only regular files with the extension
 * of a source count, and links to folders are not followed. A walker finds a file once, however
 * many ways lead to it.
 */
void walker_visit(Walker *walker, const char *root);

/* Keeps `root` for its own visit, if it lies inside another. */
void walker_reserve(Walker *walker, const char *root);

void walker_free(Walker *walker);

void fail_for_no_files(char *const *roots, size_t count) EXITS;

/* Visits all `roots`, and returns how many paths were skipped. Fails if there is no file at all. */
size_t walk(char *const *roots, size_t count, FileFound *found, void *context);

#endif
