#define _DEFAULT_SOURCE

#include "walk.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "globs.h"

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

typedef struct {
    uint64_t device, inode;
} Identity;

static Identity identity_of(const struct stat *status) {
    return (Identity){(uint64_t)status->st_dev, (uint64_t)status->st_ino};
}

static bool is_excluded(const Walker *walker, const char *path, bool is_folder) {
    for (size_t i = 0; i < walker->excludes.count; i++)
        if (glob_matches(walker->excludes.items[i], path, is_folder)) return true;
    return false;
}

static void visit_unless_reserved(Walker *walker, const char *path, const struct stat *status) {
    Identity identity = identity_of(status);
    if (names_find(&walker->reserved, (char *)&identity, sizeof identity) == NO_NAME)
        visit(walker, path, status);
}

static void visit_entry(Walker *walker, const char *path) {
    struct stat status;
    if (lstat(path, &status) != 0) {
        skip(walker, path);
    } else if (is_excluded(walker, path, S_ISDIR(status.st_mode))) {
        return;
    } else if (S_ISDIR(status.st_mode)) {
        visit_unless_reserved(walker, path, &status);
    } else if (has_source_extension(path)) {
        if (S_ISLNK(status.st_mode) && stat(path, &status) != 0) skip(walker, path);
        else if (S_ISREG(status.st_mode)) visit_unless_reserved(walker, path, &status);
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
    Identity identity = identity_of(status);
    uint32_t known_count = walker->visited.count;
    if (names_add(&walker->visited, (char *)&identity, sizeof identity) < known_count) return;
    if (S_ISDIR(status->st_mode)) {
        visit_folder(walker, path);
    } else {
        walker->files++;
        walker->found(walker->context, path);
    }
}

/*
 * A hook that is handed src/vendor/a.c should leave it out as a walk of src would. The folders above
 * an absolute path are not the project's, and may have any name.
 */
static bool is_in_excluded_folder(const Walker *walker, const char *root) {
    if (*root == '/') return false;
    char *folder = copy_string(root);
    bool found = false;
    for (char *slash; !found && (slash = strrchr(folder, '/'));) {
        *slash = '\0';
        found = slash[-1] != '.' && is_excluded(walker, folder, true);
    }
    free(folder);
    return found;
}

static bool is_excluded_root(const Walker *walker, const char *root, bool is_folder) {
    /* Neither . nor .. is a name that a glob is meant for. */
    const char *last = root + strlen(root) - 1;
    while (last > root && *last == '/') last--;
    return (*last != '.' && is_excluded(walker, root, is_folder)) ||
           (!is_folder && is_in_excluded_folder(walker, root));
}

void walker_visit(Walker *walker, const char *root) {
    struct stat status;
    if (stat(root, &status) != 0) skip(walker, root);
    else if (!is_excluded_root(walker, root, S_ISDIR(status.st_mode))) visit(walker, root, &status);
}

void walker_reserve(Walker *walker, const char *root) {
    struct stat status;
    /* Its visit will tell what is wrong. */
    if (stat(root, &status) != 0) return;
    Identity identity = identity_of(&status);
    names_add(&walker->reserved, (char *)&identity, sizeof identity);
}

void walker_free(Walker *walker) {
    names_free(&walker->visited);
    names_free(&walker->reserved);
}

void fail_for_no_files(char *const *roots, size_t count) {
    fail("no C or C++ files in %s%s", roots[0], count > 1 ? " or the other paths" : "");
}

size_t walk(char *const *roots, size_t count, FileFound *found, void *context) {
    Walker walker = {.found = found, .context = context};
    for (size_t i = 0; i < count; i++) walker_visit(&walker, roots[i]);
    walker_free(&walker);
    if (walker.files == 0) fail_for_no_files(roots, count);
    return walker.skipped;
}
