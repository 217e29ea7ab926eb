/* Which threads a clone search asks the system for, and how it takes a refusal. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>

#include "corpus.h"

static size_t requests, allowance;

static bool is_blocked(int number) {
  sigset_t blocked;
  CHECK(pthread_sigmask(SIG_BLOCK, NULL, &blocked) == 0);
  return sigismember(&blocked, number);
}

/* Takes the place of the C library's, and refuses all requests past the allowance. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
  int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
  void *symbol = dlsym(RTLD_NEXT, "pthread_create");
  memcpy(&create, &symbol, sizeof create);
  /* The thread inherits this mask. It must take none of the host's signals, but report a crash. */
  CHECK(is_blocked(SIGINT) && is_blocked(SIGALRM) && !is_blocked(SIGSEGV));
  return ++requests > allowance ? EAGAIN : create(thread, attributes, run, argument);
}

static bool check_signals(void *context, uint64_t done, uint64_t total) {
  (void)context, (void)done, (void)total;
  CHECK(!is_blocked(SIGINT) && is_blocked(SIGUSR1));
  return true;
}

static void search(setpm_string **documents, size_t threads, size_t granted) {
  setpm_clones *clones;
  requests = 0;
  allowance = granted;
  OK(find_with_threads(documents, threads, check_signals, NULL, &clones));
  CHECK(is_the_known_clone(clones));
}

/* A container may be given two processors of a hundred. */
static void zero_counts_only_the_processors_that_may_be_used(setpm_string **documents) {
  cpu_set_t allowed, one;
  CHECK(sched_getaffinity(0, sizeof allowed, &allowed) == 0);
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  CHECK(sched_setaffinity(0, sizeof one, &one) == 0);
  search(documents, 0, SIZE_MAX);
  CHECK(requests == 0);
  CHECK(sched_setaffinity(0, sizeof allowed, &allowed) == 0);
}

/* Otherwise a count of -1 and a large corpus would use up all threads that the host can have. */
static void threads_are_limited_however_many_are_asked_for(void) {
  static setpm_string *documents[1000];
  setpm_string *document = parse("a");
  setpm_clone_options *options;
  setpm_clones *clones;
  size_t copies;
  /* Hundreds of large stacks would be slow under valgrind. */
  pthread_attr_t small;
  CHECK(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 1 << 17) == 0);
  CHECK(pthread_setattr_default_np(&small) == 0 && pthread_attr_destroy(&small) == 0);
  for (size_t i = 0; i < COUNT(documents); i++) documents[i] = document;
  requests = 0;
  allowance = SIZE_MAX;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_threads(options, SIZE_MAX));
  OK(setpm_clones_find(handles(documents), COUNT(documents), 1, options, &clones));
  CHECK(setpm_clones_group(clones, 0, &copies) && copies == COUNT(documents));
  CHECK(0 < requests && requests < 256);
  setpm_clones_free(clones);
  setpm_clone_options_free(options);
  setpm_string_free(document);
}

int main(void) {
  setpm_string *documents[DOCUMENTS];
  setpm_clones *clones;
  sigset_t own_mask;
  CHECK(sigemptyset(&own_mask) == 0 && sigaddset(&own_mask, SIGUSR1) == 0);
  CHECK(pthread_sigmask(SIG_SETMASK, &own_mask, NULL) == 0);
  corpus_new(documents, SINGLETONS);

  OK(setpm_clones_find(handles(documents), DOCUMENTS, MIN_LENGTH, NULL, &clones));
  CHECK(is_the_known_clone(clones) && requests == 0);
  search(documents, 1, SIZE_MAX);
  CHECK(requests == 0);

  search(documents, 3, SIZE_MAX);
  size_t wanted = requests;
  CHECK(wanted >= 2);
  for (size_t granted = 0; granted < wanted; granted++) {
    search(documents, 3, granted);
    CHECK(requests > granted);
  }
  zero_counts_only_the_processors_that_may_be_used(documents);
  free_strings(documents, DOCUMENTS);
  threads_are_limited_however_many_are_asked_for();
}
