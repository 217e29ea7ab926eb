#include "keywords.h"

#include "../program/program.h"

#define AS_SPELLING(name, spelling) spelling,

/* Wider than a key, which is read whole. */
typedef char Word[KEY_SIZE + 1];

static const Word named[] = {NAMED_KINDS(AS_SPELLING)};

static const Word cpp_only[] = {
    "and", "and_eq", "bitand", "bitor", "co_await", "co_return", "co_yield", "compl", "concept",
    "const_cast", "consteval", "constinit", "decltype", "delete", "dynamic_cast", "explicit",
    "friend", "mutable", "new", "noexcept", "not", "not_eq", "operator", "or", "or_eq",
    "reinterpret_cast", "requires", "static_cast", "this", "throw", "try", "typeid", "typename",
    "virtual", "xor", "xor_eq",
};

/* Types such as wchar_t count in C too, so that a copy from one language to the other matches. */
static const Word shared[] = {
    "_Alignas", "_Alignof", "_Atomic", "_BitInt", "_Bool", "_Complex", "_Generic", "_Imaginary",
    "_Noreturn", "_Pragma", "_Static_assert", "_Thread_local", "alignas", "alignof", "asm", "auto",
    "bool", "break", "char", "char16_t", "char32_t", "char8_t", "const", "constexpr", "continue",
    "defined", "double", "false", "float", "for", "goto", "if", "int", "long", "nullptr",
    "register", "restrict", "return", "short", "signed", "sizeof", "static_assert", "switch",
    "thread_local", "true", "typeof", "typeof_unqual", "unsigned", "void", "volatile", "wchar_t",
    "while",
};

static const Word operators[] = {
    "!", "!=", "%", "%=", "&", "&&", "&=", "*", "*=", "+", "++", "+=", "--", "-=", "->*", ".*",
    "...", "/", "/=", "<", "<<", "<<=", "<=", "<=>", "==", ">", ">=", ">>", ">>=", "?", "^", "^=",
    "|", "|=", "||", "~",
};

static const struct {
    Word spelling;
    Kind kind;
} digraphs[] = {
    {"<%", KIND_OPEN_BRACE},    {"%>", KIND_CLOSE_BRACE}, {"<:", KIND_OPEN_BRACKET},
    {":>", KIND_CLOSE_BRACKET}, {"%:", KIND_HASH},        {"%:%:", KIND_PASTE},
};

static void add(Spellings *table, const char *word, size_t kind) {
    Key key = key_of(word, strlen(word));
    Meaning meaning = {(uint32_t)kind, (uint32_t)kind};
    spellings_add(table, spellings_slot(table, key, word, strlen(word)), key, word, meaning);
}

Spellings keywords_new(void) {
    Spellings table = {0};
    spellings_clear(&table, COUNT_OF(named) + COUNT_OF(cpp_only) + COUNT_OF(shared));
    for (size_t i = 0; i < COUNT_OF(named); i++) add(&table, named[i], KIND_NONE + 1 + i);
    size_t kind = KIND_FIRST_UNNAMED;
    for (size_t i = 0; i < COUNT_OF(cpp_only); i++) add(&table, cpp_only[i], kind++);
    for (size_t i = 0; i < COUNT_OF(shared); i++) add(&table, shared[i], kind++);
    for (size_t i = 0; i < COUNT_OF(operators); i++) add(&table, operators[i], kind++);
    for (size_t i = 0; i < COUNT_OF(digraphs); i++)
        add(&table, digraphs[i].spelling, digraphs[i].kind);
    return table;
}

bool keyword_is_word(Kind kind) {
    size_t unnamed = COUNT_OF(cpp_only) + COUNT_OF(shared);
    return kind_within(kind, KIND_DO, KIND_PRIVATE) ||
           kind_within(kind, KIND_FIRST_UNNAMED, KIND_FIRST_UNNAMED + unnamed - 1);
}

bool keyword_is_cpp_only(Kind kind) {
    return kind_within(kind, KIND_CLASS, KIND_PRIVATE) ||
           kind_within(kind, KIND_FIRST_UNNAMED, KIND_FIRST_UNNAMED + COUNT_OF(cpp_only) - 1);
}
