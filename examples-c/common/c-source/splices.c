#include "splices.h"

#include <stdlib.h>
#include <string.h>

#include "../program/program.h"

static void append(Spliced *spliced, const char *start, const char *end) {
    memcpy(spliced->bytes + spliced->length, start, (size_t)(end - start));
    spliced->length += (size_t)(end - start);
}

void spliced_fill(Spliced *spliced, const Text *text) {
    spliced->bytes =
        reserve(spliced->bytes, &spliced->byte_capacity, text->length + SPLICED_PADDING, 1);
    spliced->length = spliced->splice_count = 0;
    const char *rest = text->bytes;
    for (const char *at = rest, *backslash; (backslash = strchr(at, '\\'));) {
        /* As in GCC, blanks may follow the backslash. */
        for (at = backslash + 1; *at == ' ' || *at == '\t';) at++;
        if (*at != '\n') continue;
        append(spliced, rest, backslash);
        rest = ++at;
        spliced->splices = reserve(spliced->splices, &spliced->splice_capacity,
                                   spliced->splice_count + 1, sizeof(Splice));
        spliced->splices[spliced->splice_count++] =
            (Splice){(uint32_t)spliced->length, (uint32_t)(rest - text->bytes)};
    }
    append(spliced, rest, text->bytes + text->length);
    memset(spliced->bytes + spliced->length, 0, SPLICED_PADDING);
}

void spliced_free(Spliced *spliced) {
    free(spliced->bytes);
    free(spliced->splices);
    *spliced = (Spliced){0};
}
