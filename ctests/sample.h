/* Random texts as flat arrays, and matching on them by its definition. */
#ifndef SAMPLE_H
#define SAMPLE_H

#include "notation.h"

enum { CONSTANTS = 2, SYMBOLS = 6, LOWEST_SYMBOL = FIRST_PARAMETER - CONSTANTS };

typedef enum { SINGLETONS, SETS } shape;

typedef struct {
  uint32_t *symbols;
  size_t *offsets;
  size_t length;
} sample;

static inline uint32_t random_below(uint64_t *state, uint32_t limit) {
  *state = *state * 6364136223846793005u + 1442695040888963407u;
  return (uint32_t)(*state >> 33) % limit;
}

/* Sets have up to three symbols, unsorted and with repeats. */
static inline sample sample_new(uint64_t seed, size_t length, shape kind) {
  sample text = {allocate(3 * length, sizeof(uint32_t)), allocate(length + 1, sizeof(size_t)),
                 length};
  size_t size = 0;
  for (size_t position = 0; position < length; position++) {
    for (uint32_t left = kind == SETS ? random_below(&seed, 4) : 1; left > 0; left--) {
      text.symbols[size++] = LOWEST_SYMBOL + random_below(&seed, SYMBOLS);
    }
    text.offsets[position + 1] = size;
  }
  return text;
}

static inline void sample_free(sample text) {
  free(text.symbols);
  free(text.offsets);
}

/* A view, which shares the arrays of `text`. */
static inline sample slice(sample text, size_t start, size_t length) {
  sample part = {text.symbols, text.offsets + start, length};
  return part;
}

static inline size_t symbol_count(sample text) { return text.offsets[text.length]; }

static inline setpm_string *string_of(sample text) {
  setpm_string *string;
  OK(setpm_string_new(text.symbols, symbol_count(text), text.offsets, text.length, FIRST_PARAMETER,
                      &string));
  return string;
}

static inline setpm_status feed(setpm_stream *stream, sample piece, setpm_matches **out) {
  return setpm_stream_feed(stream, piece.symbols, symbol_count(piece), piece.offsets, piece.length,
                           out);
}

static inline int ascending(const void *a, const void *b) {
  uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
  return (left > right) - (left < right);
}

/* Each symbol's positions as bits. Sorting those of the parameters forgets their names. */
static inline void position_sets(sample text, uint64_t out[SYMBOLS]) {
  CHECK(text.length <= 64);
  memset(out, 0, SYMBOLS * sizeof *out);
  for (size_t position = 0; position < text.length; position++) {
    for (size_t at = text.offsets[position]; at < text.offsets[position + 1]; at++) {
      out[text.symbols[at] - LOWEST_SYMBOL] |= (uint64_t)1 << position;
    }
  }
  qsort(out + CONSTANTS, SYMBOLS - CONSTANTS, sizeof *out, ascending);
}

static inline bool occurs_at(sample pattern, sample text, size_t start) {
  uint64_t wanted[SYMBOLS], found[SYMBOLS];
  position_sets(pattern, wanted);
  position_sets(slice(text, start, pattern.length), found);
  return memcmp(wanted, found, sizeof wanted) == 0;
}

/* Frees `matches`, which should be all occurrences of `pattern` in `text`. */
static inline void check_matches(setpm_matches *matches, sample pattern, sample text) {
  size_t count = 0;
  for (size_t start = 0; start + pattern.length <= text.length; start++) {
    if (!occurs_at(pattern, text, start)) continue;
    CHECK(count < setpm_matches_count(matches));
    CHECK(setpm_matches_positions(matches)[count++] == start);
  }
  CHECK(count == setpm_matches_count(matches));
  setpm_matches_free(matches);
}

#endif
