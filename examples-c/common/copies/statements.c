#include "statements.h"

#include "fragments.h"

/* So much of one statement is a copy in its own right, and is cut at a line instead. */
enum { LONG_STATEMENT = 50 };

/* The fragments as seen from one end. Step 0 is the outermost token. */
typedef struct {
    const Corpus *corpus;
    const setpm_fragment *fragments;
    size_t count;
    bool from_back;
} Side;

static size_t offset_of(const Side *side, size_t step) {
    return side->from_back ? side->fragments->length - 1 - step : step;
}

static Mark first_mark(const Side *side, size_t step) {
    return corpus_marks(side->corpus, side->fragments)[offset_of(side, step)];
}

/* Whether the range may stop here in every fragment, at a token that has `flags` too. */
static bool is_boundary(const Side *side, size_t step, Mark flags) {
    flags |= side->from_back ? MARK_ENDS : MARK_STARTS;
    for (size_t i = 0, offset = offset_of(side, step); i < side->count; i++) {
        Mark mark = corpus_marks(side->corpus, &side->fragments[i])[offset];
        if ((mark & (flags | MARK_IMPORT)) != flags) return false;
    }
    return true;
}

static size_t next_boundary(const Side *side, size_t step, size_t limit, Mark flags) {
    while (step < limit && !is_boundary(side, step, flags)) step++;
    return step;
}

