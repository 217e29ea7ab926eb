#define _DEFAULT_SOURCE

#include "walk.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "../program/names.h"
#include "../program/program.h"

typedef struct {
    FileFound *found;
    void *context;
    size_t files, skipped;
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
    walker->skipped++;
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

/* Most file systems tell an entry's kind, which saves a look at files of no interest. */
static int may_matter(const struct dirent *entry) {
#ifdef DT_REG
    if (entry->d_type == DT_REG) return has_source_extension(entry->d_name);
#endif
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static void visit_folder(Walker *walker, const char *folder) {
    struct dirent **entries;
    int count = scandir(folder, &entries, may_matter, alphasort);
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
    if (S_ISDIR(status->st_mode)) {
        visit_folder(walker, path);
    } else {
        walker->files++;
        walker->found(walker->context, path);
    }
}

size_t walk(char *const *roots, size_t count, FileFound *found, void *context) {
    Walker walker = {.found = found, .context = context};
    for (size_t i = 0; i < count; i++) {
        struct stat status;
        if (stat(roots[i], &status) != 0) skip(&walker, roots[i]);
        else visit(&walker, roots[i], &status);
    }
    names_free(&walker.identities);
    if (walker.files > 0) return walker.skipped;
    fail("no C or C++ files in %s%s", roots[0], count > 1 ? " or the other paths" : "");
}
