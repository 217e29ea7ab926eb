/* The version, the status messages, the CPU path and random seeds. */
#include <limits.h>

#include "check.h"

static void the_versions_agree(void) {
  char parts[32];
  snprintf(parts, sizeof parts, "%d.%d.%d", SETPM_VERSION_MAJOR, SETPM_VERSION_MINOR,
           SETPM_VERSION_PATCH);
  CHECK(strcmp(parts, SETPM_VERSION) == 0);
  CHECK(strcmp(setpm_version(), SETPM_VERSION) == 0);
}

static void each_status_has_its_own_message(void) {
  const char *unknown = setpm_status_message(-1);
  CHECK(strcmp(setpm_status_message(INT_MIN), unknown) == 0);
  CHECK(strcmp(setpm_status_message(INT_MAX), unknown) == 0);
  CHECK(strcmp(setpm_status_message(SETPM_OUT_OF_MEMORY), "out of memory") == 0);
  for (int status = SETPM_OK; status <= SETPM_INVALID_NAME; status++) {
    for (int other = -1; other < status; other++) {
      CHECK(strcmp(setpm_status_message(status), setpm_status_message(other)) != 0);
    }
  }
}

static void the_cpu_path_is_a_documented_one(void) {
  const char *paths[] = {"avx512", "avx2", "sse4.2", "sse2", "neon", "portable"};
  bool listed = false;
  for (size_t i = 0; i < COUNT(paths); i++) listed |= strcmp(setpm_cpu_path(), paths[i]) == 0;
  CHECK(listed);
}

static void every_bit_of_a_seed_varies(void) {
  uint64_t ones = 0, zeros = 0, seed;
  for (int draw = 0; draw < 100; draw++) {
    OK(setpm_random_seed(&seed));
    ones |= seed;
    zeros |= ~seed;
  }
  CHECK(ones == UINT64_MAX && zeros == UINT64_MAX);
}

int main(void) {
  the_versions_agree();
  each_status_has_its_own_message();
  the_cpu_path_is_a_documented_one();
  every_bit_of_a_seed_varies();
}
