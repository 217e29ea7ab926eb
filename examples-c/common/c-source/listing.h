/* The way from positions and parameters back to a file's text. */
#ifndef LISTING_H
#define LISTING_H

#include "lexer.h"
#include "parameters.h"

/* Bytes of the text, up to and not including `end`. */
typedef struct {
    uint32_t start, end;
} Span;

/* Ascending. */
typedef struct {
    uint32_t *items;
    size_t count, capacity;
} Offsets;

/* All zeros is empty. */
typedef struct {
    Text text;
    /* For parameter_name. */
    Names names;
    /* Of each position. */
    Span *spans;
    /* The bytes that start a line, and those that start no character. */
    Offsets line_starts, continuations;
    /* The positions that stand for ignored regions. */
    Offsets ignored;
} Listing;

typedef struct {
    /* From 1. Columns count characters, and the last is that of the last character. */
    uint32_t first_line, first_column, last_line, last_column;
    /* The number of tokens before it in the file. */
    uint32_t token_offset;
} Place;

/* Takes over `text` and `names`. */
Listing listing_new(Text text, Names names, const Spliced *spliced, const Tokens *tokens);

/* `length` is at least 1. */
Place listing_place(const Listing *listing, size_t position, size_t length);

void listing_free(Listing *listing);

#endif
