/* Fuzzes the way from bytes to a set-string: decoding, splicing, lexing and interning. */
#include "../common/c-source/source.h"
#include "harness.h"

/* Only clean UTF-8 comes through the decoder unchanged. */
static void check_decoding_is_final(const Text *text) {
    assert(strlen(text->bytes) == text->length && !strchr(text->bytes, '\r'));
    Text again;
    assert(decode(text->bytes, text->length, &again));
    assert(strcmp(again.bytes, text->bytes) == 0);
    text_free(&again);
}

static size_t count_tokens(const Text *text) {
    Lexer lexer = lexer_new(text->bytes);
    const char *previous_end = text->bytes, *end = text->bytes + text->length;
    size_t count = 0;
    Token token;
    for (; (token = lexer_next(&lexer)).kind != TOKEN_END; count++) {
        assert(token.length > 0 && token.start >= previous_end);
        assert(token.kind != TOKEN_OPERATOR || constants_operator(token) < FIRST_KEYWORD);
        previous_end = token.start + token.length;
        assert(previous_end <= end);
    }
    assert(token.start == end);
    return count;
}

static void check_lines(const Source *source) {
    size_t previous = 1;
    for (size_t position = 0; position < setpm_string_length(source->string); position++) {
        size_t line = lines_number(&source->lines, position);
        assert(line >= previous && line <= source->lines.count);
        previous = line;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text text;
    if (!decode(data, size, &text)) return 0;
    check_decoding_is_final(&text);
    Constants *constants = constants_new();
    Source source = source_parse(&text, constants);
    assert(setpm_string_length(source.string) == count_tokens(&text));
    check_lines(&source);
    source_free(&source);
    constants_free(constants);
    text_free(&text);
    return 0;
}
