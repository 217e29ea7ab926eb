/* Finds a motif of entrances and exits in plays. Each scene is the set of its speakers. */
#include <ctype.h>
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/program/arguments.h"
#include "common/program/program.h"
#include "common/reading/table.h"

static const char help[] =
    "Usage: scenes MOTIF TABLE\n"
    "\n"
    "Finds a motif in a table of scenes, and prints who is who in each occurrence.\n"
    "\n"
    "MOTIF has a word for each scene and a letter for each speaker; - is an empty\n"
    "scene. In 'ab b bc c', two people talk, one leaves, a third joins the other and\n"
    "is left alone. Put -- before a motif that starts with -.\n"
    "\n"
    "TABLE has the columns play, scene and speakers, separated by tabs, commas or\n"
    "semicolons. Speakers are separated by spaces, or throughout by commas. A play's\n"
    "scenes follow in the order of their rows.\n"
    "\n"
    "  -h, --help     print this help\n"
    "      --version  print the version and the vector path\n"
    "\n"
    "Exits with 0 if the motif occurs, 1 if it does not, and 2 after any error.\n";

/* There are no constants: anyone can play any part. */
enum { FIRST_PARAMETER = 0 };

/* Each letter is its own symbol. */
static setpm_string *parse_motif(const char *motif) {
    uint32_t *letters = allocate_zeroed(strlen(motif), sizeof *letters);
    size_t *offsets = allocate_zeroed(strlen(motif) + 1, sizeof *offsets);
    size_t size = 0, length = 0;
    for (const char *at = motif; *(at += strspn(at, " "));) {
        if (*at == '-') at++;
        else while (isalpha((unsigned char)*at)) letters[size++] = (unsigned char)*at++;
        if (*at && *at != ' ')
            fail("motif '%s': each scene is letters from a to z, or - alone, as in 'ab - b'",
                 motif);
        offsets[++length] = size;
    }
    if (length == 0) fail("the motif is empty");

    setpm_string *string;
    check(setpm_string_new(letters, size, offsets, length, FIRST_PARAMETER, &string));
    free(letters);
    free(offsets);
    return string;
}

static Table read_table(const char *path) {
    Text text;
    int read_error = text_read(path, &text);
    if (read_error) fail("%s: %s", path, text_error_message(read_error));
    Table table;
    TableError error = table_parse(&text, &table);
    if (error.cause) fail("%s:%zu: %s", path, error.line, error.cause);
    for (const TableError *doubt = table.doubts; doubt < table.doubts + DOUBT_COUNT; doubt++)
        if (doubt->cause) complain("%s:%zu: %s", path, doubt->line, doubt->cause);
    text_free(&text);
    return table;
}

static void print_cast(const setpm_renaming *cast, const Names *speakers) {
    const setpm_pair *pairs = setpm_renaming_pairs(cast);
    for (size_t i = 0; i < setpm_renaming_count(cast); i++)
        printf("%s %c = %s", i ? "," : ":", (int)pairs[i].from, names_text(speakers, pairs[i].to));
    putchar('\n');
}

static size_t print_occurrences(const setpm_string *motif, const Table *table, uint32_t index) {
    const Play *play = &table->plays[index];
    setpm_string *scenes;
    setpm_matches *matches;
    check(setpm_string_new(play->speakers, play->speaker_count, play->offsets, play->scene_count,
                           FIRST_PARAMETER, &scenes));
    check(setpm_match_exact(motif, scenes, &matches));
    size_t count = setpm_matches_count(matches);
    for (size_t i = 0; i < count; i++) {
        uint64_t first = setpm_matches_positions(matches)[i];
        uint64_t last = first + setpm_string_length(motif) - 1;
        setpm_renaming *cast;
        check(setpm_renaming_new(motif, scenes, first, &cast));
        printf("%s, scene%s %s", names_text(&table->titles, index), last > first ? "s" : "",
               names_text(&table->labels, play->labels[first]));
        if (last > first) printf("-%s", names_text(&table->labels, play->labels[last]));
        print_cast(cast, &table->speakers);
        setpm_renaming_free(cast);
    }
    setpm_matches_free(matches);
    setpm_string_free(scenes);
    return count;
}

int main(int argc, char **argv) {
    static const struct option options[] = {STANDARD_OPTIONS};
    program_name = "scenes";
    next_option(argc, argv, options, help);
    if (argc - optind != 2) fail("expected a motif, in quotes, and a table; see --help");

    setpm_string *motif = parse_motif(argv[optind]);
    Table table = read_table(argv[optind + 1]);
    size_t total = 0, plays = table.titles.count;
    for (uint32_t i = 0; i < plays; i++) total += print_occurrences(motif, &table, i);
    printf("%zu occurrence%s in %zu play%s searched\n", total, plural(total), plays, plural(plays));

    table_free(&table);
    setpm_string_free(motif);
    return finish(total ? EXIT_SUCCESS : EXIT_NOTHING_FOUND);
}
