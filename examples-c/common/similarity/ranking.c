#include "ranking.h"

#include <stdio.h>
#include <stdlib.h>

#include "../program/program.h"
#include "../reporting/json.h"
#include "../reporting/places.h"
#include "../reporting/renaming.h"
#include "passages.h"

enum { MOST_RENAMINGS_SHOWN = 4 };

/* A passage in the terms of its files. */
typedef struct {
    size_t tokens;
    const char *paths[2];
    Place places[2];
    const Names *names[2];
    /* NULL if each window matches, but under no one renaming for them all. */
    setpm_renaming *renaming;
} Evidence;

static void print_passage(const Evidence *it, bool is_first) {
    if (is_first) putchar('\n');
    printf("%6zu tokens", it->tokens);
    for (int side = 0; side < 2; side++)
        printf("  %s:%lu-%lu", it->paths[side], (unsigned long)it->places[side].first_line,
               (unsigned long)it->places[side].last_line);
    fputs(": ", stdout);
    if (it->renaming)
        renaming_print(stdout, it->renaming, it->names[0], it->names[1], MOST_RENAMINGS_SHOWN);
    else fputs("no one renaming", stdout);
    putchar('\n');
}

static void print_json_passage(const Evidence *it, bool is_first) {
    printf("%s\n      {\"tokens\": %zu", is_first ? "" : ",", it->tokens);
    for (int side = 0; side < 2; side++) {
        printf(", \"%c\": {", "ab"[side]);
        place_print_json(stdout, it->paths[side], it->places[side]);
        putchar('}');
    }
    fputs(", \"renaming\": ", stdout);
    if (it->renaming) renaming_print_json(stdout, it->renaming, it->names[0], it->names[1]);
    else fputs("null", stdout);
    putchar('}');
}

static void print_passages(const Ranking *ranking, const setpm_similarity *pair,
                           void print(const Evidence *, bool is_first)) {
    const Corpus *corpus = ranking->corpus;
    Passages passages = passages_find(corpus, pair, ranking->window);
    Places places = places_find(corpus, (const setpm_fragment *)passages.items, 2 * passages.count);
    for (size_t i = 0; i < passages.count; i++) {
        const setpm_fragment *sides = passages.items[i].sides;
        Evidence evidence = {.tokens = sides->length};
        for (int side = 0; side < 2; side++) {
            evidence.paths[side] = corpus->paths[sides[side].document];
            evidence.places[side] = places.items[2 * i + side];
            evidence.names[side] = &places.names[sides[side].document];
        }
        setpm_status status = setpm_renaming_between(corpus->documents, corpus->count, &sides[0],
                                                     &sides[1], &evidence.renaming);
        if (status != SETPM_NO_MATCH) check(status);
        print(&evidence, i == 0);
        setpm_renaming_free(evidence.renaming);
    }
    places_free(&places);
    free(passages.items);
}

/* A number from 0 to 1 in so many `parts`, to the nearest, but the whole only if it is exactly 1. */
static unsigned in_parts(double number, unsigned parts) {
    unsigned nearest = (unsigned)(number * parts + 0.5);
    return nearest == parts && number < 1 ? parts - 1 : nearest;
}

void ranking_print(const Ranking *ranking) {
    if (ranking->first < ranking->end) puts("  rank  score  of a  of b  a, b");
    for (size_t i = ranking->first; i < ranking->end && !ferror(stdout); i++) {
        const setpm_similarity *pair = &ranking->pairs[i];
        unsigned score = in_parts(pair->score, 1000);
        printf("%6zu  %u.%03u  %3u%%  %3u%%  %s, %s\n", i + 1, score / 1000, score % 1000,
               in_parts(pair->share_a, 100), in_parts(pair->share_b, 100), ranking->names[pair->a],
               ranking->names[pair->b]);
        if (ranking->with_passages) print_passages(ranking, pair, print_passage);
    }
    size_t shown = ranking->end - ranking->first, skipped = ranking->corpus->skipped;
    printf("%s%zu submission%s: %zu pair%s", shown ? "\n" : "", ranking->submissions,
           plural(ranking->submissions), ranking->count, plural(ranking->count));
    if (shown < ranking->count) printf(", %zu shown", shown);
    if (skipped) printf(" (%zu path%s skipped)", skipped, plural(skipped));
    putchar('\n');
    if (shown) puts("A score is a reason to look, not a verdict.");
    if (shown && !ranking->with_passages) puts("--show RANK prints the passages behind one.");
}

void ranking_print_json(const Ranking *ranking) {
    printf("{\n  \"summary\": {\"submissions\": %zu, \"files\": %zu, \"skipped\": %zu, "
           "\"pairs\": %zu},\n  \"pairs\": [",
           ranking->submissions, ranking->corpus->count, ranking->corpus->skipped, ranking->count);
    for (size_t i = ranking->first; i < ranking->end && !ferror(stdout); i++) {
        const setpm_similarity *pair = &ranking->pairs[i];
        printf("%s\n    {\"rank\": %zu, \"a\": ", i > ranking->first ? "," : "", i + 1);
        json_print_string(stdout, ranking->names[pair->a]);
        fputs(", \"b\": ", stdout);
        json_print_string(stdout, ranking->names[pair->b]);
        printf(", \"score\": %.17g, \"share_a\": %.17g, \"share_b\": %.17g", pair->score,
               pair->share_a, pair->share_b);
        if (ranking->with_passages) {
            fputs(", \"passages\": [", stdout);
            print_passages(ranking, pair, print_json_passage);
            fputs("\n    ]", stdout);
        }
        putchar('}');
    }
    fputs("\n  ]\n}\n", stdout);
}
