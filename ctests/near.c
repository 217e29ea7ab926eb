/* The searches for near misses, and their results. */
#include <math.h>

#include "notation.h"

/* Each alignment is "document.start+length~document.start+length", and then " a,b,length" a piece. */
static bool alignments_are(const setpm_alignments *found, const char *wanted) {
  listing list = {""};
  const setpm_alignment *items = setpm_alignments_items(found);
  for (size_t i = 0; i < setpm_alignments_count(found); i++) {
    setpm_fragment a = items[i].a, b = items[i].b;
    APPEND(list, "%s%zu.%zu+%zu~%zu.%zu+%zu", i ? "; " : " ", a.document, a.start, a.length,
           b.document, b.start, b.length);
    size_t count, matched = 0;
    const setpm_piece *pieces = setpm_alignments_pieces(found, i, &count);
    for (size_t j = 0; j < count; j++) {
      APPEND(list, " %zu,%zu,%zu", pieces[j].a, pieces[j].b, pieces[j].length);
      matched += pieces[j].length;
    }
    CHECK(matched == items[i].matched);
  }
  return reads(&list, wanted);
}

static void check_aligned(const char *a, const char *b, const char *wanted, const char *names) {
  setpm_string *strings[] = {parse(a), parse(b)};
  setpm_alignments *found;
  setpm_renaming *renaming;
  OK(setpm_align(strings[0], strings[1], &found));
  OK(setpm_alignments_renaming(found, 0, strings[0], strings[1], &renaming));
  free_strings(strings, 2);
  CHECK(alignments_are(found, wanted) && renaming_is(renaming, names));
  setpm_alignments_free(found);
}

static void a_diff_sees_through_renaming(void) {
  check_aligned("a = b + a ;", "x = y * 2 + x ;", "0.0+6~0.0+8 0,0,3 3,5,3", "a>x b>y");
  check_aligned("ab b bc c", "xy y A yz z", "0.0+4~0.0+5 0,0,2 2,3,2", "a>x b>y c>z");
  /* The name that a renaming missed loses its position, though it comes first. */
  check_aligned("1 a 2 a 3 a 4", "1 a 2 x 3 x 4", "0.0+7~0.0+7 0,0,1 2,2,5", "a>x");
  check_aligned(". A .", ". .", "0.0+3~0.0+2 0,0,1 2,1,1", "");
  check_aligned("A", "B", "0.0+1~0.0+1", "");
  check_aligned("", "a", "0.0+0~0.0+1", "");
  check_aligned("", "", "0.0+0~0.0+0", "");
}

static void the_best_alignment_is_known_as_such(void) {
  setpm_string *strings[] = {parse("a = b + a ;"), parse("x = y * 2 + x ;")};
  setpm_alignments *found;
  OK(setpm_align(strings[0], strings[1], &found));
  CHECK(setpm_alignments_is_optimal(found, 0));
  CHECK(!setpm_alignments_is_optimal(found, 1) && !setpm_alignments_is_optimal(NULL, 0));
  setpm_alignments_free(found);
  free_strings(strings, 2);
}

static void check_places(const char *words, const char *in, double least, const char *wanted) {
  setpm_string *strings[] = {parse(words), parse(in)};
  setpm_alignments *found;
  OK(setpm_match_near(strings[0], strings[1], least, &found));
  CHECK(alignments_are(found, wanted));
  setpm_alignments_free(found);
  free_strings(strings, 2);
}

static void a_place_comes_once(void) {
  const char *text = "0 x = y + 1 * x ; 0 0 p = q + p ; 0";
  check_places("a = b + a ;", text, 0.8, "0.0+6~0.1+8 0,1,4 4,7,2; 0.0+6~0.11+6 0,11,6");
  check_places("a = b + a ;", text, 0.9, "0.0+6~0.11+6 0,11,6");
  check_places("a = b + a ;", text, 1, "0.0+6~0.11+6 0,11,6");
  check_places("A B C D E", "A B D E", 0.8, "0.0+5~0.0+4 0,0,2 3,2,2");
  check_places("0 0", "0 0 0", 0.5, "0.0+2~0.0+2 0,0,2; 0.0+2~0.1+2 0,1,2");
  check_places("a", "", 0.5, "");
}

static void check_pairs(setpm_string **documents, size_t count, double least,
                        const setpm_clone_options *options, const char *wanted) {
  setpm_alignments *found;
  OK(setpm_near_clones_find(handles(documents), count, 8, least, options, &found));
  CHECK(alignments_are(found, wanted));
  setpm_alignments_free(found);
}

static bool cancel(void *context, uint64_t done, uint64_t total) {
  (void)context, (void)done, (void)total;
  return false;
}

