/* The documents of frozen/index-1.layer, which must not change. */
#ifndef LAYERS_H
#define LAYERS_H

#include "check.h"
#include "scratch.h"

enum { LAYER_PARAMETER = 1000000, CODE_LENGTH = 1400, SCENES_LENGTH = 600, COPIED = 200 };

static inline uint32_t scrambled(size_t position) {
  uint32_t hash = ((uint32_t)position + 1) * 2654435761u;
  return (hash ^ hash >> 15) * 2246822519u >> 12;
}

/* Tokens from `first` on, in statements of 10 and units of 100, with each name moved by `shift`.
 * Those from 1024 on are all different. */
static inline setpm_string *layer_code(size_t first, size_t length, uint32_t shift) {
  uint32_t symbols[CODE_LENGTH], spellings[64];
  uint16_t marks[CODE_LENGTH];
  setpm_string *string;
  for (uint32_t name = 0; name < COUNT(spellings); name++) spellings[name] = scrambled(name) << 12;
  for (size_t i = 0, at = first; i < length; i++, at++) {
    uint32_t dice = scrambled(at), constant = at < 1024 ? dice % 50 : (uint32_t)at * 500;
    symbols[i] = dice % 3 == 0 && at < 1024 ? LAYER_PARAMETER + (dice / 3 + shift) % 64 : constant;
    marks[i] = (uint16_t)((at % 10 == 0) * SETPM_MARK_STATEMENT_START +
                          (at % 10 == 9) * SETPM_MARK_STATEMENT_END +
                          (at % 100 == 0) * SETPM_MARK_UNIT_START +
                          (at % 100 == 99) * SETPM_MARK_UNIT_END + (at == 50) * SETPM_MARK_IGNORED);
  }
  OK(setpm_string_new_marked(symbols, length, NULL, length, LAYER_PARAMETER, marks, spellings,
                             COUNT(spellings), &string));
  return string;
}

/* Sets of up to three names, without marks. */
static inline setpm_string *layer_scenes(size_t first, size_t length, uint32_t shift) {
  uint32_t symbols[3 * SCENES_LENGTH];
  size_t offsets[SCENES_LENGTH + 1] = {0}, size = 0;
  setpm_string *string;
  for (size_t i = 0; i < length; i++) {
    for (uint32_t dice = scrambled(first + i), left = dice % 4; left > 0; left--) {
      symbols[size++] = LAYER_PARAMETER + ((dice /= 13) + shift) % 13;
    }
    offsets[i + 1] = size;
  }
  OK(setpm_string_new(symbols, size, offsets, length, LAYER_PARAMETER, &string));
  return string;
}

static inline void add_and_free(setpm_index_writer *writer, const char *name, setpm_string *string) {
  OK(setpm_index_writer_add(writer, name, string, name, strlen(name) + 1));
  setpm_string_free(string);
}

static inline void finish_and_free(setpm_index_writer *writer) {
  setpm_status status = setpm_index_writer_finish(writer);
#ifdef _WIN32
  /* Wine cannot replace a file while another thread has it open. */
  for (int i = 0; i < 1000 && status == SETPM_PERMISSION_DENIED; i++) {
    status = setpm_index_writer_finish(writer);
  }
#endif
  OK(status);
  setpm_index_writer_free(writer);
}

static inline void write_sample_layer(const char *path) {
  setpm_index_writer *writer;
  OK(setpm_index_writer_new(path, LAYER_PARAMETER, &writer));
  add_and_free(writer, "sc\303\250nes", layer_scenes(0, SCENES_LENGTH, 0));
  add_and_free(writer, "empty", layer_code(0, 0, 0));
  add_and_free(writer, "code.c", layer_code(0, CODE_LENGTH, 0));
  add_and_free(writer, "copy.c", layer_code(400, 100, 1));
  OK(setpm_index_writer_remove(writer, "gone.c"));
  finish_and_free(writer);
}

static inline setpm_index *open_layer(const char *path) {
  setpm_index *index;
  OK(setpm_index_open(&path, 1, &index));
  return index;
}

/* The best copy of all of `query` is at `start` of `document`. Frees the query. */
static inline void check_copy(const setpm_index *index, setpm_string *query, size_t min_length,
                              size_t copies, size_t document, size_t start) {
  const setpm_alignment *best;
  setpm_alignments *found;
  OK(setpm_index_find(index, query, min_length, 1, NULL, &found));
  CHECK(setpm_alignments_count(found) == copies);
  best = setpm_alignments_items(found);
  CHECK(best->b.document == document && best->b.start == start && best->matched == COPIED);
  setpm_alignments_free(found);
  setpm_string_free(query);
}

static inline void check_sample_index(const setpm_index *index) {
  CHECK(setpm_index_count(index) == 4 && setpm_index_first_parameter(index) == LAYER_PARAMETER);
  OK(setpm_index_check(index));
  for (size_t min_length = 20; min_length <= 50; min_length += 30) {
    check_copy(index, layer_code(400, COPIED, 7), min_length, 2, 0, 400);
    check_copy(index, layer_code(1100, COPIED, 7), min_length, 1, 0, 1100);
    check_copy(index, layer_scenes(390, COPIED, 5), min_length, 1, 3, 390);
  }
}

static inline void check_sample_layer(const char *path) {
  setpm_index *index = open_layer(path);
  check_sample_index(index);
  setpm_index_free(index);
}

#endif
