/*
 * The classic mistake is in code that is copied a few lines down, where rx becomes tx in name after
 * name and nothing else changes. Each way in which a suspect differs from that lowers its score.
 */
#define _POSIX_C_SOURCE 200809L

#include "suspicion.h"

#include <string.h>
#include <strings.h>

#include "../c-source/keywords.h"

/* Names count within REACH tokens, so that long copies stay cheap; order within CONTEXT. */
enum { REACH = 500, CONTEXT = 10 };

typedef struct {
    size_t start, end;
} Range;

static Range around(const Suspect *suspect, int side, size_t reach) {
    const setpm_fragment *fragment = &suspect->diff->fragments[side];
    size_t first = suspect->places[0][side], last = suspect->places[suspect->left - 1][side];
    if (last - first > reach) last = first;
    return (Range){first - fragment->start > reach ? first - reach : fragment->start,
                   fragment_end(fragment) - last > reach ? last + reach + 1
                                                         : fragment_end(fragment)};
}

static const char *name_of(const Suspect *suspect, int side, uint32_t symbol) {
    return parameter_name(suspect->names[side], symbol);
}

/* How often a symbol of the copy, or its namesake in the original, occurs near the suspect. */
static size_t count_near(const Suspect *suspect, int side, uint32_t symbol) {
    const uint32_t *symbols = suspect->diff->sources[side]->symbols;
    const char *name = name_of(suspect, suspect->copy, symbol);
    Range range = around(suspect, side, REACH);
    size_t count = 0;
    for (size_t i = range.start; i < range.end; i++)
        count += is_parameter(symbols[i]) &&
                 parameter_space(symbols[i]) == parameter_space(symbol) &&
                 strcmp(name_of(suspect, side, symbols[i]), name) == 0;
    return count;
}

/* Two names without their common start and end: `r` and `t` of rx_tail and tx_tail. */
typedef struct {
    const char *parts[2];
    size_t lengths[2], common;
} Change;

static Change change_between(const char *from, const char *to) {
    Change change = {{from, to}, {strlen(from), strlen(to)}, 0};
    size_t *lengths = change.lengths;
    for (; lengths[0] && lengths[1]; lengths[0]--, lengths[1]--, change.common++) {
        if (*change.parts[0] == *change.parts[1]) change.parts[0]++, change.parts[1]++;
        else if (change.parts[0][lengths[0] - 1] != change.parts[1][lengths[1] - 1]) break;
    }
    return change;
}

static bool is_same_change(const Change *a, const Change *b) {
    for (int i = 0; i < 2; i++)
        if (a->lengths[i] != b->lengths[i] || strncasecmp(a->parts[i], b->parts[i], a->lengths[i]))
            return false;
    return true;
}

/* The other kept names near the suspect: unchanged, changed as it is, and changed otherwise. */
typedef struct {
    size_t same, siblings, others;
} Company;

static size_t first_run_past(const Diff *diff, int side, size_t position) {
    size_t low = 0, high = diff->run_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (diff_edit_start(diff, middle + 1, side) <= position) low = middle + 1;
        else high = middle;
    }
    return low;
}

static Company company_of(const Suspect *suspect, const Change *change) {
    const Diff *diff = suspect->diff;
    int copy = suspect->copy;
    Range range = around(suspect, copy, REACH);
    Company company = {0};
    for (size_t i = first_run_past(diff, copy, range.start), at = range.start; i < diff->run_count;
         i++) {
        const Run *run = &diff->runs[i];
        if (at < run->starts[copy]) at = run->starts[copy];
        for (; at < run->starts[copy] + run->length; at++) {
            if (at >= range.end) return company;
            uint32_t to = diff->sources[copy]->symbols[at];
            if (!is_parameter(to) || to == suspect->old || to == suspect->new) continue;
            uint32_t from =
                diff->sources[!copy]->symbols[run->starts[!copy] + (at - run->starts[copy])];
            Change other =
                change_between(name_of(suspect, !copy, from), name_of(suspect, copy, to));
            if (other.lengths[0] + other.lengths[1] == 0) company.same++;
            else if (is_same_change(&other, change)) company.siblings++;
            else company.others++;
        }
    }
    return company;
}

/* The share of the tokens on both sides of the suspect whose shapes are as in the original. */
static double order_around(const Suspect *suspect) {
    const uint32_t *place = suspect->places[0];
    Range a = around(suspect, 0, CONTEXT), b = around(suspect, 1, CONTEXT);
    size_t before = 0, after = 0;
    while (place[0] - before > a.start && place[1] - before > b.start &&
           diff_have_one_shape(suspect->diff, place[0] - before - 1, place[1] - before - 1))
        before++;
    while (after < CONTEXT && place[0] + after + 1 < a.end && place[1] + after + 1 < b.end &&
           diff_have_one_shape(suspect->diff, place[0] + after + 1, place[1] + after + 1))
        after++;
    return (double)(before + after + 1) / (2 * CONTEXT + 1);
}

static Kind kind_at(const Source *source, size_t position) {
    return position < source->length ? mark_kind(source->marks[position]) : KIND_NONE;
}

/* As in `size_t i`, `int i =` and `char *at =`. Without the `=`, the last could be a product. */
static bool is_declared_at(const Source *source, size_t position) {
    if (position == 0 || source->marks[position] & MARK_STARTS) return false;
    Kind before = kind_at(source, position - 1);
    if (kind_is_name(before)) return true;
    if (!kind_within(before, KIND_FIRST_UNNAMED, KIND_FIRST_NUMBER - 1) ||
        kind_at(source, position + 1) != KIND_ASSIGN)
        return false;
    return keyword_is_word(before) || (!(source->marks[position - 1] & MARK_STARTS) &&
                                       kind_at(source, position - 2) >= KIND_FIRST_UNNAMED);
}

/* The rows of a table differ by design. */
static bool is_in_table(const Source *source, size_t position) {
    size_t end = position;
    while (end - position < REACH && end + 1 < source->length && !(source->marks[end] & MARK_ENDS))
        end++;
    return kind_at(source, end) == KIND_COMMA || kind_at(source, end - 1) == KIND_CLOSE_BRACE;
}

double suspicion(const Suspect *suspect) {
    int copy = suspect->copy;
    const Source *source = suspect->diff->sources[copy];
    size_t place = suspect->places[0][copy];
    /* The copy uses the old name in new code too, or has another variable of that name. */
    if (count_near(suspect, copy, suspect->old) > suspect->left) return 0;
    if (suspect->left > 1 && is_declared_at(source, place)) return 0;

    Change change =
        change_between(name_of(suspect, copy, suspect->old), name_of(suspect, copy, suspect->new));
    Company company = company_of(suspect, &change);
    double in_step = (double)(company.same + company.siblings + 1);
    in_step /= in_step + (double)company.others;
    double order = order_around(suspect);

    double score = (double)suspect->renamed / (suspect->renamed + suspect->left) / suspect->left;
    score *= in_step * in_step * order * order;
    score *= (double)(company.siblings + 1) / (double)(company.siblings + 3);
    if (change.common == 0) score *= 0.5;
    /* Code that needs both names, such as a read and a write. */
    if (count_near(suspect, !copy, suspect->new) > 0) score *= 0.2;
    if (is_in_table(source, place)) score *= 0.3;
    if (is_declared_at(source, place)) score *= 0.3;
    if (kind_at(source, place + 1) == KIND_OPEN_PARENTHESIS) score *= 0.5;
    if (suspect->diff->fragments[0].document != suspect->diff->fragments[1].document) score *= 0.5;
    return score;
}
