/* A clone detector for C and C++: finds all code that is repeated under a renaming. */
#include <setpm.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/c-source/corpus.h"
#include "common/program/arguments.h"
#include "common/program/program.h"
#include "common/program/progress.h"
#include "common/reporting/report.h"

static const char help[] =
    "Usage: clones [OPTION]... PATH...\n"
    "\n"
    "Finds the C and C++ code in files and folders that is repeated with its\n"
    "identifiers renamed one to one. Prints each group of copies, longest first, with\n"
    "their lines and how each renames the first.\n"
    "\n"
    "      --min-length N      the fewest tokens in a copy (default 50)\n"
    "      --threads N         the most threads to use (default 0: one per processor)\n"
    "      --across-files      leave out groups that lie wholly in one file\n"
    "      --skip-overlapping  leave out runs that overlap their own copy, like tables\n"
    "      --summary           search in full, but print only the totals\n"
    "      --json              print JSON\n"
    "  -h, --help              print this help\n"
    "      --version           print the version and the vector path\n"
    "\n"
    "Exits with 0, or with 2 after any error. An unreadable file is named and skipped.\n";

typedef struct {
    size_t min_length, threads;
    bool across_files, skip_overlapping, summary, json;
} Settings;

static Settings parse_options(int argc, char **argv) {
    enum { MIN_LENGTH = 256, THREADS, ACROSS_FILES, SKIP_OVERLAPPING, SUMMARY, JSON };
    static const struct option options[] = {
        {"min-length", required_argument, NULL, MIN_LENGTH},
        {"threads", required_argument, NULL, THREADS},
        {"across-files", no_argument, NULL, ACROSS_FILES},
        {"skip-overlapping", no_argument, NULL, SKIP_OVERLAPPING},
        {"summary", no_argument, NULL, SUMMARY},
        {"json", no_argument, NULL, JSON},
        STANDARD_OPTIONS,
    };
    Settings settings = {.min_length = 50};
    for (int option; (option = next_option(argc, argv, options, help)) != -1;) {
        switch (option) {
        case MIN_LENGTH: settings.min_length = option_number("--min-length", 1); break;
        case THREADS: settings.threads = option_number("--threads", 0); break;
        case ACROSS_FILES: settings.across_files = true; break;
        case SKIP_OVERLAPPING: settings.skip_overlapping = true; break;
        case SUMMARY: settings.summary = true; break;
        case JSON: settings.json = true; break;
        }
    }
    return settings;
}

static setpm_clones *find_clones(const Corpus *corpus, const Settings *settings) {
    Progress progress = progress_start("searching");
    setpm_clone_options *options;
    check(setpm_clone_options_new(&options));
    check(setpm_clone_options_set_threads(options, settings->threads));
    check(setpm_clone_options_set_across_documents(options, settings->across_files));
    check(setpm_clone_options_set_skip_overlapping(options, settings->skip_overlapping));
    check(setpm_clone_options_set_progress(options, progress_update, &progress));

    setpm_clones *clones;
    setpm_status status =
        setpm_clones_find(corpus->documents, corpus->count, settings->min_length, options, &clones);
    progress_end(&progress);
    check(status);
    setpm_clone_options_free(options);
    return clones;
}

int main(int argc, char **argv) {
    program_name = "clones";
    Settings settings = parse_options(argc, argv);
    if (optind == argc) fail("expected at least one path; see --help");

    Corpus corpus = corpus_read(argv + optind, (size_t)(argc - optind), settings.threads);
    setpm_clones *clones = find_clones(&corpus, &settings);
    if (settings.json) report_json(&corpus, clones, !settings.summary);
    else report_text(&corpus, clones, !settings.summary);

    int exit_code = corpus.skipped ? EXIT_TROUBLE : EXIT_SUCCESS;
    setpm_clones_free(clones);
    corpus_free(&corpus);
    return finish(exit_code);
}
