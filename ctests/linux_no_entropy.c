/* In a sandbox without randomness, only asking for a seed fails. */
#include <errno.h>
#include <sys/types.h>

#include "notation.h"

/* Takes the place of the C library's. */
ssize_t getrandom(void *buffer, size_t size, unsigned flags) {
  (void)buffer, (void)size, (void)flags;
  errno = EIO;
  return -1;
}

int main(void) {
  setpm_string *document = parse("a b a 1 x y x");
  setpm_clones *clones;
  uint64_t seed;
  REFUSED(SETPM_NO_ENTROPY, setpm_random_seed(&seed), seed);
  OK(setpm_clones_find(handles(&document), 1, 3, NULL, &clones));
  CHECK(clones_are(clones, "3@0.0,0.4"));
  setpm_string_free(document);
}
