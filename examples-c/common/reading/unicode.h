/* Single characters in the encodings that files come in. */
#ifndef UNICODE_H
#define UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { BYTE_ORDER_MARK = 0xFEFF, UTF8_MAX_LENGTH = 4 };

typedef struct {
    /* 1, 2 or 4, for UTF-8, UTF-16 or UTF-32. */
    size_t unit_size;
    bool big_endian;
} Encoding;

/* Surrogates are none. */
bool unicode_is_character(uint32_t value);

/* Judges by the byte-order mark, or else by the zero bytes of the first character. */
Encoding unicode_detect(const char *bytes, size_t length);

/*
 * Reads one character from `*cursor`, which is before `end`, and moves past it. A byte that is not
 * valid UTF-8 is read as Windows-1252, which includes Latin-1. Broken UTF-16 or UTF-32 is U+FFFD.
 */
uint32_t unicode_read(const char **cursor, const char *end, Encoding encoding);

/* Returns the number of bytes written. */
size_t unicode_write_utf8(uint32_t character, char *out);

#endif
