/* NULL in the place of each pointer. */
#include "notation.h"
#include "scratch.h"

#define NO_INPUT(call, out) REFUSED(SETPM_NULL_ARGUMENT, call, out)
#define MISSING(call) EXPECT(SETPM_NULL_ARGUMENT, call)

static const uint32_t SYMBOL = 'a';
static const setpm_fragment WHOLE = {0, 0, 1};

static void missing_inputs_are_refused(const setpm_string *text, const setpm_patterns *set) {
  const setpm_string *holed[] = {text, NULL};
  const size_t offsets[] = {0, 1};
  const setpm_fragment hole = {1, 0, 1};
  setpm_string *string;
  setpm_matches *matches;
  setpm_renaming *renaming;
  setpm_patterns *patterns;
  setpm_stream *stream;
  setpm_clones *clones;
  uint64_t print;
  bool same;
  NO_INPUT(setpm_string_new(NULL, 1, NULL, 1, 0, &string), string);
  NO_INPUT(setpm_string_new(NULL, 1, offsets, 1, 0, &string), string);
  NO_INPUT(setpm_string_new_marked(NULL, 1, NULL, 1, 0, NULL, NULL, 0, &string), string);
  NO_INPUT(setpm_string_new_marked(&SYMBOL, 1, NULL, 1, 0, NULL, NULL, 1, &string), string);
  NO_INPUT(setpm_compare(NULL, text, 0, &same), same);
  NO_INPUT(setpm_compare(text, NULL, 0, &same), same);
  NO_INPUT(setpm_compare_exact(NULL, text, &same), same);
  NO_INPUT(setpm_compare_exact(text, NULL, &same), same);
  MISSING(setpm_fingerprints(NULL, 1, 0, &print, 1));
  NO_INPUT(setpm_renaming_new(NULL, text, 0, &renaming), renaming);
  NO_INPUT(setpm_renaming_new(text, NULL, 0, &renaming), renaming);
  NO_INPUT(setpm_patterns_new(NULL, 1, 0, &patterns), patterns);
  NO_INPUT(setpm_patterns_new(holed, 2, 0, &patterns), patterns);
  NO_INPUT(setpm_patterns_match(NULL, text, &matches), matches);
  NO_INPUT(setpm_patterns_match(set, NULL, &matches), matches);
  NO_INPUT(setpm_stream_new(NULL, &stream), stream);
  NO_INPUT(setpm_stream_feed(NULL, &SYMBOL, 1, NULL, 1, &matches), matches);
  MISSING(setpm_clone_options_set_seed(NULL, 0));
  MISSING(setpm_clone_options_set_threads(NULL, 1));
  MISSING(setpm_clone_options_set_across_documents(NULL, true));
  MISSING(setpm_clone_options_set_skip_overlapping(NULL, true));
  MISSING(setpm_clone_options_set_progress(NULL, NULL, NULL));
  MISSING(setpm_clone_options_set_skip_renamed_lists(NULL, true));
  MISSING(setpm_clone_options_set_archive(NULL, 1));
  NO_INPUT(setpm_clones_find(NULL, 1, 1, NULL, &clones), clones);
  NO_INPUT(setpm_clones_find(holed, 2, 1, NULL, &clones), clones);
  NO_INPUT(setpm_renaming_between(NULL, 1, &WHOLE, &WHOLE, &renaming), renaming);
  NO_INPUT(setpm_renaming_between(holed, 2, NULL, &WHOLE, &renaming), renaming);
  NO_INPUT(setpm_renaming_between(holed, 2, &WHOLE, NULL, &renaming), renaming);
  NO_INPUT(setpm_renaming_between(holed, 2, &WHOLE, &hole, &renaming), renaming);
}

static void missing_outputs_are_refused(const setpm_string *text, const setpm_patterns *set) {
  MISSING(setpm_random_seed(NULL));
  MISSING(setpm_string_new(&SYMBOL, 1, NULL, 1, 0, NULL));
  MISSING(setpm_string_new_marked(&SYMBOL, 1, NULL, 1, 0, NULL, NULL, 0, NULL));
  MISSING(setpm_compare(text, text, 0, NULL));
  MISSING(setpm_compare_exact(text, text, NULL));
  MISSING(setpm_match(text, text, 0, NULL));
  MISSING(setpm_match_exact(text, text, NULL));
  MISSING(setpm_match_first(text, text, 0, NULL));
  MISSING(setpm_match_first_exact(text, text, NULL));
  MISSING(setpm_match_count(text, text, 0, NULL));
  MISSING(setpm_match_count_exact(text, text, NULL));
  MISSING(setpm_fingerprints(text, 1, 0, NULL, 1));
  MISSING(setpm_renaming_new(text, text, 0, NULL));
  MISSING(setpm_patterns_new(&text, 1, 0, NULL));
  MISSING(setpm_patterns_match(set, text, NULL));
  MISSING(setpm_stream_new(set, NULL));
  MISSING(setpm_clone_options_new(NULL));
  MISSING(setpm_clones_find(&text, 1, 1, NULL, NULL));
  MISSING(setpm_renaming_between(&text, 1, &WHOLE, &WHOLE, NULL));
}

