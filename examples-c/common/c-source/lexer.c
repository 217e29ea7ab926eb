/*
 * A lexer that goes byte by byte spends its time on branches that no processor can predict. This
 * one finds the words and spaces of 64 bytes at once, as bits. Five tokens in six are then a word
 * or a single byte, and only the others need the grammar.
 */
#include "lexer.h"

#include <string.h>

#include "../program/program.h"
#include "blocks.h"

typedef struct {
    char *text;
    Tokens *tokens;
    /* No token has come since the last line break. */
    bool at_line_start;
    bool heed_switches, is_off;
    /* The number of tokens before setpm:off. */
    size_t off_from;
} Lexer;

/* The word or byte that starts with `first` needs the grammar if the byte after it is in a set. */
enum { ANY = 1, IN_WORD = 2, IN_NUMBER = 4, IN_OPERATOR = 8, AFTER_DOT = 16 };

typedef struct {
    uint8_t as_first[256], as_next[256];
} Doubts;

static void add_doubt(uint8_t *sets, const char *bytes, uint8_t set) {
    while (*bytes) sets[(uint8_t)*bytes++] |= set;
}

static Doubts doubts_new(void) {
    Doubts doubts;
    for (int byte = 0; byte < 256; byte++) {
        doubts.as_first[byte] = is_in_word((char)byte) ? IN_WORD : 0;
        doubts.as_next[byte] = doubts.as_first[byte] | ANY;
    }
    add_doubt(doubts.as_first, "\"'#<\\", ANY);
    add_doubt(doubts.as_next, "\"'\\", IN_WORD);
    add_doubt(doubts.as_first, "0123456789", IN_NUMBER);
    add_doubt(doubts.as_next, ".+-", IN_NUMBER);
    add_doubt(doubts.as_first, "!%&*+-/:=>^|", IN_OPERATOR);
    add_doubt(doubts.as_next, "&*+-/:=>|", IN_OPERATOR);
    add_doubt(doubts.as_first, ".", AFTER_DOT);
    add_doubt(doubts.as_next, "0123456789.*", AFTER_DOT);
    return doubts;
}

static bool ends_with(const char *start, const char *end, const char *word) {
    size_t length = strlen(word);
    return (size_t)(end - start) >= length && memcmp(end - length, word, length) == 0 &&
           (end - length == start || !is_in_word(end[-1 - (ptrdiff_t)length]));
}

static bool token_is(const Lexer *lexer, const Token *token, const char *word) {
    return ends_with(lexer->text + token->start, lexer->text + token->end, word);
}

/* Were the parts of <sys/types.h> names, any header would match any other. */
static bool header_comes_next(const Lexer *lexer) {
    size_t count = lexer->tokens->count;
    if (count == 0 || lexer->at_line_start) return false;
    const Token *last = &lexer->tokens->items[count - 1];
    if (last->type == TOKEN_DIRECTIVE)
        return token_is(lexer, last, "include") || token_is(lexer, last, "include_next") ||
               token_is(lexer, last, "import") || token_is(lexer, last, "embed");
    if (token_is(lexer, last, "import"))
        return last->starts_line || token_is(lexer, last - 1, "export");
    return count > 1 && lexer->text[last->start] == '(' &&
           (token_is(lexer, last - 1, "__has_include") ||
            token_is(lexer, last - 1, "__has_include_next") ||
            token_is(lexer, last - 1, "__has_embed"));
}

static void switch_on(Lexer *lexer) {
    Tokens *tokens = lexer->tokens;
    if (lexer->is_off && tokens->count > lexer->off_from) {
        tokens->items[lexer->off_from].end = tokens->items[tokens->count - 1].end;
        tokens->items[lexer->off_from].type = TOKEN_IGNORED;
        tokens->count = lexer->off_from + 1;
        tokens->ignored_count++;
    }
    lexer->is_off = false;
}

/* A switch begins or ends its comment, so that prose can mention one. */
static bool is_switch(const char *start, const char *end, const char *word) {
    size_t length = strlen(word);
    return ends_with(start, end, word) ||
           (memcmp(start, word, length) == 0 && !is_in_word(start[length]));
}

static void heed_comment(Lexer *lexer, const char *start, const char *end) {
    while (start < end && !is_in_word(*start)) start++;
    while (start < end && !is_in_word(end[-1])) end--;
    if (start == end) return;
    if (is_switch(start, end, "setpm:on")) {
        switch_on(lexer);
    } else if (!lexer->is_off && is_switch(start, end, "setpm:off")) {
        lexer->is_off = true;
        lexer->off_from = lexer->tokens->count;
    }
}

