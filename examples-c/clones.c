/* A clone detector for C and C++: finds all code that is repeated under a renaming. */
#include <setpm.h>
#include <stdlib.h>

#include "common/c-source/corpus.h"
#include "common/copies/groups.h"
#include "common/copies/lists.h"
#include "common/edits/literals.h"
#include "common/program/arguments.h"
#include "common/program/program.h"
#include "common/program/progress.h"
#include "common/reporting/html.h"
#include "common/reporting/report.h"
#include "common/reporting/similarity.h"

static const char help[] =
    "Usage: clones [OPTION]... PATH...\n"
    "\n"
    "Finds the C and C++ code in files and folders that is repeated with its\n"
    "identifiers renamed one to one. Prints each group of copies, longest first, with\n"
    "their lines and how each renames the first.\n"
    "\n"
    "What counts as a copy:\n"
    "      --similarity R      find edited copies too, as pairs that are at least R alike\n"
    "                          (above 0, up to 1; try 0.8), and mark forgotten renames\n"
    "      --min-length N      the fewest tokens in a copy (default 50)\n"
    "      --min-variety N     the fewest kinds of token in a copy, with all names as one\n"
    "                          (default: leave out lists that match only when renamed)\n"
    "      --ignore-literals   let any number, string or character match any other\n"
    "      --skip-overlapping  leave out runs that overlap their own copy, like tables\n"
    "\n"
    "Where to look:\n"
    "      --across-files      leave out groups that lie wholly in one file\n"
    "      --across-paths      leave out groups that lie wholly under one PATH\n"
    "      --boilerplate PATH  leave out whatever matches the code there (repeatable)\n"
    "      --exclude GLOB      do not read the files and folders that match (repeatable)\n"
    "  Code between the comments setpm:off and setpm:on is left out too.\n"
    "\n"
    "Output:\n"
    "      --summary           search in full, but print only the totals\n"
    "      --json              print JSON\n"
    "      --html FILE         also write a page that shows the copies side by side\n"
    "      --forgotten-renames print only these, likeliest first (needs --similarity)\n"
    "      --max-percent P     exit with 1 if more than P% of the tokens are duplicated\n"
    "\n"
    "      --threads N         the most threads to use (default 0: one per processor)\n"
    "  -h, --help              print this help\n"
    "      --version           print the version and the vector path\n"
    "\n"
    "Exits with 0, with 1 above --max-percent, or with 2 after any error. An\n"
    "unreadable file is named and skipped.\n";

enum { EXIT_TOO_MUCH = 1 };

typedef struct {
    CorpusRequest input;
    Criteria criteria;
    bool skip_overlapping, summary, json, only_forgotten;
    /* 0 for exact groups. */
    double similarity;
    double max_percent;
    const char *html;
} Settings;

static Settings parse_options(int argc, char **argv) {
    enum {
        MIN_LENGTH = 256, MIN_VARIETY, IGNORE_LITERALS, SKIP_OVERLAPPING, ACROSS_FILES,
        ACROSS_PATHS, BOILERPLATE, EXCLUDE, SUMMARY, JSON, MAX_PERCENT, THREADS, SIMILARITY, HTML,
        FORGOTTEN,
    };
    static const struct option options[] = {
        {"min-length", required_argument, NULL, MIN_LENGTH},
        {"min-variety", required_argument, NULL, MIN_VARIETY},
        {"ignore-literals", no_argument, NULL, IGNORE_LITERALS},
        {"skip-overlapping", no_argument, NULL, SKIP_OVERLAPPING},
        {"across-files", no_argument, NULL, ACROSS_FILES},
        {"across-paths", no_argument, NULL, ACROSS_PATHS},
        {"boilerplate", required_argument, NULL, BOILERPLATE},
        {"exclude", required_argument, NULL, EXCLUDE},
        {"summary", no_argument, NULL, SUMMARY},
        {"json", no_argument, NULL, JSON},
        {"max-percent", required_argument, NULL, MAX_PERCENT},
        {"threads", required_argument, NULL, THREADS},
        {"similarity", required_argument, NULL, SIMILARITY},
        {"html", required_argument, NULL, HTML},
        {"forgotten-renames", no_argument, NULL, FORGOTTEN},
        STANDARD_OPTIONS,
    };
    Settings settings = {
        .input.dialect.heed_switches = true,
        .criteria = {.min_length = 50, .skip_renamed_lists = true},
        .max_percent = 100,
    };
    CorpusRequest *input = &settings.input;
    Criteria *criteria = &settings.criteria;
    for (int option; (option = next_option(argc, argv, options, help)) != -1;) {
        switch (option) {
        case MIN_LENGTH: criteria->min_length = option_number("--min-length", 1); break;
        case MIN_VARIETY:
            criteria->min_variety = option_number("--min-variety", 0);
            criteria->skip_renamed_lists = false;
            break;
        case IGNORE_LITERALS: input->dialect.ignore_literals = true; break;
        case SKIP_OVERLAPPING: settings.skip_overlapping = true; break;
        case ACROSS_FILES: criteria->across_owners = true; break;
        case ACROSS_PATHS: criteria->across_owners = input->paths_are_owners = true; break;
        case BOILERPLATE: strings_add(&input->boilerplate, optarg); break;
        case EXCLUDE: strings_add(&input->excludes, optarg); break;
        case SUMMARY: settings.summary = true; break;
        case JSON: settings.json = true; break;
        case MAX_PERCENT: settings.max_percent = option_percent("--max-percent"); break;
        case THREADS: input->threads = option_number("--threads", 0); break;
        case SIMILARITY: settings.similarity = option_similarity(); break;
        case HTML: settings.html = optarg; break;
        case FORGOTTEN: settings.only_forgotten = true; break;
        }
    }
    input->dialect.keep_symbols = input->dialect.without_string = settings.similarity > 0;
    input->keep_listings = settings.similarity > 0 && !settings.summary;
    if (settings.only_forgotten && settings.similarity == 0)
        fail("--forgotten-renames needs --similarity; see --help");
    if (criteria->skip_renamed_lists) criteria->min_variety = default_variety(criteria->min_length);
    input->paths = argv + optind;
    input->path_count = (size_t)(argc - optind);
    if (input->path_count == 0) fail("expected at least one path; see --help");
    if (input->paths_are_owners && input->path_count == 1)
        fail("--across-paths needs at least two paths; see --help");
    return settings;
}

