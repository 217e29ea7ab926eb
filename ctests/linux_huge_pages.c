/* Large arrays ask for huge pages, but no advice is left on memory that the host will use. */
#define _GNU_SOURCE
#include <malloc.h>
#include <unistd.h>

#include "check.h"

enum { MEGABYTE = 1 << 20, LENGTH = 2 * MEGABYTE };

static size_t advised_bytes(void) {
  FILE *mappings = fopen("/proc/self/smaps", "r");
  size_t total = 0, kilobytes = 0;
  char line[512];
  CHECK(mappings != NULL);
  while (fgets(line, sizeof line, mappings)) {
    sscanf(line, "Size: %zu", &kilobytes);
    if (strncmp(line, "VmFlags:", 8) == 0 && strstr(line, " hg")) total += kilobytes << 10;
  }
  fclose(mappings);
  return total;
}

/* Returns the advised bytes while a string and a list of matches, which has had to grow, are held. */
static size_t build_and_search(const uint32_t *zeros) {
  setpm_string *pattern, *text;
  setpm_matches *matches;
  OK(setpm_string_new(zeros, 1, NULL, 1, 0, &pattern));
  OK(setpm_string_new(zeros, LENGTH, NULL, LENGTH, 0, &text));
  OK(setpm_match_exact(pattern, text, &matches));
  size_t advised = advised_bytes();
  setpm_matches_free(matches);
  setpm_string_free(text);
  setpm_string_free(pattern);
  return advised;
}

/* A block in the heap may happen to start where one with a mapping of its own does. */
static void try_each_offset_in_the_heap(const uint32_t *zeros) {
#ifdef __GLIBC__
  CHECK(mallopt(M_MMAP_MAX, 0) == 1 && mallopt(M_TRIM_THRESHOLD, 1 << 30) == 1);
#endif
  for (size_t offset = 0; offset < 4096; offset += 16) {
    void *volatile wedge = malloc(8 * MEGABYTE + offset);
    setpm_string *text;
    OK(setpm_string_new(zeros, MEGABYTE, NULL, MEGABYTE, 0, &text));
    setpm_string_free(text);
    free(wedge);
  }
}

int main(void) {
  uint32_t *zeros = allocate(LENGTH, sizeof *zeros);
  size_t before = advised_bytes(), during = build_and_search(zeros);
  /* Having freed those blocks, glibc serves the next of their size from the heap. */
  size_t again = build_and_search(zeros);
#ifdef __GLIBC__
  if (access("/sys/kernel/mm/transparent_hugepage", F_OK) == 0) {
    CHECK(during >= 16 * LENGTH);
    /* The string's symbols and links stay out of it. */
    CHECK(again >= 8 * LENGTH);
  }
#else
  CHECK(during == before && again == before);
#endif
  CHECK(advised_bytes() == before);
  try_each_offset_in_the_heap(zeros);
  CHECK(advised_bytes() == before);
  free(zeros);
}
