/* Input past a limit is refused with no memory to spare, and before its arrays are read. */
#define _GNU_SOURCE
#include <sys/mman.h>

#include "memory_cap.h"
#include "notation.h"

static void check_sets(setpm_status status, setpm_stream *stream, const void *unreadable,
                       size_t count) {
  setpm_string *string;
  setpm_matches *matches;
  REFUSED(status, setpm_string_new(unreadable, count, NULL, count, 0, &string), string);
  REFUSED(status, setpm_string_new(unreadable, count, unreadable, 1, 0, &string), string);
  REFUSED(status, setpm_string_new(unreadable, 1, unreadable, count, 0, &string), string);
  REFUSED(status, setpm_stream_feed(stream, unreadable, count, NULL, count, &matches), matches);
  REFUSED(status, setpm_stream_feed(stream, unreadable, count, unreadable, 1, &matches), matches);
  REFUSED(status, setpm_stream_feed(stream, unreadable, 1, unreadable, count, &matches), matches);
  CHECK(setpm_stream_position(stream) == 0);
}

static void check_handles(setpm_status status, const void *unreadable, size_t count) {
  setpm_fragment any = {0, 0, 0};
  setpm_patterns *set;
  setpm_clones *clones;
  setpm_renaming *renaming;
  REFUSED(status, setpm_patterns_new(unreadable, count, 0, &set), set);
  REFUSED(status, setpm_clones_find(unreadable, count, 1, NULL, &clones), clones);
  REFUSED(status, setpm_renaming_between(unreadable, count, &any, &any, &renaming), renaming);
}

static void counts_are_refused_unread(void) {
  void *unreadable = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  size_t overflowing[] = {SIZE_MAX, SIZE_MAX / 2 + 1, SIZE_MAX / 4 + 1};
  setpm_patterns *set;
  setpm_stream *stream;
  CHECK(unreadable != MAP_FAILED);
  OK(setpm_patterns_new(NULL, 0, 0, &set));
  OK(setpm_stream_new(set, &stream));
  cap_memory(1 << 20);
  for (size_t i = 0; i < COUNT(overflowing); i++) {
    check_sets(SETPM_COUNT_OVERFLOW, stream, unreadable, overflowing[i]);
    check_handles(SETPM_COUNT_OVERFLOW, unreadable, overflowing[i]);
  }
  check_sets(SETPM_TOO_LARGE, stream, unreadable, (size_t)SETPM_MAX_SIZE + 1);
  check_handles(SETPM_TOO_LARGE, unreadable, (size_t)SETPM_MAX_TOTAL_SIZE + 1);
  uncap_memory();
  setpm_stream_free(stream);
  setpm_patterns_free(set);
}

static setpm_string *empty_sets(size_t length) {
  size_t *offsets = allocate(length + 1, sizeof *offsets);
  setpm_string *string;
  OK(setpm_string_new(NULL, 0, offsets, length, FIRST_PARAMETER, &string));
  free(offsets);
  return string;
}

/* Exactly at the limit the library tries, and runs into the cap. One more and it does not try. */
static void totals_are_refused_from_one_past_the_limit(void) {
  enum { BLOCK = 1 << 20, BLOCKS = SETPM_MAX_TOTAL_SIZE / BLOCK };
  setpm_string *parts[] = {empty_sets(BLOCK), empty_sets(SETPM_MAX_TOTAL_SIZE % BLOCK - 1),
                           parse("."), parse("a")};
  static const setpm_string *strings[BLOCKS + 3];
  setpm_patterns *set;
  setpm_clones *clones;
  for (size_t i = 0; i < BLOCKS; i++) strings[i] = parts[0];
  strings[BLOCKS] = parts[1];
  strings[BLOCKS + 1] = strings[BLOCKS + 2] = parts[2];
  cap_memory(1 << 20);
  REFUSED(SETPM_OUT_OF_MEMORY, setpm_patterns_new(strings, BLOCKS + 2, 0, &set), set);
  REFUSED(SETPM_TOO_LARGE, setpm_patterns_new(strings, BLOCKS + 3, 0, &set), set);
  /* A symbol counts towards a pattern set's total, but not towards a clone search's. */
  strings[BLOCKS + 1] = parts[3];
  REFUSED(SETPM_TOO_LARGE, setpm_patterns_new(strings, BLOCKS + 2, 0, &set), set);
  REFUSED(SETPM_OUT_OF_MEMORY, setpm_clones_find(strings, BLOCKS + 2, 9, NULL, &clones), clones);
  REFUSED(SETPM_TOO_LARGE, setpm_clones_find(strings, BLOCKS + 3, 9, NULL, &clones), clones);
  uncap_memory();
  free_strings(parts, COUNT(parts));
}

int main(void) {
  counts_are_refused_unread();
  totals_are_refused_from_one_past_the_limit();
}
