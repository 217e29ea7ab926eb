#include "literals.h"

#include <stdlib.h>
#include <string.h>

#include "../program/shares.h"

typedef struct {
    /* The new symbol of each old one from FIRST_LITERAL on, or 0. */
    uint32_t *symbols;
    size_t capacity;
    uint32_t next_literal, next_unique;
} Numbering;

static uint32_t renumber(Numbering *numbering, uint32_t symbol) {
    if (symbol < FIRST_LITERAL) return numbering->next_unique++;
    size_t index = symbol - FIRST_LITERAL, known = numbering->capacity;
    numbering->symbols =
        reserve(numbering->symbols, &numbering->capacity, index + 1, sizeof symbol);
    memset(numbering->symbols + known, 0, (numbering->capacity - known) * sizeof symbol);
    if (!numbering->symbols[index]) numbering->symbols[index] = numbering->next_literal++;
    return numbering->symbols[index];
}

static void build_strings(void *context, size_t share, size_t first, size_t end) {
    (void)share;
    Corpus *corpus = context;
    for (size_t document = first; document < end; document++) {
        Source *source = &corpus->sources[document];
        check(setpm_string_new(source->symbols, source->length, NULL, source->length,
                               FIRST_PARAMETER, &source->string));
        corpus->documents[document] = source->string;
    }
}

void literals_renumber(Corpus *corpus) {
    Numbering numbering = {.next_literal = FIRST_LITERAL, .next_unique = FIRST_UNIQUE};
    for (Source *source = corpus->sources; source < corpus->sources + corpus->count; source++)
        for (uint32_t *symbol = source->symbols, *end = symbol + source->length; symbol < end; symbol++)
            if (*symbol >= FIRST_UNIQUE && *symbol < FIRST_SHORT_NUMBER)
                *symbol = renumber(&numbering, *symbol);
    free(numbering.symbols);
    shares_run(corpus->threads, corpus->count, build_strings, corpus);
}
