#define _POSIX_C_SOURCE 200809L

#include "walk.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "program.h"

typedef struct {
    Listing listing;
    /* The device and inode of everything visited. */
    Names identities;
} Walker;

static void visit(Walker *walker, const char *path, const struct stat *status);

static bool has_source_extension(const char *path) {
    static const char *const extensions[] = {".c",  ".h",   ".cc",  ".hh",  ".cpp", ".hpp", ".cxx",
                                             ".hxx", ".c++", ".h++", ".inl", ".ipp", ".tpp"};
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < COUNT_OF(extensions); i++)
        if (strcasecmp(extension, extensions[i]) == 0) return true;
    return false;
}

static void skip(Walker *walker, const char *path) {
    complain("%s: %s", path, strerror(errno));
    walker->listing.skipped++;
}

static void visit_entry(Walker *walker, const char *path) {
    struct stat status;
    if (lstat(path, &status) != 0) {
        skip(walker, path);
    } else if (S_ISDIR(status.st_mode)) {
        visit(walker, path, &status);
    } else if (has_source_extension(path)) {
        if (S_ISLNK(status.st_mode) && stat(path, &status) != 0) skip(walker, path);
        else if (S_ISREG(status.st_mode)) visit(walker, path, &status);
    }
}

static int is_child(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static void visit_folder(Walker *walker, const char *folder) {
    struct dirent **entries;
    int count = scandir(folder, &entries, is_child, alphasort);
    if (count < 0) {
        skip(walker, folder);
        return;
    }
    const char *separator = folder[strlen(folder) - 1] == '/' ? "" : "/";
    for (int i = 0; i < count; i++) {
        size_t size = strlen(folder) + strlen(entries[i]->d_name) + sizeof "/";
        char *path = resize(NULL, size, 1);
        snprintf(path, size, "%s%s%s", folder, separator, entries[i]->d_name);
        visit_entry(walker, path);
        free(path);
        free(entries[i]);
    }
    free(entries);
}

static void visit(Walker *walker, const char *path, const struct stat *status) {
    uint64_t identity[] = {(uint64_t)status->st_dev, (uint64_t)status->st_ino};
    uint32_t known_count = walker->identities.count;
    if (names_add(&walker->identities, (char *)identity, sizeof identity) < known_count) return;
    if (S_ISDIR(status->st_mode)) visit_folder(walker, path);
    else names_add(&walker->listing.paths, path, strlen(path));
}

Listing walk(char *const *roots, size_t count) {
    Walker walker = {0};
    for (size_t i = 0; i < count; i++) {
        struct stat status;
        if (stat(roots[i], &status) != 0) skip(&walker, roots[i]);
        else visit(&walker, roots[i], &status);
    }
    names_free(&walker.identities);
    if (walker.listing.paths.count > 0) return walker.listing;
    fail("no C or C++ files in %s%s", roots[0], count > 1 ? " or the other paths" : "");
}