static void units_and_families_need_every_pointer(const setpm_string *text) {
  const setpm_string *holed[] = {text, NULL};
  setpm_alignments *pairs, *found;
  NO_INPUT(setpm_near_units_find(NULL, 1, 1, 1, 0, NULL, &found), found);
  NO_INPUT(setpm_near_units_find(holed, 2, 1, 1, 0, NULL, &found), found);
  MISSING(setpm_near_units_find(&text, 1, 1, 1, 0, NULL, NULL));
  OK(setpm_near_units_find(&text, 1, 1, 1, 0, NULL, &pairs));
  NO_INPUT(setpm_alignments_families(NULL, &text, 1, 1, &found), found);
  NO_INPUT(setpm_alignments_families(pairs, NULL, 1, 1, &found), found);
  NO_INPUT(setpm_alignments_families(pairs, holed, 2, 1, &found), found);
  MISSING(setpm_alignments_families(pairs, &text, 1, 1, NULL));
  setpm_alignments_free(pairs);
}

static void a_writer_needs_every_pointer(const char *path, const setpm_string *text) {
  setpm_index_writer *writer;
  setpm_index *empty;
  NO_INPUT(setpm_index_writer_new(NULL, FIRST_PARAMETER, &writer), writer);
  MISSING(setpm_index_writer_new(path, FIRST_PARAMETER, NULL));
  OK(setpm_index_writer_new(path, FIRST_PARAMETER, &writer));
  OK(setpm_index_open(NULL, 0, &empty));
  MISSING(setpm_index_writer_add(NULL, "name", text, NULL, 0));
  MISSING(setpm_index_writer_add(writer, NULL, text, NULL, 0));
  MISSING(setpm_index_writer_add(writer, "name", NULL, NULL, 0));
  MISSING(setpm_index_writer_add(writer, "name", text, NULL, 1));
  MISSING(setpm_index_writer_remove(NULL, "name"));
  MISSING(setpm_index_writer_remove(writer, NULL));
  MISSING(setpm_index_writer_add_index(NULL, empty));
  MISSING(setpm_index_writer_add_index(writer, NULL));
  MISSING(setpm_index_writer_finish(NULL));
  OK(setpm_index_writer_add(writer, "name", text, NULL, 0));
  OK(setpm_index_writer_finish(writer));
  setpm_index_writer_free(writer);
  setpm_index_free(empty);
}

static void an_index_needs_every_pointer(const char *path, const setpm_string *text) {
  const char *holed[] = {path, NULL};
  setpm_index *index;
  setpm_bytes *bytes;
  setpm_string *string;
  setpm_alignments *found;
  size_t number;
  NO_INPUT(setpm_index_open(NULL, 1, &index), index);
  NO_INPUT(setpm_index_open(holed, 2, &index), index);
  MISSING(setpm_index_open(&path, 1, NULL));
  OK(setpm_index_open(&path, 1, &index));
  NO_INPUT(setpm_index_number(NULL, "name", &number), number);
  NO_INPUT(setpm_index_number(index, NULL, &number), number);
  NO_INPUT(setpm_index_name(NULL, 0, &bytes), bytes);
  NO_INPUT(setpm_index_data(NULL, 0, &bytes), bytes);
  NO_INPUT(setpm_index_string(NULL, 0, &string), string);
  NO_INPUT(setpm_index_find(NULL, text, 1, 1, NULL, &found), found);
  NO_INPUT(setpm_index_find(index, NULL, 1, 1, NULL, &found), found);
  MISSING(setpm_index_number(index, "name", NULL));
  MISSING(setpm_index_name(index, 0, NULL));
  MISSING(setpm_index_data(index, 0, NULL));
  MISSING(setpm_index_string(index, 0, NULL));
  MISSING(setpm_index_find(index, text, 1, 1, NULL, NULL));
  MISSING(setpm_index_check(NULL));
  setpm_index_free(index);
}

static void a_null_handle_is_empty(void) {
  size_t count = 9;
  CHECK(setpm_string_length(NULL) == 0 && setpm_string_size(NULL) == 0);
  CHECK(setpm_matches_count(NULL) == 0);
  CHECK(setpm_matches_positions(NULL) == NULL && setpm_matches_patterns(NULL) == NULL);
  CHECK(setpm_renaming_count(NULL) == 0 && setpm_renaming_pairs(NULL) == NULL);
  CHECK(setpm_stream_position(NULL) == 0);
  CHECK(setpm_clones_count(NULL) == 0);
  CHECK(setpm_clones_group(NULL, 0, &count) == NULL && count == 0);
  CHECK(!setpm_alignments_is_optimal(NULL, 0));
  CHECK(setpm_index_count(NULL) == 0 && setpm_index_first_parameter(NULL) == 0);
  CHECK(setpm_bytes_size(NULL) == 0 && setpm_bytes_data(NULL) == NULL);
  CHECK(setpm_text_number(NULL, 1) == setpm_text_number("", 0));
}

static void null_can_be_freed(void) {
  setpm_string_free(NULL);
  setpm_matches_free(NULL);
  setpm_renaming_free(NULL);
  setpm_patterns_free(NULL);
  setpm_stream_free(NULL);
  setpm_clone_options_free(NULL);
  setpm_clones_free(NULL);
  setpm_index_writer_free(NULL);
  setpm_index_free(NULL);
  setpm_bytes_free(NULL);
}

int main(void) {
  setpm_string *text = parse("a");
  setpm_patterns *set;
  scratch_path layer = scratch_path_new();
  OK(setpm_patterns_new(handles(&text), 1, 0, &set));
  missing_inputs_are_refused(text, set);
  missing_outputs_are_refused(text, set);
  units_and_families_need_every_pointer(text);
  a_writer_needs_every_pointer(layer.text, text);
  an_index_needs_every_pointer(layer.text, text);
  CHECK(remove(layer.text) == 0);
  a_null_handle_is_empty();
  null_can_be_freed();
  setpm_patterns_free(set);
  setpm_string_free(text);
}
