/* The progress callback: what it hears, and cancelling at each of its calls. */
#include <pthread.h>

#include "units.h"

typedef struct {
  pthread_t caller;
  size_t calls, cancel_at;
  uint64_t done, total;
} listener;

static bool hear(void *context, uint64_t done, uint64_t total) {
  listener *heard = context;
  CHECK(pthread_equal(pthread_self(), heard->caller));
  CHECK(heard->calls < heard->cancel_at);
  CHECK(heard->done <= done && done <= total);
  CHECK(heard->calls == 0 || total == heard->total);
  heard->done = done;
  heard->total = total;
  return ++heard->calls < heard->cancel_at;
}

static void cancel_at_every_call(setpm_string **documents, size_t threads) {
  for (size_t call = 1;; call++) {
    listener heard = {pthread_self(), 0, call, 0, 0};
    setpm_clones *clones = (setpm_clones *)&heard;
    setpm_status status = find_with_threads(documents, threads, hear, &heard, &clones);
    if (heard.calls < call) {
      OK(status);
      CHECK(call > 3 && heard.done == heard.total && is_the_known_clone(clones));
      return;
    }
    EXPECT(SETPM_CANCELLED, status);
    CHECK(clones == NULL);
  }
}

static void cancel_near_units_at_every_call(size_t threads) {
  setpm_string *documents[DOCUMENTS];
  setpm_clone_options *options;
  setpm_alignments *pairs;
  listener heard;
  units_new(documents, SINGLETONS);
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_threads(options, threads));
  OK(setpm_clone_options_set_progress(options, hear, &heard));
  for (size_t call = 1;; call++) {
    heard = (listener){pthread_self(), 0, call, 0, 0};
    pairs = (setpm_alignments *)&heard;
    setpm_status status = setpm_near_units_find(handles(documents), DOCUMENTS, MIN_LENGTH, 0.9, 0, options, &pairs);
    if (heard.calls < call) break;
    EXPECT(SETPM_CANCELLED, status);
    CHECK(pairs == NULL);
  }
  CHECK(heard.calls > 1 && heard.done == heard.total && each_unit_has_pairs(pairs, 3));
  setpm_clone_options_free(options);
  free_strings(documents, DOCUMENTS);
}

static void a_callback_can_be_removed(setpm_string **documents) {
  listener heard = {pthread_self(), 0, 1, 0, 0};
  setpm_clone_options *options;
  setpm_clones *clones;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_progress(options, hear, &heard));
  OK(setpm_clone_options_set_progress(options, NULL, NULL));
  OK(setpm_clones_find(handles(documents), DOCUMENTS, MIN_LENGTH, options, &clones));
  CHECK(heard.calls == 0 && is_the_known_clone(clones));
  setpm_clone_options_free(options);
}

int main(void) {
  setpm_string *documents[DOCUMENTS];
  corpus_new(documents, SINGLETONS);
  cancel_at_every_call(documents, 1);
  cancel_at_every_call(documents, 3);
  cancel_near_units_at_every_call(1);
  cancel_near_units_at_every_call(3);
  a_callback_can_be_removed(documents);
  free_strings(documents, DOCUMENTS);
}
