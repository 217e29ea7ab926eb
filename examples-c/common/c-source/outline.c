/*
 * Finds statements by their punctuation. That needs no types and no macros expanded, and where it
 * is misled, as by braces that differ between the branches of an #if, a range is only less tidy.
 */
#include "outline.h"

#include "keywords.h"

/* Deeper braces are taken for more of the same. */
enum { MAX_DEPTH = 64 };

/* What a pair of braces holds. The first two are outer. */
typedef enum { IN_NAMESPACE, IN_TYPE, IN_LOCAL_TYPE, IN_BLOCK, IN_DO_BLOCK, IN_LIST } Context;

typedef struct {
    Context context;
    /* How many parentheses were open around the braces. */
    ptrdiff_t parentheses;
} Level;

typedef struct {
    Mark *marks;
    size_t end;
    /* The first token of the current statement. */
    size_t statement;
    ptrdiff_t parentheses;
    Context context;
    size_t depth;
    Level outside[MAX_DEPTH];
} Parser;

static const int8_t nesting[KIND_COUNT] = {
    [KIND_OPEN_PARENTHESIS] = 1,
    [KIND_CLOSE_PARENTHESIS] = -1,
};

static void parse(Mark *marks, size_t start, size_t end, Context context);

static Kind kind_at(const Parser *parser, size_t i) {
    return i < parser->end ? mark_kind(parser->marks[i]) : KIND_NONE;
}

static Mark outer_flag(const Parser *parser) {
    return parser->context <= IN_TYPE ? MARK_OUTER : 0;
}

static void flag_all(Mark *marks, size_t start, size_t end, Mark flags) {
    while (start < end) marks[start++] |= flags;
}

static inline bool can_start(Kind kind) {
    return (kind != KIND_NONE) & (kind != KIND_CLOSE_BRACE) & (kind != KIND_ELSE) &
           (kind != KIND_CATCH) & !kind_within(kind, KIND_PP_ELSE, KIND_PP_ENDIF);
}

/* using std::swap; using namespace std; import std; export import :part; */
static void mark_if_import(Parser *parser, size_t start) {
    size_t i = start + (kind_at(parser, start) == KIND_EXPORT);
    if (kind_at(parser, i) != KIND_USING && kind_at(parser, i) != KIND_NAME_IMPORT) return;
    for (Kind kind; (kind = kind_at(parser, ++i)) != KIND_SEMICOLON;)
        if (!kind_is_name(kind) && !kind_is_literal(kind) && kind != KIND_SCOPE &&
            kind != KIND_DOT && kind != KIND_COLON && kind != KIND_COMMA && kind != KIND_NAMESPACE)
            return;
    flag_all(parser->marks, start, i + 1, MARK_IMPORT);
}

/* The end of a macro at `start` that needs no semicolon, like __BEGIN_DECLS or DEFINE(x), or 0. */
static size_t after_bare_macro(const Parser *parser, size_t start) {
    if (!kind_is_name(kind_at(parser, start))) return 0;
    size_t end = start + 1;
    bool is_call = kind_at(parser, end) == KIND_OPEN_PARENTHESIS;
    for (size_t open = is_call; open > 0; end++) {
        Kind kind = kind_at(parser, end + 1);
        if (kind == KIND_NONE || kind_within(kind, KIND_OPEN_BRACE, KIND_SEMICOLON) ||
            kind_is_directive(kind) || kind == KIND_IGNORED)
            return 0;
        open += (size_t)nesting[kind];
    }
    end += is_call;
    if (end == parser->end || !(parser->marks[end] & MARK_LINE)) return 0;
    Kind next = kind_at(parser, end);
    bool declares = kind_within(next, KIND_STATIC, KIND_USING) || kind_is_directive(next);
    return declares || (is_call && (kind_is_name(next) || keyword_is_word(next))) ? end : 0;
}

static void start_outer_statement(Parser *parser, size_t i) {
    for (size_t end; (end = after_bare_macro(parser, i)); i = end) {
        parser->marks[i] |= MARK_STARTS | MARK_OUTER;
        parser->marks[end - 1] |= MARK_ENDS | MARK_OUTER;
        parser->statement = end;
    }
    Kind kind = kind_at(parser, i);
    if (!can_start(kind)) return;
    if (kind == KIND_USING || kind == KIND_EXPORT || kind == KIND_NAME_IMPORT)
        mark_if_import(parser, i);
    /* A function is no less a copy for having become static. */
    do parser->marks[i] |= MARK_STARTS | MARK_OUTER;
    while (kind_within(kind_at(parser, i), KIND_STATIC, KIND_EXTERN) && ++i < parser->end);
}

