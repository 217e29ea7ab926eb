/* A first program: finds the pattern {a} {a b} {b} in a text, whatever a and b are called. */
#include <inttypes.h>
#include <setpm.h>
#include <stdio.h>

int main(void) {
    /* Position i is the symbols from offsets[i] up to offsets[i + 1]. */
    const uint32_t pattern_symbols[] = {'a', /**/ 'a', 'b', /**/ 'b'};
    const size_t pattern_offsets[] = {0, 1, 3, 4};
    const uint32_t text_symbols[] = {'x', /**/ 'y', 'x', /**/ 'y', /**/ 'y', 'z', /**/ 'z'};
    const size_t text_offsets[] = {0, 1, 3, 4, 6, 7};
    const uint32_t first_parameter = 0; /* No constants: every symbol may be renamed. */

    setpm_string *pattern = NULL, *text = NULL;
    setpm_matches *matches = NULL;
    setpm_status status =
        setpm_string_new(pattern_symbols, 4, pattern_offsets, 3, first_parameter, &pattern);
    if (!status)
        status = setpm_string_new(text_symbols, 7, text_offsets, 5, first_parameter, &text);
    if (!status) status = setpm_match_exact(pattern, text, &matches);
    if (status) fprintf(stderr, "first: %s\n", setpm_status_message(status));

    printf("setpm %s, vector path %s\n", setpm_version(), setpm_cpu_path());
    for (size_t i = 0; i < setpm_matches_count(matches); i++)
        printf("{a} {a b} {b} matches {x} {x y} {y} {y z} {z} at position %" PRIu64 "\n",
               setpm_matches_positions(matches)[i]);

    setpm_matches_free(matches);
    setpm_string_free(text);
    setpm_string_free(pattern);
    return status != SETPM_OK || fflush(stdout) != 0;
}
