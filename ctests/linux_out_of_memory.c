/* When the system's own allocator runs dry, calls fail cleanly and succeed once there is room. */
#include "memory_cap.h"
#include "notation.h"

enum { LENGTH = 1 << 21 };

#define STARVED(call, out) REFUSED(SETPM_OUT_OF_MEMORY, call, out)

int main(void) {
  uint32_t *zeros = allocate(LENGTH, sizeof *zeros);
  uint32_t *numbers = allocate(LENGTH, sizeof *numbers);
  uint64_t print, count;
  setpm_string *pattern, *text, *distinct, *string;
  setpm_patterns *set, *large_set;
  setpm_stream *stream;
  setpm_matches *matches;
  setpm_renaming *renaming;
  setpm_clones *clones;
  bool same;
  OK(setpm_string_new(zeros, 2, NULL, 2, 0, &pattern));
  OK(setpm_string_new(zeros, LENGTH, NULL, LENGTH, 0, &text));
  for (uint32_t index = 0; index < LENGTH; index++) numbers[index] = index;
  OK(setpm_string_new(numbers, LENGTH, NULL, LENGTH, 0, &distinct));
  OK(setpm_patterns_new(handles(&pattern), 1, 0, &set));
  OK(setpm_stream_new(set, &stream));

  cap_memory(1 << 20);
  STARVED(setpm_string_new(zeros, LENGTH, NULL, LENGTH, 0, &string), string);
  STARVED(setpm_compare(text, text, 0, &same), same);
  STARVED(setpm_match(pattern, text, 0, &matches), matches);
  STARVED(setpm_match_exact(pattern, text, &matches), matches);
  STARVED(setpm_renaming_new(distinct, distinct, 0, &renaming), renaming);
  STARVED(setpm_patterns_new(handles(&text), 1, 0, &large_set), large_set);
  STARVED(setpm_patterns_match(set, text, &matches), matches);
  STARVED(setpm_stream_feed(stream, zeros, LENGTH, NULL, LENGTH, &matches), matches);
  STARVED(setpm_clones_find(handles(&text), 1, 9, NULL, &clones), clones);
  EXPECT(SETPM_OUT_OF_MEMORY, setpm_fingerprints(text, LENGTH, 0, &print, 1));
  /* Counting stores no matches, so it fits where listing them did not. */
  OK(setpm_match_count_exact(pattern, text, &count));
  CHECK(count == LENGTH - 1);
  uncap_memory();

  OK(setpm_stream_feed(stream, zeros, LENGTH, NULL, LENGTH, &matches));
  CHECK(setpm_matches_count(matches) == LENGTH - 1 && setpm_matches_positions(matches)[0] == 0);
  setpm_matches_free(matches);
  setpm_stream_free(stream);
  setpm_patterns_free(set);
  setpm_string_free(distinct);
  setpm_string_free(text);
  setpm_string_free(pattern);
  free(numbers);
  free(zeros);
}
