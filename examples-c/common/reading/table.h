/* A table of who speaks in each scene of some plays, as a spreadsheet saves it. */
#ifndef TABLE_H
#define TABLE_H

#include "../program/names.h"
#include "text.h"

/* In the arrays that setpm_string_new takes: scene `i` is `speakers[offsets[i]..offsets[i+1]]`. */
typedef struct {
    uint32_t *speakers, *labels;
    size_t *offsets;
    size_t speaker_count, scene_count;
    size_t speaker_capacity, label_capacity, offset_capacity;
} Play;

typedef struct {
    /* NULL if all is well. */
    const char *cause;
    size_t line;
} TableError;

enum { ROW_ABOVE_HEADER, ROW_OF_TOTALS, NAME_WITH_SPACE, CODE_PAGE, DOUBT_COUNT };

typedef struct {
    /* Play `i` has title `i`. Its speakers and its scenes' labels are numbers in the other two. */
    Names titles, speakers, labels;
    Play *plays;
    size_t play_capacity;
    /* What may not have been read as it was meant: the first case of each kind. */
    TableError doubts[DOUBT_COUNT];
} Table;

/* Does not keep `text`. Free `table` even after an error. */
TableError table_parse(const Text *text, Table *table);

void table_free(Table *table);

#endif
