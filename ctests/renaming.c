/* The renaming behind a match, and between two fragments. */
#include "notation.h"

/* `wanted` is the pairs, or NULL if the call should fail with `status`. */
static void check_at(const char *pattern_words, const char *text_words, uint64_t position,
                     setpm_status status, const char *wanted) {
  setpm_string *pattern = parse(pattern_words), *text = parse(text_words);
  setpm_renaming *out;
  if (wanted) {
    EXPECT(status, setpm_renaming_new(pattern, text, position, &out));
    CHECK(renaming_is(out, wanted));
  } else {
    REFUSED(status, setpm_renaming_new(pattern, text, position, &out), out);
  }
  setpm_string_free(pattern);
  setpm_string_free(text);
}

static void fragments_are_renamed_or_refused(void) {
  setpm_string *strings[] = {parse("1 a + b a"), parse("y + x y"), NULL};
  const setpm_string *const *documents = handles(strings);
  setpm_fragment from = {0, 1, 4}, to = {1, 0, 4}, none = {1, 4, 0}, foreign = {2, 0, 0};
  setpm_fragment unlike[] = {{0, 0, 4}, {1, 0, 3}};
  setpm_fragment outside[] = {{3, 0, 4}, {SIZE_MAX, 0, 4}, {1, 1, 4},
                              {1, 5, 0}, {1, SIZE_MAX, 4}, {1, 2, SIZE_MAX}};
  setpm_renaming *out;
  OK(setpm_string_new(NULL, 0, NULL, 0, 0, &strings[2]));

  OK(setpm_renaming_between(documents, 3, &from, &to, &out));
  CHECK(renaming_is(out, "a>y b>x"));
  OK(setpm_renaming_between(documents, 3, &to, &from, &out));
  CHECK(renaming_is(out, "x>b y>a"));
  OK(setpm_renaming_between(documents, 3, &none, &none, &out));
  CHECK(renaming_is(out, ""));

  for (size_t i = 0; i < COUNT(unlike); i++) {
    REFUSED(SETPM_NO_MATCH, setpm_renaming_between(documents, 3, &from, &unlike[i], &out), out);
  }
  for (const setpm_fragment *bad = outside; bad < outside + COUNT(outside); bad++) {
    REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE, setpm_renaming_between(documents, 3, &to, bad, &out), out);
    REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE, setpm_renaming_between(documents, 3, bad, &to, &out), out);
  }
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_renaming_between(documents, 3, &none, &foreign, &out), out);
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_renaming_new(strings[0], strings[2], 0, &out), out);
  free_strings(strings, COUNT(strings));
}

int main(void) {
  check_at("b ab a", "x xy y yz z", 2, SETPM_OK, "a>z b>y");
  check_at("a + b", "a + c", 0, SETPM_OK, "a>a b>c");
  check_at("cab", "zyx", 0, SETPM_OK, "a>x b>y c>z");
  check_at("1 .", "1 .", 0, SETPM_OK, "");
  check_at("a b", "x x y", 0, SETPM_NO_MATCH, NULL);
  check_at("a b", "x x y", 2, SETPM_NO_MATCH, NULL);
  check_at("a b", "x y", (uint64_t)1 << 32, SETPM_NO_MATCH, NULL);
  check_at("a b", "x y", UINT64_MAX, SETPM_NO_MATCH, NULL);
  check_at("", "x y", 0, SETPM_EMPTY_PATTERN, NULL);
  fragments_are_renamed_or_refused();
}
