/* Window fingerprints. Their exact values are pinned elsewhere. */
#include "sample.h"

enum { LENGTH = 150, WINDOW = 4, WINDOWS = LENGTH - WINDOW + 1, UNWRITTEN = 77 };

static void only_matching_windows_have_equal_fingerprints(shape kind) {
  sample text = sample_new(3, LENGTH, kind);
  setpm_string *string = string_of(text), *last = string_of(slice(text, WINDOWS - 1, WINDOW));
  uint64_t prints[WINDOWS], alone, reseeded;
  OK(setpm_fingerprints(string, WINDOW, 5, prints, WINDOWS));
  for (size_t a = 0; a < WINDOWS; a++) {
    CHECK(prints[a] >> 61 == 0);
    for (size_t b = 0; b < a; b++) {
      CHECK((prints[a] == prints[b]) == occurs_at(slice(text, a, WINDOW), text, b));
    }
  }
  OK(setpm_fingerprints(last, WINDOW, 5, &alone, 1));
  OK(setpm_fingerprints(last, WINDOW, 6, &reseeded, 1));
  CHECK(alone == prints[WINDOWS - 1] && reseeded != alone);
  setpm_string_free(string);
  setpm_string_free(last);
  sample_free(text);
}

static void nothing_is_written_but_the_windows(void) {
  setpm_string *text = parse("a b a");
  uint64_t room[] = {UNWRITTEN, UNWRITTEN, UNWRITTEN};
  EXPECT(SETPM_ZERO_WINDOW, setpm_fingerprints(text, 0, 0, room, 3));
  EXPECT(SETPM_BUFFER_TOO_SMALL, setpm_fingerprints(text, 1, 0, room, 2));
  EXPECT(SETPM_BUFFER_TOO_SMALL, setpm_fingerprints(text, 3, 0, NULL, 0));
  EXPECT(SETPM_COUNT_OVERFLOW, setpm_fingerprints(text, 1, 0, room, SIZE_MAX));
  OK(setpm_fingerprints(text, 4, 0, NULL, 0));
  OK(setpm_fingerprints(text, SIZE_MAX, 0, room, 3));
  CHECK(room[0] == UNWRITTEN && room[1] == UNWRITTEN && room[2] == UNWRITTEN);
  OK(setpm_fingerprints(text, 2, 0, room, 3));
  CHECK(room[0] != UNWRITTEN && room[1] == room[0] && room[2] == UNWRITTEN);
  setpm_string_free(text);
}

int main(void) {
  only_matching_windows_have_equal_fingerprints(SINGLETONS);
  only_matching_windows_have_equal_fingerprints(SETS);
  nothing_is_written_but_the_windows();
}
