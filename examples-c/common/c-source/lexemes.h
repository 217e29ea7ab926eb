/*
 * The lexical grammar of C and C++. Each function gives the end of what starts at `at`, in a text
 * that ends in NULs. An unclosed quote ends with its line, and an unclosed comment or raw string
 * with the text.
 */
#ifndef LEXEMES_H
#define LEXEMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline bool is_digit(char byte) {
    return (uint8_t)(byte - '0') < 10;
}

/* Bytes past ASCII are letters, so identifiers may be in any script. */
static inline bool is_in_word(char byte) {
    return ((uint8_t)((byte | 0x20) - 'a') < 26) | is_digit(byte) | (byte == '_') | (byte == '$') |
           ((uint8_t)byte >= 0x80);
}

/* Letters, digits and escapes such as \u00e9. Returns `at` if there is none. */
const char *after_word(const char *at);

/* Turns the escapes of a word into UTF-8, in place, and returns its new length. */
size_t unescape_word(char *word, size_t length);

/* A preprocessing number, which covers every base, suffix, exponent and digit separator. */
const char *after_number(const char *at);

/* A string or character with its prefix and suffix, or NULL if `at` starts none. */
const char *after_quoted(const char *at);

/* Returns `at` if it starts none. */
const char *after_comment(const char *at);

/* An operator, a digraph, or a stray byte. */
const char *after_operator(const char *at);

/* `#` or `%:` and the name that follows, or NULL if `at` starts no such thing. */
const char *after_directive(const char *at);

/* <sys/types.h>, or NULL if it is not closed on its line. */
const char *after_header(const char *at);

#endif
