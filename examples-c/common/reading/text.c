#define _POSIX_C_SOURCE 200809L

#include "text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../program/program.h"
#include "unicode.h"

enum {
    /* Keeps every offset within 32 bits, even after decoding. */
    MAX_FILE_SIZE = 1 << 30,
    /* One byte of Windows-1252 takes up to three in UTF-8. */
    MAX_GROWTH = 3,
    /* Loops over so many bytes, with no early exit, are vectorised by the compiler. */
    BLOCK = 64,
    NO_BREAK_SPACE = 0xA0,
    DOS_END_OF_FILE = 0x1A,
};

static int read_all(int file, Text *text) {
    struct stat status;
    if (fstat(file, &status) != 0) return errno;
    if (status.st_size > MAX_FILE_SIZE) return TEXT_IS_TOO_LARGE;
    text->is_piped = !S_ISREG(status.st_mode);
    /* The size is only a hint: a pipe has none. */
    size_t capacity = (size_t)status.st_size + 1;
    text->bytes = resize(NULL, capacity, 1);
    while (text->length <= MAX_FILE_SIZE) {
        text->bytes = reserve(text->bytes, &capacity, text->length + 1, 1);
        ssize_t count = read(file, text->bytes + text->length, capacity - text->length);
        if (count == 0) return 0;
        if (count > 0) text->length += (size_t)count;
        else if (errno != EINTR) return errno;
        /* There was room for more, so asking again would only cost a call. */
        if (!text->is_piped && count == status.st_size && text->length == (size_t)count) return 0;
    }
    return TEXT_IS_TOO_LARGE;
}

int text_read(const char *path, Text *text) {
    *text = (Text){0};
    int file = open(path, O_RDONLY);
    if (file < 0) return errno;
    int error = read_all(file, text);
    close(file);
    /* On some systems these share their offset with an open file. */
    if (strcmp(path, "/dev/stdin") == 0 || strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0)
        text->is_piped = true;
    if (!error) return text_decode(text);
    text_free(text);
    return error;
}

static bool is_plain(char byte) {
    return byte != '\0' && byte != '\r' && byte != DOS_END_OF_FILE && (uint8_t)byte < 0x80;
}

/* How many bytes from `start` on need no decoding. In most files, all. */
static size_t plain_length(const char *start, const char *end) {
    const char *at = start;
    for (; end - at >= BLOCK; at += BLOCK) {
        uint8_t plain_count = 0;
        for (int i = 0; i < BLOCK; i++) plain_count += is_plain(at[i]);
        if (plain_count != BLOCK) break;
    }
    while (at < end && is_plain(*at)) at++;
    return (size_t)(at - start);
}

static int transcode(const char *at, const char *end, Text *out) {
    Encoding encoding = unicode_detect(at, (size_t)(end - at));
    bool after_return = false;
    while (at < end) {
        size_t plain = encoding.unit_size == 1 && !after_return ? plain_length(at, end) : 0;
        if (plain > 0) {
            memcpy(out->bytes + out->length, at, plain);
            out->length += plain;
            at += plain;
            continue;
        }
        const char *start = at;
        uint32_t character = unicode_read(&at, end, encoding);
        if (encoding.unit_size == 1 && character >= 0x80 && at == start + 1)
            out->is_windows_1252 = true;
        if (character == 0) return TEXT_IS_BINARY;
        bool dropped = character == BYTE_ORDER_MARK || character == DOS_END_OF_FILE ||
                       (character == '\n' && after_return);
        after_return = character == '\r';
        if (character == '\r') character = '\n';
        if (character == NO_BREAK_SPACE) character = ' ';
        if (!dropped) out->length += unicode_write_utf8(character, out->bytes + out->length);
    }
    return 0;
}

int text_decode(Text *text) {
    const char *end = text->bytes + text->length;
    if (plain_length(text->bytes, end) < text->length) {
        Text decoded = {.bytes = resize(NULL, text->length + 1, MAX_GROWTH)};
        decoded.is_piped = text->is_piped;
        int error = transcode(text->bytes, end, &decoded);
        text_free(text);
        if (error) {
            text_free(&decoded);
            return error;
        }
        *text = decoded;
    }
    text->bytes[text->length] = '\0';
    return 0;
}

size_t text_plain_length(const Text *text) {
    return plain_length(text->bytes, text->bytes + text->length);
}

size_t text_line_count(const Text *text) {
    const char *at = text->bytes, *end = at + text->length;
    size_t count = at < end && end[-1] != '\n';
    for (; end - at >= BLOCK; at += BLOCK) {
        uint8_t in_block = 0;
        for (int i = 0; i < BLOCK; i++) in_block += at[i] == '\n';
        count += in_block;
    }
    while (at < end) count += *at++ == '\n';
    return count;
}

const char *text_error_message(int error) {
    if (error == TEXT_IS_BINARY) return "not a text file: it holds a NUL character";
    if (error == TEXT_IS_TOO_LARGE) return "larger than 1 GiB";
    return strerror(error);
}

void text_free(Text *text) {
    free(text->bytes);
    *text = (Text){0};
}
