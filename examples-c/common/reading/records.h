/* Splits text into records and fields, as spreadsheets write them. */
#ifndef RECORDS_H
#define RECORDS_H

#include <stdbool.h>
#include <stddef.h>

/* Start with `next`, `next_line` and `separator` set, and the rest zero. */
typedef struct {
    /* Where the next record starts, or NULL after the last. */
    const char *next;
    size_t next_line;
    char separator;
    /* The current record: the line it starts on, and its fields, each ending in a NUL. */
    size_t line, field_count;
    char *bytes;
    size_t *starts;
    size_t size, byte_capacity, start_capacity;
} Records;

/* Reads the next record. Returns false if it opens a quote that is not closed. */
bool records_read(Records *records);

/* Without its quotes and the white space around it. Empty past the last one. */
const char *records_field(const Records *records, size_t column);

/* The number of fields up to the last that is not empty. */
size_t records_width(const Records *records);

void records_free(Records *records);

#endif