/* Takes the token or comment at `start` by the grammar, and returns its end. */
static size_t take_any(Lexer *lexer, size_t start) {
    char *at = lexer->text + start;
    const char *end;
    TokenType type = TOKEN_PLAIN;
    size_t unescaped = 0;
    if ((end = after_comment(at)) > at) {
        if (lexer->heed_switches) heed_comment(lexer, at, end);
        return (size_t)(end - lexer->text);
    } else if (is_digit(at[*at == '.'])) {
        end = after_number(at);
    } else if ((end = after_quoted(at))) {
        type = TOKEN_QUOTED;
        if (*at != '"' && memchr(at, '\n', (size_t)(end - at))) lexer->tokens->has_long_string = true;
    } else if ((end = after_word(at)) > at) {
        unescaped = unescape_word(at, (size_t)(end - at));
    } else if (lexer->at_line_start && (end = after_directive(at))) {
        type = TOKEN_DIRECTIVE;
    } else if (*at == '<' && header_comes_next(lexer) && (end = after_header(at))) {
        type = TOKEN_HEADER;
    } else {
        end = after_operator(at);
    }
    size_t length = (size_t)(end - at);
    lexer->tokens->items[lexer->tokens->count++] =
        (Token){(uint32_t)start, (uint32_t)(start + length),
                (uint32_t)(unescaped ? unescaped : length), (uint8_t)type, lexer->at_line_start};
    lexer->at_line_start = false;
    return start + length;
}

/* Takes all that starts in the block at `base`, and returns where to go on. */
static inline size_t take_block(Lexer *lexer, const Doubts *doubts, size_t base) {
    const uint8_t *bytes = (const uint8_t *)lexer->text + base;
    Block block = block_classify(lexer->text + base);
    /* The bytes that belong with the one before. */
    uint64_t joined = (block.words & block.words << 1) | block.arrows << 1;
    uint64_t starts = ~block.spaces & ~joined, lasts = ~block.spaces & ~(joined >> 1);
    /* A word that reaches the end of the block starts the next, unless it fills this one. */
    size_t last_start = BLOCK - 1 - (size_t)__builtin_clzll(starts | 1);
    uint64_t is_put_off = block.words >> (BLOCK - 1) & (last_start > 0);
    size_t taken = is_put_off ? last_start : BLOCK;
    starts &= ~(is_put_off << last_start);
    Token *token = lexer->tokens->items + lexer->tokens->count;
    bool at_line_start = lexer->at_line_start;
    while (starts) {
        size_t start = (size_t)__builtin_ctzll(starts), end = (size_t)__builtin_ctzll(lasts) + 1;
        uint64_t passed = starts ^ (starts - 1);
        at_line_start |= (block.newlines & passed) != 0;
        block.newlines &= ~passed;
        if (!(doubts->as_first[bytes[start]] & doubts->as_next[bytes[end]])) {
            *token++ = (Token){(uint32_t)(base + start), (uint32_t)(base + end),
                               (uint32_t)(end - start), TOKEN_PLAIN, at_line_start};
            at_line_start = false;
            starts &= starts - 1, lasts &= lasts - 1;
            continue;
        }
        lexer->tokens->count = (size_t)(token - lexer->tokens->items);
        lexer->at_line_start = at_line_start;
        end = take_any(lexer, base + start) - base;
        if (end >= taken) return base + end;
        token = lexer->tokens->items + lexer->tokens->count;
        at_line_start = lexer->at_line_start;
        uint64_t rest = ~UINT64_C(0) << end;
        /* What looked like an arrow in a-->b has lost its first byte. */
        starts |= block.arrows << 1 & UINT64_C(1) << end;
        starts &= rest, lasts &= rest, block.newlines &= rest;
    }
    lexer->tokens->count = (size_t)(token - lexer->tokens->items);
    lexer->at_line_start = at_line_start || block.newlines;
    return base + taken;
}

void lex(Spliced *text, bool heed_switches, Tokens *tokens) {
    const Doubts doubts = doubts_new();
    Lexer lexer = {text->bytes, tokens, .at_line_start = true, .heed_switches = heed_switches};
    *tokens = (Tokens){.items = tokens->items, .capacity = tokens->capacity};
    for (size_t at = 0; at < text->length; at = take_block(&lexer, &doubts, at))
        tokens->items =
            reserve(tokens->items, &tokens->capacity, tokens->count + BLOCK, sizeof(Token));
    switch_on(&lexer);
}
