/* Every kind of search over one set of const handles, checked against the definition. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include "sample.h"

enum { PLANTED = 100, WINDOW = 4 };

typedef struct {
  sample flat;
  /* The pattern is the text's window at PLANTED. */
  setpm_string *pattern, *text;
  setpm_patterns *set;
  setpm_clone_options *options;
  setpm_matches *wanted;
} workload;

static inline workload workload_new(shape kind, size_t length) {
  workload work;
  setpm_matches *matches;
  work.flat = sample_new(4, length, kind);
  work.pattern = string_of(slice(work.flat, PLANTED, WINDOW));
  work.text = string_of(work.flat);
  OK(setpm_patterns_new(handles(&work.pattern), 1, 0, &work.set));
  OK(setpm_clone_options_new(&work.options));
  OK(setpm_clone_options_set_threads(work.options, 2));
  OK(setpm_match_exact(work.pattern, work.text, &work.wanted));
  OK(setpm_match_exact(work.pattern, work.text, &matches));
  check_matches(matches, slice(work.flat, PLANTED, WINDOW), work.flat);
  return work;
}

static inline void workload_free(workload work) {
  sample_free(work.flat);
  setpm_string_free(work.pattern);
  setpm_string_free(work.text);
  setpm_patterns_free(work.set);
  setpm_clone_options_free(work.options);
  setpm_matches_free(work.wanted);
}

static inline void check_as_wanted(const workload *work, setpm_matches *matches) {
  size_t count = setpm_matches_count(work->wanted);
  CHECK(setpm_matches_count(matches) == count);
  CHECK(memcmp(setpm_matches_positions(matches), setpm_matches_positions(work->wanted),
               count * sizeof(uint64_t)) == 0);
  setpm_matches_free(matches);
}

static inline void run_searches(const workload *work) {
  setpm_matches *matches;
  setpm_stream *stream;
  uint64_t exact, seeded;
  OK(setpm_match_exact(work->pattern, work->text, &matches));
  check_as_wanted(work, matches);
  OK(setpm_match(work->pattern, work->text, 1, &matches));
  check_as_wanted(work, matches);
  OK(setpm_match_first_exact(work->pattern, work->text, &exact));
  OK(setpm_match_first(work->pattern, work->text, 1, &seeded));
  CHECK(exact == setpm_matches_positions(work->wanted)[0] && seeded == exact);
  OK(setpm_match_count_exact(work->pattern, work->text, &exact));
  OK(setpm_match_count(work->pattern, work->text, 1, &seeded));
  CHECK(exact == setpm_matches_count(work->wanted) && seeded == exact);
  OK(setpm_patterns_match(work->set, work->text, &matches));
  check_as_wanted(work, matches);
  OK(setpm_stream_new(work->set, &stream));
  OK(feed(stream, work->flat, &matches));
  check_as_wanted(work, matches);
  setpm_stream_free(stream);
}

static inline void run_comparisons(const workload *work) {
  setpm_string *copy = string_of(work->flat);
  uint64_t *prints = allocate(work->flat.length, sizeof *prints), print;
  bool exact, seeded;
  OK(setpm_compare_exact(work->text, copy, &exact));
  OK(setpm_compare(work->text, copy, 1, &seeded));
  CHECK(exact && seeded);
  OK(setpm_fingerprints(work->text, WINDOW, 1, prints, work->flat.length));
  OK(setpm_fingerprints(work->pattern, WINDOW, 1, &print, 1));
  CHECK(prints[PLANTED] == print);
  free(prints);
  setpm_string_free(copy);
}

static inline void run_clones(const workload *work) {
  const setpm_string *twice[] = {work->text, work->text};
  setpm_clones *clones;
  setpm_renaming *renaming;
  OK(setpm_clones_find(twice, 2, 50, work->options, &clones));
  const setpm_fragment *group = setpm_clones_group(clones, 0, NULL);
  CHECK(setpm_clones_count(clones) == 1 && group[0].length == work->flat.length);
  OK(setpm_renaming_between(twice, 2, &group[0], &group[1], &renaming));
  CHECK(renaming_is(renaming, "a>a b>b c>c d>d"));
  OK(setpm_renaming_new(work->text, work->text, 0, &renaming));
  CHECK(renaming_is(renaming, "a>a b>b c>c d>d"));
  setpm_clones_free(clones);
}

/* Has the type of a thread's start routine. */
static inline void *workload_run(void *work) {
  run_searches(work);
  run_comparisons(work);
  run_clones(work);
  return NULL;
}

#endif
