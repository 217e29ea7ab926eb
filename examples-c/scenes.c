/* Finds a motif in plays, or aligns two of them. Each scene is the set of its speakers. */
#include <ctype.h>
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/program/arguments.h"
#include "common/program/program.h"
#include "common/reading/table.h"
#include "common/reporting/plays.h"

static const char help[] =
    "Usage: scenes MOTIF TABLE\n"
    "   or: scenes --align PLAY PLAY TABLE\n"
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
    "      --align    compare two plays of the table: print who became whom, and which\n"
    "                 scenes were kept, cut and added\n"
    "  -h, --help     print this help\n"
    "      --version  print the version and the vector path\n"
    "\n"
    "Exits with 0, with 1 if the motif does not occur, and with 2 after any error.\n";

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

static setpm_string *string_of(const Play *play) {
    setpm_string *scenes;
    check(setpm_string_new(play->speakers, play->speaker_count, play->offsets, play->scene_count,
                           FIRST_PARAMETER, &scenes));
    return scenes;
}

static void print_cast(const setpm_renaming *cast, const Names *speakers) {
    const setpm_pair *pairs = setpm_renaming_pairs(cast);
    for (size_t i = 0; i < setpm_renaming_count(cast); i++)
        printf("%s %c = %s", i ? "," : ":", (int)pairs[i].from, names_text(speakers, pairs[i].to));
    putchar('\n');
}

static size_t print_occurrences(const setpm_string *motif, const Table *table, uint32_t index) {
    const Play *play = &table->plays[index];
    setpm_string *scenes = string_of(play);
    setpm_matches *matches;
    check(setpm_match_exact(motif, scenes, &matches));
    size_t count = setpm_matches_count(matches);
    for (size_t i = 0; i < count; i++) {
        uint64_t first = setpm_matches_positions(matches)[i];
        setpm_renaming *cast;
        check(setpm_renaming_new(motif, scenes, first, &cast));
        printf("%s, ", names_text(&table->titles, index));
        plays_print_scenes(table, play, (size_t)first, setpm_string_length(motif));
        print_cast(cast, &table->speakers);
        setpm_renaming_free(cast);
    }
    setpm_matches_free(matches);
    setpm_string_free(scenes);
    return count;
}

static int find_motif(const char *letters, const char *path) {
    setpm_string *motif = parse_motif(letters);
    Table table = read_table(path);
    size_t total = 0, plays = table.titles.count;
    for (uint32_t i = 0; i < plays; i++) total += print_occurrences(motif, &table, i);
    printf("%zu occurrence%s in %zu play%s searched\n", total, plural(total), plays, plural(plays));

    table_free(&table);
    setpm_string_free(motif);
    return total ? EXIT_SUCCESS : EXIT_NOTHING_FOUND;
}

static uint32_t play_titled(const Table *table, const char *title, const char *path) {
    uint32_t index = names_find(&table->titles, title, strlen(title));
    if (index == NO_NAME) fail("%s: no play is called '%s'", path, title);
    return index;
}

static int align_plays(const char *title_a, const char *title_b, const char *path) {
    Table table = read_table(path);
    uint32_t a = play_titled(&table, title_a, path), b = play_titled(&table, title_b, path);
    setpm_string *scenes_a = string_of(&table.plays[a]), *scenes_b = string_of(&table.plays[b]);
    setpm_alignments *alignments;
    setpm_renaming *cast;
    check(setpm_align(scenes_a, scenes_b, &alignments));
    check(setpm_alignments_renaming(alignments, 0, scenes_a, scenes_b, &cast));
    plays_print_alignment(&table, a, b, alignments, cast);

    setpm_renaming_free(cast);
    setpm_alignments_free(alignments);
    setpm_string_free(scenes_a);
    setpm_string_free(scenes_b);
    table_free(&table);
    return EXIT_SUCCESS;
}

int main(int argc, char **argv) {
    static const struct option options[] = {{"align", no_argument, NULL, 'a'}, STANDARD_OPTIONS};
    program_name = "scenes";
    bool align = false;
    while (next_option(argc, argv, options, help) != -1) align = true;

    char **arguments = argv + optind;
    if (align) {
        if (argc - optind != 3) fail("expected two plays and a table; see --help");
        return finish(align_plays(arguments[0], arguments[1], arguments[2]));
    }
    if (argc - optind != 2) fail("expected a motif, in quotes, and a table; see --help");
    return finish(find_motif(arguments[0], arguments[1]));
}
