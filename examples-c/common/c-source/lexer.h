/* Splits C and C++ into tokens. It accepts any text, and expands no macros. */
#ifndef LEXER_H
#define LEXER_H

#include <stddef.h>
#include <stdint.h>

typedef enum {
    TOKEN_END,
    /* An identifier or a keyword. */
    TOKEN_WORD,
    /* A number, a string, a character, the name of a directive, or a <header>. */
    TOKEN_LITERAL,
    /* One to three bytes of punctuation, or a stray byte. */
    TOKEN_OPERATOR,
} TokenKind;

typedef struct {
    const char *start;
    uint32_t length;
    TokenKind kind;
} Token;

typedef struct {
    const char *text, *next;
    /* Where a `<` would open the name of a header. */
    const char *header;
} Lexer;

/* `text` ends in a NUL and has no line splices left. */
Lexer lexer_new(const char *text);

/*
 * Skips comments. An unclosed quote ends with its line, and an unclosed comment or raw string with
 * the text.
 */
Token lexer_next(Lexer *lexer);

#endif
