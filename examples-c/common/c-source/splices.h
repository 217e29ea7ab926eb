/* Joins the lines that a backslash splices, and remembers where. */
#ifndef SPLICES_H
#define SPLICES_H

#include <stdint.h>

#include "../reading/text.h"

/* So many NULs follow the joined text, so that it can be read in whole blocks. */
enum { SPLICED_PADDING = 80 };

typedef struct {
    /* Where the text goes on after the splice: in the joined text, and in the original. */
    uint32_t joined, original;
} Splice;

/* All zeros is empty. */
typedef struct {
    char *bytes;
    Splice *splices;
    size_t length, splice_count, byte_capacity, splice_capacity;
} Spliced;

/* Replaces what `spliced` holds, and reuses its memory. */
void spliced_fill(Spliced *spliced, const Text *text);

/*
 * Where the byte at `offset` is in the original text. Offsets must ascend from call to call:
 * `*passed`, at first 0, counts the splices behind.
 */
static inline uint32_t spliced_origin(const Spliced *spliced, size_t *passed, uint32_t offset) {
    while (*passed < spliced->splice_count && spliced->splices[*passed].joined <= offset) ++*passed;
    if (*passed == 0) return offset;
    const Splice *last = &spliced->splices[*passed - 1];
    return last->original + (offset - last->joined);
}

void spliced_free(Spliced *spliced);

#endif
