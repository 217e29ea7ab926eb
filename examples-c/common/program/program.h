/* What every program needs: messages, exit codes, and memory that is there or ends the run. */
#ifndef PROGRAM_H
#define PROGRAM_H

#include <setpm.h>

#ifdef __GNUC__
#define PRINTS __attribute__((format(printf, 1, 2)))
#define EXITS __attribute__((noreturn))
#else
#define PRINTS
#define EXITS
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* As in grep. */
enum { EXIT_NOTHING_FOUND = 1, EXIT_TROUBLE = 2 };

/* Starts every message. */
extern const char *program_name;

void complain(const char *format, ...) PRINTS;
void fail(const char *format, ...) PRINTS EXITS;

/* Fails unless `status` is SETPM_OK. */
void check(setpm_status status);

/* Returns `exit_code` once all output is written, and fails if some could not be. */
int finish(int exit_code);

/* The ending of an English noun that follows `count`. */
const char *plural(size_t count);

void *allocate_zeroed(size_t count, size_t item_size);
void *resize(void *items, size_t count, size_t item_size);

char *copy_string(const char *text);

/* For qsort. */
static inline int compare_sizes(size_t a, size_t b) {
    return (a > b) - (a < b);
}

/* A list of strings that it does not own, such as arguments. All zeros is empty. */
typedef struct {
    char **items;
    size_t count;
} Strings;

void strings_add(Strings *strings, char *item);
void strings_free(Strings *strings);

/* Makes room for `count` items, in amortised constant time. */
static inline void *reserve(void *items, size_t *capacity, size_t count, size_t item_size) {
    if (count <= *capacity) return items;
    *capacity = count + count / 2 + 64;
    return resize(items, *capacity, item_size);
}

#endif
