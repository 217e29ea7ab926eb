#include "tables.h"

/* Fewer values in a row are arguments. A slice may lack one token for so many that it has. */
enum { LEAST_VALUES = 8, TOKENS_PER_MISSING = 8 };

static bool is_data(Mark mark) {
    Kind kind = mark_kind(mark);
    return kind == KIND_COMMA || kind_within(kind, KIND_FIRST_NUMBER, KIND_FIRST_STRING - 1) ||
           kind_is_name(kind) || kind == KIND_MINUS || kind == KIND_OPEN_BRACE ||
           kind == KIND_CLOSE_BRACE;
}

/* The tokens of data from `position` on, or before it, up to `limit`. */
static size_t data_after(const Source *source, size_t position, size_t limit) {
    if (limit > source->length - position) limit = source->length - position;
    size_t count = 0;
    while (count < limit && is_data(source->marks[position + count])) count++;
    return count;
}

static size_t data_before(const Source *source, size_t position, size_t limit) {
    if (limit > position) limit = position;
    size_t count = 0;
    while (count < limit && is_data(source->marks[position - 1 - count])) count++;
    return count;
}

/* The data at `offset` of the fragments is no slice if it is nearly a whole table in two of them. */
static bool is_slice(const Corpus *corpus, const setpm_fragment *fragments, size_t count,
                     size_t offset, size_t length) {
    const Mark *marks = corpus_marks(corpus, fragments) + offset;
    size_t items = 0;
    for (size_t i = 0; i < length && items < LEAST_VALUES; i++)
        items += mark_kind(marks[i]) == KIND_COMMA && marks[i] & MARK_ENDS;
    if (items < LEAST_VALUES) return false;
    size_t spare = length / TOKENS_PER_MISSING, whole = 0;
    for (size_t i = 0; i < count && whole < 2; i++) {
        const Source *source = &corpus->sources[fragments[i].document];
        size_t start = fragments[i].start + offset;
        size_t before = data_before(source, start, spare + 1);
        whole += before + data_after(source, start + length, spare + 1) <= spare;
    }
    return whole < 2;
}

Cut tables_cut(const Corpus *corpus, const setpm_fragment *fragments, size_t count) {
    const Source *source = &corpus->sources[fragments->document];
    size_t length = fragments->length;
    size_t front = data_after(source, fragments->start, length);
    size_t back = data_before(source, fragments->start + length, length - front);
    return (Cut){is_slice(corpus, fragments, count, 0, front) ? front : 0,
                 is_slice(corpus, fragments, count, length - back, back) ? back : 0};
}
