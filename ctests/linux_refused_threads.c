/* A clone search starts no thread unless asked, and goes on with as few as it is given. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>

#include "corpus.h"

static size_t requests, allowance;

/* Takes the place of the C library's, and refuses all requests past the allowance. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
  int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
  void *symbol = dlsym(RTLD_NEXT, "pthread_create");
  memcpy(&create, &symbol, sizeof create);
  return ++requests > allowance ? EAGAIN : create(thread, attributes, run, argument);
}

static void search(setpm_string **documents, size_t threads, size_t granted) {
  setpm_clones *clones;
  requests = 0;
  allowance = granted;
  OK(find_with_threads(documents, threads, NULL, NULL, &clones));
  CHECK(is_the_known_clone(clones));
}

int main(void) {
  setpm_string *documents[DOCUMENTS];
  setpm_clones *clones;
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
  free_strings(documents, DOCUMENTS);
}
