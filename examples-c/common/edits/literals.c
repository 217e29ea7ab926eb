#include "literals.h"

#include <stdlib.h>
#include <string.h>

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

void literals_renumber(Corpus *corpus) {
    Numbering numbering = {.next_literal = FIRST_LITERAL, .next_unique = FIRST_UNIQUE};
    for (size_t document = 0; document < corpus->count; document++) {
        Source *source = &corpus->sources[document];
        for (uint32_t *symbol = source->symbols; symbol < source->symbols + source->length;
             symbol++)
            if (*symbol >= FIRST_UNIQUE && *symbol < FIRST_SHORT_NUMBER)
                *symbol = renumber(&numbering, *symbol);
        setpm_string_free(source->string);
        check(setpm_string_new(source->symbols, source->length, NULL, source->length,
                               FIRST_PARAMETER, &source->string));
        corpus->documents[document] = source->string;
    }
    free(numbering.symbols);
}
