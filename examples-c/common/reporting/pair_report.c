#include "pair_report.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "../program/printing.h"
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

void forgotten_print(FILE *out, const Forgotten *forgotten) {
    fprintf(out, "forgotten rename? %s is %s in %" PRIu32 " other places", forgotten->name,
            forgotten->expected, forgotten->renamed);
}

static void print_range(FILE *out, const PairReport *report, size_t pair, int side) {
    Place place = report->places.items[2 * pair + (size_t)side];
    fprintf(out, "%s:%" PRIu32 "-%" PRIu32, path_of(report, pair, side), place.first_line,
            place.last_line);
}

static void print_forgotten(FILE *out, const PairReport *report, const Forgotten *forgotten) {
    Place place = place_of(report, forgotten);
    fprintf(out, "%s:%" PRIu32 ":%" PRIu32 ": ", path_of(report, forgotten->pair, forgotten->side),
            place.first_line, place.first_column);
    forgotten_print(out, forgotten);
}

/* The index of the first forgotten rename that belongs to no earlier pair. */
static size_t forgotten_from(const PairReport *report, size_t pair) {
    size_t low = 0, high = report->forgotten.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (report->forgotten.items[middle].pair < pair) low = middle + 1;
        else high = middle;
    }
    return low;
}

static void print_pair(FILE *out, const void *context, size_t pair) {
    const PairReport *report = context;
    setpm_alignment alignment = diff_alignment(&report->pairs->items[pair]);
    setpm_renaming *renaming = diff_renaming(&report->pairs->items[pair]);
    fprintf(out, "2 copies of %zu and %zu token%s, %u%% alike\n  ", alignment.a.length,
            alignment.b.length, plural(alignment.b.length), similarity_percent(&alignment));
    print_range(out, report, pair, 0);
    fputs("\n  ", out);
    print_range(out, report, pair, 1);
    fputs(": ", out);
    renaming_print(out, renaming, names_of(report, pair, 0), names_of(report, pair, 1),
                   MOST_NAMES_SHOWN);
    putc('\n', out);
    setpm_renaming_free(renaming);
    for (size_t i = forgotten_from(report, pair); i < forgotten_from(report, pair + 1); i++) {
        const Forgotten *forgotten = &report->forgotten.items[i];
        fputs("  ", out);
        print_forgotten(out, report, forgotten);
        fprintf(out, " (rank %zu)\n", forgotten->rank);
    }
    putc('\n', out);
}

static void print_ranking(FILE *out, const PairReport *report) {
    const Forgotten **ranked = forgotten_by_rank(&report->forgotten);
    for (size_t i = 0; i < report->forgotten.count; i++) {
        if (i > 0 && ranked[i]->rank == ranked[i - 1]->rank) continue;
        print_forgotten(out, report, ranked[i]);
        fputs("\n  ", out);
        print_range(out, report, ranked[i]->pair, ranked[i]->side);
        setpm_alignment alignment = diff_alignment(&report->pairs->items[ranked[i]->pair]);
        fprintf(out, " is %u%% like ", similarity_percent(&alignment));
        print_range(out, report, ranked[i]->pair, !ranked[i]->side);
        fputs("\n\n", out);
    }
    free(ranked);
}

void pair_report_print(const PairReport *report) {
    if (report->only_forgotten) print_ranking(stdout, report);
    else print_in_order(report->corpus->threads, report->pairs->count, print_pair, report);
}

static void print_json_fragments(FILE *out, const PairReport *report, size_t pair) {
    const Diff *diff = &report->pairs->items[pair];
    setpm_renaming *renaming = diff_renaming(diff);
    const Names *from = names_of(report, pair, 0), *to = names_of(report, pair, 1);
    for (int side = 0; side < 2; side++) {
        fputs(side ? ",\n      {" : "\n      {", out);
        place_print_json(out, path_of(report, pair, side),
                         report->places.items[2 * pair + (size_t)side]);
        fprintf(out, ", \"tokens\": %zu, \"renaming\": ", diff->fragments[side].length);
        if (side == 0) fputs("{}", out);
        else renaming_print_json(out, renaming, from, to);
        putc('}', out);
    }
    setpm_renaming_free(renaming);
}

static void print_json_forgotten(FILE *out, const PairReport *report, const Forgotten *forgotten) {
    Place place = place_of(report, forgotten);
    fputs("\n      {\"file\": ", out);
    json_print_string(out, path_of(report, forgotten->pair, forgotten->side));
    fprintf(out, ", \"line\": %" PRIu32 ", \"column\": %" PRIu32 ", \"fragment\": %d, \"name\": ",
            place.first_line, place.first_column, forgotten->side);
    json_print_string(out, forgotten->name);
    fputs(", \"expected\": ", out);
    json_print_string(out, forgotten->expected);
    fprintf(out, ", \"renamed\": %" PRIu32 ", \"rank\": %zu}", forgotten->renamed, forgotten->rank);
}

static void print_json_pair(FILE *out, const void *context, size_t pair) {
    const PairReport *report = context;
    setpm_alignment alignment = diff_alignment(&report->pairs->items[pair]);
    fprintf(out, "%s\n    {\"tokens\": %zu, \"similarity\": %.15g, \"fragments\": [",
            pair ? "," : "", alignment.matched, similarity_of(&alignment));
    print_json_fragments(out, report, pair);
    fputs("\n    ], \"forgotten_renames\": [", out);
    size_t first = forgotten_from(report, pair), end = forgotten_from(report, pair + 1);
    for (size_t i = first; i < end; i++) {
        if (i > first) putc(',', out);
        print_json_forgotten(out, report, &report->forgotten.items[i]);
    }
    fputs(first < end ? "\n    ]}" : "]}", out);
}

void pair_report_print_json(const PairReport *report, const Totals *totals) {
    fputs("{\n", stdout);
    totals_print_json(totals);
    fputs(",\n  \"groups\": [", stdout);
    print_in_order(report->corpus->threads, report->pairs->count, print_json_pair, report);
    fputs("\n  ],\n", stdout);
    totals_print_json_files(totals, report->corpus);
    fputs("\n}\n", stdout);
}

void pair_report_free(PairReport *report) {
    places_free(&report->places);
    places_free(&report->forgotten_places);
    forgotten_free(&report->forgotten);
}
