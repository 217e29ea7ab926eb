/* Building strings from flat arrays. */
#include "notation.h"

static void check_and_free(setpm_string *string, size_t length, size_t size, const char *like) {
  setpm_string *model = parse(like);
  bool same;
  CHECK(setpm_string_length(string) == length);
  CHECK(setpm_string_size(string) == size);
  OK(setpm_compare_exact(string, model, &same));
  CHECK(same);
  setpm_string_free(string);
  setpm_string_free(model);
}

static void order_and_repeats_in_a_set_mean_nothing(void) {
  uint32_t symbols[] = {'y', 'A', 'x', 'y', 'A', 'x'};
  size_t offsets[] = {0, 5, 5, 6};
  setpm_string *string;
  OK(setpm_string_new(symbols, 6, offsets, 3, FIRST_PARAMETER, &string));
  check_and_free(string, 3, 4, "Aab . a");
}

static void offsets_need_not_cover_the_symbols(void) {
  uint32_t symbols[] = {'A', 'x', 'y', 'x', 'B'};
  size_t offsets[] = {1, 3, 4};
  setpm_string *string;
  OK(setpm_string_new(symbols, 5, offsets, 2, FIRST_PARAMETER, &string));
  check_and_free(string, 2, 3, "ab a");
}

static void the_arrays_are_not_kept(void) {
  uint32_t symbols[] = {UINT32_MAX, 'A', 1u << 31, UINT32_MAX};
  setpm_string *string;
  OK(setpm_string_new(symbols, 4, NULL, 4, FIRST_PARAMETER, &string));
  memset(symbols, 0, sizeof symbols);
  check_and_free(string, 4, 4, "a A b a");
}

static void empty_arrays_may_be_null(void) {
  size_t offsets[] = {0, 0, 0};
  setpm_string *string;
  OK(setpm_string_new(NULL, 0, NULL, 0, FIRST_PARAMETER, &string));
  check_and_free(string, 0, 0, "");
  OK(setpm_string_new(NULL, 0, offsets, 2, FIRST_PARAMETER, &string));
  check_and_free(string, 2, 0, ". .");
}

static void bad_offsets_are_refused(void) {
  uint32_t symbols[] = {1, 2, 3};
  size_t falling[] = {0, 2, 1}, beyond[] = {0, 2, 4}, spike[] = {0, SIZE_MAX, 3};
  size_t wrapping[] = {SIZE_MAX, 0, 1};
  setpm_string *out;
  REFUSED(SETPM_FALLING_OFFSETS, setpm_string_new(symbols, 3, falling, 2, 0, &out), out);
  REFUSED(SETPM_FALLING_OFFSETS, setpm_string_new(symbols, 3, spike, 2, 0, &out), out);
  REFUSED(SETPM_FALLING_OFFSETS, setpm_string_new(symbols, 3, wrapping, 2, 0, &out), out);
  REFUSED(SETPM_OFFSET_OUT_OF_RANGE, setpm_string_new(symbols, 3, beyond, 2, 0, &out), out);
  REFUSED(SETPM_OFFSET_OUT_OF_RANGE, setpm_string_new(symbols, 3, beyond + 2, 0, 0, &out), out);
  REFUSED(SETPM_LENGTH_MISMATCH, setpm_string_new(symbols, 3, NULL, 2, 0, &out), out);
  REFUSED(SETPM_LENGTH_MISMATCH, setpm_string_new(symbols, 3, NULL, 4, 0, &out), out);
}

int main(void) {
  order_and_repeats_in_a_set_mean_nothing();
  offsets_need_not_cover_the_symbols();
  the_arrays_are_not_kept();
  empty_arrays_may_be_null();
  bad_offsets_are_refused();
}
