#include "lines.h"

#include <string.h>

#include "../program/program.h"

/* Where the line that ends in `newline` stops. As in GCC, blanks may follow a backslash. */
static const char *spliced_end(const char *line, const char *newline) {
    const char *last = newline;
    while (last > line && (last[-1] == ' ' || last[-1] == '\t')) last--;
    return last > line && last[-1] == '\\' ? last - 1 : newline + 1;
}

Lines lines_splice(Text *text) {
    Lines lines = {0};
    size_t capacity = 0, kept = 0;
    const char *line = text->bytes, *end = line + text->length;
    while (line < end) {
        lines.starts = reserve(lines.starts, &capacity, lines.count + 1, sizeof *lines.starts);
        lines.starts[lines.count++] = (uint32_t)kept;
        const char *newline = memchr(line, '\n', (size_t)(end - line));
        size_t length = (size_t)((newline ? spliced_end(line, newline) : end) - line);
        if (text->bytes + kept != line) memmove(text->bytes + kept, line, length);
        kept += length;
        line = newline ? newline + 1 : end;
    }
    text->length = kept;
    text->bytes[kept] = '\0';
    lines.starts = resize(lines.starts, lines.count + 1, sizeof *lines.starts);
    lines.starts[lines.count] = UINT32_MAX;
    return lines;
}

size_t lines_number(const Lines *lines, size_t position) {
    size_t low = 0, high = lines->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (lines->starts[middle] <= position) low = middle + 1;
        else high = middle;
    }
    return low;
}
