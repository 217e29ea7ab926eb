/* A plagiarism checker for C and C++: ranks the pairs of submissions that share the most code. */
#define _POSIX_C_SOURCE 200809L

#include <setpm.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/c-source/corpus.h"
#include "common/program/arguments.h"
#include "common/program/program.h"
#include "common/program/progress.h"
#include "common/similarity/ranking.h"

static const char help[] =
    "Usage: similar [OPTION]... PATH...\n"
    "\n"
    "Ranks pairs of submissions in C and C++ by the code that they share, whatever\n"
    "its names, literals, comments, layout and order. Each PATH is one submission, a\n"
    "file or a folder. Prints the pairs best first, with a score from 0 to 1 and the\n"
    "share of each that the other has too. A score is a reason to look, not a verdict.\n"
    "\n"
    "      --boilerplate PATH  code that counts for nobody, such as what all were\n"
    "                          given; may be repeated\n"
    "      --exclude GLOB      do not read the files and folders that match\n"
    "      --top N             print only the best N (default all; on a terminal 20)\n"
    "      --show RANK         print only that pair, with the passages behind its score\n"
    "      --each-file         take every file under the paths as a submission\n"
    "      --neighbours N      find only the N most similar to each; needed for more\n"
    "                          than 10,000 submissions\n"
    "      --window N          the fewest tokens in a row that count (default 12)\n"
    "      --threads N         the most threads to use (default 0: one per processor)\n"
    "      --json              print JSON\n"
    "  -h, --help              print this help\n"
    "      --version           print the version and the vector path\n"
    "\n"
    "Exits with 0, or with 2 after any error. An unreadable file is named and skipped.\n";

enum { TOP_ON_A_TERMINAL = 20 };

typedef struct {
    CorpusRequest request;
    size_t top, show, neighbours, window;
    bool json;
} Settings;

static Settings parse_options(int argc, char **argv) {
    enum { BOILERPLATE = 256, EXCLUDE, TOP, SHOW, EACH_FILE, NEIGHBOURS, WINDOW, THREADS, JSON };
    static const struct option options[] = {
        {"boilerplate", required_argument, NULL, BOILERPLATE},
        {"exclude", required_argument, NULL, EXCLUDE},
        {"top", required_argument, NULL, TOP},
        {"show", required_argument, NULL, SHOW},
        {"each-file", no_argument, NULL, EACH_FILE},
        {"neighbours", required_argument, NULL, NEIGHBOURS},
        {"window", required_argument, NULL, WINDOW},
        {"threads", required_argument, NULL, THREADS},
        {"json", no_argument, NULL, JSON},
        STANDARD_OPTIONS,
    };
    Settings settings = {.window = 12};
    CorpusRequest *request = &settings.request;
    request->paths_are_owners = true;
    request->dialect = (Dialect){.ignore_literals = true, .drop_braces = true, .drop_imports = true};
    for (int option; (option = next_option(argc, argv, options, help)) != -1;) {
        switch (option) {
        case BOILERPLATE: strings_add(&request->boilerplate, optarg); break;
        case EXCLUDE: strings_add(&request->excludes, optarg); break;
        case TOP: settings.top = option_number("--top", 1); break;
        case SHOW: settings.show = option_number("--show", 1); break;
        case EACH_FILE: request->paths_are_owners = false; break;
        case NEIGHBOURS: settings.neighbours = option_number("--neighbours", 1); break;
        case WINDOW: settings.window = option_number("--window", 1); break;
        case THREADS: request->threads = option_number("--threads", 0); break;
        case JSON: settings.json = true; break;
        }
    }
    request->paths = argv + optind;
    request->path_count = (size_t)(argc - optind);
    if (request->path_count < (request->paths_are_owners ? 2 : 1))
        fail("expected a path for each submission, as in class/*, or --each-file; see --help");
    if (!settings.top)
        settings.top = !settings.json && isatty(STDOUT_FILENO) ? TOP_ON_A_TERMINAL : SIZE_MAX;
    return settings;
}

/* A submission that cannot be compared must not pass for one that resembles nobody. */
static size_t count_submissions(const Corpus *corpus, const Settings *settings) {
    const CorpusRequest *request = &settings->request;
    size_t owners = request->paths_are_owners ? request->path_count : corpus->count, count = 0;
    bool *has_window = allocate_zeroed(owners, sizeof *has_window);
    for (size_t i = 0; i < corpus->count; i++)
        if (corpus->owners[i] != SETPM_BOILERPLATE && corpus->sources[i].length >= settings->window)
            has_window[corpus->owners[i]] = true;
    for (size_t i = 0; i < owners; i++) {
        if (has_window[i]) count++;
        else if (request->paths_are_owners)
            complain("%s: not compared: no C or C++ file of its own with %zu tokens or more",
                     request->paths[i], settings->window);
    }
    free(has_window);
    return count;
}

static setpm_similarities *find_pairs(const Corpus *corpus, const Settings *settings) {
    Progress progress = progress_start("comparing");
    setpm_clone_options *options;
    check(setpm_clone_options_new(&options));
    check(setpm_clone_options_set_threads(options, settings->request.threads));
    check(setpm_clone_options_set_owners(options, corpus->owners, corpus->count));
    check(setpm_clone_options_set_progress(options, progress_update, &progress));

    setpm_similarities *pairs;
    setpm_status status = setpm_similar_find(corpus->documents, corpus->count, settings->window,
                                             settings->neighbours, options, &pairs);
    progress_end(&progress);
    if (status == SETPM_TOO_MANY_PAIRS)
        fail("too many submissions for all pairs; try --neighbours 10");
    check(status);
    setpm_clone_options_free(options);
    return pairs;
}

int main(int argc, char **argv) {
    program_name = "similar";
    Settings settings = parse_options(argc, argv);
    Corpus corpus = corpus_read(&settings.request);
    size_t submissions = count_submissions(&corpus, &settings);
    setpm_similarities *pairs = find_pairs(&corpus, &settings);

    size_t count = setpm_similarities_count(pairs), show = settings.show;
    if (show > count) fail("--show %zu: found only %zu pair%s", show, count, plural(count));
    Ranking ranking = {
        .corpus = &corpus,
        .names = settings.request.paths_are_owners ? settings.request.paths : corpus.paths,
        .submissions = submissions,
        .window = settings.window,
        .pairs = setpm_similarities_items(pairs),
        .count = count,
        .first = show ? show - 1 : 0,
        .end = show ? show : count < settings.top ? count : settings.top,
        .with_passages = show || submissions == 2,
    };
    if (settings.json) ranking_print_json(&ranking);
    else ranking_print(&ranking);

    int exit_code = corpus.skipped ? EXIT_TROUBLE : EXIT_SUCCESS;
    setpm_similarities_free(pairs);
    corpus_free(&corpus);
    free(settings.request.boilerplate.items);
    free(settings.request.excludes.items);
    return finish(exit_code);
}
