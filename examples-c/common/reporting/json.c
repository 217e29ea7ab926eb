#include "json.h"

#include <stdio.h>
#include <string.h>

#include "../reading/unicode.h"

static bool is_verbatim(char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

static void print_character(uint32_t character) {
    char bytes[UTF8_MAX_LENGTH];
    if (character == '"' || character == '\\') printf("\\%c", (int)character);
    else if (character < ' ') printf("\\u%04x", (unsigned)character);
    else fwrite(bytes, 1, unicode_write_utf8(character, bytes), stdout);
}

void json_print_string(const char *text) {
    const char *end = text + strlen(text);
    putchar('"');
    while (text < end) {
        const char *start = text;
        while (is_verbatim(*text)) text++;
        fwrite(start, 1, (size_t)(text - start), stdout);
        if (text < end) print_character(unicode_read(&text, end, (Encoding){.unit_size = 1}));
    }
    putchar('"');
}
