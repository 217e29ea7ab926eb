/* Paths for the files of a test, on any system. Compiles as C and as C++. */
#ifndef SCRATCH_H
#define SCRATCH_H

#include <inttypes.h>
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  char text[1024];
} scratch_path;

/* A path in the temporary folder that no file has. The test removes what it writes there. */
static inline scratch_path scratch_path_new(void) {
  const char *folder = getenv("TMPDIR");
  scratch_path path;
  uint64_t seed;
#ifdef _WIN32
  folder = getenv("TEMP");
#endif
  if (folder == NULL || *folder == '\0') folder = "/tmp";
  if (setpm_random_seed(&seed) != SETPM_OK) abort();
  snprintf(path.text, sizeof path.text, "%s/setpm-%" PRIx64, folder, seed);
  return path;
}

#endif
