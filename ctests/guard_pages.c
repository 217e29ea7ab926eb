/* The caller's arrays lie against unreadable pages, at every length around the vector widths. */
#define _DEFAULT_SOURCE
#include <sys/mman.h>
#include <unistd.h>

#include "sample.h"

/* Past four vectors of 64 bytes, and past the blocks of 256 symbols in which strings are built. */
enum { LONGEST = 330 };

typedef enum { AT_START, AT_END } side;

/* A page for each array, with a guard page before and after it. */
enum { SYMBOL_PAGE = 1, OFFSET_PAGE = 3, OUTPUT_PAGE = 5, HANDLE_PAGE = 7, PAGES = 9 };
static char *pages;
static size_t page_size;

static void *room(size_t page, size_t bytes, side edge) {
  char *start = pages + page * page_size;
  CHECK(bytes <= page_size && mprotect(start, page_size, PROT_READ | PROT_WRITE) == 0);
  return edge == AT_START ? start : start + page_size - bytes;
}

/* Inputs are read-only too. */
static const void *guarded(size_t page, const void *items, size_t bytes, side edge) {
  void *copy = memcpy(room(page, bytes, edge), items, bytes);
  CHECK(mprotect(pages + page * page_size, page_size, PROT_READ) == 0);
  return copy;
}

static void check_fingerprints(const setpm_string *text, size_t window, side edge) {
  size_t count = setpm_string_length(text) - window + 1;
  uint64_t wanted[LONGEST], *prints = room(OUTPUT_PAGE, count * sizeof *prints, edge);
  OK(setpm_fingerprints(text, window, 1, wanted, LONGEST));
  OK(setpm_fingerprints(text, window, 1, prints, count));
  CHECK(memcmp(prints, wanted, count * sizeof *prints) == 0);
}

static void check_length(size_t length, shape kind, side edge) {
  size_t window = length < 3 ? length : 3;
  sample text = sample_new(length, length, kind), last = slice(text, length - window, window);
  size_t size = symbol_count(text);
  const uint32_t *symbols = guarded(SYMBOL_PAGE, text.symbols, size * sizeof *symbols, edge);
  const size_t *offsets = guarded(OFFSET_PAGE, text.offsets, (length + 1) * sizeof *offsets, edge);
  if (kind == SINGLETONS) offsets = NULL;
  setpm_string *pattern = string_of(last), *string;
  setpm_patterns *set;
  setpm_stream *stream;
  setpm_matches *matches;

  OK(setpm_string_new(symbols, size, offsets, length, FIRST_PARAMETER, &string));
  OK(setpm_match_exact(pattern, string, &matches));
  check_matches(matches, last, text);
  OK(setpm_match(pattern, string, length, &matches));
  check_matches(matches, last, text);
  check_fingerprints(string, window, edge);

  OK(setpm_patterns_new(guarded(HANDLE_PAGE, &pattern, sizeof pattern, edge), 1, 0, &set));
  OK(setpm_stream_new(set, &stream));
  OK(setpm_stream_feed(stream, symbols, size, offsets, length, &matches));
  check_matches(matches, last, text);

  setpm_stream_free(stream);
  setpm_patterns_free(set);
  setpm_string_free(string);
  setpm_string_free(pattern);
  sample_free(text);
}

int main(void) {
  page_size = (size_t)sysconf(_SC_PAGESIZE);
  pages = mmap(NULL, PAGES * page_size, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
  CHECK(pages != MAP_FAILED);
  for (size_t length = 1; length <= LONGEST; length++) {
    for (shape kind = SINGLETONS; kind <= SETS; kind++) {
      check_length(length, kind, AT_START);
      check_length(length, kind, AT_END);
    }
  }
}
