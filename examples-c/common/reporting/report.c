#include "report.h"

#include <stdio.h>

#include "../program/program.h"
#include "json.h"
#include "renaming.h"

/* Enough to tell what kind of copy it is. JSON has them all. */
enum { MOST_PAIRS_SHOWN = 4 };

typedef struct {
    size_t lines, tokens, groups, fragments;
} Totals;

/* A fragment in the terms of its file. */
typedef struct {
    const char *path;
    const Source *source;
    size_t first_line, last_line;
} Place;

static Totals add_up(const Corpus *corpus, const setpm_clones *clones) {
    Totals totals = {.groups = setpm_clones_count(clones)};
    for (size_t i = 0; i < corpus->count; i++) {
        totals.lines += corpus->sources[i].lines.count;
        totals.tokens += setpm_string_length(corpus->documents[i]);
    }
    for (size_t i = 0, count; setpm_clones_group(clones, i, &count); i++) totals.fragments += count;
    return totals;
}

static Place place_of(const Corpus *corpus, const setpm_fragment *fragment) {
    const Source *source = &corpus->sources[fragment->document];
    return (Place){
        .path = corpus->paths[fragment->document],
        .source = source,
        .first_line = lines_number(&source->lines, fragment->start),
        .last_line = lines_number(&source->lines, fragment->start + fragment->length - 1),
    };
}

static setpm_renaming *renaming_of(const Corpus *corpus, const setpm_fragment *group, size_t i) {
    setpm_renaming *renaming;
    check(setpm_renaming_between(corpus->documents, corpus->count, group, &group[i], &renaming));
    return renaming;
}

/* Overlap marks a list or a table that repeats itself, which is seldom worth a reader's time. */
static bool has_overlap(const setpm_fragment *group, size_t count) {
    for (size_t i = 1; i < count; i++)
        if (group[i].document == group[i - 1].document &&
            group[i].start < group[i - 1].start + group->length)
            return true;
    return false;
}

static void print_group(const Corpus *corpus, const setpm_fragment *group, size_t count) {
    printf("%zu copies of %zu token%s%s\n", count, group->length, plural(group->length),
           has_overlap(group, count) ? ", overlapping" : "");
    for (size_t i = 0; i < count; i++) {
        Place place = place_of(corpus, &group[i]);
        printf("  %s:%zu-%zu", place.path, place.first_line, place.last_line);
        if (i > 0) {
            setpm_renaming *renaming = renaming_of(corpus, group, i);
            fputs(": ", stdout);
            renaming_print(renaming, &corpus->sources[group->document], place.source,
                           MOST_PAIRS_SHOWN);
            setpm_renaming_free(renaming);
        }
        putchar('\n');
    }
    putchar('\n');
}

void report_text(const Corpus *corpus, const setpm_clones *clones, bool with_groups) {
    Totals totals = add_up(corpus, clones);
    for (size_t i = 0; with_groups && i < totals.groups && !ferror(stdout); i++) {
        size_t count;
        const setpm_fragment *group = setpm_clones_group(clones, i, &count);
        print_group(corpus, group, count);
    }
    printf("%zu file%s, %zu line%s, %zu token%s: %zu group%s, %zu fragments", corpus->count,
           plural(corpus->count), totals.lines, plural(totals.lines), totals.tokens,
           plural(totals.tokens), totals.groups, plural(totals.groups), totals.fragments);
    if (corpus->skipped) printf(" (%zu path%s skipped)", corpus->skipped, plural(corpus->skipped));
    putchar('\n');
}

static void print_json_group(const Corpus *corpus, const setpm_fragment *group, size_t count) {
    printf("    {\"tokens\": %zu, \"fragments\": [\n", group->length);
    for (size_t i = 0; i < count; i++) {
        Place place = place_of(corpus, &group[i]);
        setpm_renaming *renaming = renaming_of(corpus, group, i);
        fputs("      {\"file\": ", stdout);
        json_print_string(place.path);
        printf(", \"first_line\": %zu, \"last_line\": %zu, \"token_offset\": %zu, \"renaming\": ",
               place.first_line, place.last_line, group[i].start);
        renaming_print_json(renaming, &corpus->sources[group->document], place.source);
        fputs(i + 1 < count ? "},\n" : "}\n", stdout);
        setpm_renaming_free(renaming);
    }
    fputs("    ]}", stdout);
}

void report_json(const Corpus *corpus, const setpm_clones *clones, bool with_groups) {
    Totals totals = add_up(corpus, clones);
    printf("{\n  \"summary\": {\"files\": %zu, \"skipped\": %zu, \"lines\": %zu, \"tokens\": %zu, "
           "\"groups\": %zu, \"fragments\": %zu}",
           corpus->count, corpus->skipped, totals.lines, totals.tokens, totals.groups,
           totals.fragments);
    if (with_groups) {
        fputs(",\n  \"groups\": [", stdout);
        for (size_t i = 0; i < totals.groups && !ferror(stdout); i++) {
            size_t count;
            const setpm_fragment *group = setpm_clones_group(clones, i, &count);
            fputs(i > 0 ? ",\n" : "\n", stdout);
            print_json_group(corpus, group, count);
        }
        fputs("\n  ]", stdout);
    }
    fputs("\n}\n", stdout);
}
