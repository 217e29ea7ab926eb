#include "vocabulary.h"

#include "../program/program.h"
#include "keywords.h"
#include "lexemes.h"

/* About so many tokens come to one spelling. */
enum { TOKENS_PER_SPELLING = 8, ANY_LITERAL = KIND_FIRST_NUMBER };

Vocabulary vocabulary_new(Constants *constants, bool ignore_numbers, bool ignore_strings) {
    return (Vocabulary){constants, ignore_numbers, ignore_strings, .keywords = keywords_new()};
}

static uint32_t interned(const Vocabulary *vocabulary, const char *text, size_t length) {
    return vocabulary->constants ? constants_literal(vocabulary->constants, text, length) : 0;
}

/* One of the kinds from `first` up to, not including, `end`. */
static uint32_t hashed_kind(Spelling spelling, Kind first, Kind end) {
    return first + (uint32_t)((uint64_t)spelling.hash * (end - first) >> 32);
}

static Meaning as_name(Vocabulary *vocabulary, Spelling word) {
    if (vocabulary->names) names_add(vocabulary->names, word.text, word.length);
    bool is_import = word.length == strlen("import") && memcmp(word.text, "import", 6) == 0;
    uint32_t kind = is_import ? KIND_NAME_IMPORT : hashed_kind(word, KIND_NAME_IMPORT + 1, KIND_COUNT);
    return (Meaning){word, parameter_of(vocabulary->name_count++), kind};
}

static Meaning as_literal(Vocabulary *vocabulary, Spelling literal, TokenType type) {
    uint32_t kind = type == TOKEN_PLAIN ? hashed_kind(literal, KIND_FIRST_NUMBER, KIND_FIRST_STRING)
                                        : hashed_kind(literal, KIND_FIRST_STRING, KIND_FIRST_NAME);
    if (type == TOKEN_PLAIN ? vocabulary->ignore_numbers
                            : type == TOKEN_QUOTED && vocabulary->ignore_strings)
        return (Meaning){literal, ANY_LITERAL, kind};
    return (Meaning){literal, interned(vocabulary, literal.text, literal.length), kind};
}

/* Only the name counts, however far from the `#` it stands. */
static Meaning as_directive(Vocabulary *vocabulary, Spelling directive) {
    const char *end = directive.text + directive.length, *name = end;
    while (is_in_word(name[-1])) name--;
    size_t length = (size_t)(end - name);
    if (length < SPELLING_HEAD) {
        char tidy[SPELLING_HEAD] = "#";
        memcpy(tidy + 1, name, length);
        Spelling spelling = spelling_of(tidy, (uint32_t)length + 1);
        uint32_t kind = spellings_slot(&vocabulary->keywords, spelling)->kind;
        if (kind != KIND_NONE) return (Meaning){directive, kind, kind};
    }
    return (Meaning){directive, interned(vocabulary, name, length), KIND_PP_OTHER};
}

static Meaning work_out(Vocabulary *vocabulary, Spelling spelling, TokenType type) {
    const char *text = spelling.text;
    if (type == TOKEN_DIRECTIVE) return as_directive(vocabulary, spelling);
    if (type != TOKEN_PLAIN || is_digit(text[*text == '.']))
        return as_literal(vocabulary, spelling, type);
    Kind kind = (Kind)spellings_slot(&vocabulary->keywords, spelling)->kind;
    if (kind != KIND_NONE && keyword_is_cpp_only(kind)) {
        vocabulary->has_cpp_keyword = true;
        if (vocabulary->language == LANGUAGE_C) kind = KIND_NONE;
    }
    if (kind != KIND_NONE) return (Meaning){spelling, kind, kind};
    if (is_in_word(*text)) return as_name(vocabulary, spelling);
    return (Meaning){spelling, interned(vocabulary, text, spelling.length), KIND_STRAY_BYTE};
}

/* Kept out of the loop below, which it would rob of registers. */
__attribute__((noinline)) static Meaning look_up(Vocabulary *vocabulary, const char *text,
                                                 const Token *token) {
    if (token->type == TOKEN_IGNORED) {
        Constants *constants = vocabulary->constants;
        return (Meaning){.symbol = constants ? constants_unique(constants) : 0, KIND_IGNORED};
    }
    Spelling spelling = spelling_of(text + token->start, token->length);
    Meaning *slot = spellings_slot(&vocabulary->seen, spelling);
    if (slot->kind != KIND_NONE) return *slot;
    Meaning meaning = work_out(vocabulary, spelling, (TokenType)token->type);
    spellings_add(&vocabulary->seen, slot, meaning);
    return meaning;
}

static void translate(Vocabulary *vocabulary, const char *text, const Tokens *tokens,
                      Language language, uint32_t *symbols, Mark *marks) {
    static const uint8_t space_after[KIND_COUNT] = {
        [KIND_DOT] = SPACE_FIELD,   [KIND_ARROW] = SPACE_FIELD, [KIND_STRUCT] = SPACE_STRUCT,
        [KIND_UNION] = SPACE_UNION, [KIND_ENUM] = SPACE_ENUM,
    };
    spellings_clear(&vocabulary->seen, tokens->count / TOKENS_PER_SPELLING);
    vocabulary->language = language;
    vocabulary->name_count = 0;
    vocabulary->has_cpp_keyword = false;
    if (vocabulary->names) names_free(vocabulary->names);
    uint32_t space = SPACE_PLAIN;
    const Token *token = tokens->items;
    for (size_t i = 0, count = tokens->count; i < count; i++, token++) {
        Spelling spelling = spelling_if_short(text + token->start, token->length);
        const Meaning *slot = spellings_first_slot(&vocabulary->seen, spelling);
        uint32_t symbol = slot->symbol, kind = slot->kind;
        if (token->length >= SPELLING_HEAD || !have_same_head(&slot->spelling, &spelling) ||
            token->type == TOKEN_IGNORED) {
            Meaning meaning = look_up(vocabulary, text, token);
            symbol = meaning.symbol, kind = meaning.kind;
        }
        symbols[i] = symbol + space * kind_is_name((Kind)kind);
        marks[i] = (Mark)(kind | token->starts_line * MARK_LINE);
        space = space_after[kind];
    }
}

Language vocabulary_translate(Vocabulary *vocabulary, const char *text, const Tokens *tokens,
                              Language language, uint32_t *symbols, Mark *marks, Names *names) {
    vocabulary->names = names;
    translate(vocabulary, text, tokens, language, symbols, marks);
    if (language != LANGUAGE_UNKNOWN) return language;
    if (!vocabulary->has_cpp_keyword) return LANGUAGE_C;
    language = language_of_marks(marks, tokens->count);
    if (language == LANGUAGE_C) translate(vocabulary, text, tokens, language, symbols, marks);
    return language;
}

void vocabulary_free(Vocabulary *vocabulary) {
    spellings_free(&vocabulary->keywords);
    spellings_free(&vocabulary->seen);
}
