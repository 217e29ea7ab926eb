/* Kills a writer at each of its changes to the disk, and fills the disk at each of its writes. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "layers.h"

#ifdef __GLIBC__
#define pwrite pwrite64
#define off_t off64_t
#define readdir readdir64
#define dirent dirent64
#endif

/* How many changes succeed before the fault, or -1 for all. */
static long granted = -1;
static bool kills;

static bool is_refused(void) {
  if (granted != 0) {
    granted -= granted > 0;
    return false;
  }
  if (kills) raise(SIGKILL);
  errno = ENOSPC;
  return true;
}

/* These four take the place of the C library's. A write goes in parts, so it can stop halfway. */
ssize_t pwrite(int file, const void *bytes, size_t size, off_t offset) {
  if (is_refused() || lseek(file, offset, SEEK_SET) < 0) return -1;
  return write(file, bytes, size < 3000 ? size : 3000);
}

int fsync(int file) {
  struct stat status;
  /* The folder is synchronised after the new file is in place. */
  return fstat(file, &status) == 0 && S_ISREG(status.st_mode) && is_refused() ? -1 : 0;
}

int rename(const char *from, const char *to) {
  return is_refused() ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}

int unlink(const char *path) { return kills && is_refused() ? -1 : unlinkat(AT_FDCWD, path, 0); }

static size_t count_files(void) {
  DIR *folder = opendir(".");
  size_t count = 0;
  CHECK(folder != NULL);
  for (struct dirent *it; (it = readdir(folder));) count += it->d_name[0] != '.';
  closedir(folder);
  return count;
}

static void write_old_layer(void) {
  setpm_index_writer *writer;
  OK(setpm_index_writer_new("index", LAYER_PARAMETER, &writer));
  add_and_free(writer, "old.c", layer_code(400, COPIED, 0));
  OK(setpm_index_writer_finish(writer));
  setpm_index_writer_free(writer);
  CHECK(count_files() == 1);
}

static void check_old_layer(void) {
  setpm_index *index = open_layer("index");
  OK(setpm_index_check(index));
  check_copy(index, layer_code(400, COPIED, 7), 50, 1, 0, 0);
  setpm_index_free(index);
}

static void a_killed_writer_changes_nothing(void) {
  size_t littered = 0;
  for (long changes = 0;; changes++) {
    int status;
    pid_t child;
    write_old_layer();
    if ((child = fork()) == 0) {
      granted = changes, kills = true;
      write_sample_layer("index");
      _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child);
    if (WIFEXITED(status)) break;
    CHECK(WTERMSIG(status) == SIGKILL);
    check_old_layer();
    littered += count_files() - 1;
  }
  CHECK(littered > 5);
  check_sample_layer("index");
}

/* After a refusal there is room again, and the call is repeated. */
#define RETRIED(call)                  \
  do {                                 \
    setpm_status status = call;        \
    if (status == SETPM_OK) break;     \
    EXPECT(SETPM_DISK_FULL, status);   \
    granted = -1, met_refusal = true;  \
    CHECK(count_files() == 1);         \
    check_old_layer();                 \
    OK(call);                          \
  } while (0)

static void a_full_disk_loses_nothing(void) {
  setpm_index *sample = open_layer("index");
  setpm_string *code = layer_code(0, CODE_LENGTH, 0);
  bool met_refusal = true;
  long writes = 0;
  while (met_refusal) {
    setpm_index_writer *writer;
    write_old_layer();
    granted = writes++, met_refusal = false;
    OK(setpm_index_writer_new("index", LAYER_PARAMETER, &writer));
    RETRIED(setpm_index_writer_add_index(writer, sample));
    RETRIED(setpm_index_writer_add(writer, "code.c", code, NULL, 0));
    RETRIED(setpm_index_writer_finish(writer));
    setpm_index_writer_free(writer);
    granted = -1;
    check_sample_layer("index");
  }
  CHECK(writes > 10);
  setpm_string_free(code);
  setpm_index_free(sample);
}

static void a_private_index_stays_private(void) {
  struct stat status;
  CHECK(chmod("index", 0600) == 0);
  write_old_layer();
  CHECK(stat("index", &status) == 0 && (status.st_mode & 0777) == 0600);
}

int main(void) {
  scratch_path folder = scratch_path_new();
  CHECK(mkdir(folder.text, 0700) == 0 && chdir(folder.text) == 0);
  a_killed_writer_changes_nothing();
  a_full_disk_loses_nothing();
  a_private_index_stays_private();
  CHECK(unlink("index") == 0 && chdir("/") == 0 && rmdir(folder.text) == 0);
}
