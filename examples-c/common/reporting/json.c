#include "json.h"

#include <stdio.h>
#include <string.h>

#include "../reading/unicode.h"

static bool is_verbatim(char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

static void print_character(FILE *out, uint32_t character) {
    char bytes[UTF8_MAX_LENGTH];
    if (character == '"' || character == '\\') fprintf(out, "\\%c", (int)character);
    else if (character < ' ') fprintf(out, "\\u%04x", (unsigned)character);
    else fwrite(bytes, 1, unicode_write_utf8(character, bytes), out);
}

void json_print_string(FILE *out, const char *text) {
    const char *end = text + strlen(text);
    putc('"', out);
    while (text < end) {
        const char *start = text;
        while (is_verbatim(*text)) text++;
        fwrite(start, 1, (size_t)(text - start), out);
        if (text < end) print_character(out, unicode_read(&text, end, (Encoding){.unit_size = 1}));
    }
    putc('"', out);
}
