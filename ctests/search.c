/* Comparing, and searching for one pattern, with both engines. */
#include "notation.h"

static const uint64_t SEEDS[] = {0, 1, UINT64_MAX};

static void check_compare(const char *left, const char *right, bool wanted) {
  setpm_string *a = parse(left), *b = parse(right);
  bool same = !wanted;
  OK(setpm_compare_exact(a, b, &same));
  CHECK(same == wanted);
  for (size_t i = 0; i < COUNT(SEEDS); i++) {
    same = !wanted;
    OK(setpm_compare(b, a, SEEDS[i], &same));
    CHECK(same == wanted);
  }
  setpm_string_free(a);
  setpm_string_free(b);
}

static void check_search(const char *pattern_words, const char *text_words, const char *starts) {
  setpm_string *pattern = parse(pattern_words), *text = parse(text_words);
  setpm_status found = *starts ? SETPM_OK : SETPM_NO_MATCH;
  setpm_matches *matches;
  uint64_t wanted_first = strtoul(starts, NULL, 10), first = 99, count = 99;

  OK(setpm_match_exact(pattern, text, &matches));
  size_t wanted_count = setpm_matches_count(matches);
  CHECK(matches_are(matches, starts));
  EXPECT(found, setpm_match_first_exact(pattern, text, &first));
  OK(setpm_match_count_exact(pattern, text, &count));
  CHECK(first == wanted_first && count == wanted_count);

  for (size_t i = 0; i < COUNT(SEEDS); i++) {
    first = count = 99;
    OK(setpm_match(pattern, text, SEEDS[i], &matches));
    CHECK(matches_are(matches, starts));
    EXPECT(found, setpm_match_first(pattern, text, SEEDS[i], &first));
    OK(setpm_match_count(pattern, text, SEEDS[i], &count));
    CHECK(first == wanted_first && count == wanted_count);
  }
  setpm_string_free(pattern);
  setpm_string_free(text);
}

static void check_refusal(setpm_status status, setpm_string *pattern, setpm_string *text) {
  setpm_matches *matches;
  uint64_t number;
  REFUSED(status, setpm_match(pattern, text, 0, &matches), matches);
  REFUSED(status, setpm_match_exact(pattern, text, &matches), matches);
  REFUSED(status, setpm_match_first(pattern, text, 0, &number), number);
  REFUSED(status, setpm_match_first_exact(pattern, text, &number), number);
  REFUSED(status, setpm_match_count(pattern, text, 0, &number), number);
  REFUSED(status, setpm_match_count_exact(pattern, text, &number), number);
}

static void bad_strings_are_refused(void) {
  uint32_t symbol = 'a';
  setpm_string *empty = parse(""), *text = parse("a"), *foreign;
  bool same;
  OK(setpm_string_new(&symbol, 1, NULL, 1, 0, &foreign));
  check_refusal(SETPM_EMPTY_PATTERN, empty, text);
  check_refusal(SETPM_MIXED_ALPHABETS, foreign, text);
  check_refusal(SETPM_NULL_ARGUMENT, NULL, text);
  check_refusal(SETPM_NULL_ARGUMENT, text, NULL);
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_compare(text, foreign, 0, &same), same);
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_compare_exact(foreign, empty, &same), same);
  setpm_string_free(empty);
  setpm_string_free(text);
  setpm_string_free(foreign);
}

int main(void) {
  check_compare("ab b bc c", "yx x xz z", true);
  check_compare("t = u * v", "w = w * w", false);
  check_compare("a + b", "a - b", false);
  check_compare("a A", "A a", false);
  check_compare("a . a", "a a .", false);
  check_compare("a b", "a b c", false);
  check_compare("", "", true);
  check_compare("ab a b a", "ab a b b", false);
  check_compare("a ab a b", "a ab b a", false);

  check_search("a", "x y z", "0 1 2");
  check_search("a ab b", "x xy y yz z x", "0 2");
  check_search("a = a + 1", "x = y + 1 y = y + 1", "5");
  check_search("a b a", "x y x y x x", "0 1 2");
  check_search(". .", "x . . . y", "1 2");
  check_search("a a", "x y z", "");
  check_search("a b c", "x y", "");
  check_search("a", "", "");

  bad_strings_are_refused();
}
