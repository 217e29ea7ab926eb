#include "totals.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../copies/fragments.h"
#include "json.h"

static double percent(size_t part, size_t whole) {
    return whole ? 100.0 * (double)part / (double)whole : 0;
}

/* Sorts `fragments`, which lie in one document. */
static size_t count_covered(setpm_fragment *fragments, size_t count) {
    qsort(fragments, count, sizeof *fragments, compare_fragments);
    size_t covered = 0, reached = 0;
    for (size_t i = 0; i < count; i++) {
        size_t start = fragments[i].start, end = start + fragments[i].length;
        if (end <= reached) continue;
        covered += end - (start > reached ? start : reached);
        reached = end;
    }
    return covered;
}

Totals totals_new(const Corpus *corpus, size_t groups, const setpm_fragment *fragments,
                  size_t count) {
    Totals totals = {.skipped = corpus->skipped, .groups = groups, .fragments = count};
    totals.duplicated_in = allocate_zeroed(corpus->count, sizeof(size_t));
    ByDocument sorted = by_document(fragments, count, corpus->count);
    setpm_fragment *own = NULL;
    for (size_t document = 0, capacity = 0; document < corpus->count; document++) {
        if (corpus->owners[document] == SETPM_BOILERPLATE) continue;
        totals.files++;
        totals.lines += corpus->sources[document].line_count;
        totals.tokens += corpus->sources[document].token_count;
        size_t first = sorted.starts[document], own_count = sorted.starts[document + 1] - first;
        if (own_count == 0) continue;
        own = reserve(own, &capacity, own_count, sizeof *own);
        for (size_t i = 0; i < own_count; i++) own[i] = fragments[sorted.indices[first + i]];
        totals.duplicated += totals.duplicated_in[document] = count_covered(own, own_count);
    }
    free(own);
    by_document_free(&sorted);
    return totals;
}

void totals_print(const Totals *totals, const char *noun) {
    printf("%zu file%s, %zu line%s, %zu token%s: %zu %s%s, %zu fragments, %.1f%% duplicated",
           totals->files, plural(totals->files), totals->lines, plural(totals->lines),
           totals->tokens, plural(totals->tokens), totals->groups, noun, plural(totals->groups),
           totals->fragments, percent(totals->duplicated, totals->tokens));
    if (totals->skipped) printf(" (%zu path%s skipped)", totals->skipped, plural(totals->skipped));
    putchar('\n');
}

static void print_json_share(size_t duplicated, size_t tokens) {
    printf("\"duplicated_tokens\": %zu, \"duplicated_percent\": %.2f}", duplicated,
           percent(duplicated, tokens));
}

void totals_print_json(const Totals *totals) {
    printf("  \"summary\": {\"files\": %zu, \"skipped\": %zu, \"lines\": %zu, \"tokens\": %zu, "
           "\"groups\": %zu, \"fragments\": %zu, ",
           totals->files, totals->skipped, totals->lines, totals->tokens, totals->groups,
           totals->fragments);
    print_json_share(totals->duplicated, totals->tokens);
}

void totals_print_json_files(const Totals *totals, const Corpus *corpus) {
    fputs("  \"files\": [", stdout);
    for (size_t i = 0, printed = 0; i < corpus->count; i++) {
        if (corpus->owners[i] == SETPM_BOILERPLATE) continue;
        fputs(printed++ ? ",\n    {\"file\": " : "\n    {\"file\": ", stdout);
        json_print_string(stdout, corpus->paths[i]);
        printf(", \"tokens\": %zu, ", corpus->sources[i].token_count);
        print_json_share(totals->duplicated_in[i], corpus->sources[i].token_count);
    }
    fputs("\n  ]", stdout);
}

bool totals_exceed(const Totals *totals, double max_percent) {
    double share = percent(totals->duplicated, totals->tokens);
    if (share <= max_percent) return false;
    /* The report comes first, where both streams go to one log. */
    fflush(stdout);
    complain("%zu of %zu tokens are duplicated (%.2f%%), more than --max-percent %g allows",
             totals->duplicated, totals->tokens, share, max_percent);
    return true;
}

void totals_free(Totals *totals) {
    free(totals->duplicated_in);
}
