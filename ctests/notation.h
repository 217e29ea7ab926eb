/* Small strings and their results, written as text. */
#ifndef NOTATION_H
#define NOTATION_H

#include <inttypes.h>

#include "check.h"

/* Lower-case letters are parameters. Capitals, digits and operators are constants. */
#define FIRST_PARAMETER 'a'

/* A string with a set for each word of `words`. A dot is the empty set. */
static inline setpm_string *parse(const char *words) {
  uint32_t symbols[128];
  size_t offsets[128] = {0}, size = 0, length = 0;
  setpm_string *string;
  CHECK(strlen(words) < COUNT(symbols));
  for (const char *at = words; *at; at++) {
    if (*at != ' ' && *at != '.') symbols[size++] = (uint32_t)*at;
    if (at[1] == ' ' || at[1] == '\0') offsets[++length] = size;
  }
  OK(setpm_string_new(symbols, size, offsets, length, FIRST_PARAMETER, &string));
  return string;
}

typedef struct {
  char text[512];
} listing;

#define APPEND(list, ...) \
  snprintf((list).text + strlen((list).text), sizeof(list).text - strlen((list).text), __VA_ARGS__)

/* Whether `list`, less its first separator, is `wanted`. Shows it if not. */
static inline bool reads(const listing *list, const char *wanted) {
  bool equal = strcmp(list->text + 1, wanted) == 0;
  if (!equal) fprintf(stderr, "got \"%s\"\n", list->text + 1);
  return equal;
}

/* Frees `matches`, which should read "0 2", or "0:1 2:0" with the pattern after each position. */
static inline bool matches_are(setpm_matches *matches, const char *wanted) {
  const uint64_t *positions = setpm_matches_positions(matches);
  const uint32_t *patterns = setpm_matches_patterns(matches);
  listing list = {""};
  CHECK(matches != NULL);
  CHECK(setpm_matches_count(matches) > 0 || (positions == NULL && patterns == NULL));
  for (size_t i = 0; i < setpm_matches_count(matches); i++) {
    APPEND(list, " %" PRIu64, positions[i]);
    if (patterns) APPEND(list, ":%" PRIu32, patterns[i]);
  }
  setpm_matches_free(matches);
  return reads(&list, wanted);
}

/* Frees `renaming`, which should read "a>x b>y". */
static inline bool renaming_is(setpm_renaming *renaming, const char *wanted) {
  const setpm_pair *pairs = setpm_renaming_pairs(renaming);
  listing list = {""};
  CHECK(renaming != NULL);
  CHECK(setpm_renaming_count(renaming) > 0 || pairs == NULL);
  for (size_t i = 0; i < setpm_renaming_count(renaming); i++) {
    APPEND(list, " %c>%c", (char)pairs[i].from, (char)pairs[i].to);
  }
  setpm_renaming_free(renaming);
  return reads(&list, wanted);
}

/* Frees `clones`, which should read "5@0.1,1.0": each group's length, then each document.start. */
static inline bool clones_are(setpm_clones *clones, const char *wanted) {
  listing list = {""};
  CHECK(clones != NULL);
  for (size_t group = 0; group < setpm_clones_count(clones); group++) {
    size_t count;
    const setpm_fragment *fragments = setpm_clones_group(clones, group, &count);
    APPEND(list, " %zu", fragments[0].length);
    for (size_t i = 0; i < count; i++) {
      CHECK(fragments[i].length == fragments[0].length);
      APPEND(list, "%c%zu.%zu", i ? ',' : '@', fragments[i].document, fragments[i].start);
    }
  }
  setpm_clones_free(clones);
  return reads(&list, wanted);
}

/* C does not add the inner const by itself. */
static inline const setpm_string *const *handles(setpm_string **strings) {
  return (const setpm_string *const *)strings;
}

static inline void free_strings(setpm_string **strings, size_t count) {
  for (size_t i = 0; i < count; i++) setpm_string_free(strings[i]);
}

#endif
