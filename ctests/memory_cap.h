/* A limit on the address space, as a container or `ulimit -v` would set. */
#ifndef MEMORY_CAP_H
#define MEMORY_CAP_H

#include <sys/resource.h>
#include <unistd.h>

#include "check.h"

static inline void set_address_limit(rlim_t bytes) {
  struct rlimit limit;
  CHECK(getrlimit(RLIMIT_AS, &limit) == 0);
  limit.rlim_cur = bytes < limit.rlim_max ? bytes : limit.rlim_max;
  CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
}

/* Lets the process grow by `spare` bytes and no more. */
static inline void cap_memory(size_t spare) {
  FILE *usage = fopen("/proc/self/statm", "r");
  unsigned long pages = 0;
  CHECK(usage != NULL && fscanf(usage, "%lu", &pages) == 1);
  fclose(usage);
  set_address_limit(pages * (rlim_t)sysconf(_SC_PAGESIZE) + spare);
}

static inline void uncap_memory(void) { set_address_limit(RLIM_INFINITY); }

#endif
