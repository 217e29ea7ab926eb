/* Marks and spellings, whole units, families, and the options for lists and an archive. */
#include "notation.h"

/* A string with a position for each character of `text`. Under it, `signs` shows the marks: < and >
   around a statement, ( and ) around a unit, # for ignored and = for a list. */
static setpm_status build(const char *text, const char *signs, const uint32_t *spellings,
                          size_t spelling_count, setpm_string **out) {
  static const char SIGNS[] = " <>()#=";
  static const uint16_t MARKS[] = {0,
                                   SETPM_MARK_STATEMENT_START,
                                   SETPM_MARK_STATEMENT_END,
                                   SETPM_MARK_UNIT_START,
                                   SETPM_MARK_UNIT_END,
                                   SETPM_MARK_IGNORED,
                                   SETPM_MARK_LIST};
  size_t length = strlen(text);
  uint32_t *symbols = allocate(length, sizeof *symbols);
  uint16_t *marks = allocate(length, sizeof *marks);
  CHECK(strlen(signs) == length);
  for (size_t i = 0; i < length; i++) {
    symbols[i] = (uint32_t)text[i];
    marks[i] = MARKS[strchr(SIGNS, signs[i]) - SIGNS];
  }
  setpm_status status = setpm_string_new_marked(symbols, length, NULL, length, FIRST_PARAMETER, marks,
                                                spellings, spelling_count, out);
  /* At once, so that valgrind sees if the string kept either. */
  free(symbols);
  free(marks);
  return status;
}

static setpm_string *marked(const char *text, const char *signs) {
  setpm_string *string;
  OK(build(text, signs, NULL, 0, &string));
  return string;
}

/* Frees `found`, which should read "0.2~1.0:15": each document.start, and how much is kept. */
static bool pairs_are(setpm_alignments *found, const char *wanted) {
  listing list = {""};
  for (size_t i = 0; i < setpm_alignments_count(found); i++) {
    setpm_alignment pair = setpm_alignments_items(found)[i];
    APPEND(list, " %zu.%zu~%zu.%zu:%zu", pair.a.document, pair.a.start, pair.b.document, pair.b.start,
           pair.matched);
  }
  setpm_alignments_free(found);
  return reads(&list, wanted);
}

static setpm_clones *classes_of(setpm_string **documents, size_t count, size_t min_length,
                                setpm_clone_options *options) {
  setpm_clones *clones;
  OK(setpm_clone_options_set_classes(options, true));
  OK(setpm_clones_find(handles(documents), count, min_length, options, &clones));
  return clones;
}

static void marks_that_make_no_sense_are_refused(void) {
  const char *const bad[] = {"(   ", "   )", "(())", "() )"};
  const uint32_t symbols[] = {'a', 'c'}, spellings[] = {7, 8, 9};
  const uint16_t unknown[] = {0, 1 << 15};
  setpm_string *string;
  for (size_t i = 0; i < COUNT(bad); i++) {
    REFUSED(SETPM_INVALID_MARKS, build("ABCD", bad[i], NULL, 0, &string), string);
  }
  REFUSED(SETPM_INVALID_MARKS,
          setpm_string_new_marked(symbols, 2, NULL, 2, FIRST_PARAMETER, unknown, NULL, 0, &string), string);
  REFUSED(SETPM_MISSING_SPELLING, build("ac", "()", spellings, 2, &string), string);
  REFUSED(SETPM_MISSING_SPELLING, build("a", " ", spellings, 0, &string), string);
  OK(build("ac", "()", spellings, 3, &string));
  setpm_string_free(string);
  OK(setpm_string_new_marked(NULL, 0, NULL, 0, FIRST_PARAMETER, NULL, NULL, 0, &string));
  CHECK(string != NULL && setpm_string_length(string) == 0);
  setpm_string_free(string);
}

static void clones_are_whole_statements(setpm_clone_options *options) {
  setpm_string *documents[] = {marked("A;a=b+a;c-B", "<><    >< >"), marked("C;x=y+x;z-D", "<><    >< >"),
                               marked("E;p=q+p;r-F", "<><  # >< >")};
  CHECK(clones_are(classes_of(documents, 3, 6, options), "6@0.2,1.2"));
  CHECK(clones_are(classes_of(documents, 3, 7, options), ""));
  free_strings(documents, COUNT(documents));
}

