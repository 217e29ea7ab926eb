/* Clone searches and their options. */
#include "notation.h"

static void check_clones(setpm_string **documents, size_t count, size_t min_length,
                         const setpm_clone_options *options, const char *wanted) {
  setpm_clones *clones;
  OK(setpm_clones_find(handles(documents), count, min_length, options, &clones));
  CHECK(clones_are(clones, wanted));
}

static void copies_form_one_group(void) {
  setpm_string *documents[] = {parse("1 t = u * v"), parse("w = w * w"), parse(""),
                               parse("a = b * c 2"), parse("3 4 z = y * x")};
  check_clones(documents, COUNT(documents), 4, NULL, "5@0.1,3.0,4.2");
  check_clones(documents, COUNT(documents), 6, NULL, "");
  check_clones(documents, COUNT(documents), SIZE_MAX, NULL, "");
  check_clones(NULL, 0, 1, NULL, "");
  free_strings(documents, COUNT(documents));
}

static void options_leave_groups_out(void) {
  setpm_string *documents[] = {parse("0 0 0 0 0 0 0"), parse("A ab a B C A xy y B"),
                               parse("1 2 3 D"), parse("E 1 2 3")};
  const char *all = "6@0.0,0.1 4@1.0,1.5 3@2.0,3.1";
  setpm_clone_options *options;
  OK(setpm_clone_options_new(&options));
  check_clones(documents, 4, 3, options, all);
  OK(setpm_clone_options_set_skip_overlapping(options, true));
  check_clones(documents, 4, 3, options, "4@1.0,1.5 3@2.0,3.1");
  OK(setpm_clone_options_set_skip_overlapping(options, false));
  OK(setpm_clone_options_set_across_documents(options, true));
  check_clones(documents, 4, 3, options, "3@2.0,3.1");
  OK(setpm_clone_options_set_across_documents(options, false));

  size_t threads[] = {0, 1, 3, SIZE_MAX};
  for (size_t i = 0; i < COUNT(threads); i++) {
    OK(setpm_clone_options_set_threads(options, threads[i]));
    OK(setpm_clone_options_set_seed(options, i));
    check_clones(documents, 4, 3, options, all);
  }
  setpm_clone_options_free(options);
  free_strings(documents, COUNT(documents));
}

static void classes_have_every_copy_in_one_group(void) {
  setpm_string *documents[] = {parse("1 t = u * v + 2 ; 5"), parse("1 a = b * c + 2 ; 6"),
                               parse("3 z = y * x + 2 ; 7")};
  setpm_clone_options *options;
  OK(setpm_clone_options_new(&options));
  check_clones(documents, 3, 6, options, "9@0.0,1.0 8@0.1,2.1");
  OK(setpm_clone_options_set_classes(options, true));
  check_clones(documents, 3, 6, options, "8@0.1,1.1,2.1");
  OK(setpm_clone_options_set_min_variety(options, 6));
  check_clones(documents, 3, 6, options, "8@0.1,1.1,2.1");
  OK(setpm_clone_options_set_min_variety(options, 7));
  check_clones(documents, 3, 6, options, "9@0.0,1.0");
  setpm_clone_options_free(options);
  free_strings(documents, COUNT(documents));
}

static void owners_say_whose_copy_it_is(void) {
  setpm_string *documents[] = {parse("1 2 3 4 5 6 A 7 8 9"), parse("1 2 3 4 5 6 B 7 8 9"),
                               parse("1 2 3")};
  uint32_t owners[] = {7, 7, 8};
  setpm_clone_options *options;
  setpm_clones *out;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_classes(options, true));
  OK(setpm_clone_options_set_across_documents(options, true));
  OK(setpm_clone_options_set_owners(options, owners, 3));
  owners[1] = 9, owners[2] = SETPM_BOILERPLATE;
  check_clones(documents, 3, 3, options, "3@0.0,1.0,2.0");
  OK(setpm_clone_options_set_owners(options, owners, 3));
  check_clones(documents, 3, 3, options, "3@0.3,1.3 3@0.7,1.7");

  CHECK(setpm_clone_options_set_owners(options, NULL, 3) == SETPM_NULL_ARGUMENT);
  CHECK(setpm_clone_options_set_owners(options, owners, SIZE_MAX) == SETPM_COUNT_OVERFLOW);
  CHECK(setpm_clone_options_set_owners(NULL, owners, 3) == SETPM_NULL_ARGUMENT);
  CHECK(setpm_clone_options_set_classes(NULL, true) == SETPM_NULL_ARGUMENT);
  CHECK(setpm_clone_options_set_min_variety(NULL, 1) == SETPM_NULL_ARGUMENT);
  REFUSED(SETPM_OWNER_COUNT_MISMATCH, setpm_clones_find(handles(documents), 2, 3, options, &out),
          out);
  OK(setpm_clone_options_set_owners(options, NULL, 0));
  check_clones(documents, 2, 3, options, "6@0.0,1.0 3@0.7,1.7");
  setpm_clone_options_free(options);
  free_strings(documents, COUNT(documents));
}

static void there_is_nothing_past_the_last_group(void) {
  setpm_string *text = parse("a b 1"), *twice[] = {text, text};
  setpm_clones *clones;
  size_t count = 9;
  OK(setpm_clones_find(handles(twice), 2, 3, NULL, &clones));
  CHECK(setpm_clones_group(clones, 0, NULL)[1].document == 1);
  CHECK(setpm_clones_group(clones, 1, &count) == NULL && count == 0);
  CHECK(setpm_clones_group(clones, SIZE_MAX, NULL) == NULL);
  setpm_clones_free(clones);
  setpm_string_free(text);
}

static void bad_searches_are_refused(void) {
  setpm_string *documents[] = {parse("a"), NULL};
  setpm_clones *out;
  OK(setpm_string_new(NULL, 0, NULL, 0, 0, &documents[1]));
  REFUSED(SETPM_ZERO_WINDOW, setpm_clones_find(handles(documents), 1, 0, NULL, &out), out);
  REFUSED(SETPM_MIXED_ALPHABETS, setpm_clones_find(handles(documents), 2, 1, NULL, &out), out);
  free_strings(documents, COUNT(documents));
}

int main(void) {
  copies_form_one_group();
  options_leave_groups_out();
  classes_have_every_copy_in_one_group();
  owners_say_whose_copy_it_is();
  there_is_nothing_past_the_last_group();
  bad_searches_are_refused();
}
