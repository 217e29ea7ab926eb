/*
 * The symbols of operators, keywords and literals, on which all files of a search agree. Tokens
 * share a symbol only if their text is equal. Any number of threads may use one table at once.
 */
#ifndef CONSTANTS_H
#define CONSTANTS_H

#include "lexer.h"

/* The ranges of symbols. Operators come first. */
#define FIRST_KEYWORD (UINT32_C(1) << 24)
#define FIRST_LITERAL (UINT32_C(1) << 25)
#define FIRST_SHORT_NUMBER (UINT32_C(1) << 30)
#define FIRST_PARAMETER (UINT32_C(1) << 31)

typedef struct Constants Constants;

Constants *constants_new(void);
void constants_free(Constants *constants);

/* An operator is short enough to be its own number. */
static inline uint32_t constants_operator(Token token) {
    uint32_t symbol = (uint8_t)token.start[0];
    for (uint32_t i = 1; i < token.length; i++) symbol = symbol << 8 | (uint8_t)token.start[i];
    return symbol;
}

/*
 * So is a literal of up to six digits, such as 42, 0x20ac or "\xa2\xe6". Character tables hold
 * millions of these. Returns 0 for any other, which needs constants_literal.
 */
uint32_t constants_short_number(Token token);

uint32_t constants_literal(Constants *constants, Token token);

/* Returns 0 for a word that is a keyword in neither C nor C++. */
uint32_t constants_keyword(const Constants *constants, Token token);

#endif
