/* Pattern sets. */
#include "notation.h"

static void check_scan(const setpm_patterns *set, const char *words, const char *wanted) {
  setpm_string *text = parse(words);
  setpm_matches *matches;
  OK(setpm_patterns_match(set, text, &matches));
  CHECK(matches_are(matches, wanted));
  setpm_string_free(text);
}

static void matches_ascend_by_position_then_pattern(uint64_t seed) {
  setpm_string *patterns[] = {parse("a b a"), parse("a a"), parse("p q p"), parse("a b"),
                              parse("ab . 1")};
  setpm_patterns *set;
  OK(setpm_patterns_new(handles(patterns), COUNT(patterns), seed, &set));
  free_strings(patterns, COUNT(patterns));
  check_scan(set, "x y x x yz . 1", "0:0 0:2 0:3 1:3 2:1 4:4");
  check_scan(set, "x 1 x", "");
  check_scan(set, "", "");
  setpm_patterns_free(set);
}

static void no_patterns_match_nothing(void) {
  setpm_patterns *set;
  OK(setpm_patterns_new(NULL, 0, 0, &set));
  check_scan(set, "x y", "");
  setpm_patterns_free(set);
}

static void bad_strings_are_refused(void) {
  uint32_t symbol = 'a';
  setpm_string *strings[] = {parse(""), parse("a"), NULL};
  setpm_patterns *set;
  setpm_matches *matches;
  OK(setpm_string_new(&symbol, 1, NULL, 1, 0, &strings[2]));
  REFUSED(SETPM_EMPTY_PATTERN, setpm_patterns_new(handles(strings), 2, 0, &set), set);
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_patterns_new(handles(strings + 1), 2, 0, &set), set);
  OK(setpm_patterns_new(handles(strings + 1), 1, 0, &set));
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_patterns_match(set, strings[2], &matches), matches);
  setpm_patterns_free(set);
  free_strings(strings, COUNT(strings));
}

int main(void) {
  matches_ascend_by_position_then_pattern(0);
  matches_ascend_by_position_then_pattern(UINT64_MAX);
  no_patterns_match_nothing();
  bad_strings_are_refused();
}
