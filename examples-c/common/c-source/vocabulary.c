#include "vocabulary.h"

#include "../program/program.h"
#include "keywords.h"
#include "lexemes.h"

/* About so many tokens come to one spelling. */
enum { TOKENS_PER_SPELLING = 10, ANY_LITERAL = KIND_FIRST_NUMBER };

Vocabulary vocabulary_new(Constants *constants, bool ignore_numbers, bool ignore_strings) {
    return (Vocabulary){constants, ignore_numbers, ignore_strings, .keywords = keywords_new()};
}

static uint32_t interned(const Vocabulary *vocabulary, const char *text, size_t length) {
    return vocabulary->constants ? constants_literal(vocabulary->constants, text, length) : 0;
}

typedef struct {
    const char *text;
    size_t length;
    Key key;
} Spelling;

/* One of the kinds from `first` up to, not including, `end`. */
static uint32_t hashed_kind(Spelling spelling, Kind first, Kind end) {
    return first + (uint32_t)((uint64_t)key_hash(spelling.key) * (end - first) >> 32);
}

static Kind keyword_kind(const Vocabulary *vocabulary, Spelling spelling) {
    if (spelling.length > KEY_SIZE) return KIND_NONE;
    return (Kind)spellings_slot(&vocabulary->keywords, spelling.key, spelling.text, spelling.length)
        ->meaning.kind;
}

static Meaning as_name(Vocabulary *vocabulary, Spelling word) {
    static const char import[KEY_SIZE] = "import";
    if (vocabulary->names) names_add(vocabulary->names, word.text, word.length);
    uint32_t kind = keys_are_equal(word.key, key_of(import, strlen(import)))
                        ? KIND_NAME_IMPORT
                        : hashed_kind(word, KIND_NAME_IMPORT + 1, KIND_COUNT);
    return (Meaning){parameter_of(vocabulary->name_count++), kind};
}

static Meaning as_literal(Vocabulary *vocabulary, Spelling literal, TokenType type) {
    uint32_t kind = type == TOKEN_PLAIN ? hashed_kind(literal, KIND_FIRST_NUMBER, KIND_FIRST_STRING)
                                        : hashed_kind(literal, KIND_FIRST_STRING, KIND_FIRST_NAME);
    if (type == TOKEN_PLAIN ? vocabulary->ignore_numbers
                            : type == TOKEN_QUOTED && vocabulary->ignore_strings)
        return (Meaning){ANY_LITERAL, kind};
    return (Meaning){interned(vocabulary, literal.text, literal.length), kind};
}

/* Only the name counts, however far from the `#` it stands. */
static Meaning as_directive(Vocabulary *vocabulary, const char *end) {
    const char *name = end;
    while (is_in_word(name[-1])) name--;
    size_t length = (size_t)(end - name);
    if (length < KEY_SIZE) {
        char tidy[KEY_SIZE] = "#";
        memcpy(tidy + 1, name, length);
        Kind kind = keyword_kind(vocabulary, (Spelling){tidy, length + 1, key_of(tidy, length + 1)});
        if (kind != KIND_NONE) return (Meaning){kind, kind};
    }
    return (Meaning){interned(vocabulary, name, length), KIND_PP_OTHER};
}

static Meaning work_out(Vocabulary *vocabulary, Spelling spelling, TokenType type) {
    const char *text = spelling.text;
    if (type == TOKEN_DIRECTIVE) return as_directive(vocabulary, text + spelling.length);
    if (type != TOKEN_PLAIN || is_digit(text[*text == '.']))
        return as_literal(vocabulary, spelling, type);
    Kind kind = keyword_kind(vocabulary, spelling);
    if (kind != KIND_NONE && keyword_is_cpp_only(kind)) {
        vocabulary->has_cpp_keyword = true;
        if (vocabulary->language == LANGUAGE_C) kind = KIND_NONE;
    }
    if (kind != KIND_NONE) return (Meaning){kind, kind};
    if (is_in_word(*text)) return as_name(vocabulary, spelling);
    return (Meaning){interned(vocabulary, text, spelling.length), KIND_STRAY_BYTE};
}

/* Kept out of the loop below, which it would rob of registers. */
__attribute__((noinline)) static Meaning look_up(Vocabulary *vocabulary, const char *text,
                                                 const Token *token) {
    if (token->type == TOKEN_IGNORED) {
        Constants *constants = vocabulary->constants;
        return (Meaning){constants ? constants_unique(constants) : 0, KIND_IGNORED};
    }
    Key key = key_of(text, token->length);
    Slot *slot = spellings_slot(&vocabulary->seen, key, text, token->length);
    if (slot->meaning.kind != KIND_NONE) return slot->meaning;
    Meaning meaning =
        work_out(vocabulary, (Spelling){text, token->length, key}, (TokenType)token->type);
    spellings_add(&vocabulary->seen, slot, key, text, meaning);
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
        Key key = key_if_short(text + token->start, token->length);
        const Slot *slot = spellings_first_slot(&vocabulary->seen, key);
        Meaning meaning = slot->meaning;
        if (token->length >= KEY_SIZE || token->type == TOKEN_IGNORED ||
            !keys_are_equal(slot->key, key))
            meaning = look_up(vocabulary, text + token->start, token);
        symbols[i] = meaning.symbol + space * kind_is_name((Kind)meaning.kind);
        marks[i] = (Mark)(meaning.kind | token->starts_line * MARK_LINE);
        space = space_after[meaning.kind];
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
