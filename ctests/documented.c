/* The small examples in setpm.h and in the manual give what they say. */
#include "notation.h"

/* A string with a position for each character of `text`. */
static setpm_string *tokens(const char *text) {
  uint32_t symbols[32];
  size_t length = strlen(text);
  setpm_string *string;
  CHECK(length <= COUNT(symbols));
  for (size_t i = 0; i < length; i++) symbols[i] = (uint32_t)text[i];
  OK(setpm_string_new(symbols, length, NULL, length, FIRST_PARAMETER, &string));
  return string;
}

static bool match(const char *first, const char *second) {
  setpm_string *strings[] = {tokens(first), tokens(second)};
  bool matches;
  OK(setpm_compare_exact(strings[0], strings[1], &matches));
  free_strings(strings, COUNT(strings));
  return matches;
}

/* The clones of 4 positions or more in `texts`, which has a space between two documents. */
static setpm_clones *clones_of(const char *texts, const setpm_clone_options *options) {
  setpm_string *documents[3];
  setpm_clones *clones;
  size_t count = 0;
  char text[33];
  for (int length; sscanf(texts, "%32s%n", text, &length) == 1; texts += length) {
    CHECK(count < COUNT(documents));
    documents[count++] = tokens(text);
  }
  OK(setpm_clones_find(handles(documents), count, 4, options, &clones));
  free_strings(documents, count);
  return clones;
}

static void the_model(void) {
  CHECK(match("t=u*v", "a=b*c"));
  CHECK(!match("t=u*v", "w=w*w"));
  CHECK(!match("t=u*v", "a=b+c"));
}

static void the_default_groups(void) {
  CHECK(clones_are(clones_of("ABCDEF ABCDEF ABCDX", NULL), "6@0.0,1.0 4@0.0,2.0"));
  CHECK(clones_are(clones_of("ABCDABCDABCD", NULL), "8@0.0,0.4"));
}

static void classes(void) {
  setpm_clone_options *options;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_classes(options, true));
  CHECK(clones_are(clones_of("ABCDEFX ABCDEFY ABCDZ", options), "6@0.0,1.0 4@0.0,1.0,2.0"));
  CHECK(clones_are(clones_of("ABCDEX ABCDEY ABCDZ", options), "4@0.0,1.0,2.0"));
  CHECK(clones_are(clones_of("ABCDABCDABCD", options), "4@0.0,0.4,0.8"));
  setpm_clone_options_free(options);
}

static void skipping_overlaps(void) {
  setpm_clone_options *options;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_skip_overlapping(options, true));
  CHECK(clones_are(clones_of("ABABABAB", options), ""));
  CHECK(clones_are(clones_of("ABCDABCDABCD", options), "4@0.0,0.4,0.8"));
  setpm_clone_options_free(options);
}

static void variety(void) {
  setpm_clone_options *options;
  OK(setpm_clone_options_new(&options));
  OK(setpm_clone_options_set_min_variety(options, 3));
  CHECK(clones_are(clones_of("a,b,c,d a,b,c,d", options), ""));
  OK(setpm_clone_options_set_min_variety(options, 4));
  CHECK(clones_are(clones_of("a=b+c; a=b+c;", options), "6@0.0,1.0"));
  OK(setpm_clone_options_set_min_variety(options, 5));
  CHECK(clones_are(clones_of("a=b+c; a=b+c;", options), ""));
  setpm_clone_options_free(options);
}

/* Whether the alignment reads "0>0:4 4>6:2": where each piece is in both strings, and its length. */
static bool pieces_are(const char *first, const char *second, const char *wanted) {
  setpm_string *strings[] = {tokens(first), tokens(second)};
  setpm_alignments *found;
  listing list = {""};
  size_t count;
  OK(setpm_align(strings[0], strings[1], &found));
  const setpm_piece *pieces = setpm_alignments_pieces(found, 0, &count);
  for (size_t i = 0; i < count; i++) {
    APPEND(list, " %zu>%zu:%zu", pieces[i].a, pieces[i].b, pieces[i].length);
  }
  setpm_alignments_free(found);
  free_strings(strings, COUNT(strings));
  return reads(&list, wanted);
}

static void alignments(void) {
  CHECK(pieces_are("s=s+n;", "t=t+2*k;", "0>0:4 4>6:2"));
  CHECK(pieces_are("s=s+n;p=s/2;", "t=t+3*k;q=t/4;", "0>0:4 4>6:6 11>13:1"));
}

static void a_forgotten_rename(void) {
  setpm_string *strings[] = {tokens("r=f(r);g(r);"), tokens("t=f(t);g(r);")};
  setpm_alignments *found;
  setpm_forgotten_renames *renames;
  OK(setpm_align(strings[0], strings[1], &found));
  OK(setpm_alignments_forgotten_renames(found, 0, strings[0], strings[1], &renames));
  CHECK(setpm_forgotten_renames_count(renames) == 1);
  setpm_forgotten_rename place = setpm_forgotten_renames_items(renames)[0];
  CHECK(place.copy == 1 && place.b == 9 && place.name == 'r' && place.expected == 't');
  setpm_forgotten_renames_free(renames);
  setpm_alignments_free(found);
  free_strings(strings, COUNT(strings));
}

static void a_score(void) {
  setpm_string *documents[] = {tokens("ABCDE"), tokens("ABCDFG"), tokens("XABC")};
  setpm_similarities *pairs;
  listing list = {""};
  OK(setpm_similar_find(handles(documents), COUNT(documents), 3, 0, NULL, &pairs));
  setpm_similarity best = setpm_similarities_items(pairs)[0];
  APPEND(list, " %zu %zu %.3f %.2f %.2f", best.a, best.b, best.score, best.share_a, best.share_b);
  CHECK(reads(&list, "0 1 0.537 0.80 0.67"));
  setpm_similarities_free(pairs);
  free_strings(documents, COUNT(documents));
}

int main(void) {
  the_model();
  the_default_groups();
  classes();
  skipping_overlaps();
  variety();
  alignments();
  a_forgotten_rename();
  a_score();
  return 0;
}
