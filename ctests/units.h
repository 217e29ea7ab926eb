/* Marked documents whose units all have known edited copies, enough to give several threads work. */
#ifndef UNITS_H
#define UNITS_H

#include "corpus.h"

enum { UNITS = 100, UNIT_LENGTH = 100, STATEMENT_LENGTH = 10 };

/* Each document is the same random text, but for one position of each unit. */
static inline void units_new(setpm_string *documents[DOCUMENTS], shape kind) {
  enum { LENGTH = UNITS * UNIT_LENGTH };
  uint16_t *marks = allocate(LENGTH, sizeof *marks);
  for (size_t start = 0; start < LENGTH; start += STATEMENT_LENGTH) {
    size_t end = start + STATEMENT_LENGTH;
    marks[start] = start % UNIT_LENGTH ? SETPM_MARK_STATEMENT_START : SETPM_MARK_UNIT_START;
    marks[end - 1] = end % UNIT_LENGTH ? SETPM_MARK_STATEMENT_END : SETPM_MARK_UNIT_END;
  }
  for (uint32_t document = 0; document < DOCUMENTS; document++) {
    sample text = sample_new(3, LENGTH, kind);
    for (size_t at = UNIT_LENGTH / 4; at < LENGTH; at += UNIT_LENGTH) text.symbols[text.offsets[at]] = document;
    OK(setpm_string_new_marked(text.symbols, symbol_count(text), text.offsets, LENGTH, FIRST_PARAMETER, marks,
                               NULL, 0, &documents[document]));
    sample_free(text);
  }
  free(marks);
}

/* Frees `pairs`, which should be `count` for each unit, with its copies. */
static inline bool each_unit_has_pairs(setpm_alignments *pairs, size_t count) {
  bool holds = setpm_alignments_count(pairs) == UNITS * count;
  for (size_t i = 0; i < setpm_alignments_count(pairs); i++) {
    setpm_alignment pair = setpm_alignments_items(pairs)[i];
    holds = holds && pair.a.start == pair.b.start && pair.a.length == UNIT_LENGTH &&
            pair.matched == UNIT_LENGTH - 1;
  }
  setpm_alignments_free(pairs);
  return holds;
}

#endif
