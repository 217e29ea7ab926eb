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

/* Two stars between slashes may stand for no folder at all, so both readings are tried. */
static bool matches_whole(const char *glob, size_t tried, const char *path) {
    const char *stars = strstr(glob + tried, "/**/");
    if (!stars) return fnmatch(glob, path, 0) == 0;
    size_t offset = (size_t)(stars - glob);
    char *without = copy_string(glob);
    strcpy(without + offset, stars + strlen("/**"));
    bool found = matches_whole(without, offset, path) || matches_whole(glob, offset + 1, path);
    free(without);
    return found;
}

static bool matches(const char *glob, const char *path) {
    if (!strchr(glob, '/')) {
        const char *slash = strrchr(path, '/');
        return fnmatch(glob, slash ? slash + 1 : path, 0) == 0;
    }
    if (strncmp(glob, "./", 2) == 0)
        return matches_whole(glob + 2, 0, path + (strncmp(path, "./", 2) == 0 ? 2 : 0));
    /* So may leading stars. */
    size_t stars = strspn(glob, "*");
    if (stars > 0 && glob[stars] == '/') return matches(glob + stars + 1, path);
    for (;; path++) {
        if (matches_whole(glob, 0, path)) return true;
        if (!(path = strchr(path, '/'))) return false;
    }
}

bool glob_matches(const char *glob, const char *path, bool is_folder) {
    if (!is_folder && *glob && glob[strlen(glob) - 1] == '/') return false;
    char *tidy_glob = without_last_slashes(glob), *tidy_path = without_last_slashes(path);
    bool found = matches(tidy_glob, tidy_path);
    free(tidy_glob);
    free(tidy_path);
    return found;
}
