/* How many threads a count of 0 stands for, on made-up machines and in made-up containers. */
#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <pthread.h>
#include <sched.h>
#include <sys/stat.h>
#include <unistd.h>

#include "notation.h"

enum { ALLOWED = 12 };

static size_t possible_processors = 64, running, most_running;

/* These four take the place of the C library's. The threads never run: the caller does all work. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
  (void)attributes, (void)run, (void)argument;
  memset(thread, 0, sizeof *thread);
  if (++running > most_running) most_running = running;
  return 0;
}

int pthread_join(pthread_t thread, void **result) {
  (void)thread, (void)result;
  running--;
  return 0;
}

int sched_getaffinity(pid_t process, size_t size, cpu_set_t *allowed) {
  (void)process;
  errno = EINVAL;
  if (8 * size < possible_processors) return -1;
  memset(allowed, 0, size);
  for (size_t i = 1; i <= ALLOWED; i++) CPU_SET_S(possible_processors - i, size, allowed);
  return 0;
}

/* The current folder stands for the root. */
int open(const char *path, int flags, ...) { return openat(AT_FDCWD, path + (*path == '/'), flags); }

static void put(const char *path, const char *text) {
  char folder[1024] = "";
  for (size_t i = 0; path[i]; folder[i] = path[i], i++) {
    if (path[i] == '/') CHECK(mkdir(folder, 0700) == 0 || errno == EEXIST);
  }
  FILE *file = fopen(path, "w");
  CHECK(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
}

static size_t threads_for(size_t setting) {
  setpm_string *documents[2 * ALLOWED], *document = parse("a");
  setpm_clone_options *options;
  setpm_clones *clones;
  for (size_t i = 0; i < COUNT(documents); i++) documents[i] = document;
  most_running = 0;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_threads(options, setting));
  OK(setpm_clones_find(handles(documents), COUNT(documents), 1, options, &clones));
  CHECK(setpm_clones_count(clones) == 1);
  setpm_clones_free(clones);
  setpm_clone_options_free(options);
  setpm_string_free(document);
  return most_running + 1;
}

static void affinity_counts_on_a_machine_of_any_size(void) {
  CHECK(threads_for(0) == ALLOWED);
  possible_processors = 8192;
  CHECK(threads_for(0) == ALLOWED);
}

static void version_2(void) {
  put("proc/self/mountinfo",
      "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
      "30 22 0:26 / /two rw shared:4 master:1 - cgroup2 cgroup2 rw,nsdelegate\n");
  put("proc/self/cgroup", "0::/pod/a:b\n");
  put("two/pod/a:b/cpu.max", "max 100000\n");
  CHECK(threads_for(0) == ALLOWED);
  put("two/pod/a:b/cpu.max", "9900000 100000\n");
  CHECK(threads_for(0) == ALLOWED);
  put("two/pod/a:b/cpu.max", "450000 100000\n");
  CHECK(threads_for(0) == 5);
  put("two/pod/cpu.max", "150000 50000\n");
  CHECK(threads_for(0) == 3);
  CHECK(threads_for(7) == 7);

  /* In a namespace, the container's cgroup is the root. One outside it cannot be seen. */
  put("two/cpu.max", "1000 100000\n");
  put("proc/self/cgroup", "0::/\n");
  CHECK(threads_for(0) == 1);
  put("proc/self/cgroup", "0::/../other\n");
  CHECK(threads_for(0) == ALLOWED);
}

/* Beside a tree of version 2 without the controller, and mounted from the container's cgroup. */
static void version_1(void) {
  put("proc/self/mountinfo",
      "30 22 0:26 / /unified rw - cgroup2 cgroup2 rw\n"
      "31 22 0:27 /box\\134x2d1 /set rw - cgroup cgroup rw,cpuset\n"
      "32 22 0:28 /box\\134x2d1 /o\\040ne rw - cgroup cgroup rw,cpu,cpuacct\n");
  put("proc/self/cgroup", "3:cpuset:/box\\x2d1\n2:cpu,cpuacct:/box\\x2d1/job\n0::/\n");
  put("set/cpu.cfs_quota_us", "100000\n");
  put("set/cpu.cfs_period_us", "100000\n");
  put("o ne/job/cpu.cfs_quota_us", "-1\n");
  put("o ne/job/cpu.cfs_period_us", "100000\n");
  CHECK(threads_for(0) == ALLOWED);
  put("o ne/job/cpu.cfs_quota_us", "600000\n");
  CHECK(threads_for(0) == 6);
  put("o ne/cpu.cfs_quota_us", "40000\n");
  put("o ne/cpu.cfs_period_us", "10000\n");
  CHECK(threads_for(0) == 4);
  put("proc/self/cgroup", "2:cpu,cpuacct:/box\\x2d10\n");
  CHECK(threads_for(0) == ALLOWED);
}

static void long_tables_are_read_to_the_end(void) {
  static char mounts[1 << 16];
  for (size_t i = 0; i < 1000; i++) strcat(mounts, "22 1 0:5 / /volume rw - tmpfs tmpfs rw\n");
  put("proc/self/mountinfo", strcat(mounts, "30 22 0:26 / /two rw - cgroup2 none rw\n"));
  put("proc/self/cgroup", "0::/\n");
  put("two/cpu.max", "200000 100000\n");
  CHECK(threads_for(0) == 2);
}

static void nonsense_is_no_limit(void) {
  const char *limits[] = {"", "5", "5 0", "0 5", "x y", "\xff 1", "99999999999999999999999 1"};
  const char *tables[] = {"", "\n", "0", "0:", "1 2 3 /\\9 /two\\ rw - cgroup2", "1 2 3 / / - cgroup"};
  for (size_t i = 0; i < COUNT(limits); i++) {
    put("two/cpu.max", limits[i]);
    CHECK(threads_for(0) == ALLOWED);
  }
  for (size_t i = 0; i < 2 * COUNT(tables); i++) {
    put(i < COUNT(tables) ? "proc/self/cgroup" : "proc/self/mountinfo", tables[i % COUNT(tables)]);
    CHECK(threads_for(0) == ALLOWED);
  }
}

static int erase(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

int main(void) {
  char root[] = "/tmp/setpm-processors-XXXXXX";
  CHECK(mkdtemp(root) != NULL && chdir(root) == 0);
  affinity_counts_on_a_machine_of_any_size();
  version_2();
  version_1();
  long_tables_are_read_to_the_end();
  nonsense_is_no_limit();
  /* In a static program, `nftw` calls the `open` above. */
  CHECK(chdir("/") == 0 && nftw(root, erase, 8, FTW_DEPTH | FTW_PHYS) == 0);
}
