#include "functions.h"

#include <stdlib.h>

#include "../program/bytes.h"
#include "fragments.h"

enum {
    /* A match that goes on for longer is a class of its own. */
    MOST_ADDED = 50,
    /* Functions of one shape that differ in their use of names are sorted out so many times. */
    MOST_ROUNDS = 8,
};

typedef struct {
    setpm_fragment fragment;
    /* A hash of what it has outside the class. */
    uint64_t shape;
} Function;

static bool has_flags(Mark mark, Mark flags) {
    return (mark & flags) == flags;
}

static bool starts_function(const Mark *marks, size_t position) {
    return has_flags(marks[position], MARK_STARTS | MARK_OUTER) &&
           (position == 0 || !kind_within(mark_kind(marks[position - 1]), KIND_STATIC, KIND_EXTERN));
}

static bool ends_function(const Mark *marks, size_t position) {
    return has_flags(marks[position], MARK_ENDS | MARK_OUTER);
}

/* Grows `function` at both ends until it is whole. Returns false if that takes too much. */
static bool grow(const Corpus *corpus, Function *function) {
    const Source *source = &corpus->sources[function->fragment.document];
    size_t start = function->fragment.start, last = start + function->fragment.length - 1, added = 0;
    bool ignore_literals = corpus->dialect.ignore_literals;
    uint64_t shape = 0;
    while (!starts_function(source->marks, start)) {
        if (start == 0 || ++added > MOST_ADDED) return false;
        shape = bytes_mix(shape, shape_of(source->marks[--start], ignore_literals));
    }
    shape = bytes_mix(shape, KIND_COUNT);
    while (!ends_function(source->marks, last)) {
        if (last + 1 == source->length || ++added > MOST_ADDED) return false;
        shape = bytes_mix(shape, shape_of(source->marks[++last], ignore_literals));
    }
    *function = (Function){{function->fragment.document, start, last + 1 - start}, shape};
    return added > 0;
}

static int compare_functions(const void *left, const void *right) {
    const Function *a = left, *b = right;
    if (a->shape != b->shape) return a->shape < b->shape ? -1 : 1;
    return compare_fragments(&a->fragment, &b->fragment);
}

typedef struct {
    const Corpus *corpus;
    const setpm_fragment *class;
    size_t count, min_length;
    FunctionsFound *found;
    void *context;
    /* Room for `count` of each. */
    Function *functions;
    setpm_fragment *matching;
} Search;

static void report_matching(const Search *search, Function *alike, size_t count) {
    for (int round = 0; round < MOST_ROUNDS && count >= 2; round++) {
        size_t matching = 1, others = 0;
        search->matching[0] = alike[0].fragment;
        for (size_t i = 1; i < count; i++) {
            if (fragments_match(search->corpus, search->matching, &alike[i].fragment))
                search->matching[matching++] = alike[i].fragment;
            else alike[others++] = alike[i];
        }
        if (matching >= 2) search->found(search->context, search->matching, matching);
        count = others;
    }
}

/* The part of the class from `offset` on, of `length` positions, lies in one function. */
static void search_around(const Search *search, size_t offset, size_t length) {
    if (length + MOST_ADDED < search->min_length || length < search->min_length / 2) return;
    Function *functions = search->functions;
    size_t count = 0;
    for (const setpm_fragment *copy = search->class; copy < search->class + search->count; copy++) {
        Function *function = &functions[count];
        function->fragment = (setpm_fragment){copy->document, copy->start + offset, length};
        count += grow(search->corpus, function) && function->fragment.length >= search->min_length;
    }
    qsort(functions, count, sizeof *functions, compare_functions);
    for (size_t start = 0, end; start < count; start = end) {
        for (end = start + 1; end < count && functions[end].shape == functions[start].shape;) end++;
        report_matching(search, functions + start, end - start);
    }
}

void functions_find(const Corpus *corpus, const setpm_fragment *class, size_t count,
                    size_t min_length, FunctionsFound *found, void *context) {
    Search search = {corpus, class, count, min_length, found, context,
                     .functions = resize(NULL, count, sizeof(Function)),
                     .matching = resize(NULL, count, sizeof(setpm_fragment))};
    const Mark *marks = corpus->sources[class->document].marks;
    size_t start = class->start, end = start + class->length, first_end = start, last_start = end - 1;
    while (first_end < end && !ends_function(marks, first_end++)) {}
    while (last_start > first_end && !starts_function(marks, last_start)) last_start--;
    search_around(&search, 0, first_end - start);
    if (first_end < end) search_around(&search, last_start - start, end - last_start);
    free(search.functions);
    free(search.matching);
}
