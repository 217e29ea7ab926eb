/* What is kept of a file's syntax: two bytes a token, for its kind and its place in a statement. */
#ifndef OUTLINE_H
#define OUTLINE_H

#include <stddef.h>
#include <stdint.h>

#include "kinds.h"

/* A Kind and some of the flags below. */
typedef uint16_t Mark;

enum {
    /* The first token of its line. */
    MARK_LINE = KIND_COUNT,
    /* A range of whole statements may start, or end, with this token. */
    MARK_STARTS = KIND_COUNT << 1,
    MARK_ENDS = KIND_COUNT << 2,
    /* What it starts or ends is outside all functions, initialisers and macros. */
    MARK_OUTER = KIND_COUNT << 3,
    /* Part of a line that only includes or imports. */
    MARK_IMPORT = KIND_COUNT << 4,
};

static inline Kind mark_kind(Mark mark) {
    return (Kind)(mark % KIND_COUNT);
}

/* What a match keeps of a token. */
static inline Kind shape_of(Mark mark, bool ignore_literals) {
    Kind kind = mark_kind(mark);
    if (kind_is_name(kind)) return KIND_FIRST_NAME;
    return ignore_literals && kind_is_literal(kind) ? KIND_FIRST_NUMBER : kind;
}

/*
 * Adds the other flags to marks that have their kind and MARK_LINE. Declarations, directives and
 * the items of an initialiser or enum count as statements.
 */
void outline_mark(Mark *marks, size_t count);

/* How many of `count` tokens are not of an include or import. */
size_t outline_weight(const Mark *marks, size_t count);

#endif