static inline void start_statement(Parser *parser, size_t i) {
    parser->statement = i;
    parser->parentheses = 0;
    Kind kind = kind_at(parser, i);
    if (outer_flag(parser)) start_outer_statement(parser, i);
    else if (i < parser->end) parser->marks[i] |= can_start(kind) * MARK_STARTS;
    if (kind == KIND_USING && parser->context == IN_BLOCK) mark_if_import(parser, i);
}

static inline void end_statement(Parser *parser, size_t i) {
    parser->marks[i] |= MARK_ENDS | outer_flag(parser);
    start_statement(parser, i + 1);
}

static Context context_of_brace(const Parser *parser, size_t brace) {
    Kind before = brace > parser->statement ? kind_at(parser, brace - 1) : KIND_NONE;
    if (parser->context == IN_LIST || before == KIND_ASSIGN) return IN_LIST;
    if (before == KIND_DO) return IN_DO_BLOCK;
    size_t first = parser->statement + (kind_at(parser, parser->statement) == KIND_INLINE);
    if (kind_at(parser, first) == KIND_NAMESPACE && outer_flag(parser)) return IN_NAMESPACE;
    Context context = outer_flag(parser) ? IN_NAMESPACE : IN_BLOCK;
    for (size_t i = brace; i-- > parser->statement;) {
        Kind kind = kind_at(parser, i);
        if (kind == KIND_ENUM) return IN_LIST;
        if (kind == KIND_STRUCT || kind == KIND_UNION || kind == KIND_CLASS) context = IN_TYPE;
        /* The end of a condition, of parameters, or of a member's initialiser. */
        if (kind == KIND_CLOSE_PARENTHESIS || kind == KIND_CLOSE_BRACE)
            return context == IN_TYPE ? context : IN_BLOCK;
    }
    return context;
}

static void open_brace(Parser *parser, size_t i) {
    Context context = context_of_brace(parser, i);
    if (context == IN_TYPE && !outer_flag(parser)) context = IN_LOCAL_TYPE;
    if (parser->depth < MAX_DEPTH)
        parser->outside[parser->depth] = (Level){parser->context, parser->parentheses};
    parser->depth++;
    parser->context = context;
    start_statement(parser, i + 1);
}

static void close_brace(Parser *parser, size_t i) {
    Context closed = parser->context;
    if (parser->depth > 0 && --parser->depth < MAX_DEPTH) {
        parser->context = parser->outside[parser->depth].context;
        parser->parentheses = parser->outside[parser->depth].parentheses;
    }
    parser->statement = i;
    Kind next = kind_at(parser, i + 1);
    bool goes_on = next == KIND_SEMICOLON || next == KIND_COMMA || next == KIND_DOT ||
                   next == KIND_CLOSE_PARENTHESIS || next == KIND_OPEN_BRACE;
    if ((closed == IN_BLOCK || closed == IN_NAMESPACE) && !goes_on) {
        if (parser->parentheses <= 0 || outer_flag(parser)) end_statement(parser, i);
    }
}

static bool is_label(const Parser *parser, size_t colon) {
    Kind first = kind_at(parser, parser->statement);
    if (first == KIND_CASE || first == KIND_DEFAULT) return true;
    if (colon != parser->statement + 1) return false;
    return kind_is_name(first) ? !outer_flag(parser) : kind_within(first, KIND_PUBLIC, KIND_PRIVATE);
}

/* The #if, #else and #endif around an include are part of it. */
static void mark_include(Parser *parser, size_t start, size_t end) {
    Mark *marks = parser->marks;
    flag_all(marks, start, end, MARK_IMPORT);
    while (start > 0 && !(marks[start - 1] & MARK_IMPORT)) {
        size_t line = start - 1;
        while (line > 0 && !(marks[line] & MARK_LINE)) line--;
        if (!kind_within(mark_kind(marks[line]), KIND_PP_IF, KIND_PP_ELIFNDEF)) break;
        flag_all(marks, line, start, MARK_IMPORT);
        start = line;
    }
    while (kind_at(parser, end) == KIND_PP_ENDIF) marks[end++] |= MARK_IMPORT;
}

