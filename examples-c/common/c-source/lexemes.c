#include "lexemes.h"

#include <string.h>

#include "../reading/unicode.h"

enum { MAX_RAW_DELIMITER = 16 };

static int hex_value(char byte) {
    if (is_digit(byte)) return byte - '0';
    return (uint8_t)((byte | 0x20) - 'a') < 6 ? (byte | 0x20) - 'a' + 10 : -1;
}

/* \u00e9, \U000000e9 or \u{e9}. Returns NULL unless `at` starts one that a name may hold. */
static const char *after_escape(const char *at, uint32_t *character) {
    if (at[0] != '\\' || (at[1] != 'u' && at[1] != 'U')) return NULL;
    bool braced = at[1] == 'u' && at[2] == '{';
    int missing = at[1] == 'u' && !braced ? 4 : 8;
    *character = 0;
    for (at += 2 + braced; missing > 0 && hex_value(*at) >= 0; missing--)
        *character = *character << 4 | (uint32_t)hex_value(*at++);
    if (braced ? *at != '}' : missing > 0) return NULL;
    return *character > 0xA0 && unicode_is_character(*character) ? at + braced : NULL;
}

const char *after_word(const char *at) {
    for (uint32_t character;;) {
        while (is_in_word(*at)) at++;
        const char *next = after_escape(at, &character);
        if (!next) return at;
        at = next;
    }
}

size_t unescape_word(char *word, size_t length) {
    char *out = memchr(word, '\\', length);
    if (!out) return length;
    for (const char *at = out; at < word + length;) {
        uint32_t character;
        const char *next = after_escape(at, &character);
        if (next) out += unicode_write_utf8(character, out), at = next;
        else *out++ = *at++;
    }
    return (size_t)(out - word);
}

const char *after_number(const char *at) {
    for (at++;; at++) {
        at = after_word(at);
        if (*at == '.' || (*at == '\'' && is_in_word(at[1]))) continue;
        if ((*at == '+' || *at == '-') && strchr("eEpP", at[-1])) continue;
        return at;
    }
}

/* The suffixes of C++ are s, sv and those like _km. Any other word is a macro: "%"PRIu64. */
static const char *after_suffix(const char *at) {
    const char *end = after_word(at);
    if (at[0] == '_' && at[1] != '_') return end;
    return at[0] == 's' && end == at + 1 + (at[1] == 'v') ? end : at;
}

static const char *after_plain_quoted(const char *at) {
    char quote = *at++;
    for (; *at && *at != '\n'; at++) {
        if (*at == quote) return after_suffix(at + 1);
        if (*at == '\\' && at[1] && at[1] != '\n') at++;
    }
    return at;
}

static const char *after_raw_string(const char *quote) {
    const char *delimiter = quote + 1;
    size_t length = 0;
    while (length < MAX_RAW_DELIMITER && !strchr("() \\\t\n", delimiter[length])) length++;
    if (delimiter[length] != '(') return after_plain_quoted(quote);
    const char *at = delimiter + length;
    for (; *at; at++)
        if (*at == ')' && strncmp(at + 1, delimiter, length) == 0 && at[length + 1] == '"')
            return after_suffix(at + length + 2);
    return at;
}

const char *after_quoted(const char *at) {
    if (at[0] == 'u' && at[1] == '8') at += 2;
    else if (*at == 'u' || *at == 'U' || *at == 'L') at++;
    if (*at == '"' || *at == '\'') return after_plain_quoted(at);
    return at[0] == 'R' && at[1] == '"' ? after_raw_string(at + 1) : NULL;
}

const char *after_comment(const char *at) {
    if (at[0] != '/' || (at[1] != '/' && at[1] != '*')) return at;
    if (at[1] == '/') {
        const char *newline = strchr(at, '\n');
        if (newline) return newline;
    } else {
        for (const char *from = at + 2, *slash; (slash = strchr(from, '/')); from = slash + 1)
            if (slash[-1] == '*' && slash > at + 2) return slash + 1;
    }
    return at + strlen(at);
}

const char *after_operator(const char *at) {
    char first = at[0], second = at[1], third = at[2];
    switch (first) {
    case '-':
        if (second == '>') return at + 2 + (third == '*');
        return at + 1 + (second == first || second == '=');
    case '+':
    case '&':
    case '|': return at + 1 + (second == first || second == '=');
    case '*':
    case '/':
    case '^':
    case '!':
    case '=': return at + 1 + (second == '=');
    case '<':
        /* As in C++, vector<::name> has no digraph. */
        if (second == ':') return at + 1 + (third != ':' || at[3] == ':' || at[3] == '>');
        if (second == '=') return at + 2 + (third == '>');
        return second == first ? at + 2 + (third == '=') : at + 1 + (second == '%');
    case '>': return second == first ? at + 2 + (third == '=') : at + 1 + (second == '=');
    case '%':
        if (second == ':') return at + (third == '%' && at[3] == ':' ? 4 : 2);
        return at + 1 + (second == '=' || second == '>');
    case ':': return at + 1 + (second == first || second == '>');
    case '#': return at + 1 + (second == first);
    case '.': return second == first && third == first ? at + 3 : at + 1 + (second == '*');
    default: return at + 1;
    }
}

const char *after_directive(const char *at) {
    if (at[0] == '#') at += 1;
    else if (at[0] == '%' && at[1] == ':') at += 2;
    else return NULL;
    for (;; at = after_comment(at)) {
        while (*at == ' ' || *at == '\t') at++;
        if (at[0] != '/' || at[1] != '*') break;
    }
    if (!is_in_word(*at) || is_digit(*at)) return NULL;
    while (is_in_word(*at)) at++;
    return at;
}

const char *after_header(const char *at) {
    at += strcspn(at, ">\n");
    return *at == '>' ? at + 1 : NULL;
}
