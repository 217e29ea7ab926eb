#include "source.h"

#include <stdlib.h>
#include <string.h>

#include "../program/program.h"

Reader reader_new(Constants *constants, Dialect dialect) {
    bool ignore_strings = dialect.ignore_strings || dialect.ignore_literals;
    return (Reader){dialect,
                    .vocabulary = vocabulary_new(constants, dialect.ignore_literals, ignore_strings)};
}

/* Text of several lines is worth showing, even if its statement goes on in another way. */
static void end_at_long_strings(const Reader *reader, Mark *marks) {
    for (size_t i = 0; i < reader->tokens.count; i++) {
        const Token *token = &reader->tokens.items[i];
        if (token->type == TOKEN_QUOTED &&
            memchr(reader->spliced.bytes + token->start, '\n', token->length))
            marks[i] |= MARK_ENDS;
    }
}

static void drop_unwanted(Reader *reader, Mark *marks) {
    size_t kept = 0;
    for (size_t i = 0; i < reader->tokens.count; i++) {
        bool is_brace = kind_within(mark_kind(marks[i]), KIND_OPEN_BRACE, KIND_CLOSE_BRACE);
        if (reader->dialect.drop_braces && is_brace) continue;
        if (reader->dialect.drop_imports && marks[i] & MARK_IMPORT) continue;
        reader->tokens.items[kept] = reader->tokens.items[i];
        reader->symbols[kept] = reader->symbols[i];
        marks[kept++] = marks[i];
    }
    reader->tokens.count = kept;
}

Source reader_parse(Reader *reader, Text *text, Language language, bool with_listing) {
    Source source = {.line_count = text_line_count(text), .is_windows_1252 = text->is_windows_1252};
    Tokens *tokens = &reader->tokens;
    Names names = {0};
    spliced_fill(&reader->spliced, text);
    lex(&reader->spliced, reader->dialect.heed_switches, tokens);
    reader->symbols =
        reserve(reader->symbols, &reader->symbol_capacity, tokens->count + 1, sizeof(uint32_t));
    source.marks = resize(NULL, tokens->count, sizeof(Mark));
    source.language =
        vocabulary_translate(&reader->vocabulary, reader->spliced.bytes, tokens, language,
                             reader->symbols, source.marks, with_listing ? &names : NULL);
    source.name_count = reader->vocabulary.name_count;
    outline_mark(source.marks, tokens->count);
    if (tokens->has_long_string) end_at_long_strings(reader, source.marks);
    if (reader->dialect.drop_braces || reader->dialect.drop_imports)
        drop_unwanted(reader, source.marks);

    size_t count = source.length = tokens->count;
    source.token_count = count - tokens->ignored_count;
    if (reader->vocabulary.constants && !reader->dialect.without_string)
        check(setpm_string_new(reader->symbols, count, NULL, count, FIRST_PARAMETER, &source.string));
    if (reader->dialect.keep_symbols)
        source.symbols = memcpy(resize(NULL, count, sizeof(uint32_t)), reader->symbols,
                                count * sizeof(uint32_t));
    if (with_listing) {
        source.listing = listing_new(*text, names, &reader->spliced, tokens);
        *text = (Text){0};
    }
    return source;
}

void reader_free(Reader *reader) {
    vocabulary_free(&reader->vocabulary);
    spliced_free(&reader->spliced);
    free(reader->tokens.items);
    free(reader->symbols);
}

int source_read(const char *path, Constants *constants, Source *source) {
    Text text;
    int error = text_read(path, &text);
    if (error) return error;
    Reader reader = reader_new(constants, (Dialect){0});
    *source = reader_parse(&reader, &text, language_of_path(path), true);
    reader_free(&reader);
    return 0;
}

void source_free(Source *source) {
    setpm_string_free(source->string);
    free(source->marks);
    free(source->symbols);
    listing_free(&source->listing);
    *source = (Source){0};
}
