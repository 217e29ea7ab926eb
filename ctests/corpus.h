/* Documents with one known clone, long enough to give several threads work in every phase. */
#ifndef CORPUS_H
#define CORPUS_H

#include "sample.h"

enum { DOCUMENTS = 3, MIN_LENGTH = 50 };

/* Three stretches of one random text, of which the first and the last share 1,000 positions. */
static inline void corpus_new(setpm_string *documents[DOCUMENTS], shape kind) {
  sample text = sample_new(1, 134000, kind);
  documents[0] = string_of(slice(text, 0, 45000));
  documents[1] = string_of(slice(text, 89000, 45000));
  documents[2] = string_of(slice(text, 44000, 45000));
  sample_free(text);
}

static inline bool is_the_known_clone(setpm_clones *clones) {
  return clones_are(clones, "1000@0.44000,2.0");
}

static inline setpm_status find_with_threads(setpm_string *documents[DOCUMENTS], size_t threads,
                                             setpm_progress_callback callback, void *context,
                                             setpm_clones **out) {
  setpm_clone_options *options;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_threads(options, threads));
  OK(setpm_clone_options_set_progress(options, callback, context));
  setpm_status status = setpm_clones_find(handles(documents), DOCUMENTS, MIN_LENGTH, options, out);
  setpm_clone_options_free(options);
  return status;
}

#endif