static void a_list_must_keep_its_spellings(setpm_clone_options *options) {
  const uint32_t spellings[][4] = {{1, 2, 3, 4}, {5, 6, 7, 8}, {1, 2, 3, 9}};
  setpm_string *documents[3];
  for (size_t i = 0; i < 3; i++) OK(build("Aa,b,c,d;", "<=======>", spellings[i], 4, &documents[i]));
  OK(setpm_clone_options_set_skip_renamed_lists(options, true));
  CHECK(clones_are(classes_of(documents, 3, 9, options), "9@0.0,2.0"));
  OK(setpm_clone_options_set_skip_renamed_lists(options, false));
  CHECK(clones_are(classes_of(documents, 3, 9, options), "9@0.0,1.0,2.0"));
  free_strings(documents, 3);
}

/* The second differs from the first in one position, and the third in two others. */
static void three_edited_units(setpm_string *documents[3]) {
  documents[0] = marked("a=b+a;ABCDEFGHIJKLMNOPQR", "(                      )");
  documents[1] = marked("01x=y+x;ABCDEFGHIJKLMN2PQR", "()(                      )");
  documents[2] = marked("p=q+p;ABCDEFGHIJKL3NOP4R", "(                      )");
}

static void whole_units_are_paired(setpm_string **documents, setpm_clone_options *options) {
  setpm_alignments *found;
  OK(setpm_near_units_find(handles(documents), 3, 12, 0.85, 0, NULL, &found));
  CHECK(pairs_are(found, "0.0~1.2:23 0.0~2.0:22 1.2~2.0:21"));
  OK(setpm_near_units_find(handles(documents), 3, 12, 0.85, 1, options, &found));
  CHECK(pairs_are(found, "0.0~1.2:23 0.0~2.0:22"));
  OK(setpm_near_units_find(NULL, 0, 12, 0.85, 0, options, &found));
  CHECK(found != NULL && pairs_are(found, ""));
  REFUSED(SETPM_ZERO_WINDOW, setpm_near_units_find(handles(documents), 3, 0, 0.85, 0, NULL, &found), found);
  REFUSED(SETPM_SIMILARITY_OUT_OF_RANGE, setpm_near_units_find(handles(documents), 3, 12, 0, 0, NULL, &found),
          found);
}

static void an_archive_is_not_compared_with_itself(setpm_string **documents, setpm_clone_options *options) {
  const size_t everything[] = {3, SIZE_MAX};
  setpm_alignments *found;
  OK(setpm_clone_options_set_archive(options, 2));
  OK(setpm_near_units_find(handles(documents), 3, 12, 0.85, 0, options, &found));
  CHECK(pairs_are(found, "0.0~2.0:22 1.2~2.0:21"));
  for (size_t i = 0; i < COUNT(everything); i++) {
    OK(setpm_clone_options_set_archive(options, everything[i]));
    OK(setpm_near_clones_find(handles(documents), 3, 12, 0.85, options, &found));
    CHECK(pairs_are(found, ""));
    CHECK(clones_are(classes_of(documents, 3, 12, options), ""));
  }
}

static void pairs_are_gathered_into_families(setpm_string **documents) {
  setpm_alignments *pairs, *families;
  OK(setpm_near_units_find(handles(documents), 3, 12, 0.85, 0, NULL, &pairs));
  REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE, setpm_alignments_families(pairs, handles(documents), 2, 0.85, &families),
          families);
  REFUSED(SETPM_SIMILARITY_OUT_OF_RANGE, setpm_alignments_families(pairs, handles(documents), 3, 1.5, &families),
          families);
  OK(setpm_alignments_families(pairs, handles(documents), 3, 1, &families));
  CHECK(pairs_are(families, ""));
  OK(setpm_alignments_families(pairs, handles(documents), 3, 0.85, &families));
  setpm_alignments_free(pairs);
  const setpm_alignment *members = setpm_alignments_items(families);
  CHECK(setpm_alignments_count(families) == 2 && members[0].a.document == members[1].a.document);
  CHECK((1 << members[0].a.document | 1 << members[0].b.document | 1 << members[1].b.document) == 7);
  setpm_alignments_free(families);
}

int main(void) {
  setpm_string *units[3];
  setpm_clone_options *options;
  three_edited_units(units);
  OK(setpm_clone_options_new(&options));
  marks_that_make_no_sense_are_refused();
  clones_are_whole_statements(options);
  a_list_must_keep_its_spellings(options);
  whole_units_are_paired(units, options);
  an_archive_is_not_compared_with_itself(units, options);
  pairs_are_gathered_into_families(units);
  setpm_clone_options_free(options);
  free_strings(units, COUNT(units));
}
