/*
 * The library's renaming is not asked: it keeps the longest runs, which may be those with the old
 * name. Instead, each name of the original counts the names that stand opposite it in the copy.
 */
#include "forgotten.h"

#include <stdlib.h>
#include <string.h>

#include "../copies/fragments.h"
#include "../program/program.h"
#include "../program/shares.h"
#include "../reporting/similarity.h"
#include "suspicion.h"

typedef struct Tally {
    /* The symbols in the copy of the name itself and of its new name, or 0. */
    uint32_t old, new;
    uint32_t left, renamed;
    /* The first places where it is left, on each side. */
    uint32_t places[MOST_LEFT][2];
    /* It has several new names. */
    bool is_mixed;
} Tally;

/* A pair, read in one direction. */
typedef struct {
    const Diff *diff;
    const Names *const *names;
    int original, copy;
    Tally *tallies;
} Reading;

static uint32_t symbol_at(const Diff *diff, int side, size_t position) {
    return diff->sources[side]->symbols[position];
}

static void count_opposites(const Reading *reading, const size_t positions[2]) {
    int original = reading->original, copy = reading->copy;
    uint32_t from = symbol_at(reading->diff, original, positions[original]);
    uint32_t to = symbol_at(reading->diff, copy, positions[copy]);
    if (!is_parameter(from) || !is_parameter(to)) return;
    Tally *tally = &reading->tallies[from - FIRST_PARAMETER];
    if (to != tally->old && to != tally->new) {
        bool is_same = strcmp(parameter_name(reading->names[original], from),
                              parameter_name(reading->names[copy], to)) == 0;
        uint32_t *slot = is_same ? &tally->old : &tally->new;
        tally->is_mixed |= *slot != 0;
        *slot = to;
    }
    if (to == tally->new) tally->renamed++;
    else if (tally->left++ < MOST_LEFT)
        for (int side = 0; side < 2; side++)
            tally->places[tally->left - 1][side] = (uint32_t)positions[side];
}

static void count_stretch(const Reading *reading, size_t a, size_t b, size_t length) {
    for (size_t i = 0; i < length; i++) count_opposites(reading, (size_t[2]){a + i, b + i});
}

static void count_all(const Reading *reading) {
    const Diff *diff = reading->diff;
    for (size_t i = 0; i <= diff->run_count; i++) {
        Opposites opposites = diff_opposites(diff, i);
        count_stretch(reading, diff_edit_start(diff, i, 0), diff_edit_start(diff, i, 1),
                      opposites.front);
        count_stretch(reading, diff_edit_end(diff, i, 0) - opposites.back,
                      diff_edit_end(diff, i, 1) - opposites.back,
                      opposites.back + (i < diff->run_count ? diff->runs[i].length : 0));
    }
}

static void add(Findings *findings, const Reading *reading, size_t pair, const Tally *tally) {
    const Names *names = reading->names[reading->copy];
    Suspect suspect = {
        .diff = reading->diff,
        .names = reading->names,
        .copy = reading->copy,
        .old = tally->old,
        .new = tally->new,
        .renamed = tally->renamed,
        .left = tally->left,
    };
    memcpy(suspect.places, tally->places, sizeof suspect.places);
    double score = suspicion(&suspect);
    for (size_t i = 0; score > 0 && i < tally->left; i++) {
        findings->items =
            reserve(findings->items, &findings->capacity, findings->count + 1, sizeof(Forgotten));
        findings->items[findings->count++] = (Forgotten){
            .pair = pair,
            .side = reading->copy,
            .token = {reading->diff->fragments[reading->copy].document,
                      tally->places[i][reading->copy], 1},
            .name = parameter_name(names, tally->old),
            .expected = parameter_name(names, tally->new),
            .renamed = tally->renamed,
            .score = score,
        };
    }
}

/* The tallies are all zero between readings. */
static Tally *tallies_for(Findings *findings, size_t name_count) {
    if (findings->tally_count < name_count * SPACE_COUNT) {
        free(findings->tallies);
        findings->tally_count = 2 * name_count * SPACE_COUNT;
        findings->tallies = allocate_zeroed(findings->tally_count, sizeof(Tally));
    }
    return findings->tallies;
}

