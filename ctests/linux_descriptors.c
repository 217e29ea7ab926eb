/* Seeds need no file, and the library keeps none open. Also run as a fully static program. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "layers.h"
#include "notation.h"

/* The errors for the next calls of getrandom, of which the last stays. */
static int errors[2];

/* Takes the place of the C library's, and gives as little as it may. */
ssize_t getrandom(void *buffer, size_t size, unsigned flags) {
  errno = errors[0];
  errors[0] = errors[1];
  return errno ? -1 : syscall(SYS_getrandom, buffer, size < 3 ? size : 3, flags);
}

static void draw_seeds(void) {
  setpm_string *document = parse("a b a 1 x y x");
  setpm_clone_options *options;
  setpm_clones *clones;
  uint64_t first, second;
  OK(setpm_random_seed(&first));
  OK(setpm_random_seed(&second));
  /* Unless both ends were filled, one of these halves is the same in both. */
  CHECK(first >> 32 != second >> 32 && first << 32 != second << 32);
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_threads(options, 0));
  OK(setpm_clones_find(handles(&document), 1, 3, options, &clones));
  CHECK(clones_are(clones, "3@0.0,0.4"));
  setpm_clone_options_free(options);
  setpm_string_free(document);
}

static int lowest_free_descriptor(void) {
  int descriptor = open("/", O_RDONLY);
  CHECK(descriptor >= 0 && close(descriptor) == 0);
  return descriptor;
}

static void no_descriptor_is_kept(int first_error, int later_error) {
  int lowest = lowest_free_descriptor();
  errors[0] = first_error, errors[1] = later_error;
  draw_seeds();
  CHECK(lowest_free_descriptor() == lowest);
}

/* As in a container image without /dev, opening /dev/urandom fails. */
static void no_file_is_needed(void) {
  struct rlimit usual, none;
  uint64_t seed;
  CHECK(getrlimit(RLIMIT_NOFILE, &usual) == 0);
  none = usual;
  none.rlim_cur = (rlim_t)lowest_free_descriptor();
  CHECK(setrlimit(RLIMIT_NOFILE, &none) == 0);
  draw_seeds();
  errors[0] = ENOSYS;
  REFUSED(SETPM_NO_ENTROPY, setpm_random_seed(&seed), seed);
  CHECK(setrlimit(RLIMIT_NOFILE, &usual) == 0);
}

static void an_index_keeps_its_files_only_until_it_is_freed(void) {
  scratch_path layer = scratch_path_new();
  int lowest = lowest_free_descriptor();
  setpm_index *index;
  write_sample_layer(layer.text);
  CHECK(lowest_free_descriptor() == lowest);
  index = open_layer(layer.text);
  CHECK(fcntl(lowest, F_GETFD) == FD_CLOEXEC);
  setpm_index_free(index);
  CHECK(lowest_free_descriptor() == lowest && remove(layer.text) == 0);
}

int main(void) {
  an_index_keeps_its_files_only_until_it_is_freed();
  no_file_is_needed();
  no_descriptor_is_kept(0, 0);
  no_descriptor_is_kept(EINTR, 0);
  no_descriptor_is_kept(ENOSYS, ENOSYS);
  no_descriptor_is_kept(EPERM, EPERM);
}
