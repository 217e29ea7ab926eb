#include "suspicion.h"

#include <string.h>

#include "../c-source/keywords.h"
#include "../reporting/similarity.h"

/* How many tokens are searched on each side of a place, so that long copies stay linear. */
enum { REACH = 2000, CONTEXT = 6 };

typedef struct {
    size_t start, end;
} Range;

/* The function around `position`, and whatever else of `fragment` is within reach. */
static Range surroundings(const Source *source, const setpm_fragment *fragment, size_t position) {
    const Mark starts = MARK_STARTS | MARK_OUTER, ends = MARK_ENDS | MARK_OUTER;
    Range range = {position, position + 1};
    while (range.start > 0 && position - range.start < REACH &&
           (range.start > fragment->start || (source->marks[range.start] & starts) != starts))
        range.start--;
    while (range.end < source->length && range.end - position < REACH &&
           (range.end < fragment_end(fragment) || (source->marks[range.end - 1] & ends) != ends))
        range.end++;
    return range;
}

static size_t count_in(const Source *source, uint32_t symbol, Range range, const setpm_fragment *only) {
    size_t count = 0;
    for (size_t i = range.start; i < range.end; i++)
        count += source->symbols[i] == symbol && (!only || i - only->start < only->length);
    return count;
}

/* The share of the longer name that both start or end with: rx_tail and tx_tail are siblings. */
static double resemblance(const char *a, const char *b) {
    size_t length_a = strlen(a), length_b = strlen(b), prefix = 0, suffix = 0;
    while (a[prefix] && a[prefix] == b[prefix]) prefix++;
    while (prefix + suffix < length_a && prefix + suffix < length_b &&
           a[length_a - 1 - suffix] == b[length_b - 1 - suffix])
        suffix++;
    return (double)(prefix + suffix) / (double)(length_a > length_b ? length_a : length_b);
}

double suspicion(const Suspect *suspect) {
    const Diff *diff = suspect->diff;
    const Source *source = diff->sources[suspect->copy];
    const setpm_fragment *copy = &diff->fragments[suspect->copy];
    Range around = surroundings(source, copy, suspect->copies[0]);
    if (count_in(source, suspect->old, around, copy) > suspect->left) return 0;
    setpm_alignment alignment = diff_alignment(diff);
    double score = (double)suspect->renamed / (suspect->renamed + suspect->left + 1);
    score *= similarity_of(&alignment) * similarity_of(&alignment);
    score *= 0.5 + resemblance(suspect->old_name, suspect->new_name) / 2;
    return score;
}
