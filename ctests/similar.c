/* Similar documents. */
#include "notation.h"

/* The pairs should read "0-1 0.537 0.80 0.67": who, the score and both shares. */
static void check_pairs(setpm_string **documents, size_t count, size_t neighbours,
                        const setpm_clone_options *options, const char *wanted) {
  setpm_similarities *pairs;
  listing list = {""};
  OK(setpm_similar_find(handles(documents), count, 3, neighbours, options, &pairs));
  const setpm_similarity *items = setpm_similarities_items(pairs);
  CHECK((items == NULL) == (setpm_similarities_count(pairs) == 0));
  for (size_t i = 0; i < setpm_similarities_count(pairs); i++)
    APPEND(list, "|%zu-%zu %.3f %.2f %.2f", items[i].a, items[i].b, items[i].score,
           items[i].share_a, items[i].share_b);
  setpm_similarities_free(pairs);
  CHECK(reads(&list, wanted));
}

static void the_example_of_the_manual(void) {
  setpm_string *documents[] = {parse("A B C D E"), parse("A B C D F G"), parse("X A B C"),
                               parse(""), parse("A B")};
  const char *all = "0-1 0.537 0.80 0.67|0-2 0.257 0.60 0.75|1-2 0.235 0.50 0.75";
  check_pairs(documents, 3, 0, NULL, all);
  check_pairs(documents, 5, 0, NULL, all);
  check_pairs(documents, 5, SIZE_MAX, NULL, all);
  check_pairs(documents, 5, 1, NULL, "0-1 0.537 0.80 0.67|0-2 0.257 0.60 0.75");
  check_pairs(documents, 1, 0, NULL, "");
  check_pairs(documents + 3, 2, 1, NULL, "");
  check_pairs(NULL, 0, 0, NULL, "");
  free_strings(documents, COUNT(documents));
}

static void owners_are_compared_whole_and_boilerplate_counts_for_nobody(void) {
  setpm_string *documents[] = {parse("ab b bc ."), parse("1 1 1 1"), parse("xy x xz ."),
                               parse("1 1 1 1"), parse("1 1 1")};
  uint32_t owners[] = {70, 5, 5, 70, 9};
  setpm_clone_options *options;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_threads(options, 3));
  OK(setpm_clone_options_set_owners(options, owners, 5));
  check_pairs(documents, 5, 1, options, "5-70 1.000 1.00 1.00|5-9 0.644 0.50 1.00");
  OK(setpm_clone_options_set_min_variety(options, 2));
  check_pairs(documents, 5, 0, options, "5-70 1.000 0.50 0.50");
  OK(setpm_clone_options_set_min_variety(options, 0));
  owners[4] = SETPM_BOILERPLATE;
  OK(setpm_clone_options_set_owners(options, owners, 5));
  check_pairs(documents, 5, 0, options, "5-70 1.000 0.50 0.50");

  setpm_similarities *out;
  REFUSED(SETPM_OWNER_COUNT_MISMATCH,
          setpm_similar_find(handles(documents), 4, 3, 0, options, &out), out);
  setpm_clone_options_free(options);
  free_strings(documents, COUNT(documents));
}

/* The evidence should read "4/5 4/6": what each side shares, of what it could have shared. */
static void check_evidence(setpm_string **documents, size_t count,
                           const setpm_clone_options *options, const char *wanted) {
  setpm_similarities *pairs;
  listing list = {""};
  OK(setpm_similar_find(handles(documents), count, 3, 0, options, &pairs));
  const setpm_evidence *all = setpm_similarities_evidence(pairs);
  CHECK((all == NULL) == (setpm_similarities_count(pairs) == 0));
  for (size_t i = 0; i < setpm_similarities_count(pairs); i++)
    APPEND(list, "|%zu/%zu %zu/%zu", all[i].shared_a, all[i].comparable_a, all[i].shared_b,
           all[i].comparable_b);
  setpm_similarities_free(pairs);
  CHECK(reads(&list, wanted));
}

