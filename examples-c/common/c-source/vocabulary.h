/* Gives the tokens of one file after another their symbols and kinds. */
#ifndef VOCABULARY_H
#define VOCABULARY_H

#include "language.h"
#include "lexer.h"
#include "parameters.h"
#include "spellings.h"

typedef struct {
    /* NULL if the symbols of literals do not matter. */
    Constants *constants;
    bool ignore_numbers, ignore_strings;
    Spellings keywords;
    /* The rest is about the current file. */
    Spellings seen;
    Language language;
    uint32_t name_count;
    Names *names;
    bool has_cpp_keyword;
} Vocabulary;

Vocabulary vocabulary_new(Constants *constants, bool ignore_numbers, bool ignore_strings);

/*
 * Writes a symbol and a mark for each token, and the names to `names` unless that is NULL. Returns
 * the language that the file was read in, which is worked out if it is unknown.
 */
Language vocabulary_translate(Vocabulary *vocabulary, const char *text, const Tokens *tokens,
                              Language language, uint32_t *symbols, Mark *marks, Names *names);

void vocabulary_free(Vocabulary *vocabulary);

#endif
