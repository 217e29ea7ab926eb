/* Many threads use the same strings, pattern set, options and matches at once. */
#include <pthread.h>

#include "workload.h"

enum { THREADS = 8 };

int main(void) {
  for (shape kind = SINGLETONS; kind <= SETS; kind++) {
    workload work = workload_new(kind, 20000);
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
      CHECK(pthread_create(&threads[i], NULL, workload_run, &work) == 0);
    }
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
    workload_free(work);
  }
}
