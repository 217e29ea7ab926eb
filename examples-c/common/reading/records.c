#include "records.h"

#include <stdlib.h>
#include <string.h>

#include "../program/program.h"

static bool is_space(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n';
}

static void append(Records *records, char byte) {
    records->bytes = reserve(records->bytes, &records->byte_capacity, records->size + 1, 1);
    records->bytes[records->size++] = byte;
}

static bool ends_field(const Records *records, char byte) {
    return byte == records->separator || byte == '\n' || byte == '\0';
}

/* Returns what follows the closing quote, or NULL. */
static const char *read_quoted(Records *records, const char *at) {
    size_t first_line = records->next_line;
    for (at++; *at != '"' || *++at == '"'; at++) {
        if (*at == '\0') return NULL;
        records->next_line += *at == '\n';
        append(records, *at);
    }
    /* A stray quote would swallow the rows up to the one that opens the next quoted field. */
    if (records->next_line > first_line && !ends_field(records, at[strspn(at, " ")])) return NULL;
    return at;
}

/* Returns where the field ends, or NULL. */
static const char *read_field(Records *records, const char *at) {
    size_t start = records->size;
    at += strspn(at, " ");
    if (*at == '"' && !(at = read_quoted(records, at))) return NULL;
    while (!ends_field(records, *at)) append(records, *at++);

    while (start < records->size && is_space(records->bytes[start])) start++;
    while (start < records->size && is_space(records->bytes[records->size - 1])) records->size--;
    append(records, '\0');
    records->starts = reserve(records->starts, &records->start_capacity, records->field_count + 1,
                              sizeof *records->starts);
    records->starts[records->field_count++] = start;
    return at;
}

bool records_read(Records *records) {
    const char *at = records->next;
    records->line = records->next_line;
    records->field_count = records->size = 0;
    do {
        if (!(at = read_field(records, at))) return false;
    } while (*at++ == records->separator);
    records->next = at[-1] == '\n' ? at : NULL;
    records->next_line++;
    return true;
}

const char *records_field(const Records *records, size_t column) {
    return column < records->field_count ? records->bytes + records->starts[column] : "";
}

size_t records_width(const Records *records) {
    size_t width = records->field_count;
    while (width > 0 && !*records_field(records, width - 1)) width--;
    return width;
}

void records_free(Records *records) {
    free(records->bytes);
    free(records->starts);
}
