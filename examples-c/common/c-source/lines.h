/* The lines of C source: joins those that a backslash splices, and remembers where all began. */
#ifndef LINES_H
#define LINES_H

#include <stdint.h>

#include "../reading/text.h"

typedef struct {
    /* Where each line starts, never falling, then UINT32_MAX. */
    uint32_t *starts;
    size_t count;
} Lines;

/* Removes the splices from `text`. The starts are offsets into what is left. */
Lines lines_splice(Text *text);

/* The number, from 1, of the last line that starts at or before `position`. */
size_t lines_number(const Lines *lines, size_t position);

#endif
