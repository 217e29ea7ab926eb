/*
 * NEVER CHANGE THIS FILE, or the copy of setpm.h beside it. They stand for the programs that were
 * built against release 1.0 and for the fingerprints that those have stored. If this test fails,
 * the library is wrong.
 */
#include "setpm.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check((condition), #condition, __LINE__)
#define OK(call) CHECK((call) == SETPM_OK)

static void check(bool holds, const char *condition, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: not true: %s\n", __FILE__, line, condition);
  exit(1);
}

enum { FIRST_PARAMETER = 10 };

/* {1} {a} {a, b} {b} */
static const uint32_t PATTERN[] = {1, 10, 10, 11, 11};
static const size_t PATTERN_OFFSETS[] = {0, 1, 2, 4, 5};

/* {} {1} {x} {y, x} {y} {2, 3, z} {1} {z} {z, x} {x} */
static const uint32_t TEXT[] = {1, 20, 30, 20, 30, 2, 3, 4294967295u, 1, 4294967295u, 4294967295u,
                                20, 20};
static const size_t TEXT_OFFSETS[] = {0, 0, 1, 2, 4, 5, 8, 9, 10, 12, 13};

static const uint32_t TOKENS[] = {10, 0, 11, 9, 10, 10, 12};

static void check_both_matches(setpm_matches *matches, bool of_a_set) {
  const uint64_t *positions = setpm_matches_positions(matches);
  const uint32_t *patterns = setpm_matches_patterns(matches);
  CHECK(setpm_matches_count(matches) == 2 && positions[0] == 1 && positions[1] == 6);
  CHECK(of_a_set ? patterns[0] == 0 && patterns[1] == 0 : patterns == NULL);
  setpm_matches_free(matches);
}

static void check_two_pairs(setpm_renaming *renaming, setpm_pair first, setpm_pair second) {
  const setpm_pair *pairs = setpm_renaming_pairs(renaming);
  CHECK(setpm_renaming_count(renaming) == 2);
  CHECK(pairs[0].from == first.from && pairs[0].to == first.to);
  CHECK(pairs[1].from == second.from && pairs[1].to == second.to);
  setpm_renaming_free(renaming);
}

static void library(void) {
  uint64_t seed;
  CHECK(atoi(setpm_version()) == SETPM_VERSION_MAJOR);
  CHECK(strlen(setpm_cpu_path()) > 0);
  CHECK(strcmp(setpm_status_message(SETPM_OK), setpm_status_message(SETPM_TOO_LARGE)) != 0);
  OK(setpm_random_seed(&seed));
}

static void one_pattern(const setpm_string *pattern, const setpm_string *text) {
  setpm_pair a = {10, 20}, b = {11, 30};
  setpm_matches *matches;
  setpm_renaming *renaming;
  uint64_t seeded, exact;
  bool same, unlike;
  OK(setpm_compare(pattern, pattern, 0, &same));
  OK(setpm_compare_exact(pattern, text, &unlike));
  CHECK(same && !unlike);
  OK(setpm_match(pattern, text, 0, &matches));
  check_both_matches(matches, false);
  OK(setpm_match_exact(pattern, text, &matches));
  check_both_matches(matches, false);
  OK(setpm_match_first(pattern, text, 0, &seeded));
  OK(setpm_match_first_exact(pattern, text, &exact));
  CHECK(seeded == 1 && exact == 1);
  OK(setpm_match_count(pattern, text, 0, &seeded));
  OK(setpm_match_count_exact(pattern, text, &exact));
  CHECK(seeded == 2 && exact == 2);
  OK(setpm_renaming_new(pattern, text, 1, &renaming));
  check_two_pairs(renaming, a, b);
  CHECK(setpm_renaming_new(pattern, text, 2, &renaming) == SETPM_NO_MATCH && renaming == NULL);
}

