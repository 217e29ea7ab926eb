#define _POSIX_C_SOURCE 200809L

#include "globs.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "../program/program.h"

static char *without_last_slashes(const char *text) {
    char *copy = copy_string(text);
    for (size_t length = strlen(copy); length > 1 && copy[length - 1] == '/';) copy[--length] = '\0';
    return copy;
}

static bool matches_a_tail(const char *glob, const char *path) {
    for (;; path++) {
        if (fnmatch(glob, path, 0) == 0) return true;
        if (!(path = strchr(path, '/'))) return false;
    }
}

static bool matches(const char *glob, const char *path) {
    if (!strchr(glob, '/')) {
        const char *slash = strrchr(path, '/');
        return fnmatch(glob, slash ? slash + 1 : path, 0) == 0;
    }
    if (strncmp(glob, "./", 2) == 0)
        return fnmatch(glob + 2, path + (strncmp(path, "./", 2) == 0 ? 2 : 0), 0) == 0;
    /* Leading stars may stand for no folder at all. */
    size_t stars = strspn(glob, "*");
    if (stars > 0 && glob[stars] == '/') return matches(glob + stars + 1, path);
    return matches_a_tail(glob, path);
}

bool glob_matches(const char *glob, const char *path, bool is_folder) {
    if (!is_folder && *glob && glob[strlen(glob) - 1] == '/') return false;
    char *tidy_glob = without_last_slashes(glob), *tidy_path = without_last_slashes(path);
    bool found = matches(tidy_glob, tidy_path);
    free(tidy_glob);
    free(tidy_path);
    return found;
}