/* Returns the last token of the directive. */
static size_t directive(Parser *parser, size_t start) {
    size_t end = start + 1;
    bool has_brace = false;
    for (; end < parser->end && !(parser->marks[end] & MARK_LINE); end++)
        has_brace |= kind_within(kind_at(parser, end), KIND_OPEN_BRACE, KIND_SEMICOLON);
    Kind kind = kind_at(parser, start);
    if (kind <= KIND_PP_IMPORT) mark_include(parser, start, end);
    if (has_brace) parse(parser->marks, start + 1, end, IN_BLOCK);
    if (start != parser->statement) return end - 1;
    if (kind_within(kind, KIND_PP_IF, KIND_PP_ELIFNDEF)) start_statement(parser, end);
    else end_statement(parser, end - 1);
    return end - 1;
}

/* Returns the last token that it has dealt with. */
static inline size_t step(Parser *parser, size_t i, Kind kind) {
    if (kind == KIND_OPEN_BRACE) open_brace(parser, i);
    else if (kind == KIND_CLOSE_BRACE) close_brace(parser, i);
    else if (kind_is_directive(kind)) return directive(parser, i);
    else if (kind == KIND_IGNORED) end_statement(parser, i);
    else if (parser->parentheses > 0) return i;
    else if (kind == KIND_SEMICOLON || kind == KIND_COMMA) end_statement(parser, i);
    else if (kind == KIND_COLON && is_label(parser, i)) start_statement(parser, i + 1);
    return i;
}

/* The contexts, as bits, in which a kind calls for a step. */
enum { ALWAYS = 0xFF };
static const uint8_t steps[KIND_COUNT] = {
    [KIND_OPEN_BRACE] = ALWAYS,  [KIND_CLOSE_BRACE] = ALWAYS,     [KIND_SEMICOLON] = ALWAYS,
    [KIND_COLON] = ALWAYS,       [KIND_COMMA] = 1 << IN_LIST,     [KIND_IGNORED] = ALWAYS,
    [KIND_PP_INCLUDE] = ALWAYS,  [KIND_PP_INCLUDE_NEXT] = ALWAYS, [KIND_PP_IMPORT] = ALWAYS,
    [KIND_PP_IF] = ALWAYS,       [KIND_PP_IFDEF] = ALWAYS,        [KIND_PP_IFNDEF] = ALWAYS,
    [KIND_PP_ELSE] = ALWAYS,     [KIND_PP_ELIF] = ALWAYS,         [KIND_PP_ELIFDEF] = ALWAYS,
    [KIND_PP_ELIFNDEF] = ALWAYS, [KIND_PP_ENDIF] = ALWAYS,        [KIND_PP_DEFINE] = ALWAYS,
    [KIND_PP_OTHER] = ALWAYS,
};

/* Parses a file, or the body of a macro. */
static void parse(Mark *marks, size_t start, size_t end, Context context) {
    Parser parser;
    parser.marks = marks, parser.end = end, parser.statement = start;
    parser.parentheses = 0, parser.context = context, parser.depth = 0;
    bool is_file = context == IN_NAMESPACE;
    if (is_file) start_statement(&parser, start);
    /* Most tokens need only these, which stay in registers. */
    ptrdiff_t parentheses = 0;
    unsigned context_bit = 1u << context;
    for (size_t i = start; i < end; i++) {
        Kind kind = mark_kind(marks[i]);
        parentheses += nesting[kind];
        if (!(steps[kind] & context_bit)) continue;
        parser.parentheses = parentheses;
        i = step(&parser, i, kind);
        parentheses = parser.parentheses, context_bit = 1u << parser.context;
    }
    /* What never ends is no statement, such as bare data to be included. It may be cut anywhere. */
    if (is_file) flag_all(marks, parser.statement, end, MARK_STARTS | MARK_ENDS);
}

void outline_mark(Mark *marks, size_t count) {
    parse(marks, 0, count, IN_NAMESPACE);
}

size_t outline_weight(const Mark *marks, size_t count) {
    size_t weight = 0;
    for (size_t i = 0; i < count; i++) weight += !(marks[i] & MARK_IMPORT);
    return weight;
}
