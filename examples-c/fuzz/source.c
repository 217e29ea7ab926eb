/* Fuzzes the way from bytes to a set-string and back: decoding, splicing, lexing and the outline. */
#include "../common/c-source/blocks.h"
#include "../common/copies/lists.h"
#include "../common/copies/statements.h"
#include "harness.h"

/* Only clean UTF-8 comes through the decoder unchanged. */
static void check_decoding_is_final(const Text *text) {
    assert(strlen(text->bytes) == text->length && !strchr(text->bytes, '\r'));
    Text again;
    assert(decode(text->bytes, text->length, &again));
    assert(strcmp(again.bytes, text->bytes) == 0 && !again.is_windows_1252);
    text_free(&again);
}

static const char *after_gap(const char *at, bool *has_newline) {
    for (;; at = after_comment(at)) {
        for (; *at && (uint8_t)*at <= ' '; at++) *has_newline |= *at == '\n';
        if (after_comment(at) == at) return at;
    }
}

static const char *after_token(const char *at, const Token *token) {
    if (is_digit(at[*at == '.'])) return after_number(at);
    if (after_quoted(at)) return after_quoted(at);
    if (after_word(at) > at) return after_word(at);
    if (token->starts_line && after_directive(at)) return after_directive(at);
    return token->type == TOKEN_HEADER ? after_header(at) : after_operator(at);
}

/* The lexer's short cuts must find what the grammar finds token by token. */
static void check_tokens(const Text *text) {
    Spliced lexed = {0}, plain = {0};
    Tokens tokens = {0};
    spliced_fill(&lexed, text);
    spliced_fill(&plain, text);
    lex(&lexed, false, &tokens);
    Block fast = block_classify(plain.bytes), slow = block_classify_plainly(plain.bytes);
    assert(memcmp(&fast, &slow, sizeof fast) == 0);
    const char *at = plain.bytes;
    bool starts_line = true;
    for (size_t i = 0; i < tokens.count; i++, starts_line = false) {
        const Token *token = &tokens.items[i];
        at = after_gap(at, &starts_line);
        assert(at == plain.bytes + token->start && starts_line == token->starts_line);
        at = after_token(at, token);
        assert(at == plain.bytes + token->end && token->length > 0);
    }
    assert(after_gap(at, &starts_line) == plain.bytes + plain.length);
    free(tokens.items);
    spliced_free(&lexed);
    spliced_free(&plain);
}

static void check_places(const Source *source) {
    Place previous = {.last_line = 1};
    for (size_t position = 0; position < source->length; position++) {
        Place place = listing_place(&source->listing, position, 1);
        assert(place.first_line > previous.last_line ||
               (place.first_line == previous.last_line && place.first_column > previous.last_column));
        assert(place.last_line >= place.first_line && place.last_line <= source->line_count);
        assert(source->symbols[position] < FIRST_PARAMETER ||
               *parameter_name(&source->listing.names, source->symbols[position]));
        previous = place;
    }
}

static void check_cuts(Source *source) {
    Corpus corpus = {.sources = source, .count = 1};
    for (size_t start = 0; start < source->length; start += 1 + start) {
        setpm_fragment fragment = {0, start, source->length - start - (source->length - start) / 4};
        Cut cut = statements_cut(&corpus, &fragment, 1, 10);
        assert(cut.front + cut.back <= fragment.length);
        is_list(corpus_marks(&corpus, &fragment), fragment.length, 50);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text text;
    if (!decode(data, size, &text)) return 0;
    check_decoding_is_final(&text);
    check_tokens(&text);
    Constants *constants = constants_new();
    Dialect dialect = {.ignore_literals = size & 1, .heed_switches = size & 2, .keep_symbols = true,
                       .drop_braces = size % 16 == 0, .drop_imports = size % 32 == 0};
    Reader reader = reader_new(constants, dialect);
    Source source = reader_parse(&reader, &text, LANGUAGE_UNKNOWN, true);
    assert(setpm_string_length(source.string) == source.length);
    check_places(&source);
    check_cuts(&source);
    source_free(&source);
    reader_free(&reader);
    constants_free(constants);
    return 0;
}
