/* Everything runs on 128 KB of stack, musl's default, and so do the library's own threads. */
#define _GNU_SOURCE
#include <pthread.h>

#include "long_searches.h"
#include "workload.h"

enum { STACK = 128 << 10, WIDE = 100000 };

/* Sorting a wide set, and compiling a long pattern, are where a recursion would go deep. */
static void run_extremes(void) {
  uint32_t *symbols = allocate(WIDE, sizeof *symbols);
  size_t offsets[] = {0, WIDE};
  uint64_t state = 1;
  setpm_string *strings[2];
  setpm_patterns *set;
  setpm_matches *matches;
  for (size_t i = 0; i < WIDE; i++) symbols[i] = random_below(&state, UINT32_MAX);
  OK(setpm_string_new(symbols, WIDE, offsets, 1, 0, &strings[0]));
  OK(setpm_string_new(symbols, WIDE, NULL, WIDE, 0, &strings[1]));
  OK(setpm_patterns_new(handles(strings), 2, 0, &set));
  OK(setpm_patterns_match(set, strings[0], &matches));
  CHECK(matches_are(matches, "0:0"));
  OK(setpm_patterns_match(set, strings[1], &matches));
  CHECK(matches_are(matches, "0:1"));
  setpm_patterns_free(set);
  free_strings(strings, 2);
  free(symbols);
}

static void run_long_searches(shape kind) {
  setpm_string *documents[DOCUMENTS];
  setpm_clone_options *options;
  corpus_new(documents, kind);
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_threads(options, 2));
  run_corpus_searches(documents, options);
  run_marked_searches(kind, options);
  run_alignments(kind, 20000);
  setpm_clone_options_free(options);
  free_strings(documents, DOCUMENTS);
}

static void *run_everything(void *unused) {
  for (shape kind = SINGLETONS; kind <= SETS; kind++) {
    workload work = workload_new(kind, 70000);
    workload_run(&work);
    workload_free(work);
    run_long_searches(kind);
  }
  run_extremes();
  return unused;
}

int main(void) {
  pthread_attr_t small;
  pthread_t thread;
  CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, STACK) == 0);
  CHECK(pthread_setattr_default_np(&small) == 0);
  CHECK(pthread_create(&thread, &small, run_everything, NULL) == 0);
  CHECK(pthread_join(thread, NULL) == 0 && pthread_attr_destroy(&small) == 0);
}
