#include "pair_report.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "json.h"
#include "renaming.h"
#include "similarity.h"

/* Enough to tell what kind of copy it is. JSON has them all. */
enum { MOST_NAMES_SHOWN = 4 };

static const Names *names_of(const PairReport *report, size_t pair, int side) {
    return &report->places.names[report->pairs->items[pair].fragments[side].document];
}

static const char *path_of(const PairReport *report, size_t pair, int side) {
    return report->corpus->paths[report->pairs->items[pair].fragments[side].document];
}

static Place place_of(const PairReport *report, const Forgotten *forgotten) {
    return report->forgotten_places.items[forgotten - report->forgotten.items];
}

static void keep_pairs_with_forgotten(PairReport *report, Pairs *pairs) {
    Place *places = report->places.items;
    Findings *forgotten = &report->forgotten;
    size_t kept = 0;
    for (size_t i = 0, next = 0; i < pairs->count; i++) {
        size_t first = next;
        while (next < forgotten->count && forgotten->items[next].pair == i)
            forgotten->items[next++].pair = kept;
        if (next == first) {
            free(pairs->items[i].runs);
            continue;
        }
        places[2 * kept] = places[2 * i];
        places[2 * kept + 1] = places[2 * i + 1];
        pairs->items[kept++] = pairs->items[i];
    }
    pairs->count = kept;
}

PairReport pair_report_new(const Corpus *corpus, Pairs *pairs, bool only_forgotten) {
    Groups groups = pairs_as_groups(pairs);
    PairReport report = {corpus, pairs, .only_forgotten = only_forgotten,
                         .places = places_find(corpus, groups.fragments, groups.fragment_count)};
    groups_free(&groups);

    Findings *forgotten = &report.forgotten;
    *forgotten = forgotten_find_all(pairs, report.places.names, corpus->threads);
    if (only_forgotten) keep_pairs_with_forgotten(&report, pairs);

    setpm_fragment *tokens = allocate_zeroed(forgotten->count, sizeof *tokens);
    for (size_t i = 0; i < forgotten->count; i++) tokens[i] = forgotten->items[i].token;
    report.forgotten_places = places_find(corpus, tokens, forgotten->count);
    free(tokens);
    return report;
}

void forgotten_print(const Forgotten *forgotten) {
    printf("forgotten rename? %s is %s in %" PRIu32 " other places", forgotten->name,
           forgotten->expected, forgotten->renamed);
}

static void print_range(const PairReport *report, size_t pair, int side) {
    Place place = report->places.items[2 * pair + (size_t)side];
    printf("%s:%" PRIu32 "-%" PRIu32, path_of(report, pair, side), place.first_line,
           place.last_line);
}

static void print_forgotten(const PairReport *report, const Forgotten *forgotten) {
    Place place = place_of(report, forgotten);
    printf("%s:%" PRIu32 ":%" PRIu32 ": ", path_of(report, forgotten->pair, forgotten->side),
           place.first_line, place.first_column);
    forgotten_print(forgotten);
}

static void print_pair(const PairReport *report, size_t pair) {
    setpm_alignment alignment = diff_alignment(&report->pairs->items[pair]);
    setpm_renaming *renaming = diff_renaming(&report->pairs->items[pair]);
    printf("2 copies of %zu and %zu token%s, %u%% alike\n  ", alignment.a.length,
           alignment.b.length, plural(alignment.b.length), similarity_percent(&alignment));
    print_range(report, pair, 0);
    fputs("\n  ", stdout);
    print_range(report, pair, 1);
    fputs(": ", stdout);
    renaming_print(renaming, names_of(report, pair, 0), names_of(report, pair, 1),
                   MOST_NAMES_SHOWN);
    putchar('\n');
    setpm_renaming_free(renaming);
}

