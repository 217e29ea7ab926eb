/* Each search of a corpus and each kind of alignment, on input that takes them through every stage. */
#ifndef LONG_SEARCHES_H
#define LONG_SEARCHES_H

#include "units.h"

static inline void run_corpus_searches(setpm_string *documents[DOCUMENTS],
                                       setpm_clone_options *options) {
  setpm_clones *clones;
  setpm_alignments *alignments;
  setpm_similarities *similarities;
  for (int classes = 0; classes <= 1; classes++) {
    OK(setpm_clone_options_set_classes(options, classes));
    OK(setpm_clones_find(handles(documents), DOCUMENTS, MIN_LENGTH, options, &clones));
    CHECK(is_the_known_clone(clones));
  }
  OK(setpm_near_clones_find(handles(documents), DOCUMENTS, 500, 0.95, options, &alignments));
  CHECK(setpm_alignments_count(alignments) == 1);
  CHECK(setpm_alignments_items(alignments)->matched >= 1000);
  setpm_alignments_free(alignments);
  OK(setpm_similar_find(handles(documents), DOCUMENTS, MIN_LENGTH, 1, options, &similarities));
  CHECK(setpm_similarities_count(similarities) == 1);
  CHECK(setpm_similarities_items(similarities)->b == 2);
  setpm_similarities_free(similarities);
  OK(setpm_passages_find(handles(documents), DOCUMENTS, MIN_LENGTH, 0, 2, options, &alignments));
  CHECK(setpm_alignments_count(alignments) == 1);
  CHECK(setpm_alignments_items(alignments)->matched == 1000);
  setpm_alignments_free(alignments);
}

static inline void run_marked_searches(shape kind, setpm_clone_options *options) {
  setpm_string *documents[DOCUMENTS];
  setpm_clones *clones;
  setpm_alignments *pairs, *families;
  units_new(documents, kind);
  OK(setpm_clone_options_set_skip_renamed_lists(options, true));
  OK(setpm_near_units_find(handles(documents), DOCUMENTS, MIN_LENGTH, 0.9, 0, options, &pairs));
  OK(setpm_alignments_families(pairs, handles(documents), DOCUMENTS, 0.9, &families));
  CHECK(each_unit_has_pairs(pairs, 3) && each_unit_has_pairs(families, 2));
  OK(setpm_clone_options_set_archive(options, 2));
  OK(setpm_near_clones_find(handles(documents), DOCUMENTS, MIN_LENGTH, 0.9, options, &pairs));
  CHECK(each_unit_has_pairs(pairs, 2));
  OK(setpm_clones_find(handles(documents), DOCUMENTS, MIN_LENGTH, options, &clones));
  CHECK(setpm_clones_count(clones) == UNITS);
  setpm_clones_free(clones);
  OK(setpm_clone_options_set_archive(options, 0));
  free_strings(documents, DOCUMENTS);
}

/* Two documents that differ in one symbol in a hundred, so that there is much to align. */
static inline void run_alignments(shape kind, size_t length) {
  sample text = sample_new(2, length, kind);
  setpm_string *a = string_of(text), *b;
  setpm_alignments *alignments;
  setpm_renaming *renaming;
  setpm_forgotten_renames *forgotten;
  for (size_t i = 50; i < symbol_count(text); i += 100) text.symbols[i] ^= 1;
  b = string_of(text);
  OK(setpm_align(a, b, &alignments));
  CHECK(setpm_alignments_items(alignments)->matched > length / 2);
  OK(setpm_alignments_renaming(alignments, 0, a, b, &renaming));
  setpm_renaming_free(renaming);
  OK(setpm_alignments_forgotten_renames(alignments, 0, a, b, &forgotten));
  setpm_forgotten_renames_free(forgotten);
  setpm_alignments_free(alignments);
  OK(setpm_match_near(a, b, 0.9, &alignments));
  CHECK(setpm_alignments_count(alignments) == 1);
  setpm_alignments_free(alignments);
  setpm_string_free(a);
  setpm_string_free(b);
  sample_free(text);
}

#endif