static void an_archive_is_not_compared_with_itself(void) {
  setpm_string *documents[] = {parse("A B C D E"), parse("A B C D F G"), parse("X A B C")};
  setpm_clone_options *options;
  OK(setpm_clone_options_new(&options));
  check_evidence(documents, 3, options, "4/5 4/6|3/5 3/4|3/6 3/4");
  OK(setpm_clone_options_set_archive(options, 2));
  check_pairs(documents, 3, 0, options, "0-2 0.257 0.60 0.75|1-2 0.235 0.50 0.75");
  check_pairs(documents, 3, 1, options, "0-2 0.257 0.60 0.75");
  OK(setpm_clone_options_set_archive(options, SIZE_MAX));
  check_pairs(documents, 3, 1, options, "");
  check_evidence(documents, 3, options, "");
  setpm_clone_options_free(options);
  free_strings(documents, COUNT(documents));
}

static void filler_could_not_have_been_shared(void) {
  const uint32_t symbols[] = {'A', 'B', 'C', 'D', 'E'};
  const uint16_t marks[] = {SETPM_MARK_FILLER, 0, 0, 0, 0};
  setpm_string *documents[] = {NULL, parse("A B C D F G")};
  OK(setpm_string_new_marked(symbols, 5, NULL, 5, FIRST_PARAMETER, marks, NULL, 0, &documents[0]));
  check_evidence(documents, 2, NULL, "3/4 3/6");
  free_strings(documents, COUNT(documents));
}

static bool cancel(void *calls, uint64_t done, uint64_t total) {
  ++*(int *)calls;
  return done > total;
}

static void too_many_pairs_are_refused_before_any_work(void) {
  size_t most = SETPM_MAX_ALL_PAIRS_DOCUMENTS;
  setpm_string *text = parse("a b a"), **documents = allocate(most + 1, sizeof *documents);
  setpm_clone_options *options;
  setpm_similarities *out;
  int calls = 0;
  for (size_t i = 0; i <= most; i++) documents[i] = text;
  const setpm_string *const *all = handles(documents);
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_progress(options, cancel, &calls));
  REFUSED(SETPM_TOO_MANY_PAIRS, setpm_similar_find(all, most + 1, 3, 0, options, &out), out);
  REFUSED(SETPM_TOO_MANY_PAIRS, setpm_similar_find(all, most + 1, 3, most, options, &out), out);
  CHECK(calls == 0 && strstr(setpm_status_message(SETPM_TOO_MANY_PAIRS), "neighbours"));
  REFUSED(SETPM_CANCELLED, setpm_similar_find(all, most, 3, 0, options, &out), out);
  REFUSED(SETPM_CANCELLED, setpm_similar_find(all, most + 1, 3, 1, options, &out), out);
  REFUSED(SETPM_CANCELLED, setpm_similar_find(all, most + 1, SIZE_MAX, 0, options, &out), out);
  CHECK(calls == 3);
  setpm_clone_options_free(options);
  setpm_string_free(text);
  free(documents);
}

static void bad_arguments_are_refused(void) {
  setpm_string *documents[] = {parse("a"), NULL};
  const setpm_string *const *both = handles(documents);
  setpm_similarities *out;
  REFUSED(SETPM_NULL_ARGUMENT, setpm_similar_find(both, 2, 1, 0, NULL, &out), out);
  REFUSED(SETPM_NULL_ARGUMENT, setpm_similar_find(NULL, 1, 1, 0, NULL, &out), out);
  EXPECT(SETPM_NULL_ARGUMENT, setpm_similar_find(both, 1, 1, 0, NULL, NULL));
  REFUSED(SETPM_COUNT_OVERFLOW, setpm_similar_find(both, SIZE_MAX, 1, 0, NULL, &out), out);
  REFUSED(SETPM_ZERO_WINDOW, setpm_similar_find(both, 1, 0, 0, NULL, &out), out);
  OK(setpm_string_new(NULL, 0, NULL, 0, 0, &documents[1]));
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_similar_find(both, 2, 1, 0, NULL, &out), out);
  CHECK(setpm_similarities_count(NULL) == 0 && setpm_similarities_items(NULL) == NULL);
  CHECK(setpm_similarities_evidence(NULL) == NULL);
  setpm_similarities_free(NULL);
  free_strings(documents, COUNT(documents));
}

int main(void) {
  the_example_of_the_manual();
  owners_are_compared_whole_and_boilerplate_counts_for_nobody();
  an_archive_is_not_compared_with_itself();
  filler_could_not_have_been_shared();
  too_many_pairs_are_refused_before_any_work();
  bad_arguments_are_refused();
}