static void print_pairs(const PairReport *report) {
    const Findings *forgotten = &report->forgotten;
    for (size_t pair = 0, next = 0; pair < report->pairs->count && !ferror(stdout); pair++) {
        print_pair(report, pair);
        for (; next < forgotten->count && forgotten->items[next].pair == pair; next++) {
            fputs("  ", stdout);
            print_forgotten(report, &forgotten->items[next]);
            printf(" (rank %zu)\n", forgotten->items[next].rank);
        }
        putchar('\n');
    }
}

static void print_ranking(const PairReport *report) {
    const Forgotten **ranked = forgotten_by_rank(&report->forgotten);
    for (size_t i = 0; i < report->forgotten.count; i++) {
        if (i > 0 && ranked[i]->rank == ranked[i - 1]->rank) continue;
        print_forgotten(report, ranked[i]);
        fputs("\n  ", stdout);
        print_range(report, ranked[i]->pair, ranked[i]->side);
        setpm_alignment alignment = diff_alignment(&report->pairs->items[ranked[i]->pair]);
        printf(" is %u%% like ", similarity_percent(&alignment));
        print_range(report, ranked[i]->pair, !ranked[i]->side);
        fputs("\n\n", stdout);
    }
    free(ranked);
}

void pair_report_print(const PairReport *report) {
    if (report->only_forgotten) print_ranking(report);
    else print_pairs(report);
}

static void print_json_fragments(const PairReport *report, size_t pair) {
    const Diff *diff = &report->pairs->items[pair];
    setpm_renaming *renaming = diff_renaming(diff);
    for (int side = 0; side < 2; side++) {
        fputs(side ? ",\n      {" : "\n      {", stdout);
        place_print_json(path_of(report, pair, side),
                         report->places.items[2 * pair + (size_t)side]);
        printf(", \"tokens\": %zu, \"renaming\": ", diff->fragments[side].length);
        if (side == 0) fputs("{}", stdout);
        else renaming_print_json(renaming, names_of(report, pair, 0), names_of(report, pair, 1));
        putchar('}');
    }
    setpm_renaming_free(renaming);
}

static void print_json_forgotten(const PairReport *report, const Forgotten *forgotten) {
    Place place = place_of(report, forgotten);
    fputs("\n      {\"file\": ", stdout);
    json_print_string(path_of(report, forgotten->pair, forgotten->side));
    printf(", \"line\": %" PRIu32 ", \"column\": %" PRIu32 ", \"fragment\": %d, \"name\": ",
           place.first_line, place.first_column, forgotten->side);
    json_print_string(forgotten->name);
    fputs(", \"expected\": ", stdout);
    json_print_string(forgotten->expected);
    printf(", \"renamed\": %" PRIu32 ", \"rank\": %zu}", forgotten->renamed, forgotten->rank);
}

static void print_json_pairs(const PairReport *report) {
    const Findings *forgotten = &report->forgotten;
    for (size_t pair = 0, next = 0; pair < report->pairs->count && !ferror(stdout); pair++) {
        setpm_alignment alignment = diff_alignment(&report->pairs->items[pair]);
        printf("%s\n    {\"tokens\": %zu, \"similarity\": %.15g, \"fragments\": [", pair ? "," : "",
               alignment.matched, similarity_of(&alignment));
        print_json_fragments(report, pair);
        fputs("\n    ], \"forgotten_renames\": [", stdout);
        size_t first = next;
        for (; next < forgotten->count && forgotten->items[next].pair == pair; next++) {
            if (next > first) putchar(',');
            print_json_forgotten(report, &forgotten->items[next]);
        }
        fputs(next > first ? "\n    ]}" : "]}", stdout);
    }
}

void pair_report_print_json(const PairReport *report, const Totals *totals) {
    fputs("{\n", stdout);
    totals_print_json(totals);
    fputs(",\n  \"groups\": [", stdout);
    print_json_pairs(report);
    fputs("\n  ],\n", stdout);
    totals_print_json_files(totals, report->corpus);
    fputs("\n}\n", stdout);
}

void pair_report_free(PairReport *report) {
    places_free(&report->places);
    places_free(&report->forgotten_places);
    forgotten_free(&report->forgotten);
}
