/*
 * What a token is, in 11 bits. Each operator, keyword and common directive has a kind of its own.
 * Numbers, strings and names each share a range, in which a hash of the text picks the kind.
 */
#ifndef KINDS_H
#define KINDS_H

#include <stdbool.h>

/* The spellings that the outline of a file depends on, in runs that it tests by range. */
#define NAMED_KINDS(X)                                                                             \
    X(OPEN_PARENTHESIS, "(") X(CLOSE_PARENTHESIS, ")") X(OPEN_BRACE, "{") X(CLOSE_BRACE, "}")      \
    X(SEMICOLON, ";") X(COMMA, ",") X(COLON, ":") X(ASSIGN, "=") X(DOT, ".") X(ARROW, "->")        \
    X(SCOPE, "::") X(OPEN_BRACKET, "[") X(CLOSE_BRACKET, "]") X(HASH, "#") X(PASTE, "##")          \
    X(MINUS, "-")                                                                                  \
    X(DO, "do") X(ELSE, "else") X(CASE, "case") X(DEFAULT, "default")                              \
    X(STATIC, "static") X(INLINE, "inline") X(EXTERN, "extern")                                    \
    X(STRUCT, "struct") X(UNION, "union") X(ENUM, "enum") X(TYPEDEF, "typedef")                    \
    X(CLASS, "class") X(NAMESPACE, "namespace") X(TEMPLATE, "template") X(USING, "using")          \
    X(EXPORT, "export") X(CATCH, "catch")                                                          \
    X(PUBLIC, "public") X(PROTECTED, "protected") X(PRIVATE, "private")                            \
    X(PP_INCLUDE, "#include") X(PP_INCLUDE_NEXT, "#include_next") X(PP_IMPORT, "#import")          \
    X(PP_IF, "#if") X(PP_IFDEF, "#ifdef") X(PP_IFNDEF, "#ifndef")                                  \
    X(PP_ELSE, "#else") X(PP_ELIF, "#elif") X(PP_ELIFDEF, "#elifdef") X(PP_ELIFNDEF, "#elifndef")  \
    X(PP_ENDIF, "#endif") X(PP_DEFINE, "#define")

#define AS_KIND(name, spelling) KIND_##name,

typedef enum {
    KIND_NONE,
    NAMED_KINDS(AS_KIND)
    KIND_PP_OTHER,
    /* All that lies between setpm:off and setpm:on. */
    KIND_IGNORED,
    KIND_STRAY_BYTE,
    /* The other operators and keywords. */
    KIND_FIRST_UNNAMED,
    KIND_FIRST_NUMBER = 256,
    /* Characters and headers too. */
    KIND_FIRST_STRING = 512,
    KIND_FIRST_NAME = 1024,
    /* No other name has this kind. */
    KIND_NAME_IMPORT = KIND_FIRST_NAME,
    KIND_COUNT = 2048,
} Kind;

static inline bool kind_within(Kind kind, Kind first, Kind last) {
    return (unsigned)(kind - first) <= (unsigned)(last - first);
}

static inline bool kind_is_name(Kind kind) {
    return kind >= KIND_FIRST_NAME;
}

static inline bool kind_is_literal(Kind kind) {
    return kind_within(kind, KIND_FIRST_NUMBER, KIND_FIRST_NAME - 1);
}

static inline bool kind_is_directive(Kind kind) {
    return kind_within(kind, KIND_PP_INCLUDE, KIND_PP_OTHER);
}

#endif
