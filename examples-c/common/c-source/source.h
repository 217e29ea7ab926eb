/* A C or C++ file as a set-string, one token a position. */
#ifndef SOURCE_H
#define SOURCE_H

#include <setpm.h>

#include "listing.h"
#include "vocabulary.h"

/* How to read. All zeros takes every token as it stands. */
typedef struct {
    /* Any number, string or character matches any other; or only any string or character. */
    bool ignore_literals, ignore_strings;
    /* What lies between the comments setpm:off and setpm:on is one position, and matches nothing. */
    bool heed_switches;
    bool drop_braces, drop_imports;
    /* Fills Source.symbols; and leaves it to the caller to make Source.string of them. */
    bool keep_symbols, without_string;
} Dialect;

typedef struct {
    setpm_string *string;
    /* One of each for every position. */
    Mark *marks;
    uint32_t *symbols;
    /* The positions, and those of them that are tokens and not ignored regions. */
    size_t length, token_count;
    size_t line_count, name_count;
    Language language;
    bool is_windows_1252;
    /* Several times the size of the rest, so it is empty unless asked for. */
    Listing listing;
} Source;

/* The memory that one thread reuses from file to file. */
typedef struct {
    Dialect dialect;
    Vocabulary vocabulary;
    Spliced spliced;
    Tokens tokens;
    uint32_t *symbols;
    size_t symbol_capacity;
} Reader;

/* Without `constants`, its sources have no string. */
Reader reader_new(Constants *constants, Dialect dialect);

/* Leaves `text` to the caller, unless the listing takes it over. */
Source reader_parse(Reader *reader, Text *text, Language language, bool with_listing);

void reader_free(Reader *reader);

/* Reads one file with its listing. Returns an error as text_read does, and leaves `source` alone. */
int source_read(const char *path, Constants *constants, Source *source);

void source_free(Source *source);

#endif
