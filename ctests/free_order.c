/* The handles of searches in memory, freed in all 5,040 orders. Each is read just before it goes. */
#include "notation.h"

enum { STRING, MATCHES, RENAMING, PATTERNS, STREAM, OPTIONS, CLONES, TYPES };

typedef struct {
  setpm_string *string;
  setpm_matches *matches;
  setpm_renaming *renaming;
  setpm_patterns *patterns;
  setpm_stream *stream;
  setpm_clone_options *options;
  setpm_clones *clones;
} family;

static const uint32_t TEXT[] = {'x', 'y', 'x', 'y'};

static family family_new(void) {
  family all;
  all.string = parse("a b a");
  OK(setpm_patterns_new(handles(&all.string), 1, 0, &all.patterns));
  OK(setpm_stream_new(all.patterns, &all.stream));
  OK(setpm_stream_feed(all.stream, TEXT, 3, NULL, 3, &all.matches));
  OK(setpm_clone_options_new(&all.options));
  OK(setpm_clones_find(handles(&all.string), 1, 2, all.options, &all.clones));
  const setpm_fragment *group = setpm_clones_group(all.clones, 0, NULL);
  OK(setpm_renaming_between(handles(&all.string), 1, &group[0], &group[1], &all.renaming));
  return all;
}

static void use_and_free(family *all, int type, const setpm_string *text) {
  setpm_matches *matches;
  switch (type) {
    case STRING:
      OK(setpm_match_exact(all->string, text, &matches));
      CHECK(matches_are(matches, "0 1"));
      setpm_string_free(all->string);
      break;
    case MATCHES:
      CHECK(matches_are(all->matches, "0:0"));
      break;
    case RENAMING:
      CHECK(renaming_is(all->renaming, "a>b b>a"));
      break;
    case PATTERNS:
      OK(setpm_patterns_match(all->patterns, text, &matches));
      CHECK(matches_are(matches, "0:0 1:0"));
      setpm_patterns_free(all->patterns);
      break;
    case STREAM:
      OK(setpm_stream_feed(all->stream, TEXT + 3, 1, NULL, 1, &matches));
      CHECK(matches_are(matches, "1:0"));
      setpm_stream_free(all->stream);
      break;
    case OPTIONS:
      OK(setpm_clone_options_set_seed(all->options, 1));
      setpm_clone_options_free(all->options);
      break;
    case CLONES:
      CHECK(clones_are(all->clones, "2@0.0,0.1"));
      break;
  }
}

int main(void) {
  setpm_string *text = parse("x y x y");
  int orders = 1;
  for (int factor = 2; factor <= TYPES; factor++) orders *= factor;
  for (int order = 0; order < orders; order++) {
    family all = family_new();
    int alive[TYPES] = {STRING, MATCHES, RENAMING, PATTERNS, STREAM, OPTIONS, CLONES};
    /* The digits of `order` in the factorial number system pick from those left. */
    for (int left = TYPES, digits = order; left > 0; digits /= left--) {
      use_and_free(&all, alive[digits % left], text);
      alive[digits % left] = alive[left - 1];
    }
  }
  setpm_string_free(text);
}
