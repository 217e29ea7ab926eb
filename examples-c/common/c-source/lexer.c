#include "lexer.h"

#include <stdbool.h>
#include <string.h>

enum { MAX_RAW_DELIMITER = 16 };

/* What a byte can start. */
enum {
    END = '0',
    SPACE = '_',
    LETTER = 'a',
    DIGIT = 'b',
    QUOTE = 'Q',
    SLASH = '/',
    DOT = '.',
    HASH = '#',
    COMPOUND = '+', /* an operator that may go on */
    SINGLE = ';',
};

/* Bytes past ASCII are letters, so identifiers may be in any script. */
static const char classes[256 + 1] = "0;;;;;;;;_____;;;;;;;;;;;;;;;;;;"
                                  /*  !"#$%&'()*+,-./0123456789:;<=>? */
                                     "_+Q#a++Q;;++;+./bbbbbbbbbb+;+++;"
                                  /* @ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_ */
                                     ";aaaaaaaaaaaaaaaaaaaaaaaaaa;;;+a"
                                  /* `abcdefghijklmnopqrstuvwxyz{|}~  */
                                     ";aaaaaaaaaaaaaaaaaaaaaaaaaa;+;;;"
                                     "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
                                     "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
                                     "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
                                     "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";

static inline char class_of(char byte) {
    return classes[(uint8_t)byte];
}

static inline bool is_in_word(char byte) {
    return class_of(byte) == LETTER || class_of(byte) == DIGIT;
}

static inline const char *after_word(const char *at) {
    while (is_in_word(*at)) at++;
    return at;
}

static const char *after_blanks(const char *at) {
    return at + strspn(at, " \t");
}

/* A preprocessing number, which covers every base, suffix, exponent and digit separator. */
static const char *after_number(const char *at) {
    for (at++;; at++) {
        if (is_in_word(*at) || *at == '.') continue;
        if (*at == '\'' && is_in_word(at[1])) continue;
        if ((*at == '+' || *at == '-') && strchr("eEpP", at[-1])) continue;
        return at;
    }
}

static const char *after_quoted(const char *at) {
    char quote = *at++;
    for (; *at && *at != '\n'; at++) {
        if (*at == quote) return at + 1;
        if (*at == '\\' && at[1] && at[1] != '\n') at++;
    }
    return at;
}

static const char *after_raw_string(const char *quote) {
    const char *delimiter = quote + 1;
    size_t length = 0;
    while (length < MAX_RAW_DELIMITER && !strchr("() \\\t\n", delimiter[length])) length++;
    if (delimiter[length] != '(') return after_quoted(quote);
    const char *at = delimiter + length;
    for (; *at; at++)
        if (*at == ')' && strncmp(at + 1, delimiter, length) == 0 && at[length + 1] == '"')
            return at + length + 2;
    return at;
}

/* The end of the literal if the word before `quote` is a prefix such as L or u8R, or else NULL. */
static const char *after_prefixed(const char *word, const char *quote) {
    if (word[0] == 'u' && word[1] == '8') word += 2;
    else if (strchr("uUL", *word)) word++;
    if (word == quote) return after_quoted(quote);
    return *word == 'R' && word + 1 == quote && *quote == '"' ? after_raw_string(quote) : NULL;
}

static const char *after_comment(const char *at) {
    if (at[1] == '/') return at + strcspn(at, "\n");
    for (const char *from = at + 2, *slash; (slash = strchr(from, '/')); from = slash + 1)
        if (slash[-1] == '*' && slash > at + 2) return slash + 1;
    return at + strlen(at);
}

static inline const char *after_operator(const char *at) {
    char first = at[0], second = at[1];
    if (first == '-' && second == '>') return at + 2 + (at[2] == '*');
    if (second == '=' && first != ':') return at + 2 + (first == '<' && at[2] == '>');
    if (second != first) return at + 1;
    if (first == '<' || first == '>') return at + 2 + (at[2] == '=');
    return at + (strchr("+-&|:", first) ? 2 : 1);
}

static bool starts_line(const Lexer *lexer, const char *at) {
    while (at > lexer->text && (at[-1] == ' ' || at[-1] == '\t')) at--;
    return at == lexer->text || at[-1] == '\n';
}

static inline Token take(Lexer *lexer, TokenKind kind, const char *start, const char *end) {
    lexer->next = end;
    return (Token){start, (uint32_t)(end - start), kind};
}

/* Were `define` and the parts of <sys/types.h> names, all lists of includes would be clones. */
static Token take_hash(Lexer *lexer, const char *hash) {
    const char *name = after_blanks(hash + 1);
    if (class_of(*name) != LETTER || !starts_line(lexer, hash))
        return take(lexer, TOKEN_OPERATOR, hash, hash + 1 + (hash[1] == '#'));
    const char *end = after_word(name), *operand = after_blanks(end);
    if (*operand == '<' && strncmp(name, "include", strlen("include")) == 0)
        lexer->header = operand;
    return take(lexer, TOKEN_LITERAL, name, end);
}

static Token take_header(Lexer *lexer, const char *start) {
    const char *end = start + strcspn(start, ">\n");
    return take(lexer, TOKEN_LITERAL, start, end + (*end == '>'));
}

static inline Token take_word(Lexer *lexer, const char *start) {
    const char *end = after_word(start + 1);
    const char *literal_end = class_of(*end) == QUOTE ? after_prefixed(start, end) : NULL;
    if (literal_end) return take(lexer, TOKEN_LITERAL, start, literal_end);
    return take(lexer, TOKEN_WORD, start, end);
}

Lexer lexer_new(const char *text) {
    return (Lexer){text, text, NULL};
}

Token lexer_next(Lexer *lexer) {
    for (const char *at = lexer->next;; at = after_comment(at)) {
        while (class_of(*at) == SPACE) at++;
        switch (class_of(*at)) {
        case LETTER:
            return take_word(lexer, at);
        case SINGLE:
            return take(lexer, TOKEN_OPERATOR, at, at + 1);
        case COMPOUND:
            if (at == lexer->header) return take_header(lexer, at);
            return take(lexer, TOKEN_OPERATOR, at, after_operator(at));
        case DIGIT:
            return take(lexer, TOKEN_LITERAL, at, after_number(at));
        case QUOTE:
            return take(lexer, TOKEN_LITERAL, at, after_quoted(at));
        case HASH:
            return take_hash(lexer, at);
        case DOT:
            if (class_of(at[1]) == DIGIT) return take(lexer, TOKEN_LITERAL, at, after_number(at));
            if (at[1] == '.' && at[2] == '.') return take(lexer, TOKEN_OPERATOR, at, at + 3);
            return take(lexer, TOKEN_OPERATOR, at, at + 1 + (at[1] == '*'));
        case SLASH:
            if (at[1] == '/' || at[1] == '*') break;
            return take(lexer, TOKEN_OPERATOR, at, after_operator(at));
        case END:
            return take(lexer, TOKEN_END, at, at);
        }
    }
}
