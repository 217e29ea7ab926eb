/* No call is a cancellation point: a pending pthread_cancel takes effect only after it. */
#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "layers.h"
#include "long_searches.h"
#include "workload.h"

static bool has_getrandom;

/* Takes the place of the C library's, and like that is a cancellation point. */
ssize_t getrandom(void *buffer, size_t size, unsigned flags) {
  pthread_testcancel();
  errno = ENOSYS;
  return has_getrandom ? syscall(SYS_getrandom, buffer, size, flags) : -1;
}

static bool reach_a_cancellation_point(void *calls, uint64_t done, uint64_t total) {
  (void)done, (void)total;
  pthread_testcancel();
  return ++*(size_t *)calls;
}

static void search_a_corpus(size_t threads) {
  setpm_string *documents[DOCUMENTS];
  setpm_clone_options *options;
  setpm_clones *clones;
  setpm_alignments *alignments;
  setpm_similarities *similarities;
  size_t calls = 0;
  corpus_new(documents, SINGLETONS);
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_threads(options, threads));
  OK(setpm_clone_options_set_progress(options, reach_a_cancellation_point, &calls));
  run_corpus_searches(documents, options);
  run_marked_searches(SINGLETONS, options);
  /* A search of nothing may take a short cut to the callback. */
  OK(setpm_clones_find(NULL, 0, MIN_LENGTH, options, &clones));
  OK(setpm_near_clones_find(NULL, 0, MIN_LENGTH, 0.8, options, &alignments));
  OK(setpm_similar_find(NULL, 0, MIN_LENGTH, 1, options, &similarities));
  setpm_clones_free(clones);
  setpm_alignments_free(alignments);
  setpm_similarities_free(similarities);
  OK(setpm_near_units_find(NULL, 0, MIN_LENGTH, 0.8, 0, options, &alignments));
  setpm_alignments_free(alignments);
  CHECK(calls > 0);
  setpm_clone_options_free(options);
  free_strings(documents, DOCUMENTS);
}

static void use_an_index(void) {
  scratch_path layer = scratch_path_new();
  write_sample_layer(layer.text);
  check_sample_layer(layer.text);
  CHECK(remove(layer.text) == 0);
}

static void call_everything(void) {
  uint64_t seed;
  workload work = workload_new(SETS, 2000);
  workload_run(&work);
  workload_free(work);
  run_alignments(SETS, 2000);
  OK(setpm_random_seed(&seed));
}

static void *work_while_cancelled(void *is_done) {
  CHECK(pthread_cancel(pthread_self()) == 0);
  call_everything();
  has_getrandom = true;
  call_everything();
  use_an_index();
  search_a_corpus(0);
  search_a_corpus(3);
  *(bool *)is_done = true;
  pthread_testcancel();
  return NULL;
}

static void cancelling_stays_off_if_it_was(void) {
  int state;
  CHECK(pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state) == 0);
  call_everything();
  CHECK(pthread_setcancelstate(state, &state) == 0 && state == PTHREAD_CANCEL_DISABLE);
}

int main(void) {
  pthread_t thread;
  bool is_done = false;
  void *result;
  CHECK(pthread_create(&thread, NULL, work_while_cancelled, &is_done) == 0);
  CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED && is_done);
  cancelling_stays_off_if_it_was();
}