static void stored_fingerprints(const setpm_string *text) {
  static const uint64_t of_sets[] = {0x02bfcd8e71b0a4c9, 0x0e73176537e0ea57, 0x031f5e1d42de3a7a};
  static const uint64_t of_tokens[] = {0x0bcfe1f92af07469, 0x14983ae4b2dd4252, 0x15bb829734f1f382};
  uint64_t prints[3];
  setpm_string *tokens;
  OK(setpm_string_new(TOKENS, 7, NULL, 7, FIRST_PARAMETER, &tokens));
  OK(setpm_fingerprints(text, 8, 0, prints, 3));
  CHECK(memcmp(prints, of_sets, sizeof prints) == 0);
  OK(setpm_fingerprints(tokens, 5, UINT64_MAX, prints, 3));
  CHECK(memcmp(prints, of_tokens, sizeof prints) == 0);
  CHECK(setpm_fingerprints(tokens, 5, 0, prints, 2) == SETPM_BUFFER_TOO_SMALL);
  setpm_string_free(tokens);
}

static void pattern_set(const setpm_string *pattern, const setpm_string *text) {
  setpm_patterns *set;
  setpm_stream *stream;
  setpm_matches *matches;
  OK(setpm_patterns_new(&pattern, 1, 0, &set));
  OK(setpm_patterns_match(set, text, &matches));
  check_both_matches(matches, true);
  OK(setpm_stream_new(set, &stream));
  setpm_patterns_free(set);
  OK(setpm_stream_feed(stream, TEXT, 13, TEXT_OFFSETS, 3, &matches));
  CHECK(setpm_matches_count(matches) == 0);
  setpm_matches_free(matches);
  OK(setpm_stream_feed(stream, TEXT, 13, TEXT_OFFSETS + 3, 7, &matches));
  check_both_matches(matches, true);
  CHECK(setpm_stream_position(stream) == 10);
  setpm_stream_free(stream);
}

static bool go_on_if(void *wanted, uint64_t done, uint64_t total) {
  CHECK(done <= total);
  return *(bool *)wanted;
}

static void clone_search(const setpm_string *pattern, const setpm_string *text) {
  const setpm_string *documents[] = {pattern, text};
  setpm_pair a = {10, 4294967295u}, b = {11, 20};
  setpm_clone_options *options;
  setpm_clones *clones;
  setpm_renaming *renaming;
  size_t count;
  bool wanted = true;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_seed(options, 1));
  OK(setpm_clone_options_set_threads(options, 2));
  OK(setpm_clone_options_set_across_documents(options, true));
  OK(setpm_clone_options_set_skip_overlapping(options, true));
  OK(setpm_clone_options_set_progress(options, go_on_if, &wanted));
  OK(setpm_clones_find(documents, 2, 4, options, &clones));
  const setpm_fragment *group = setpm_clones_group(clones, 0, &count);
  CHECK(setpm_clones_count(clones) == 1 && count == 3);
  CHECK(group[0].document == 0 && group[0].start == 0 && group[0].length == 4);
  CHECK(group[2].document == 1 && group[2].start == 6 && group[2].length == 4);
  OK(setpm_renaming_between(documents, 2, &group[0], &group[2], &renaming));
  check_two_pairs(renaming, a, b);
  setpm_clones_free(clones);
  wanted = false;
  CHECK(setpm_clones_find(documents, 2, 4, options, &clones) == SETPM_CANCELLED);
  setpm_clone_options_free(options);
}

int main(void) {
  setpm_string *pattern, *text;
  OK(setpm_string_new(PATTERN, 5, PATTERN_OFFSETS, 4, FIRST_PARAMETER, &pattern));
  OK(setpm_string_new(TEXT, 13, TEXT_OFFSETS, 10, FIRST_PARAMETER, &text));
  CHECK(setpm_string_length(text) == 10 && setpm_string_size(text) == 13);
  library();
  one_pattern(pattern, text);
  stored_fingerprints(text);
  pattern_set(pattern, text);
  clone_search(pattern, text);
  setpm_string_free(pattern);
  setpm_string_free(text);
  return 0;
}
