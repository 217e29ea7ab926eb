/* Forgotten renames. */
#include "notation.h"

/* Frees both strings. The places should read "1:4,4 r>t 2": the copy, both positions, the name,
   what was expected, and how often it was renamed. */
static void check_places(setpm_string *a, setpm_string *b, const char *wanted) {
  setpm_alignments *aligned;
  setpm_forgotten_renames *found;
  listing list = {""};
  OK(setpm_align(a, b, &aligned));
  OK(setpm_alignments_forgotten_renames(aligned, 0, a, b, &found));
  setpm_alignments_free(aligned);
  setpm_string_free(a);
  setpm_string_free(b);
  const setpm_forgotten_rename *all = setpm_forgotten_renames_items(found);
  CHECK((all == NULL) == (setpm_forgotten_renames_count(found) == 0));
  for (size_t i = 0; i < setpm_forgotten_renames_count(found); i++)
    APPEND(list, "|%zu:%zu,%zu %c>%c %zu", all[i].copy, all[i].a, all[i].b, (char)all[i].name,
           (char)all[i].expected, all[i].renamed);
  setpm_forgotten_renames_free(found);
  CHECK(reads(&list, wanted));
}

static void a_name_that_is_left_once_or_twice_is_found(void) {
  check_places(parse("r = F r G r"), parse("t = F t G r"), "1:5,5 r>t 2");
  check_places(parse("H t = F t G r"), parse("r = F r G r"), "0:6,5 r>t 2");
  check_places(parse("r A r B r C r D r"), parse("r A t B t C t D r"), "1:0,0 r>t 3|1:8,8 r>t 3");
  check_places(parse("rs A r B rs"), parse("st A t B rs"), "1:4,4 r>t 2");
}

static void other_changes_are_not(void) {
  check_places(parse("r = F r G r"), parse("t = F t G t"), "");
  check_places(parse("r = F r"), parse("t = F r"), "");
  check_places(parse("r = F r G r"), parse("t = F u G r"), "");
  check_places(parse("r = F r G r ;"), parse("t = F t G r ; H r"), "");
  check_places(parse(""), parse(""), "");
}

static void spellings_say_which_names_are_alike(void) {
  const uint32_t symbols[] = {'a', '=', 'F', 'a', 'G', 'b'}, spellings[] = {'t', 'r'};
  setpm_string *copy;
  OK(setpm_string_new_marked(symbols, 6, NULL, 6, FIRST_PARAMETER, NULL, spellings, 2, &copy));
  check_places(parse("r = F r G r"), copy, "1:5,5 b>a 2");
}

static void bad_arguments_are_refused(void) {
  setpm_string *strings[] = {parse("a b"), parse("a"), NULL}, *text = strings[0];
  setpm_alignments *aligned;
  setpm_forgotten_renames *out;
  OK(setpm_string_new(NULL, 0, NULL, 0, 0, &strings[2]));
  OK(setpm_align(text, text, &aligned));
#define FIND(...) setpm_alignments_forgotten_renames(__VA_ARGS__)
  REFUSED(SETPM_NULL_ARGUMENT, FIND(NULL, 0, text, text, &out), out);
  REFUSED(SETPM_NULL_ARGUMENT, FIND(aligned, 0, NULL, text, &out), out);
  REFUSED(SETPM_NULL_ARGUMENT, FIND(aligned, 0, text, NULL, &out), out);
  EXPECT(SETPM_NULL_ARGUMENT, FIND(aligned, 0, text, text, NULL));
  REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE, FIND(aligned, 1, text, text, &out), out);
  REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE, FIND(aligned, 0, strings[1], text, &out), out);
  REFUSED(SETPM_MIXED_ALPHABETS, FIND(aligned, 0, text, strings[2], &out), out);
  CHECK(setpm_forgotten_renames_count(NULL) == 0 && setpm_forgotten_renames_items(NULL) == NULL);
  setpm_forgotten_renames_free(NULL);
  setpm_alignments_free(aligned);
  free_strings(strings, COUNT(strings));
}

int main(void) {
  a_name_that_is_left_once_or_twice_is_found();
  other_changes_are_not();
  spellings_say_which_names_are_alike();
  bad_arguments_are_refused();
}