static void edited_copies_are_pairs(void) {
  setpm_string *documents[] = {parse("A a B ab C b D E a F"), parse(""),
                               parse("0 A x B xy C 1 y D E x F 2"), parse("A p B pq C q D E")};
  const char *near = "0.0+10~2.1+11 0,1,5 5,7,5";
  setpm_clone_options *options;
  setpm_alignments *found;
  check_pairs(documents, 3, 0.9, NULL, near);
  check_pairs(documents, 4, 1, NULL, "0.0+8~3.0+8 0,0,8");
  check_pairs(NULL, 0, 0.9, NULL, "");

  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_threads(options, 3));
  check_pairs(documents, 3, 0.9, options, near);
  OK(setpm_clone_options_set_min_variety(options, 9));
  check_pairs(documents, 3, 0.9, options, "");
  OK(setpm_clone_options_set_min_variety(options, 8));
  check_pairs(documents, 3, 0.9, options, near);
  OK(setpm_clone_options_set_owners(options, (uint32_t[]){0, 1, 2, SETPM_BOILERPLATE}, 4));
  check_pairs(documents, 4, 0.9, options, "");
  REFUSED(SETPM_OWNER_COUNT_MISMATCH,
          setpm_near_clones_find(handles(documents), 3, 8, 0.9, options, &found), found);
  OK(setpm_clone_options_set_owners(options, (uint32_t[]){7, 1, 7}, 3));
  check_pairs(documents, 3, 0.9, options, near);
  OK(setpm_clone_options_set_across_documents(options, true));
  check_pairs(documents, 3, 0.9, options, "");
  OK(setpm_clone_options_set_progress(options, cancel, NULL));
  REFUSED(SETPM_CANCELLED, setpm_near_clones_find(handles(documents), 3, 8, 0.9, options, &found),
          found);
  setpm_clone_options_free(options);
  free_strings(documents, COUNT(documents));
}

static void bad_input_gets_its_status(void) {
  setpm_string *strings[] = {parse("a b a"), parse("a b b"), parse(""), NULL};
  setpm_string *text = strings[0];
  setpm_alignments *found;
  setpm_renaming *renaming;
  double similarities[] = {NAN, 0, -0.5, 1.0000001, INFINITY};
  for (size_t i = 0; i < COUNT(similarities); i++) {
    double bad = similarities[i];
    REFUSED(SETPM_SIMILARITY_OUT_OF_RANGE, setpm_match_near(text, text, bad, &found), found);
    REFUSED(SETPM_SIMILARITY_OUT_OF_RANGE,
            setpm_near_clones_find(handles(strings), 2, 1, bad, NULL, &found), found);
  }
  REFUSED(SETPM_EMPTY_PATTERN, setpm_match_near(strings[2], text, 1, &found), found);
  REFUSED(SETPM_ZERO_WINDOW, setpm_near_clones_find(handles(strings), 2, 0, 1, NULL, &found), found);
  REFUSED(SETPM_COUNT_OVERFLOW,
          setpm_near_clones_find(handles(strings), SIZE_MAX, 1, 1, NULL, &found), found);

  OK(setpm_align(text, text, &found));
  size_t count = 1;
  CHECK(!setpm_alignments_pieces(found, 1, &count) && count == 0);
  CHECK(setpm_alignments_pieces(found, 0, NULL)->length == 3);
  REFUSED(SETPM_NO_MATCH, setpm_alignments_renaming(found, 0, text, strings[1], &renaming), renaming);
  REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE,
          setpm_alignments_renaming(found, 0, strings[2], text, &renaming), renaming);
  REFUSED(SETPM_FRAGMENT_OUT_OF_RANGE,
          setpm_alignments_renaming(found, SIZE_MAX, text, text, &renaming), renaming);
  setpm_alignments_free(found);
  free_strings(strings, COUNT(strings));
}

static void null_is_refused(void) {
  setpm_string *strings[] = {parse("a b a"), NULL};
  setpm_string *text = strings[0];
  setpm_alignments *found;
  setpm_renaming *renaming;
  REFUSED(SETPM_NULL_ARGUMENT, setpm_align(NULL, text, &found), found);
  REFUSED(SETPM_NULL_ARGUMENT, setpm_align(text, NULL, &found), found);
  EXPECT(SETPM_NULL_ARGUMENT, setpm_align(text, text, NULL));
  REFUSED(SETPM_NULL_ARGUMENT, setpm_match_near(NULL, text, 1, &found), found);
  REFUSED(SETPM_NULL_ARGUMENT, setpm_match_near(text, NULL, 1, &found), found);
  EXPECT(SETPM_NULL_ARGUMENT, setpm_match_near(text, text, 1, NULL));
  REFUSED(SETPM_NULL_ARGUMENT, setpm_near_clones_find(NULL, 1, 1, 1, NULL, &found), found);
  REFUSED(SETPM_NULL_ARGUMENT, setpm_near_clones_find(handles(strings), 2, 1, 1, NULL, &found), found);
  EXPECT(SETPM_NULL_ARGUMENT, setpm_near_clones_find(handles(strings), 1, 1, 1, NULL, NULL));

  OK(setpm_align(text, text, &found));
  REFUSED(SETPM_NULL_ARGUMENT, setpm_alignments_renaming(NULL, 0, text, text, &renaming), renaming);
  REFUSED(SETPM_NULL_ARGUMENT, setpm_alignments_renaming(found, 0, NULL, text, &renaming), renaming);
  REFUSED(SETPM_NULL_ARGUMENT, setpm_alignments_renaming(found, 0, text, NULL, &renaming), renaming);
  EXPECT(SETPM_NULL_ARGUMENT, setpm_alignments_renaming(found, 0, text, text, NULL));
  setpm_alignments_free(found);

  size_t count = 1;
  CHECK(setpm_alignments_count(NULL) == 0 && !setpm_alignments_items(NULL));
  CHECK(!setpm_alignments_pieces(NULL, 0, &count) && count == 0);
  setpm_alignments_free(NULL);
  setpm_string_free(text);
}

int main(void) {
  a_diff_sees_through_renaming();
  the_best_alignment_is_known_as_such();
  a_place_comes_once();
  edited_copies_are_pairs();
  bad_input_gets_its_status();
  null_is_refused();
}
