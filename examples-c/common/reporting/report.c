#include "report.h"

#include <inttypes.h>
#include <stdio.h>

#include "places.h"
#include "renaming.h"

/* Enough to tell what kind of copy it is. JSON has them all. */
enum { MOST_PAIRS_SHOWN = 4 };

/* One group, in the terms of its files. */
typedef struct {
    const Corpus *corpus;
    const setpm_fragment *fragments;
    const Place *places;
    const Names *names;
    size_t count;
} Copies;

typedef void GroupPrinter(const Copies *copies, bool is_first);

static setpm_renaming *renaming_of(const Copies *copies, size_t i) {
    setpm_renaming *renaming;
    check(setpm_renaming_between(copies->corpus->documents, copies->corpus->count,
                                 copies->fragments, &copies->fragments[i], &renaming));
    return renaming;
}

static const Names *names_of(const Copies *copies, size_t i) {
    return &copies->names[copies->fragments[i].document];
}

/* Overlap marks a list or a table that repeats itself, which is seldom worth a reader's time. */
static bool has_overlap(const setpm_fragment *group, size_t count) {
    for (size_t i = 1; i < count; i++)
        if (group[i].document == group[i - 1].document &&
            group[i].start < group[i - 1].start + group->length)
            return true;
    return false;
}

static void print_group(const Copies *copies, bool is_first) {
    (void)is_first;
    size_t length = copies->fragments->length;
    printf("%zu copies of %zu token%s%s\n", copies->count, length, plural(length),
           has_overlap(copies->fragments, copies->count) ? ", overlapping" : "");
    for (size_t i = 0; i < copies->count; i++) {
        printf("  %s:%" PRIu32 "-%" PRIu32, copies->corpus->paths[copies->fragments[i].document],
               copies->places[i].first_line, copies->places[i].last_line);
        if (i > 0) {
            setpm_renaming *renaming = renaming_of(copies, i);
            fputs(": ", stdout);
            renaming_print(stdout, renaming, names_of(copies, 0), names_of(copies, i),
                           MOST_PAIRS_SHOWN);
            setpm_renaming_free(renaming);
        }
        putchar('\n');
    }
    putchar('\n');
}

static void print_json_group(const Copies *copies, bool is_first) {
    printf("%s\n    {\"tokens\": %zu, \"fragments\": [\n", is_first ? "" : ",",
           copies->fragments->length);
    for (size_t i = 0; i < copies->count; i++) {
        setpm_renaming *renaming = renaming_of(copies, i);
        fputs("      {", stdout);
        place_print_json(stdout, copies->corpus->paths[copies->fragments[i].document],
                         copies->places[i]);
        fputs(", \"renaming\": ", stdout);
        renaming_print_json(stdout, renaming, names_of(copies, 0), names_of(copies, i));
        fputs(i + 1 < copies->count ? "},\n" : "}\n", stdout);
        setpm_renaming_free(renaming);
    }
    fputs("    ]}", stdout);
}

static void print_groups(const Corpus *corpus, const Groups *groups, const Places *places,
                         GroupPrinter *print) {
    for (size_t i = 0; i < groups->count && !ferror(stdout); i++) {
        Copies copies = {corpus, .places = places->items + groups->starts[i], .names = places->names};
        copies.fragments = groups_get(groups, i, &copies.count);
        print(&copies, i == 0);
    }
}

void report_text(const Corpus *corpus, const Groups *groups, const Totals *totals, bool with_groups) {
    Places places = places_find(corpus, groups->fragments, with_groups ? groups->fragment_count : 0);
    if (with_groups) print_groups(corpus, groups, &places, print_group);
    totals_print(totals, "group");
    places_free(&places);
}

void report_json(const Corpus *corpus, const Groups *groups, const Totals *totals, bool with_groups) {
    Places places = places_find(corpus, groups->fragments, with_groups ? groups->fragment_count : 0);
    fputs("{\n", stdout);
    totals_print_json(totals);
    if (with_groups) {
        fputs(",\n  \"groups\": [", stdout);
        print_groups(corpus, groups, &places, print_json_group);
        fputs("\n  ],\n", stdout);
        totals_print_json_files(totals, corpus);
    }
    fputs("\n}\n", stdout);
    places_free(&places);
}
