#include "source.h"

#include <stdlib.h>
#include <string.h>

#include "../program/program.h"

/* The symbol of each spelling met in one file, so that shared tables are asked only once. */
typedef struct {
    Names spellings;
    uint32_t *symbols;
    size_t capacity;
} Vocabulary;

static uint32_t new_symbol(Token token, uint32_t number, Constants *constants) {
    if (token.kind == TOKEN_LITERAL) return constants_literal(constants, token);
    uint32_t keyword = constants_keyword(constants, token);
    return keyword ? keyword : FIRST_PARAMETER + number;
}

static uint32_t symbol_of(Token token, Vocabulary *known, Constants *constants) {
    uint32_t known_count = known->spellings.count;
    uint32_t number = names_add(&known->spellings, token.start, token.length);
    if (number == known_count) {
        known->symbols = reserve(known->symbols, &known->capacity, number + 1, sizeof(uint32_t));
        known->symbols[number] = new_symbol(token, number, constants);
    }
    return known->symbols[number];
}

enum { SHORT_WORD = 16, RECENT_BITS = 9 };

/* A short word, padded with zeros, and its symbol. */
typedef struct {
    uint64_t text[2];
    uint32_t symbol;
} RecentWord;

/* Most words are short and were met lately. Finding those takes no loop and no call. */
static inline uint32_t word_symbol(Token word, const Text *text, RecentWord *recent,
                                   Vocabulary *known, Constants *constants) {
    static const char ones[2 * SHORT_WORD] = "\xff\xff\xff\xff\xff\xff\xff\xff"
                                             "\xff\xff\xff\xff\xff\xff\xff\xff";
    if (word.length > SHORT_WORD || text->bytes + text->length - word.start < SHORT_WORD)
        return symbol_of(word, known, constants);
    uint64_t bytes[2], mask[2];
    memcpy(bytes, word.start, SHORT_WORD);
    memcpy(mask, ones + SHORT_WORD - word.length, SHORT_WORD);
    uint64_t low = bytes[0] & mask[0], high = bytes[1] & mask[1];
    recent += (low + 3 * high) * UINT64_C(0x9E3779B97F4A7C15) >> (64 - RECENT_BITS);
    if ((recent->text[0] ^ low) | (recent->text[1] ^ high))
        *recent = (RecentWord){{low, high}, symbol_of(word, known, constants)};
    return recent->symbol;
}

Source source_parse(Text *text, Constants *constants) {
    Source source = {.lines = lines_splice(text)};
    Vocabulary words = {0}, literals = {0};
    RecentWord recent[1 << RECENT_BITS] = {0};
    uint32_t *symbols = NULL, *line_start = source.lines.starts;
    size_t count = 0, capacity = 0;

    for (Lexer lexer = lexer_new(text->bytes);;) {
        Token token = lexer_next(&lexer);
        /* Each line's start turns from a byte offset into a position as the lexer passes it. */
        while (*line_start <= (size_t)(token.start - text->bytes)) *line_start++ = (uint32_t)count;
        if (token.kind == TOKEN_END) break;
        symbols = reserve(symbols, &capacity, count + 1, sizeof *symbols);
        uint32_t symbol;
        if (token.kind == TOKEN_OPERATOR) symbol = constants_operator(token);
        else if (token.kind == TOKEN_WORD) symbol = word_symbol(token, text, recent, &words, constants);
        else symbol = constants_short_number(token);
        symbols[count++] = symbol ? symbol : symbol_of(token, &literals, constants);
    }

    source.words = words.spellings;
    names_freeze(&source.words);
    names_free(&literals.spellings);
    free(words.symbols);
    free(literals.symbols);
    check(setpm_string_new(symbols, count, NULL, count, FIRST_PARAMETER, &source.string));
    free(symbols);
    return source;
}

int source_read(const char *path, Constants *constants, Source *source) {
    Text text;
    int error = text_read(path, &text);
    if (!error) *source = source_parse(&text, constants);
    text_free(&text);
    return error;
}

const char *source_name(const Source *source, uint32_t parameter) {
    return names_text(&source->words, parameter - FIRST_PARAMETER);
}

void source_free(Source *source) {
    setpm_string_free(source->string);
    free(source->lines.starts);
    names_free(&source->words);
    *source = (Source){0};
}
