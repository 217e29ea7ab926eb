/* The passages behind a score. */
#include "notation.h"

/* The passages should read "4@0.0,1.3": each one's length, then both document.start. */
static void check_passages(setpm_string **documents, size_t count, size_t a, size_t b,
                           const setpm_clone_options *options, const char *wanted) {
  setpm_alignments *found;
  listing list = {""};
  OK(setpm_passages_find(handles(documents), count, 3, a, b, options, &found));
  for (size_t i = 0; i < setpm_alignments_count(found); i++) {
    const setpm_alignment *it = &setpm_alignments_items(found)[i];
    setpm_renaming *renaming;
    APPEND(list, " %zu@%zu.%zu,%zu.%zu", it->matched, it->a.document, it->a.start, it->b.document,
           it->b.start);
    OK(setpm_alignments_renaming(found, i, documents[it->a.document], documents[it->b.document],
                                 &renaming));
    setpm_renaming_free(renaming);
  }
  setpm_alignments_free(found);
  CHECK(reads(&list, wanted));
}

static void the_longest_come_first_and_no_position_twice(void) {
  setpm_string *documents[] = {parse("A B C ab b . bc A B C"), parse("xy x . xz + A B C"),
                               parse("x A B C x D E"), parse("y A B C z D E"), parse("")};
  check_passages(documents, 5, 0, 1, NULL, "4@0.3,1.0 3@0.0,1.5");
  check_passages(documents, 5, 1, 0, NULL, "4@1.0,0.3 3@1.5,0.0");
  /* All windows match, but x is not both y and z. */
  check_passages(documents, 5, 2, 3, NULL, "4@2.0,3.0 3@2.4,3.4");
  check_passages(documents, 5, 0, 4, NULL, "");
  free_strings(documents, COUNT(documents));
}

static bool cancel(void *context, uint64_t done, uint64_t total) {
  return context != NULL && done <= total;
}

static void owners_boilerplate_and_cancelling_apply(void) {
  setpm_string *documents[] = {parse("1 2 3"), parse("A B C D E F G 1 2 3"), parse("A B C"),
                               parse("A B C D E F G")};
  const setpm_string *const *all = handles(documents);
  const uint32_t owners[] = {70, 5, SETPM_BOILERPLATE, 70};
  setpm_clone_options *options;
  setpm_alignments *out;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_owners(options, owners, 4));
  check_passages(documents, 4, 5, 70, options, "4@1.3,3.3 3@1.7,0.0");
  REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE, setpm_passages_find(all, 4, 3, 5, 0, options, &out), out);
  REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE,
          setpm_passages_find(all, 4, 3, 5, SETPM_BOILERPLATE, options, &out), out);
  REFUSED(SETPM_OWNER_COUNT_MISMATCH, setpm_passages_find(all, 3, 3, 5, 70, options, &out), out);
  OK(setpm_clone_options_set_progress(options, cancel, NULL));
  REFUSED(SETPM_CANCELLED, setpm_passages_find(all, 4, 3, 5, 70, options, &out), out);
  setpm_clone_options_free(options);
  free_strings(documents, COUNT(documents));
}

static void bad_arguments_are_refused(void) {
  setpm_string *documents[] = {parse("a"), parse("b"), NULL};
  const setpm_string *const *all = handles(documents);
  setpm_alignments *out;
  REFUSED(SETPM_NULL_ARGUMENT, setpm_passages_find(all, 3, 1, 0, 1, NULL, &out), out);
  REFUSED(SETPM_NULL_ARGUMENT, setpm_passages_find(NULL, 2, 1, 0, 1, NULL, &out), out);
  EXPECT(SETPM_NULL_ARGUMENT, setpm_passages_find(all, 2, 1, 0, 1, NULL, NULL));
  REFUSED(SETPM_ZERO_WINDOW, setpm_passages_find(all, 2, 0, 0, 1, NULL, &out), out);
  REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE, setpm_passages_find(all, 2, 1, 1, 1, NULL, &out), out);
  REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE, setpm_passages_find(all, 2, 1, 0, 2, NULL, &out), out);
  OK(setpm_string_new(NULL, 0, NULL, 0, 0, &documents[2]));
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_passages_find(all, 3, 1, 0, 2, NULL, &out), out);
  OK(setpm_passages_find(all, 2, SIZE_MAX, 0, 1, NULL, &out));
  CHECK(setpm_alignments_count(out) == 0);
  setpm_alignments_free(out);
  free_strings(documents, COUNT(documents));
}

int main(void) {
  the_longest_come_first_and_no_position_twice();
  owners_boilerplate_and_cancelling_apply();
  bad_arguments_are_refused();
}
