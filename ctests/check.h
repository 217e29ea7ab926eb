/* Assertions that name the line and stay on under NDEBUG. */
#ifndef CHECK_H
#define CHECK_H

#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
#define EXPECT(status, call) check_status((status), (call), #call, __FILE__, __LINE__)
#define OK(call) EXPECT(SETPM_OK, call)

/* `call` fails with `status` and clears `out`, whether that is a handle, a number or a bool. */
#define REFUSED(status, call, out)  \
  do {                              \
    memset(&(out), 0, sizeof(out)); \
    memset(&(out), 1, 1);           \
    EXPECT(status, call);           \
    CHECK(!(out));                  \
  } while (0)

static inline void check(bool holds, const char *condition, const char *file, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
  abort();
}

static inline void check_status(setpm_status wanted, setpm_status got, const char *call,
                                const char *file, int line) {
  if (got == wanted) return;
  fprintf(stderr, "%s:%d: %s gave \"%s\", not \"%s\"\n", file, line, call,
          setpm_status_message(got), setpm_status_message(wanted));
  abort();
}

static inline void *allocate(size_t count, size_t size) {
  void *items = calloc(count + 1, size);
  CHECK(items != NULL);
  return items;
}

#endif
