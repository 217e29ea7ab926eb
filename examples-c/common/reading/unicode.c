#include "unicode.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

bool unicode_is_character(uint32_t value) {
    return value < 0xD800 || (value >= 0xE000 && value <= 0x10FFFF);
}

static uint32_t unit_at(const char *bytes, Encoding encoding) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_size; i++)
        unit = unit << 8 | (uint8_t)bytes[encoding.big_endian ? i : encoding.unit_size - 1 - i];
    return unit;
}

Encoding unicode_detect(const char *bytes, size_t length) {
    static const Encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        if (length < wide[i].unit_size) continue;
        uint32_t first = unit_at(bytes, wide[i]);
        if (first == BYTE_ORDER_MARK || (first >= '\t' && first <= '~')) return wide[i];
    }
    return (Encoding){1, false};
}

static uint32_t from_windows_1252(uint8_t byte) {
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
    };
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static size_t utf8_length(uint32_t character) {
    return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
}

static uint32_t read_utf8(const char **cursor, const char *end) {
    const uint8_t *bytes = (const uint8_t *)(*cursor)++;
    uint8_t lead = bytes[0];
    if (lead < 0xC2 || lead > 0xF4) return from_windows_1252(lead);
    size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (length - 1 > (size_t)(end - *cursor)) return lead;
    uint32_t character = lead & (0x7F >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) return lead;
        character = character << 6 | (bytes[i] & 0x3F);
    }
    if (!unicode_is_character(character) || utf8_length(character) != length) return lead;
    *cursor += length - 1;
    return character;
}

uint32_t unicode_read(const char **cursor, const char *end, Encoding encoding) {
    if (encoding.unit_size == 1) return read_utf8(cursor, end);
    if ((size_t)(end - *cursor) < encoding.unit_size) {
        *cursor = end;
        return REPLACEMENT_CHARACTER;
    }
    uint32_t unit = unit_at(*cursor, encoding);
    *cursor += encoding.unit_size;
    if (encoding.unit_size == 2 && (unit & 0xFC00) == 0xD800 && end - *cursor >= 2) {
        uint32_t low = unit_at(*cursor, encoding);
        if ((low & 0xFC00) == 0xDC00) {
            *cursor += 2;
            return 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF));
        }
    }
    return unicode_is_character(unit) ? unit : REPLACEMENT_CHARACTER;
}

size_t unicode_write_utf8(uint32_t character, char *out) {
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    size_t length = utf8_length(character);
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(leads[length - 1] | character);
    return length;
}
