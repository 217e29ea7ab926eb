/* Splits C and C++ into tokens. It accepts any text, skips comments, and expands no macros. */
#ifndef LEXER_H
#define LEXER_H

#include <stdbool.h>

#include "splices.h"

typedef enum {
    /* A name, a keyword, a number or an operator: its first byte tells. */
    TOKEN_PLAIN,
    /* A string or a character. */
    TOKEN_QUOTED,
    /* From the `#` to the end of the name. */
    TOKEN_DIRECTIVE,
    TOKEN_HEADER,
    /* All that lies between setpm:off and setpm:on. */
    TOKEN_IGNORED,
} TokenType;

typedef struct {
    /* Offsets into the joined text. */
    uint32_t start, end;
    /* Of the spelling at `start`. That stops short of `end` if an escape in a name was undone. */
    uint32_t length;
    uint8_t type;
    bool starts_line;
} Token;

/* All zeros is empty. */
typedef struct {
    Token *items;
    size_t count, capacity, ignored_count;
    /* Some string takes several lines. */
    bool has_long_string;
} Tokens;

/* Replaces what `tokens` holds, and reuses its memory. Undoes the escapes of names in `text`. */
void lex(Spliced *text, bool heed_switches, Tokens *tokens);

#endif
