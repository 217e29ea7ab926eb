/* Watches a log for several patterns at once, while it arrives in pieces. */
#include <inttypes.h>
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>

/* An event is two symbols: an action, which is a constant, and a file, which is a parameter. */
enum { OPEN, READ, CLOSE, FIRST_PARAMETER };
enum { X = FIRST_PARAMETER, Y, CONFIG, CACHE, IMAGE };
enum { EVENT_LENGTH = 2, RULE_COUNT = 3, PIECE_LENGTH = 3 * EVENT_LENGTH };

static const struct {
    const char *message;
    size_t length;
    uint32_t symbols[8];
} rules[RULE_COUNT] = {
    {"closed twice", 4, {CLOSE, X, CLOSE, X}},
    {"read after closing", 4, {CLOSE, X, READ, X}},
    {"closed out of order", 8, {OPEN, X, OPEN, Y, CLOSE, X, CLOSE, Y}},
};

static const uint32_t pieces[][PIECE_LENGTH] = {
    {OPEN, CONFIG, READ, CONFIG, CLOSE, CONFIG},
    {READ, CONFIG, OPEN, CACHE, OPEN, IMAGE},
    {CLOSE, CACHE, CLOSE, IMAGE, CLOSE, IMAGE},
};

static void check(setpm_status status) {
    if (status == SETPM_OK) return;
    fprintf(stderr, "setpm: %s\n", setpm_status_message(status));
    exit(EXIT_FAILURE);
}

static setpm_patterns *compile_rules(void) {
    setpm_string *strings[RULE_COUNT];
    for (size_t i = 0; i < RULE_COUNT; i++)
        check(setpm_string_new(rules[i].symbols, rules[i].length, NULL, rules[i].length,
                               FIRST_PARAMETER, &strings[i]));

    /* The seed only keys hash tables, so a fixed one will do for patterns of our own. */
    setpm_patterns *patterns;
    check(setpm_patterns_new((const setpm_string *const *)strings, RULE_COUNT, 0, &patterns));
    for (size_t i = 0; i < RULE_COUNT; i++) setpm_string_free(strings[i]);
    return patterns;
}

int main(void) {
    /* For a text that is all there, setpm_patterns_match does without a stream. */
    setpm_patterns *patterns = compile_rules();
    setpm_stream *stream;
    check(setpm_stream_new(patterns, &stream));

    for (size_t piece = 0; piece < sizeof pieces / sizeof *pieces; piece++) {
        /* These are the matches that end in this piece. They may start in an earlier one. */
        setpm_matches *matches;
        check(setpm_stream_feed(stream, pieces[piece], PIECE_LENGTH, NULL, PIECE_LENGTH, &matches));
        printf("%" PRIu64 " events so far\n", setpm_stream_position(stream) / EVENT_LENGTH);

        const uint64_t *starts = setpm_matches_positions(matches);
        const uint32_t *broken_rules = setpm_matches_patterns(matches);
        for (size_t i = 0; i < setpm_matches_count(matches); i++)
            printf("  from event %" PRIu64 ": %s\n", starts[i] / EVENT_LENGTH + 1,
                   rules[broken_rules[i]].message);
        setpm_matches_free(matches);
    }

    setpm_stream_free(stream);
    setpm_patterns_free(patterns);
    return fflush(stdout) != 0;
}
