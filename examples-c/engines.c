/* Finds every swap of two variables, with the seeded engine and with the exact one. */
#include <inttypes.h>
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_LENGTH = 100 };

static void check(setpm_status status) {
    if (status == SETPM_OK) return;
    fprintf(stderr, "setpm: %s\n", setpm_status_message(status));
    exit(EXIT_FAILURE);
}

/* Each character is a position. The operators come before 'a' in ASCII, so they are constants, and
 * the letters are parameters. */
static setpm_string *string_of(const char *code) {
    uint32_t symbols[MAX_LENGTH];
    size_t length = 0;
    for (; code[length] && length < MAX_LENGTH; length++) symbols[length] = (uint32_t)code[length];
    setpm_string *string;
    check(setpm_string_new(symbols, length, NULL, length, 'a', &string));
    return string;
}

static void print_match(const setpm_string *pattern, const setpm_string *text, uint64_t position) {
    setpm_renaming *renaming;
    setpm_status status = setpm_renaming_new(pattern, text, position, &renaming);
    /* Renamings are exact, so this is where a rare false match of the seeded engine drops out. */
    if (status == SETPM_NO_MATCH) return;
    check(status);

    const setpm_pair *pairs = setpm_renaming_pairs(renaming);
    printf("  at %" PRIu64 ":", position);
    for (size_t i = 0; i < setpm_renaming_count(renaming); i++)
        printf(" %c->%c", (char)pairs[i].from, (char)pairs[i].to);
    printf("\n");
    setpm_renaming_free(renaming);
}

int main(void) {
    const char *swap = "t=a;a=b;b=t;";
    /* The three statements in the middle are no swap: a and b cannot both become p. */
    const char *code = "h=x;x=y;y=h;"
                       "q=p;p=p;p=q;"
                       "a=t;t=b;b=a;";
    setpm_string *pattern = string_of(swap), *text = string_of(code);
    printf("%s in %s\n", swap, code);

    /* The paper's algorithm hashes. Its bound on errors holds if the input does not depend on the
     * seed, so draw one. */
    uint64_t seed;
    setpm_matches *seeded;
    check(setpm_random_seed(&seed));
    check(setpm_match(pattern, text, seed, &seeded));
    printf("seeded engine\n");
    for (size_t i = 0; i < setpm_matches_count(seeded); i++)
        print_match(pattern, text, setpm_matches_positions(seeded)[i]);

    /* The exact engine needs no seed and is never wrong. If in doubt, use this one. */
    setpm_matches *exact;
    check(setpm_match_exact(pattern, text, &exact));
    printf("exact engine\n");
    for (size_t i = 0; i < setpm_matches_count(exact); i++)
        print_match(pattern, text, setpm_matches_positions(exact)[i]);

    setpm_matches_free(exact);
    setpm_matches_free(seeded);
    setpm_string_free(text);
    setpm_string_free(pattern);
    return fflush(stdout) != 0;
}
