/* Threads share an open index, while others replace its file and open it anew. */
#include <pthread.h>

#include "layers.h"

enum { ROUNDS = 6 };

static scratch_path path;

static void *search(void *index) {
  for (int i = 0; i < ROUNDS; i++) check_sample_index((const setpm_index *)index);
  return NULL;
}

static void *write_samples(void *unused) {
  for (int i = 0; i < ROUNDS; i++) write_sample_layer(path.text);
  return unused;
}

static void *write_others(void *unused) {
  for (int i = 0; i < ROUNDS; i++) {
    setpm_index_writer *writer;
    OK(setpm_index_writer_new(path.text, LAYER_PARAMETER, &writer));
    add_and_free(writer, "other.c", layer_code(400, COPIED, 0));
    finish_and_free(writer);
  }
  return unused;
}

static void *open_either(void *unused) {
  for (int i = 0; i < 2 * ROUNDS; i++) {
    setpm_index *index = open_layer(path.text);
    if (setpm_index_count(index) == 1) check_copy(index, layer_code(400, COPIED, 7), 50, 1, 0, 0);
    else check_sample_index(index);
    setpm_index_free(index);
  }
  return unused;
}

int main(void) {
  void *(*jobs[])(void *) = {search, search, write_samples, write_others, write_others, open_either};
  pthread_t threads[COUNT(jobs)];
  setpm_index *index;
  path = scratch_path_new();
  write_sample_layer(path.text);
#ifdef _WIN32
  index = open_layer("ctests/frozen/index-1.layer");
#else
  index = open_layer(path.text);
#endif
  for (size_t i = 0; i < COUNT(jobs); i++) {
    CHECK(pthread_create(&threads[i], NULL, jobs[i], index) == 0);
  }
  for (size_t i = 0; i < COUNT(jobs); i++) CHECK(pthread_join(threads[i], NULL) == 0);
  setpm_index_free(index);
  CHECK(remove(path.text) == 0);
}