void forgotten_find(Findings *findings, const Diff *diff, size_t pair,
                    const Names *const names[2]) {
    setpm_alignment alignment = diff_alignment(diff);
    if (alignment.matched == alignment.a.length || alignment.matched == alignment.b.length) return;
    size_t first = findings->count;
    for (int original = 0; original < 2; original++) {
        Reading reading = {diff, names, original, !original,
                           tallies_for(findings, names[original]->count)};
        count_all(&reading);
        const setpm_fragment *fragment = &diff->fragments[original];
        for (size_t i = fragment->start; i < fragment_end(fragment); i++) {
            uint32_t symbol = symbol_at(diff, original, i);
            if (!is_parameter(symbol)) continue;
            Tally *tally = &reading.tallies[symbol - FIRST_PARAMETER];
            if (tally->left > 0 && tally->left <= MOST_LEFT && tally->renamed > tally->left &&
                !tally->is_mixed)
                add(findings, &reading, pair, tally);
            *tally = (Tally){0};
        }
    }
    /* The more else was changed or left, the more likely it all was on purpose. */
    double similarity = similarity_of(&alignment);
    for (size_t i = first; i < findings->count; i++)
        findings->items[i].score *=
            similarity * similarity * 2 / (double)(findings->count - first + 1);
}

static int compare_scores(const Forgotten *a, const Forgotten *b) {
    int order = (a->score < b->score) - (a->score > b->score);
    if (order == 0) order = compare_fragments(&a->token, &b->token);
    return order != 0 ? order : (a > b) - (a < b);
}

static int by_score(const void *a, const void *b) {
    return compare_scores(*(Forgotten *const *)a, *(Forgotten *const *)b);
}

static int by_place(const void *left, const void *right) {
    const Forgotten *a = *(Forgotten *const *)left, *b = *(Forgotten *const *)right;
    int order = compare_fragments(&a->token, &b->token);
    return order != 0 ? order : compare_scores(a, b);
}

static int by_rank(const void *left, const void *right) {
    const Forgotten *a = *(Forgotten *const *)left, *b = *(Forgotten *const *)right;
    return a->rank != b->rank ? compare_sizes(a->rank, b->rank) : compare_scores(a, b);
}

static Forgotten **sorted(const Findings *findings, int (*compare)(const void *, const void *)) {
    Forgotten **order = resize(NULL, findings->count, sizeof *order);
    for (size_t i = 0; i < findings->count; i++) order[i] = &findings->items[i];
    qsort(order, findings->count, sizeof *order, compare);
    return order;
}

static bool repeats_place(Forgotten *const *order, size_t i) {
    return i > 0 && compare_fragments(&order[i - 1]->token, &order[i]->token) == 0;
}

static void rank(Findings *findings) {
    Forgotten **order = sorted(findings, by_place);
    Forgotten **best = resize(NULL, findings->count, sizeof *best);
    size_t places = 0;
    for (size_t i = 0; i < findings->count; i++)
        if (!repeats_place(order, i)) best[places++] = order[i];
    qsort(best, places, sizeof *best, by_score);
    for (size_t i = 0; i < places; i++) best[i]->rank = i + 1;
    for (size_t i = 0; i < findings->count; i++)
        if (repeats_place(order, i)) order[i]->rank = order[i - 1]->rank;
    free(order);
    free(best);
}

typedef struct {
    const Pairs *pairs;
    const Names *names;
    Findings shares[SHARE_COUNT];
} Job;

static void find_in_share(void *context, size_t share, size_t first, size_t end) {
    Job *job = context;
    Findings findings = {0};
    for (size_t i = first; i < end; i++) {
        const setpm_fragment *sides = job->pairs->items[i].fragments;
        const Names *names[2] = {&job->names[sides[0].document], &job->names[sides[1].document]};
        forgotten_find(&findings, &job->pairs->items[i], i, names);
    }
    free(findings.tallies);
    job->shares[share] = (Findings){.items = findings.items, .count = findings.count};
}

Findings forgotten_find_all(const Pairs *pairs, const Names *names, size_t threads) {
    Job job = {.pairs = pairs, .names = names};
    shares_run(threads, pairs->count, find_in_share, &job);
    Findings all = {0};
    for (Findings *share = job.shares; share < job.shares + SHARE_COUNT; share++) {
        all.items = reserve(all.items, &all.capacity, all.count + share->count, sizeof(Forgotten));
        for (size_t i = 0; i < share->count; i++) all.items[all.count++] = share->items[i];
        forgotten_free(share);
    }
    rank(&all);
    return all;
}

const Forgotten **forgotten_by_rank(const Findings *findings) {
    return (const Forgotten **)sorted(findings, by_rank);
}

void forgotten_free(Findings *findings) {
    free(findings->items);
    free(findings->tallies);
}