static setpm_clone_options *search_options(const Corpus *corpus, const Settings *settings,
                                           Progress *progress) {
    setpm_clone_options *options;
    check(setpm_clone_options_new(&options));
    check(setpm_clone_options_set_threads(options, settings->input.threads));
    check(setpm_clone_options_set_classes(options, true));
    check(setpm_clone_options_set_owners(options, corpus->owners, corpus->count));
    check(setpm_clone_options_set_across_documents(options, settings->criteria.across_owners));
    check(setpm_clone_options_set_min_variety(options, settings->criteria.min_variety));
    check(setpm_clone_options_set_skip_overlapping(options, settings->skip_overlapping));
    check(setpm_clone_options_set_progress(options, progress_update, progress));
    return options;
}

static Groups find_groups(const Corpus *corpus, const Settings *settings) {
    Progress progress = progress_start("searching");
    setpm_clone_options *options = search_options(corpus, settings, &progress);
    setpm_clones *clones;
    setpm_status status = setpm_clones_find(corpus->documents, corpus->count,
                                            settings->criteria.min_length, options, &clones);
    progress_end(&progress);
    check(status);
    Groups groups = groups_new(corpus, clones, settings->criteria);
    setpm_clones_free(clones);
    setpm_clone_options_free(options);
    return groups;
}

static Pairs find_pairs(const Corpus *corpus, const Settings *settings) {
    Progress progress = progress_start("searching");
    setpm_clone_options *options = search_options(corpus, settings, &progress);
    setpm_alignments *alignments;
    setpm_status status =
        setpm_near_clones_find(corpus->documents, corpus->count, settings->criteria.min_length,
                               settings->similarity, options, &alignments);
    progress_end(&progress);
    check(status);
    Pairs pairs = pairs_new(corpus, alignments, settings->criteria, settings->similarity);
    setpm_alignments_free(alignments);
    setpm_clone_options_free(options);
    return pairs;
}

static Totals report_groups(const Corpus *corpus, const Settings *settings) {
    Groups groups = find_groups(corpus, settings);
    Totals totals = totals_new(corpus, groups.count, groups.fragments, groups.fragment_count);
    if (settings->html) html_write(settings->html, &(Page){corpus, &groups, .totals = &totals});
    if (settings->json) report_json(corpus, &groups, &totals, !settings->summary);
    else report_text(corpus, &groups, &totals, !settings->summary);
    groups_free(&groups);
    return totals;
}

static Totals report_pairs(Corpus *corpus, const Settings *settings) {
    literals_renumber(corpus);
    Pairs pairs = find_pairs(corpus, settings);
    PairReport report = {0};
    if (!settings->summary || settings->html || settings->only_forgotten)
        report = pair_report_new(corpus, &pairs, settings->only_forgotten);
    Groups groups = pairs_as_groups(&pairs);
    Totals totals = totals_new(corpus, groups.count, groups.fragments, groups.fragment_count);
    if (settings->html) html_write(settings->html, &(Page){corpus, &groups, &totals, &report});

    if (settings->json && settings->summary) report_json(corpus, &groups, &totals, false);
    else if (settings->json) pair_report_print_json(&report, &totals);
    else {
        if (!settings->summary) pair_report_print(&report);
        totals_print(&totals, "pair");
    }
    groups_free(&groups);
    pair_report_free(&report);
    pairs_free(&pairs);
    return totals;
}

int main(int argc, char **argv) {
    program_name = "clones";
    Settings settings = parse_options(argc, argv);
    Corpus corpus = corpus_read(&settings.input);
    if (settings.html) html_check_path(settings.html, &corpus);
    Totals totals = settings.similarity > 0 ? report_pairs(&corpus, &settings)
                                            : report_groups(&corpus, &settings);

    int exit_code = totals_exceed(&totals, settings.max_percent) ? EXIT_TOO_MUCH : EXIT_SUCCESS;
    if (corpus.skipped) exit_code = EXIT_TROUBLE;
    totals_free(&totals);
    corpus_free(&corpus);
    strings_free(&settings.input.boilerplate);
    strings_free(&settings.input.excludes);
    return finish(exit_code);
}