static bool is_line_edge(const Side *side, size_t step) {
    const Source *source = &side->corpus->sources[side->fragments->document];
    size_t position = side->fragments->start + offset_of(side, step) + side->from_back;
    return position == source->length || source->marks[position] & MARK_LINE;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* The tokens that are not imports, from step `start` up to, not including, `end`. */
static size_t weight(const Side *side, size_t start, size_t end) {
    size_t first = side->from_back ? side->fragments->length - end : start;
    return outline_weight(corpus_marks(side->corpus, side->fragments) + first, end - start);
}

/* Whether the steps from `start` to `end` are part of a signature. Long ones match by chance. */
static bool is_in_signature(const Side *side, size_t start, size_t end) {
    enum { LONGEST_SIGNATURE = 10 * LONG_STATEMENT };
    const Mark *marks = side->corpus->sources[side->fragments->document].marks;
    size_t last = side->fragments->start + offset_of(side, side->from_back ? start : end - 1);
    for (size_t back = 0; back <= last && back < LONGEST_SIGNATURE; back++) {
        Mark mark = marks[last - back];
        Kind kind = mark_kind(mark);
        if (kind == KIND_ASSIGN || kind_within(kind, KIND_FIRST_STRING, KIND_FIRST_NAME - 1)) break;
        if (mark & MARK_STARTS) return mark & MARK_OUTER && !kind_is_directive(kind);
    }
    return false;
}

static size_t cut_statement(const Side *side) {
    size_t length = side->fragments->length, line = 0;
    size_t boundary = next_boundary(side, 0, length, 0);
    while (line < boundary && (first_mark(side, line) & MARK_IMPORT || !is_line_edge(side, line)))
        line++;
    bool is_long = weight(side, line, boundary) >= LONG_STATEMENT;
    return is_long && !is_in_signature(side, line, boundary) ? line : boundary;
}

/* Follows one sort of bracket inward. Returns whether this leaves a pair that the range began in. */
static bool leaves(const Side *side, size_t *depth, bool opens, bool closes) {
    *depth += side->from_back ? closes : opens;
    if (!(side->from_back ? opens : closes)) return false;
    if (*depth == 0) return true;
    --*depth;
    return false;
}

/* Cuts off what is within `reach` and lies in another block or #if, or beyond an include. */
static size_t cut_stub(const Side *side, size_t cut, size_t reach) {
    size_t length = side->fragments->length, braces = 0, conditions = 0, stub = cut;
    for (size_t step = cut; step < smaller(cut + reach, length); step++) {
        Mark mark = first_mark(side, step);
        Kind kind = mark_kind(mark);
        bool is_if = kind_within(kind, KIND_PP_IF, KIND_PP_IFNDEF);
        if (leaves(side, &braces, kind == KIND_OPEN_BRACE, kind == KIND_CLOSE_BRACE) ||
            leaves(side, &conditions, is_if, kind == KIND_PP_ENDIF) ||
            (mark & MARK_IMPORT && braces == 0))
            stub = step + 1;
    }
    if (stub == cut) return cut;
    size_t boundary = next_boundary(side, stub, length, 0);
    return weight(side, cut, boundary) < LONG_STATEMENT ? boundary : cut;
}

/* Cuts off the part of a function, if that is shorter than `reach`. */
static size_t cut_function(const Side *side, size_t cut, size_t reach) {
    size_t limit = smaller(cut + reach, side->fragments->length);
    size_t boundary = next_boundary(side, cut, limit, MARK_OUTER);
    return boundary < limit ? boundary : cut;
}

Cut statements_cut(const Corpus *corpus, const setpm_fragment *fragments, size_t count,
                   size_t min_length) {
    const Side front = {corpus, fragments, count, false}, back = {corpus, fragments, count, true};
    size_t length = fragments->length, stub = smaller(min_length, LONG_STATEMENT) / 2;
    Cut cut = {cut_statement(&front), cut_statement(&back)};
    /* Part of a function is too short to count by itself, but it may tip a small whole one. */
    Cut whole = {cut_function(&front, cut.front, 2 * stub), cut_function(&back, cut.back, 2 * stub)};
    size_t removed = whole.front + whole.back;
    if (removed >= length || length - removed >= min_length) cut = whole;
    else cut = (Cut){cut_function(&front, cut.front, stub), cut_function(&back, cut.back, stub)};
    if (cut.front + cut.back >= length) return (Cut){length, 0};
    /* A block is part of the same function, and a copy is not lost for stopping inside one. */
    size_t tidy = cut_stub(&front, cut.front, stub);
    if (tidy + cut.back + min_length <= length) cut.front = tidy;
    tidy = cut_stub(&back, cut.back, stub);
    if (cut.front + tidy + min_length <= length) cut.back = tidy;
    return cut;
}

static bool has_neighbours(const setpm_fragment *group, size_t count) {
    for (size_t i = 1; i < count; i++)
        if (group[i].document == group[i - 1].document &&
            group[i].start == group[i - 1].start + group->length)
            return true;
    return false;
}

/* Whether all fragments may have the same token `shift` positions before their start. */
static bool agree_before(const Corpus *corpus, const setpm_fragment *group, size_t count,
                         size_t shift) {
    for (size_t i = 0; i < count; i++) {
        if (group[i].start < shift) return false;
        Mark first = *(corpus_marks(corpus, group) - shift);
        Mark other = *(corpus_marks(corpus, &group[i]) - shift);
        bool ignore_literals = corpus->dialect.ignore_literals;
        if (shape_of(first, ignore_literals) != shape_of(other, ignore_literals)) return false;
    }
    return true;
}

static bool match_when_shifted(const Corpus *corpus, const setpm_fragment *group, size_t count,
                               size_t shift) {
    setpm_fragment first = {group->document, group->start - shift, group->length};
    for (size_t i = 1; i < count; i++) {
        setpm_fragment other = {group[i].document, group[i].start - shift, group->length};
        if (!fragments_match(corpus, &first, &other)) return false;
    }
    return true;
}

void statements_align_row(const Corpus *corpus, setpm_fragment *group, size_t count) {
    if (!has_neighbours(group, count)) return;
    const Mark *start = corpus_marks(corpus, group);
    ptrdiff_t depth = 0, least_depth = PTRDIFF_MAX;
    size_t best = 0;
    for (size_t shift = 0; shift < group->length; shift++) {
        const Mark *mark = start - shift;
        if (shift > 0) {
            if (!agree_before(corpus, group, count, shift)) break;
            depth += (mark_kind(*mark) == KIND_CLOSE_BRACE) - (mark_kind(*mark) == KIND_OPEN_BRACE);
        }
        bool is_specifier = kind_within(mark_kind(*mark), KIND_STATIC, KIND_EXTERN);
        if (*mark & MARK_STARTS && (depth < least_depth || (is_specifier && shift == best + 1)))
            least_depth = depth, best = shift;
    }
    if (best == 0 || !match_when_shifted(corpus, group, count, best)) return;
    for (size_t i = 0; i < count; i++) group[i].start -= best;
}
