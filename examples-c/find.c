/* Finds the copies of a snippet of C or C++, whatever their identifiers are called. */
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/c-source/snippet.h"
#include "common/program/arguments.h"
#include "common/program/program.h"
#include "common/reading/walk.h"
#include "common/reporting/near_copy.h"
#include "common/reporting/renaming.h"
#include "common/reporting/similarity.h"

static const char help[] =
    "Usage: find [--similarity R] SNIPPET PATH...\n"
    "\n"
    "Finds the copies of the C or C++ code in the file SNIPPET, with its identifiers\n"
    "renamed one to one, in files and folders. Prints file:line and the renaming.\n"
    "\n"
    "      --similarity R  find edited copies too, if they are at least R alike (above\n"
    "                      0, up to 1; try 0.8), and print which lines differ\n"
    "  -h, --help          print this help\n"
    "      --version       print the version and the vector path\n"
    "\n"
    "Exits with 0 if there is a copy, 1 if there is none, and 2 after any error.\n";

static size_t print_copies(const Source *snippet, const Source *source, const char *path) {
    setpm_matches *matches;
    check(setpm_match_exact(snippet->string, source->string, &matches));
    size_t count = setpm_matches_count(matches);
    for (size_t i = 0; i < count; i++) {
        uint64_t position = setpm_matches_positions(matches)[i];
        setpm_renaming *renaming;
        check(setpm_renaming_new(snippet->string, source->string, position, &renaming));
        size_t line = listing_place(&source->listing, (size_t)position, 1).first_line;
        printf("%s:%zu: ", path, line);
        renaming_print(stdout, renaming, &snippet->listing.names, &source->listing.names, SIZE_MAX);
        putchar('\n');
        setpm_renaming_free(renaming);
    }
    setpm_matches_free(matches);
    return count;
}

static size_t print_edited_copies(const Source *snippet, const Source *source, const char *path,
                                  double similarity) {
    setpm_alignments *alignments;
    check(setpm_match_near(snippet->string, source->string, similarity, &alignments));
    size_t count = setpm_alignments_count(alignments);
    for (size_t i = 0; i < count; i++) {
        Diff diff = diff_new(alignments, i, snippet, source);
        diff_slide(&diff);
        near_copy_print(&diff, path);
        free(diff.runs);
    }
    setpm_alignments_free(alignments);
    return count;
}

typedef struct {
    Reader reader;
    Snippet snippet;
    /* 0 for exact copies. */
    double similarity;
    size_t copies, skipped;
} Search;

static void search_file(void *context, const char *path) {
    Search *search = context;
    Text text;
    int error = text_read(path, &text);
    if (error) {
        complain("%s: %s", path, text_error_message(error));
        search->skipped++;
        return;
    }
    Source source = reader_parse(&search->reader, &text, language_of_path(path), true);
    const Source *snippet = snippet_for(&search->snippet, &source);
    if (search->similarity == 0) search->copies += print_copies(snippet, &source, path);
    else search->copies += print_edited_copies(snippet, &source, path, search->similarity);
    source_free(&source);
}

int main(int argc, char **argv) {
    static const struct option options[] = {
        {"similarity", required_argument, NULL, 's'},
        STANDARD_OPTIONS,
    };
    program_name = "find";
    Search search = {0};
    while (next_option(argc, argv, options, help) != -1) search.similarity = option_similarity();
    if (argc - optind < 2) fail("expected a snippet and at least one path; see --help");

    Constants *constants = constants_new();
    search.reader = reader_new(constants, (Dialect){.keep_symbols = search.similarity > 0});
    search.snippet = snippet_read(argv[optind], constants);
    size_t unlisted = walk(argv + optind + 1, (size_t)(argc - optind - 1), search_file, &search);
    if (search.copies == 0) complain("no copy of %s found", argv[optind]);

    snippet_free(&search.snippet);
    reader_free(&search.reader);
    constants_free(constants);
    if (unlisted || search.skipped) return finish(EXIT_TROUBLE);
    return finish(search.copies ? EXIT_SUCCESS : EXIT_NOTHING_FOUND);
}
